//! A verdict in words, one check at a time. Each step gives the computation, then what it means.

use itertools::Itertools;

use super::equation::location;
use super::notation::point_label;
use super::text::{Section, Text, counted, text};
use crate::analysis::Analysis;
use crate::answer::explain::{Explained, Part};
use crate::lattice::class::Class;
use crate::model::Model;
use crate::search::verdict::{Component, Kind, PullBack, Removal, Role, Verdict};
use crate::series::sections::{Count, Proof};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Passed,
    Failed,
    Note,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub check: &'static str,
    pub status: Status,
    pub computation: Vec<Text>,
    pub meaning: Text,
}

#[derive(Clone, Debug)]
pub struct Explanation {
    pub headline: String,
    pub steps: Vec<Step>,
}

impl Explanation {
    /// All the steps at once, for a page.
    pub fn sections(&self) -> Vec<Section> {
        let step = |step: &Step| {
            let mark = match step.status {
                Status::Passed => '✓',
                Status::Failed => '✗',
                Status::Note => '-',
            };
            Section::new(
                format!("{mark} {}", step.check),
                step.computation.iter().chain([&step.meaning]).cloned().collect(),
            )
        };
        [Section::new(&self.headline, Vec::new())].into_iter().chain(self.steps.iter().map(step)).collect()
    }
}

/// Longer chains of fixed curves are summed up.
const MOST_REMOVALS: usize = 8;

pub fn explanation(
    analysis: &Analysis,
    Explained { model, verdict, parts, geometric_genus }: &Explained,
) -> Explanation {
    let class = &verdict.class;
    let headline = match verdict.kind {
        Kind::Irreducible => format!("{class} is {}", noun(model, class, verdict.sections().unwrap_or(1))),
        Kind::Undecided => format!("{class} is undecided"),
        kind => format!("{class} is rejected: {}", kind.name()),
    };
    let mut steps = vec![degree(model, class), genus(model, verdict, *geometric_genus), sections(model, verdict)];
    match (&verdict.pull_back, verdict.kind) {
        (_, Kind::Empty | Kind::Undecided) => {}
        (Some(pull_back), _) => steps.push(minimal_model(verdict, pull_back)),
        (None, _) => steps.extend([irreducibility(analysis, model, verdict, parts), reality(model, class)]),
    }
    Explanation { headline, steps }
}

/// What an irreducible class is, with its article.
pub fn noun(model: &Model, class: &Class, sections: usize) -> String {
    let curves = |ending: &str| match (model.lattice().degree(class), model.lattice().genus(class)) {
        (1, _) => format!("line{ending}"),
        (degree, 0) => format!("rational curve{ending} of degree {degree}"),
        (degree, genus) => format!("curve{ending} of degree {degree} and genus {genus}"),
    };
    match sections {
        _ if model.contracted.contains(class) => {
            let point = model.singularities().into_iter().find(|point| point.curves.contains(class));
            format!(
                "contracted to a singular point{}",
                point.map(|point| format!(" of type {}", point.kind)).unwrap_or_default()
            )
        }
        _ if model.lattice().degree(class) == 0 => "contracted to a smooth point".into(),
        1 => format!("a {}", curves("")),
        2 => format!("a pencil of {}", curves("s")),
        _ => format!("a {}-dimensional family of {}", sections - 1, curves("s")),
    }
}

fn degree(model: &Model, class: &Class) -> Step {
    let degree = model.lattice().degree(class);
    let (status, meaning) = match degree {
        ..0 => (Status::Failed, "No curve has a negative degree.".into()),
        0 => {
            (Status::Note, "A general hyperplane misses a curve of this class, so the map sends it to a point.".into())
        }
        _ => (
            Status::Passed,
            format!("A general hyperplane meets a curve of this class in {}.", counted(degree, "point")),
        ),
    };
    Step { check: "degree", status, computation: vec![text![format!("h·c = {degree}")]], meaning: meaning.into() }
}

fn genus(model: &Model, Verdict { class, kind, .. }: &Verdict, geometric: Option<i64>) -> Step {
    let (genus, square, against_k) = (model.lattice().genus(class), class.square(), model.lattice().k.dot(class));
    let (status, meaning) = match genus {
        ..0 => (Status::Note, "No irreducible curve has a negative genus, so a member must fall apart.".into()),
        0 => (Status::Passed, "By adjunction, an irreducible member is smooth and rational.".into()),
        _ => match geometric {
            Some(own) if own < genus => (
                Status::Note,
                format!(
                    "That is the arithmetic genus. The curve is singular on the smooth model, and its geometric genus is {own}."
                ),
            ),
            None if *kind == Kind::Irreducible => (
                Status::Note,
                "That is the arithmetic genus. The geometric one is undecided: the equation is past a limit.".into(),
            ),
            _ => (Status::Passed, format!("By adjunction, a smooth member has genus {genus}.")),
        },
    };
    let computation =
        vec![text![format!("(c² + k·c)/2 + 1 = {genus}")], text![format!("c² = {square}, k·c = {against_k}")]];
    Step { check: "genus", status, computation, meaning: meaning.into() }
}

fn proof(model: &Model, verdict: &Verdict, Count { sections, proof }: Count) -> Text {
    let (rest, lattice) = (&verdict.rest, model.lattice());
    let subject = if *rest == verdict.class { text!["c"] } else { text!["what its fixed curves leave, ", rest, ","] };
    let unknowns = rest.head().degree().map_or(0, |degree| degree.dimension());
    let rank = format!(
        " has conditions of rank {} on {}",
        unknowns.saturating_sub(sections),
        counted(unknowns, "coefficient")
    );
    match proof {
        Proof::Lattice
            if matches!(&verdict.components[..], [only] if only.class == verdict.class && only.role == Role::Fixed)
                && verdict.class.square() < 0 =>
        {
            text!["an irreducible curve with c² < 0 cannot move"]
        }
        Proof::Lattice if sections > 0 && rest.is_zero() => text!["c is a sum of rigid curves, none of which can move"],
        Proof::Lattice if sections > 0 => text!["found from intersection numbers alone"],
        Proof::Lattice if rest.head().degree().is_none() => text![subject, " has a negative degree in the domain"],
        Proof::Lattice if lattice.degree(rest) < 0 => text![subject, " has a negative degree"],
        Proof::Lattice if verdict.pull_back.is_some() => {
            text!["even its pull-back from the minimal model has no section"]
        }
        Proof::Lattice => text![subject, " has degree 0 but is no sum of contracted curves"],
        Proof::Vanishing => text![subject, format!(" has h¹ = 0, so Riemann-Roch gives (c² - k·c)/2 + 1 = {sections}")],
        Proof::Balls(bits) => text![subject, rank, format!(", certified with {bits}-bit balls")],
        Proof::Modular => text![subject, rank, ", certified modulo a prime"],
        Proof::Exact(1) => text![subject, rank, ", computed exactly over Q"],
        Proof::Exact(degree) => text![subject, rank, format!(", computed exactly over a field of degree {degree}")],
    }
}

fn sections(model: &Model, verdict: &Verdict) -> Step {
    let count = match &verdict.count {
        Ok(count) => *count,
        Err(limit) => {
            let meaning = text!["Nothing is claimed about this class."];
            return Step {
                check: "sections",
                status: Status::Failed,
                computation: vec![text![limit.to_string()]],
                meaning,
            };
        }
    };
    let mut computation = vec![text![format!("h⁰ = {}", count.sections)]];
    let (status, meaning) = match count.sections {
        0 => {
            computation.extend(removals(model, &verdict.removals));
            (Status::Failed, "No curve passes through the basepoints as often as c asks.".into())
        }
        1 => (Status::Passed, "Exactly one curve has this class.".into()),
        sections => (
            Status::Passed,
            format!("The curves of this class move in a projective space of dimension {}.", sections - 1),
        ),
    };
    computation.push(proof(model, verdict, count));
    Step { check: "sections", status, computation, meaning: meaning.into() }
}

fn removals(model: &Model, removals: &[Removal]) -> Vec<Text> {
    let line = |(index, Removal { curve, from, .. }): (usize, &Removal)| {
        let (subject, product) = (if index == 0 { text!["c"] } else { text!["(", from, ")"] }, from.dot(curve));
        match product {
            ..0 if curve.square() >= 0 && model.lattice().degree(curve) > 0 => {
                text![subject, "·(", curve, format!(") = {product} < 0, though that curve meets no curve negatively")]
            }
            ..0 => text![
                subject,
                "·(",
                curve,
                format!(") = {product} < 0, so the curve "),
                curve,
                " is part of every member"
            ],
            _ => text!["taking ", curve, " off ", subject, " keeps h⁰, so that curve is part of every member"],
        }
    };
    let proper = removals.iter().enumerate().filter(|(_, removal)| removal.from != removal.curve);
    let mut lines = proper.map(line).collect_vec();
    if lines.len() > MOST_REMOVALS {
        let more = lines.drain(MOST_REMOVALS..).count();
        lines.push(text![format!("and so on, for {}", counted(more, "more step"))]);
    }
    lines
}

fn minimal_model(verdict: &Verdict, PullBack { blown_down, class, sections }: &PullBack) -> Step {
    let computation = vec![
        text!["c·(", blown_down, format!(") = {} ≠ 0, and that curve is blown down", verdict.class.dot(blown_down))],
        text!["the pull-back is ", class, format!(", with h⁰ = {sections}")],
    ];
    let meaning = match verdict.kind {
        Kind::Subfamily => text![
            "c is only the part of the family ",
            class,
            " that passes through a point. The parametrization singles it out; the surface does not."
        ],
        Kind::Contracted => {
            text!["The map sends c to a smooth point of the surface, so it is no curve of the minimal model."]
        }
        _ => text!["On the minimal model c is the same curve as ", class, ", which is counted in its place."],
    };
    Step { check: "minimal model", status: Status::Failed, computation, meaning }
}

fn component_line(analysis: &Analysis, model: &Model, index: usize, component: &Component, part: &Part) -> Text {
    let Component { class, multiplicity, .. } = component;
    let times = if *multiplicity == 1 { String::new() } else { format!("{multiplicity} × ") };
    let detail = location(analysis, part).map(|detail| text![": ", detail]).unwrap_or_default();
    let noun = noun(model, class, part.sections);
    text![if index == 0 { "c = " } else { "  + " }, times, class, format!(", {noun}"), detail]
}

/// The basepoints that the curve in the domain passes more often than the class says.
fn unassigned_points(verdict: &Verdict) -> String {
    let curves = verdict.components.iter().filter(|component| !component.class.head().is_zero());
    let excess = curves.flat_map(|curve| {
        curve.class.multiplicities().iter().zip(verdict.class.multiplicities()).positions(|(has, asked)| has > asked)
    });
    excess.map(point_label).join(", ")
}

fn why_reducible(model: &Model, verdict: &Verdict) -> Text {
    let proximity = verdict.removals.first().filter(|first| first.from.dot(&first.curve) < 0).and_then(|first| {
        let point = model.exceptional_curves_of_z().iter().position(|curve| *curve == first.curve)?;
        let over = first.curve.multiplicities().iter().positions(|&m| m > 0).map(point_label).collect_vec();
        let (verb, label) = (if over.len() == 1 { "lies" } else { "lie" }, point_label(point));
        Some(match over.join(" and ") {
            over if over.is_empty() => {
                format!("The multiplicity at {label} is negative, which adds its exceptional curve. ")
            }
            over => format!("{over} {verb} over {label}: a curve through {over} passes {label} too. "),
        })
    });
    let general = "Two distinct irreducible curves never meet negatively. ";
    let negative = verdict.removals.iter().any(|removal| removal.from.dot(&removal.curve) < 0);
    text![proximity.unwrap_or_else(|| if negative { general } else { "" }.into()), "So every member falls apart."]
}

fn irreducibility(analysis: &Analysis, model: &Model, verdict: &Verdict, parts: &[Part]) -> Step {
    let mut computation = removals(model, &verdict.removals);
    let (status, first, meaning) = match verdict.kind {
        Kind::Reducible => (Status::Failed, None, why_reducible(model, verdict)),
        Kind::UnassignedBasepoints => {
            let meaning = format!(
                "The curve in the domain passes through {} more often than c says. Each such point adds its exceptional curve, so the member falls apart though that curve does not.",
                unassigned_points(verdict)
            );
            (Status::Failed, None, meaning.into())
        }
        Kind::MultipleOfPencil => (
            Status::Failed,
            Some("c is a multiple of a pencil, and has no other sections"),
            text!["Every member is a union of several curves of that pencil."],
        ),
        Kind::Contracted if verdict.components.is_empty() => {
            (Status::Failed, Some("c = 0"), text!["The zero class is the empty curve."])
        }
        Kind::Contracted => (
            Status::Failed,
            Some("irreducible, but h·c = 0"),
            text!["It is a curve of the smooth model, which the map shrinks to a singular point."],
        ),
        _ if verdict.sections() == Some(1) => (
            Status::Passed,
            Some("no other curve is part of c"),
            text!["The one curve of this class does not fall apart, even over the complex numbers."],
        ),
        _ => (
            Status::Passed,
            Some("no fixed curve, and no multiple of a pencil"),
            text!["By Bertini's theorem the general member is irreducible."],
        ),
    };
    computation.splice(0..0, first.map(Text::from));
    computation.extend(
        verdict
            .components
            .iter()
            .zip(parts)
            .enumerate()
            .map(|(index, (component, part))| component_line(analysis, model, index, component, part)),
    );
    Step { check: "irreducible", status, computation, meaning }
}

fn reality(model: &Model, class: &Class) -> Step {
    let (status, computation, meaning) = match model.lattice().conjugate(class) {
        conjugate if conjugate == *class => {
            (Status::Passed, text!["σ(c) = c"], "Complex conjugation fixes the class, so it has real equations.")
        }
        conjugate => (
            Status::Note,
            text!["σ(c) = ", &conjugate],
            "The class is not real: conjugation exchanges it with another.",
        ),
    };
    Step { check: "real", status, computation: vec![computation], meaning: meaning.into() }
}
