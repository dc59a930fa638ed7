//! A LaTeX document that needs no package beyond those of the AMS.

use itertools::Itertools;

use super::tex::{declarations, folded, literal, prose};
use crate::analysis::Analysis;
use crate::answer::export::Gathered;
use crate::report::in_space::curve_section;
use crate::report::meetings::lines_summary;
use crate::report::surface::{given_sections, headline, model_lines, point_rows};
use crate::report::text::{Section, Span, Text, text};

/// A curve whose exact form has more characters than this, some three pages, is given in decimals.
const LONGEST_EXACT: usize = 12_000;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb}
\DeclareTextSymbol{\textdollar}{OT1}{36}
\newcommand{\entry}{\par\noindent\hangindent=2em }
\setlength{\parindent}{0pt}
\setlength{\parskip}{2pt}
\setlength{\lineskip}{2pt}
\raggedright
";

fn entries(lines: &[Text]) -> String {
    let length = |span: &Span| if let Span::Value { exact, .. } = span { exact.len() } else { 0 };
    // The two forms of a parametrization may differ by a factor, so all its lines take the same.
    let exact = lines.iter().flat_map(|line| &line.0).map(length).sum::<usize>() <= LONGEST_EXACT;
    let remark =
        (!exact).then(|| text!["These are decimals. The JSON export has the exact values, which fill many pages."]);
    lines.iter().chain(&remark).map(|line| format!("\\entry {}\\par\n", prose(line, exact))).collect()
}

fn section(level: &str, title: impl Into<Text>, lines: &[Text]) -> String {
    format!("\n\\{level}*{{{}}}\n{}", prose(&title.into(), true), entries(lines))
}

fn parts(sections: Vec<Section>) -> String {
    sections.into_iter().map(|part| section("subsubsection", part.title, &part.lines)).collect()
}

fn basepoints(analysis: &Analysis) -> Vec<Text> {
    let rows = point_rows(analysis).into_iter().map(|row| {
        let field = row.field.map(|field| text![", over ", field]).unwrap_or_default();
        text![row.label, ": ", row.position, format!(", multiplicity {}", row.multiplicity), field]
    });
    rows.pad_using(1, |_| text!["none"]).collect()
}

fn lattice(analysis: &Analysis) -> Vec<Text> {
    let points = analysis.model().into_iter().flat_map(|model| model.singularities());
    let contracted = points.map(|point| text![format!("{}: ", point.kind), Text::joined(&point.curves, ", ")]);
    model_lines(analysis).into_iter().chain(contracted).collect()
}

pub fn document(analysis: &Analysis, gathered: &Gathered) -> String {
    let file = &analysis.file;
    let census = gathered.census.iter().map(|census| lines_summary(analysis, census).into());
    let mut body = [
        format!("\\section*{{{}}}\n{}\\par\n", literal(&file.name), literal(&file.description)),
        entries(&[headline(analysis).into()].into_iter().chain(census).collect_vec()),
        given_sections(analysis).into_iter().map(|part| section("subsection", part.title, &part.lines)).collect(),
        analysis.model().map_or(String::new(), |_| section("subsection", "Basepoints", &basepoints(analysis))),
        section("subsection", "Lattice", &lattice(analysis)),
    ]
    .concat();
    for found in &gathered.curves {
        body += &section("subsection", &found.class, &[]);
        body += &parts(found.sections(analysis));
    }
    if let curves @ [_, ..] = &gathered.subject.in_space()[..] {
        let title = if analysis.model().is_ok() { "Curves that are covered more than once" } else { "Lines" };
        body += &section("subsection", title, &[]);
        body += &parts(curves.iter().map(curve_section).collect());
    }
    format!("{PREAMBLE}{}\\begin{{document}}\n{}\\end{{document}}\n", declarations(&body), folded(&body))
}
