//! Lines as sets of points, in words.

use itertools::Itertools;

use super::curve::{field_line, hyperplane, point};
use super::text::{Section, Text, counted, text};
use crate::analysis::Analysis;
use crate::curves::lines::{Census, MultipleLine};

pub fn census_note(analysis: &Analysis, census: &Census) -> Text {
    let multiple = census.multiple.len();
    text![match (census.searched, census.distinct) {
        _ if analysis.degree() == 1 => "The surface is a plane.".into(),
        (false, _) => "Outside P³, lines that the surface covers more than once were not searched for.".into(),
        (true, None) if multiple == 0 => "The surface is ruled, and no line is covered more than once.".into(),
        (true, None) => format!("The surface is ruled, and it covers {} more than once.", counted(multiple, "line")),
        (true, Some(distinct)) if multiple == 0 =>
            format!("{} in space, none covered more than once.", counted(distinct, "distinct line")),
        (true, Some(distinct)) =>
            format!("{} in space, {multiple} of them covered more than once.", counted(distinct, "distinct line")),
    }]
}

pub fn multiple_line_label(line: &MultipleLine) -> String {
    match line.sheets {
        2 => "double line".into(),
        3 => "triple line".into(),
        sheets => format!("{sheets}-fold line"),
    }
}

/// In decimals where they are long.
pub fn multiple_line_equations(line: &MultipleLine) -> String {
    line.equations().iter().map(|equation| hyperplane(&line.flat.subfield, equation).plain(false)).join(", ")
}

pub fn multiple_line_sections(line: &MultipleLine) -> Vec<Section> {
    let (equations, points) = (line.equations(), line.whole_points());
    let mut lines = vec![
        text!["on ", Text::joined(equations.iter().map(|equation| hyperplane(&line.flat.subfield, equation)), " and ")],
        text![
            "through ",
            Text::joined(points.iter().map(|coordinates| point(&line.flat.subfield, coordinates)), " and ")
        ],
    ];
    lines.extend(field_line(&line.flat.subfield, points.iter().flatten()));
    lines.push(match &line.classes[..] {
        [] => text![format!("its preimage has degree {}, and no class of degree 1 gives it", line.sheets)],
        classes => text!["it is the image of ", Text::joined(classes, " and ")],
    });
    vec![Section::new(
        format!("A {} {}", if line.real { "real" } else { "non-real" }, multiple_line_label(line)),
        lines,
    )]
}
