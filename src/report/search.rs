//! A search and its findings in words.

use super::text::{Section, Text, aligned, counted, text};
use crate::lattice::sweep::cuts::Cut;
use crate::search::families::{Candidate, Findings, Incomplete, Outcome, Query};
use crate::search::progress::Phase;
use crate::search::verdict::Kind;

pub fn query_title(query: Query) -> String {
    let curves = match (query.degree, query.genus, query.real_only) {
        (1, 0, false) => "Lines".into(),
        (1, 0, true) => "Real lines".into(),
        (2, 0, false) => "Conics".into(),
        (2, 0, true) => "Real conics".into(),
        (degree, genus, real) => format!("{} {degree}, genus {genus}", if real { "Real, degree" } else { "Degree" }),
    };
    query.sections.map_or(curves.clone(), |sections| format!("{curves}, h⁰ = {sections}"))
}

/// A word or two for a narrow column.
pub fn outcome_label(query: Query, candidate: &Candidate) -> &'static str {
    match (candidate.outcome, query.degree, candidate.sections) {
        (Outcome::Family, 1, Some(1)) => "line",
        (Outcome::Family, 1, _) => "lines",
        (Outcome::Family, _, Some(1)) => "curve",
        (Outcome::Family, _, Some(2)) => "pencil",
        (Outcome::Family | Outcome::Rejected(Kind::Irreducible), ..) => "family",
        (Outcome::OtherSections, ..) => "other h0",
        (Outcome::NotReal, ..) => "not real",
        (Outcome::Rejected(Kind::Reducible), ..) => "splits",
        (Outcome::Rejected(Kind::UnassignedBasepoints), ..) => "unassigned",
        (Outcome::Rejected(Kind::MultipleOfPencil), ..) => "multiple",
        (Outcome::Rejected(kind), ..) => kind.name(),
    }
}

/// The geometric genus of a family, where that is not the genus that was asked for.
pub fn genus_remark(query: Query, family: &Candidate) -> Option<String> {
    let differs = family.outcome == Outcome::Family && family.geometric_genus != Some(query.genus.into());
    differs.then(|| {
        format!("geometric genus {}", family.geometric_genus.map_or("undecided".into(), |genus| genus.to_string()))
    })
}

/// The name of a candidate's verdict in the JSON output.
pub fn outcome_name(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Family => Kind::Irreducible.name(),
        Outcome::OtherSections => "wrong-h0",
        Outcome::NotReal => "not-real",
        Outcome::Rejected(kind) => kind.name(),
    }
}

pub fn cut_reason(cut: &Cut) -> Text {
    match cut {
        Cut::Meets(curve) => text!["meet the curve ", curve, " negatively, so they contain it or are empty"],
        Cut::Beyond(class) => text!["meet ", class, " negatively, which is a sum of other curves and a nef class"],
        Cut::BlownDown => text!["meet a blown-down curve, so they are no classes of the minimal model"],
        Cut::NoSections => text!["are empty: their first multiplicities already leave no form"],
        Cut::NotReal => text!["are not fixed by σ"],
        Cut::Conjugate => {
            text!["share the verdict of a Galois conjugate, as the Galois group permutes an orbit in every way"]
        }
        Cut::MeetsConjugate => {
            text!["meet one of their Galois conjugates negatively, which two irreducible curves cannot"]
        }
        Cut::Contact(0) => text!["are no lines: no curve of the domain has the contact of order 4 that a line has"],
        Cut::Contact(bound) => {
            text![format!(
                "are no lines: the curves of the domain with contact of order 4 have degree {bound} at most, all together"
            )]
        }
        Cut::Judged => text!["passed every cut, and were judged one by one"],
    }
}

pub fn phase_name(phase: Option<Phase>) -> String {
    match phase {
        None => "starting",
        Some(Phase::Typing | Phase::Loading) => "reading the surface",
        Some(Phase::Surveying) => "counting the curves of each surface",
        Some(Phase::Drawing) => "drawing",
        Some(Phase::Writing) => "writing",
        Some(Phase::Analysing) => "finding the basepoints",
        Some(Phase::Counting) => "counting candidates",
        Some(Phase::RigidCurves(degree)) => return format!("rigid curves of degree {degree}"),
        Some(Phase::Walking) => "searching",
        Some(Phase::Explaining) => "judging the rest",
        Some(Phase::InSpace) => "placing them in space",
        Some(Phase::LocatingLines) => "locating the lines",
        Some(Phase::BoundingLines) => "ruling out other lines",
        Some(Phase::SolvingLines) => "solving for the lines",
        Some(Phase::Meetings) => "finding which lines meet",
        Some(Phase::Conics) => "finding the conics",
        Some(Phase::Absolute) => "meeting the absolute",
        Some(Phase::Circles) => "picking the circles",
        Some(Phase::Judging) => "judging the class",
        Some(Phase::Series) => "finding the series",
        Some(Phase::Parametrizing) => "parametrizing",
        Some(Phase::Implicit) => "finding the equation",
    }
    .into()
}

pub fn incomplete_reason(incomplete: &Incomplete) -> String {
    match incomplete {
        Incomplete::Cancelled => "stopped before the end".into(),
        Incomplete::Limit(limit) => limit.to_string(),
    }
}

/// `remark` fills the last column, which is headed `heading`.
pub fn candidate_table(candidates: &[Candidate], heading: &str, remark: impl Fn(&Candidate) -> String) -> Vec<Text> {
    let row = |candidate: &Candidate| {
        let sections = candidate.sections.map_or("?".into(), |sections| sections.to_string());
        let real = if candidate.real { "yes" } else { "no" };
        vec![
            candidate.class.to_string(),
            candidate.class.square().to_string(),
            sections,
            real.into(),
            remark(candidate),
        ]
    };
    let header = (!candidates.is_empty()).then(|| ["class", "c²", "h⁰", "real", heading].map(String::from).to_vec());
    let rows: Vec<_> = header.into_iter().chain(candidates.iter().map(row)).collect();
    aligned(&rows, |column| column == 1 || column == 2).into_iter().map(Text::from).collect()
}

/// `remark` says more about a family than its numbers do.
pub fn findings_sections(findings: &Findings, remark: impl Fn(&Candidate) -> String) -> Vec<Section> {
    let Findings { query, families, candidates, rejected, cuts, .. } = findings;
    let real = families.iter().filter(|family| family.real).count();
    let among = candidates
        .filter(|_| !(rejected.is_empty() && cuts.is_empty()))
        .map(|total| format!(", among {}", counted(total, "candidate")));
    let title = format!(
        "{}: {}, {real} real{}",
        query_title(*query),
        counted(families.len(), "family"),
        among.unwrap_or_default()
    );
    let heading = if families.iter().any(|family| !remark(family).is_empty()) { "in space" } else { "" };
    let remark = |family: &Candidate| genus_remark(*query, family).unwrap_or_else(|| remark(family));
    let mut sections = vec![Section::new(title, candidate_table(families, heading, remark))];
    if !rejected.is_empty() {
        sections.push(Section::new(
            "Rejected",
            candidate_table(rejected, "verdict", |candidate| outcome_name(candidate.outcome).into()),
        ));
    }
    if !cuts.is_empty() {
        let rows: Vec<_> =
            cuts.iter().map(|(cut, count)| vec![count.to_string(), cut_reason(cut).plain(false)]).collect();
        sections.push(Section::new(
            "Too many candidates to list; by group",
            aligned(&rows, |j| j == 0).into_iter().map(Text::from).collect(),
        ));
    }
    sections
}
