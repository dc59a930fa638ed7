//! A LaTeX document that needs no package beyond amsmath.

use itertools::Itertools;

use crate::analysis::Analysis;
use crate::answer::series::SeriesAnswer;
use crate::report::surface::{headline, map_lines, model_lines, notes, point_rows};
use crate::report::text::{Section, Span, Text, ascii, text};
use crate::surface::text::printable;

/// Text that stays text.
fn words(text: &str) -> String {
    let escaped = |character| match character {
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '{' | '}' | '$' | '&' | '#' | '%' | '_' => format!("\\{character}"),
        '[' | ']' => format!("{{{character}}}"),
        '<' | '>' | '|' => format!("${character}$"),
        'σ' => r"$\sigma$".into(),
        '↔' => r"$\leftrightarrow$".into(),
        '≈' => r"$\approx$".into(),
        '∞' => r"$\infty$".into(),
        '×' => r"$\times$".into(),
        '·' => r"$\cdot$".into(),
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' => {
            format!(r"\textsuperscript{{{}}}", &ascii(&character.to_string())[1..])
        }
        _ => character.to_string(),
    };
    printable(text).chars().map(escaped).collect()
}

/// One of our own ASCII formulas, in mathematics mode.
fn formula(ascii: &str) -> String {
    let runs = ascii.chars().chunk_by(|c| (c.is_ascii_digit() || *c == '.', c.is_ascii_alphabetic()));
    let mut runs = runs.into_iter().map(|(_, run)| run.collect::<String>()).collect_vec();
    for i in 1..runs.len() {
        let (numeric, before) = (runs[i].starts_with(|c: char| c.is_ascii_digit()), runs[i - 1].clone());
        if numeric && before.ends_with('^') {
            runs[i] = format!("{{{}}}", runs[i]);
        } else if numeric && before.ends_with(|c: char| c.is_ascii_alphabetic()) {
            runs[i] = format!("_{{{}}}", runs[i]);
        } else if numeric && i >= 2 && runs[i - 2] == "sqrt" && i + 1 < runs.len() {
            (runs[i - 2], runs[i - 1]) = (r"\sqrt".into(), "{".into());
            runs[i + 1] = runs[i + 1].replacen(')', "}", 1);
        }
    }
    format!("${}$", runs.concat().replace('*', r"\,"))
}

fn line(text: &Text) -> String {
    let span = |span: &Span| match span {
        Span::Plain(plain) => words(plain),
        span => formula(&span.plain(true)),
    };
    text.0.iter().map(span).collect()
}

fn section(level: &str, section: &Section) -> String {
    let lines = section.lines.iter().map(|text| format!("{}\\par\n", line(text)));
    format!("\\{level}*{{{}}}\n{}", words(&section.title), lines.format(""))
}

pub fn document(analysis: &Analysis, curves: &[SeriesAnswer]) -> String {
    let about = analysis.file.description.lines().map(Text::from).chain([headline(analysis).into()]);
    let points = point_rows(analysis).into_iter().map(|row| {
        let position = row.position.plain(true);
        let position = match position.strip_prefix("slope ") {
            Some(slope) => text!["slope ", Span::Formula(slope.into())],
            None if position.starts_with('(') => row.position,
            None => position.into(),
        };
        text![
            Span::Formula(row.label),
            ": ",
            position,
            format!(", multiplicity {}, over ", row.multiplicity),
            row.field
        ]
    });
    let contracted = analysis
        .model()
        .map_or(Vec::new(), |model| model.singularities())
        .into_iter()
        .map(|point| text![format!("{}: ", point.kind), Text::joined(&point.curves, ", ")]);
    let head = [
        section("section", &Section::new(&analysis.file.name, about.collect())),
        section("subsection", &Section::new("Map", [map_lines(analysis), notes(analysis)].concat())),
        section("subsection", &Section::new("Basepoints", points.collect())),
        section("subsection", &Section::new("Lattice", model_lines(analysis).into_iter().chain(contracted).collect())),
    ];
    let curves = curves.iter().flat_map(|results| {
        let title = format!("\\subsection*{{{}}}\n", formula(&results.class.to_string()));
        [title]
            .into_iter()
            .chain(results.sections(analysis).iter().map(|part| section("subsubsection", part)).collect_vec())
    });
    let preamble = "\\documentclass{article}\n\\usepackage{amsmath}\n\\setlength{\\parindent}{0pt}\n\\raggedright\n\\begin{document}\n";
    format!("{preamble}{}\\end{{document}}\n", head.into_iter().chain(curves).format("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_typeset_and_words_stay_words() {
        assert_eq!(formula("2e0-e12"), "$2e_{0}-e_{12}$");
        assert_eq!(formula("(1+sqrt(5))*x0^10"), r"$(1+\sqrt{5})\,x_{0}^{10}$");
        assert_eq!(words(r"\input{x} 5% P⁴"), r"\textbackslash{}input\{x\} 5\% P\textsuperscript{4}");
    }
}
