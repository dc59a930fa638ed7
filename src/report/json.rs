//! The JSON documents. Their keys are a promise to users' scripts: add, but never rename or remove.

use num_complex::Complex64;
use serde_json::{Map, Value, json};

use super::cover::new_parameters;
use super::curve::implicit_equation;
use super::explain::{Explanation, Status};
use super::in_space::curve_json;
pub use super::json_values::{complex, field, merged, names};
use super::notation::{Parameters, point_label};
use super::parametrization::parametrization_json;
use super::real_points::real_points_json;
use super::search::{cut_reason, outcome_name};
use super::surface::{decimal_position, exact_position, notes};
use super::text::Text;
use crate::answer::circles::Chosen;
use crate::answer::explain::Explained;
use crate::answer::info::Info;
use crate::by_lines::ByLines;
use crate::lattice::Lattice;
use crate::lattice::class::Class;
use crate::lattice::configuration::summary;
use crate::search::circles::{Circle, CircleFamily, Circles, RealLine, distinct};
use crate::search::families::{Candidate, Findings, Outcome, Query};
use crate::search::mapped::Mapped;
use crate::search::verdict::Role;
use crate::surface::definition::Definition;
use crate::surface::domain::Domain;

/// `complete`, and the `reason` if it is false.
pub fn completeness(reason: Option<&str>) -> Value {
    reason.map_or(json!({"complete": true}), |reason| json!({"complete": false, "reason": reason}))
}

/// A count that a double cannot hold exactly is still a JSON number.
fn count(count: u128) -> Value {
    u64::try_from(count).map_or(json!(count as f64), Value::from)
}

fn plain(lines: &[Text]) -> Value {
    lines.iter().map(|line| line.plain(true)).collect()
}

fn basepoints(model: &Mapped) -> Value {
    let (forest, lattice) = (model.forest(), model.lattice());
    let mut exact = vec![None; forest.orbits.len()];
    let basepoint = |point: usize| {
        let exact: &Vec<String> = exact[forest.point(point).orbit].get_or_insert_with(|| exact_position(model, point));
        let decimals: Vec<_> = decimal_position(model, point).into_iter().map(complex).collect();
        let position = match forest.parent(point) {
            None => json!({"coordinates": exact, "decimals": decimals}),
            Some(_) => json!({"slope": exact.first(), "decimals": decimals}),
        };
        let facts = json!({
            "label": point_label(point),
            "parent": forest.parent(point).map(point_label),
            "multiplicity": lattice.h.multiplicities()[point],
            "real": lattice.conjugate_point(point) == Some(point),
            "conjugate": lattice.conjugate_point(point).map(point_label),
            "proximate_to": forest.proximate_to(point).into_iter().map(point_label).collect::<Value>(),
            "field": field(&forest.point(point).subfield),
        });
        merged(facts, position)
    };
    (0..forest.len()).map(basepoint).collect()
}

/// The points to which lines are blown down. They have no exact coordinates.
fn basepoints_in_decimals(surface: &ByLines) -> Value {
    let basepoint = |(point, coordinates): (usize, &Vec<Complex64>)| {
        let conjugate = surface.model.lattice().conjugate_point(point);
        json!({
            "label": point_label(point),
            "parent": null,
            "multiplicity": 1,
            "real": conjugate == Some(point),
            "conjugate": conjugate.map(point_label),
            "proximate_to": [],
            "field": null,
            "coordinates": null,
            "decimals": coordinates.iter().copied().map(complex).collect::<Value>(),
        })
    };
    surface.basepoints().iter().enumerate().map(basepoint).collect()
}

/// Without a lattice or without a map, the keys that describe those are null.
pub fn info(Info { analysis, singularities, singular_curve }: &Info) -> Value {
    let (model, mapped, file) = (analysis.model().ok(), analysis.mapped(), &analysis.file);
    let lattice = model.map(|model| model.lattice());
    let has_formulas = !matches!(file.definition, Definition::Equation(_));
    let basis = lattice.map(Lattice::basis);
    let products = |basis: &Vec<Class>| -> Value {
        basis.iter().map(|row| basis.iter().map(|column| row.dot(column)).collect::<Value>()).collect()
    };
    let involution = |lattice: &Lattice| -> Map<_, _> {
        lattice.basis().iter().map(|class| (class.to_string(), json!(lattice.conjugate(class).to_string()))).collect()
    };
    let singular_points = singularities
        .iter()
        .map(|point| json!({"type": point.kind.to_string(), "real": point.real, "curves": names(&point.curves)}));
    json!({
        "name": file.name,
        "description": file.description,
        "sphere_model": analysis.on_sphere,
        "domain": model.map(|_| if analysis.domain() == Domain::Plane { "P2" } else { "P1xP1" }),
        "variables": mapped.map(|_| Parameters::of(analysis).0),
        "map": mapped.map(|_| Parameters::map(analysis)),
        "covering_degree": has_formulas.then(|| analysis.cover.as_ref().map_or(1, |cover| cover.sheets)),
        "new_parameters": new_parameters(analysis).map(|pair| Map::from_iter(pair.map(|(name, f)| (name, f.into())))),
        "equation": analysis.equation.as_ref().map(implicit_equation),
        "parametrization": parametrization_json(analysis),
        "ambient_dimension": analysis.ambient_dimension(),
        "degree": analysis.degree(),
        "basis": basis.as_ref().map(names),
        "intersection_matrix": basis.as_ref().map(products),
        "involution": lattice.map(involution),
        "h": lattice.map(|lattice| lattice.h.to_string()),
        "k": lattice.map(|lattice| lattice.k.to_string()),
        "basepoints": mapped.map(basepoints).or_else(|| analysis.by_lines().map(basepoints_in_decimals)),
        "real_points": analysis.real_points().map(real_points_json),
        "minimal_rank": model.map(|model| model.minimal_rank()),
        "blown_down": model.map(|model| names(&model.blown_down)),
        "contracted": model.map(|model| names(&model.contracted)),
        "singularities": model.map(|_| summary(singularities)),
        "singular_points": model.map(|_| singular_points.collect::<Value>()),
        "singular_curve": singular_curve,
        "notes": plain(&notes(analysis)),
    })
}

pub fn candidate(query: Query, candidate: &Candidate) -> Value {
    let of_family =
        (candidate.outcome == Outcome::Family).then(|| json!({"geometric_genus": candidate.geometric_genus}));
    let numbers = json!({
        "class": candidate.class.to_string(),
        "degree": query.degree,
        "genus": query.genus,
        "square": candidate.class.square(),
        "h0": candidate.sections,
        "real": candidate.real,
    });
    merged(numbers, of_family.unwrap_or_default())
}

/// `more` gives further keys for a family.
pub fn findings(findings: &Findings, explained: bool, more: impl Fn(&Candidate) -> Value) -> Value {
    let families = findings.families.iter().map(|family| merged(candidate(findings.query, family), more(family)));
    let document = json!({"families": families.collect::<Value>()});
    if !explained {
        return document;
    }
    let rejected = findings
        .rejected
        .iter()
        .map(|c| merged(candidate(findings.query, c), json!({"verdict": outcome_name(c.outcome)})));
    let cuts =
        findings.cuts.iter().map(|(cut, total)| json!({"count": count(*total), "reason": cut_reason(cut).plain(true)}));
    merged(
        document,
        json!({"candidates": findings.candidates.map(count), "rejected": rejected.collect::<Value>(), "cuts": cuts.collect::<Value>()}),
    )
}

pub fn explanation(Explained { model, verdict, geometric_genus, .. }: &Explained, explanation: &Explanation) -> Value {
    let (class, lattice) = (&verdict.class, model.lattice());
    let components = verdict.components.iter().map(|component| {
        let role = match component.role {
            Role::Fixed => "fixed",
            Role::Moving => "moving",
            Role::Remainder => "remainder",
        };
        json!({"class": component.class.to_string(), "multiplicity": component.multiplicity, "role": role})
    });
    let steps = explanation.steps.iter().map(|step| {
        let status = match step.status {
            Status::Passed => "passed",
            Status::Failed => "failed",
            Status::Note => "note",
        };
        json!({"check": step.check, "status": status, "computation": plain(&step.computation), "meaning": step.meaning.plain(true)})
    });
    json!({
        "class": class.to_string(),
        "verdict": verdict.kind.name(),
        "h0": verdict.sections(),
        "degree": lattice.degree(class),
        "genus": lattice.genus(class),
        "geometric_genus": geometric_genus,
        "square": class.square(),
        "real": lattice.is_real(class),
        "components": components.collect::<Value>(),
        "pull_back": verdict.pull_back.as_ref().map(|pull_back| pull_back.class.to_string()),
        "steps": steps.collect::<Value>(),
    })
}

fn circle(circle: &Circle) -> Value {
    let radius = if circle.has_real_points { "radius" } else { "imaginary_radius" };
    json!({"center": circle.center, radius: circle.radius, "plane": circle.plane, "axes": circle.axes})
}

/// `chosen` has the members of the families, or is empty.
pub fn circles(circles: &Circles, chosen: &[Option<Chosen>]) -> Value {
    // An entry for one sheet has no number of its own.
    let sheets = |family: &CircleFamily| family.multiple.as_ref().and_then(|curve| curve.sheets);
    let line = |line: &RealLine| {
        let sheets = line.curve.as_ref().and_then(|curve| curve.sheets).filter(|_| line.is_whole_preimage);
        let more = json!({"same_as": line.same_as, "sheets": sheets, "in_space": line.curve.as_ref().map(curve_json)});
        merged(candidate(Query::new(1, 0), &line.family), more)
    };
    let family = |family: &CircleFamily, chosen: Option<&Chosen>| {
        let pair = family.pair.iter().map(|point| point.iter().copied().map(complex).collect::<Value>());
        let facts = json!({"class": family.class.to_string(), "h0": family.sections, "absolute_pair": pair.collect::<Value>(), "same_as": family.same_as, "sheets": sheets(family)});
        let member = |chosen: &Chosen| json!({"member": chosen.circle.as_ref().map(circle)});
        merged(facts, family.circle.as_ref().map(circle).or_else(|| chosen.map(member)).unwrap_or_default())
    };
    json!({
        "families": circles.families.iter().enumerate().map(|(index, own)| family(own, chosen.get(index).and_then(Option::as_ref))).collect::<Value>(),
        "distinct_families": distinct(&circles.families).count(),
        "lines": circles.lines.iter().map(line).collect::<Value>(),
        "without_real_points": circles.pointless.iter().map(|conic| family(conic, None)).collect::<Value>(),
        "note": "An entry with `same_as` is a curve that another entry has too.",
    })
}
