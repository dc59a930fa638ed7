//! Circles in words.

use super::notation::{complex, projective, real, sum, target_coordinates, tuple};
use super::search::candidate_table;
use super::text::{Section, Span, Text, counted, text};
use crate::answer::circles::{Chosen, CirclesAnswer};
use crate::search::circles::{Circle, CircleFamily, Circles, distinct};

pub const CAVEAT: &str =
    "A circle that the surface covers more than once is left out, unless one of its sheets is a real conic.";

pub fn family_label(family: &CircleFamily) -> String {
    match (&family.circle, family.sections) {
        _ if family.same_as.is_some() => "an earlier circle again".into(),
        (Some(circle), _) if circle.has_real_points => format!("circle of radius {}", real(circle.radius)),
        (Some(_), _) => "no real points".into(),
        (None, 2) => "pencil of circles".into(),
        (None, sections) => format!("{}-dimensional family", sections - 1),
    }
}

/// Such as " #2", where the family shares its class with others.
pub fn family_number(circles: &Circles, family: &CircleFamily) -> String {
    let mut same = circles.families.iter().chain(&circles.pointless).filter(|other| other.class == family.class);
    let place = same.clone().position(|other| std::ptr::eq(other, family));
    same.nth(1).and(place).map(|place| format!(" #{}", place + 1)).unwrap_or_default()
}

/// Such as "4 families", or "1 family and 2 single circles".
pub fn tally(all: usize, single: usize) -> String {
    let parts = [(all - single, "family"), (single, "single circle")];
    let parts: Vec<_> =
        parts.iter().filter(|(count, _)| *count > 0).map(|(count, noun)| counted(count, noun)).collect();
    if parts.is_empty() { "none".into() } else { parts.join(" and ") }
}

fn circle_lines(circle: &Circle) -> Vec<Text> {
    let equation =
        |row: &Vec<f64>| Span::Formula(sum(row.iter().map(|&c| real(c)).zip(target_coordinates(row.len()))) + " = 0");
    let radius = if circle.has_real_points {
        real(circle.radius)
    } else {
        format!("{}*i, so it has no real point", real(circle.radius))
    };
    let mut lines = vec![
        text!["centre  ", Span::Formula(tuple(circle.center.iter().map(|&c| real(c))))],
        text!["radius  ", radius],
    ];
    lines.extend(
        (!circle.plane.is_empty()).then(|| text!["plane   ", Text::joined(circle.plane.iter().map(equation), ", ")]),
    );
    lines
}

/// The family, and its chosen member.
pub fn family_sections(circles: &Circles, family: &CircleFamily, chosen: Option<&Chosen>) -> Vec<Section> {
    let pair = family.pair.iter().map(|point| Span::Formula(projective(point.iter().map(|&c| complex(c)))));
    let mut lines = vec![match family.pair.is_empty() {
        true if family.sections < family.conic_sections => {
            text!["the conic of the class ", &family.class, " that meets the absolute twice"]
        }
        true => text!["every conic of the class ", &family.class, " meets the absolute twice"],
        false => text![
            "the conics of the class ",
            &family.class,
            " through ",
            Text::joined(pair, " and "),
            " on the absolute"
        ],
    }];
    lines.extend((!family.pair.is_empty()).then(|| {
        text![format!("the class has h⁰ = {}, and these have h⁰ = {}", family.conic_sections, family.sections)]
    }));
    lines.extend(family.circle.iter().flat_map(circle_lines));
    let has_real_points = family.circle.as_ref().is_some_and(|circle| circle.has_real_points);
    let twin = family.same_as.map(|index| &if has_real_points { &circles.families } else { &circles.pointless }[index]);
    lines.extend(twin.map(|twin| {
        let number = family_number(circles, twin);
        text!["it has the same points as ", &twin.class, number, ", on another sheet of the surface, and counts once"]
    }));
    let title = format!("{}{}: {}", family.class, family_number(circles, family), family_label(family));
    let mut sections = vec![Section::new(title, lines)];
    if let Some(Chosen { circle }) = chosen {
        let degenerate = || {
            vec![text!["No circle: this member is a line, falls apart or lies at infinity, or the points pick none."]]
        };
        sections.push(Section::new("Its chosen member", circle.as_ref().map_or_else(degenerate, circle_lines)));
    }
    sections
}

pub fn circles_sections(CirclesAnswer { circles, chosen }: &CirclesAnswer) -> Vec<Section> {
    let single = distinct(&circles.families).filter(|family| family.sections == 1).count();
    let title = format!("Circles: {}", tally(distinct(&circles.families).count(), single));
    let mut sections = vec![Section::new(title, vec![CAVEAT.into()])];
    let families = circles.families.iter().zip(chosen.iter().map(Option::as_ref));
    let all = families.chain(circles.pointless.iter().map(|conic| (conic, None)));
    sections.extend(all.flat_map(|(family, chosen)| family_sections(circles, family, chosen)));
    if !circles.lines.is_empty() {
        sections.push(Section::new(
            "Real lines, which an inversion turns into circles",
            candidate_table(&circles.lines, "", |_| String::new()),
        ));
    }
    sections
}
