//! Circles in words.

use super::in_space::{curve_name, description, position};
use super::notation::{complex, projective, real, sum, target_coordinates, tuple};
use super::search::candidate_table;
use super::text::{Section, Span, Text, counted, text};
use crate::answer::circles::{Chosen, CirclesAnswer};
use crate::search::circles::{Circle, CircleFamily, Circles, RealLine, distinct};
use crate::search::families::Candidate;

pub fn family_label(family: &CircleFamily) -> String {
    match (&family.circle, family.sections) {
        _ if family.same_as.is_some() => "a listed circle again".into(),
        (Some(circle), _) if circle.has_real_points => {
            format!(
                "{} of radius {}",
                family.multiple.as_ref().map_or("circle".into(), curve_name),
                real(circle.radius)
            )
        }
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
        _ if family.multiple.is_some() => {
            let sheets = family.multiple.as_ref().and_then(|curve| curve.sheets).unwrap_or(1);
            text![format!("the surface covers it {sheets} times, and its whole preimage has the class "), &family.class]
        }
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
        let relation = if twin.sections == 1 { "it has the same points as " } else { "it is a member of " };
        text![relation, &twin.class, number, ", and counts once"]
    }));
    let title = format!("{}{}: {}", family.class, family_number(circles, family), family_label(family));
    let mut sections = vec![Section::new(title, lines)];
    if let Some(Chosen { circle, is_example }) = chosen {
        let degenerate = || {
            vec![text!["No circle: this member is a line, falls apart or lies at infinity, or the points pick none."]]
        };
        sections.push(Section::new(
            if *is_example { "One member" } else { "Its chosen member" },
            circle.as_ref().map_or_else(degenerate, circle_lines),
        ));
    }
    sections
}

/// The lines that no other entry stands for, each with where it is, and with the other classes that give it.
pub fn distinct_lines(circles: &Circles) -> impl Iterator<Item = (&Candidate, String)> {
    let described = |(index, line): (usize, &RealLine)| {
        let repeats = circles.lines.iter().filter(|other| other.same_as == Some(index));
        let (whole, sheets): (Vec<_>, Vec<_>) = repeats.partition(|other| other.is_whole_preimage);
        let others = sheets.iter().map(|sheet| format!("also {}", sheet.family.class));
        let place = match line.family.sections {
            Some(1) => whole.first().unwrap_or(&line).curve.as_ref().map(description),
            _ => line.curve.as_ref().map(|member| format!("such as {}", position(member))),
        };
        itertools::join(place.into_iter().chain(others), ", ")
    };
    let own = circles.lines.iter().enumerate().filter(|(_, line)| line.same_as.is_none());
    own.map(move |entry| (&entry.1.family, described(entry)))
}

/// Whether an entry says nothing that the entries of its sheets have not said.
pub fn is_redundant(family: &CircleFamily) -> bool {
    family.multiple.is_some() && family.same_as.is_some()
}

pub fn circles_sections(CirclesAnswer { circles, chosen }: &CirclesAnswer) -> Vec<Section> {
    let single = distinct(&circles.families).filter(|family| family.sections == 1).count();
    let title = format!("Circles: {}", tally(distinct(&circles.families).count(), single));
    let mut sections = vec![Section::new(title, Vec::new())];
    let families = circles.families.iter().zip(chosen.iter().map(Option::as_ref));
    let all = families.chain(circles.pointless.iter().map(|conic| (conic, None)));
    sections.extend(
        all.filter(|(family, _)| !is_redundant(family))
            .flat_map(|(family, chosen)| family_sections(circles, family, chosen)),
    );
    if !circles.lines.is_empty() {
        let (classes, places): (Vec<_>, Vec<_>) = distinct_lines(circles).map(|(line, at)| (line.clone(), at)).unzip();
        sections.push(Section::new(
            "Real lines, which an inversion turns into circles",
            candidate_table(&classes, "in space", |class| {
                classes.iter().position(|own| own == class).map(|index| places[index].clone()).unwrap_or_default()
            }),
        ));
    }
    sections
}
