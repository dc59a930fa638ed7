//! How a surface's text was read, in words.

use itertools::Itertools;

use super::text::superscript;
use crate::analysis::Analysis;
use crate::surface::definition::{Definition, Substitution};
use crate::surface::file::SurfaceFile;
use crate::surface::note::Note;
use crate::surface::text::{printable, quoted, shortened};

/// The constants, the substitution, and every remark: a sentence each.
pub fn reading(file: &SurfaceFile) -> Vec<String> {
    let values = file.constants.iter().map(|constant| format!("{} = {}", constant.name, constant.value.written));
    let values = (!file.constants.is_empty())
        .then(|| format!("With {}.", shortened(&printable(&values.format(", ").to_string()), 400)));
    values.into_iter().chain(substitution(file)).chain(remarks(file)).collect()
}

/// Such as "tan(u/2) in place of u"; `None` if the formulas are rational in their own variables.
fn changes(file: &SurfaceFile) -> Option<String> {
    let Definition::Affine { parameters, .. } = &file.definition else { return None };
    let new = file.variables.iter().zip(parameters).filter(|(_, new)| !matches!(new, Substitution::Itself(_)));
    Some(new.map(|(variable, new)| format!("{new} in place of {variable}")).join(" and ")).filter(|all| !all.is_empty())
}

fn substitution(file: &SurfaceFile) -> Option<String> {
    changes(file).map(|changes| format!("The formulas are rational with {changes}."))
}

/// What two plain numbers mean as a point of the domain, if they are not the values of the file's variables.
pub fn domain_coordinates(analysis: &Analysis) -> Option<String> {
    let [u, v] = &analysis.file.variables[..] else { return None };
    let meaning = match analysis.cover {
        Some(_) => "are the new parameters of the birational map".into(),
        None => format!("have {}", changes(&analysis.file)?),
    };
    Some(format!(
        "Plain numbers in a point of the domain {meaning}. For {u} and {v} themselves, write {u} = …, {v} = …"
    ))
}

/// What may surprise whoever reads any answer about this surface.
pub fn remarks(file: &SurfaceFile) -> Vec<String> {
    file.notes.iter().map(remark).collect()
}

fn remark(note: &Note) -> String {
    const WHOLE: &str = "Every answer is about the whole algebraic surface";
    match note {
        Note::CodePage(page) => format!(
            "The file is not Unicode, and was read as {page}. If its name or description looks wrong, save it as UTF-8."
        ),
        Note::AffineSpace(count) => format!(
            "The {count} formulas were read as affine coordinates in {count}-space. If they are homogeneous \
             coordinates in P{}, add infinity = \"first\" or \"last\"; if not, infinity = \"none\" ends this note.",
            superscript(count - 1)
        ),
        Note::OneSigned(functions) => format!(
            "The formulas give no negative value to {}, so they may reach only part of the surface. {WHOLE}.",
            functions.join(" or ")
        ),
        Note::ClearedRoots => format!("Roots were cleared from the equation. {WHOLE}, on which they take either sign."),
        Note::LeftOut(parts) => {
            format!(
                "Left out: {}. {WHOLE}.",
                shortened(&printable(&parts.iter().map(|part| quoted(part)).join(", ")), 400)
            )
        }
    }
}
