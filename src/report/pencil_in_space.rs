//! What a pencil is in space, in words and as JSON.

use itertools::Itertools;
use serde_json::{Value, json};

use super::curve::point;
use super::in_space::{curve_json, position};
use super::json;
use super::notation::{field_line, number};
use super::text::{Section, Span, Text, text};
use crate::analysis::Analysis;
use crate::curves::pencil_in_space::{Hub, PencilInSpace};
use crate::lattice::class::Class;
use crate::search::verdict::{Component, Role};

/// Such as "the line e1", or "twice a line of the class l1".
fn curve_words(degree: i64, Component { class, multiplicity, role }: &Component) -> Text {
    let (times, noun) = (if *multiplicity > 1 { "twice " } else { "" }, if degree == 1 { "line" } else { "conic" });
    match role {
        Role::Moving => text![format!("{times}any {noun} of the class "), class],
        _ if degree == 1 => text![times, "the line ", class],
        _ => text!["the curve ", class],
    }
}

impl PencilInSpace {
    pub fn section(&self, analysis: &Analysis, class: &Class) -> Section {
        let degree = |class: &Class| analysis.model().map_or(0, |model| model.lattice().degree(class));
        let (in_three, are_lines) = (analysis.ambient_dimension() == 3, degree(class) == 1);
        let rest = Text::joined(self.rest.iter().map(|part| curve_words(degree(&part.class), part)), " and ");
        let cutting = if in_three { "planes" } else { "hyperplanes" };
        let mut lines = Vec::from_iter(
            (!self.rest.is_empty()).then(|| text![format!("the {cutting} through "), rest, " cut out the members"]),
        );
        match &self.hub {
            Some(Hub::Point(subfield, coordinates)) => {
                let lead = match (are_lines, coordinates[0].numerator().is_zero()) {
                    (true, true) => "the lines are parallel: all pass through ",
                    (true, false) => "all the lines pass through ",
                    (false, _) => "the planes of all members pass through ",
                };
                lines.push(text![lead, point(subfield, coordinates)]);
                lines.extend(field_line(subfield, coordinates.iter()));
            }
            Some(Hub::Line(line)) => {
                let lead = match line.lies_at_infinity() && in_three {
                    true => "the members lie in parallel planes, which share the line ",
                    false => "the planes of all members share the line ",
                };
                lines.push(text![lead, Span::Formula(position(line))]);
            }
            None => {}
        }
        Section::new("The pencil in space", lines)
    }

    pub fn json(&self) -> Value {
        let rest =
            self.rest.iter().map(|part| json!({"class": part.class.to_string(), "multiplicity": part.multiplicity}));
        let (point, line) = match &self.hub {
            Some(Hub::Point(subfield, own)) => (
                Some(json!({"field": json::field(subfield), "coordinates": own.iter().map(number).collect_vec()})),
                None,
            ),
            Some(Hub::Line(line)) => (None, Some(curve_json(line))),
            None => (None, None),
        };
        json!({"residual": rest.collect::<Value>(), "common_point": point, "common_line": line})
    }
}
