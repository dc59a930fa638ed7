//! The lines of a surface in P³ as sets of points: each once, and also those that no class of degree 1 gives.

use std::sync::Arc;

use itertools::Itertools;
use num_complex::Complex64;

use super::family::Curves;
use super::inverse::Parametrization;
use super::preimage::{LineOrbit, lines_of_curves};
use super::rulings::special_lines;
use super::single::exceptional;
use crate::algebra::compare::Flat;
use crate::algebra::embedding::{Embeddings, Subfield, refine};
use crate::algebra::linear::{Kernel, exact_kernel, oriented, primitive};
use crate::algebra::number::Number;
use crate::algebra::poly::Polys;
use crate::lattice::class::Class;
use crate::search::families::{Findings, Incomplete, Query};
use crate::search::mapped::Mapped as Model;
use crate::series::Limit;
use crate::series::restrict::{RigidCurve, coefficient_vectors};

#[derive(Clone, Debug, Default)]
pub struct Census {
    /// False outside P³, where lines that are covered several times are not searched for.
    pub searched: bool,
    pub ruled: bool,
    /// The number of complex lines; `None` if the surface is ruled, or was not searched.
    pub distinct: Option<usize>,
    pub multiple: Vec<MultipleLine>,
}

/// A line that the smooth model covers more than once.
#[derive(Clone, Debug)]
pub struct MultipleLine {
    pub sheets: usize,
    pub real: bool,
    /// The classes of degree 1 that have this image.
    pub classes: Vec<Class>,
    pub flat: Flat,
    /// The generator of the map's field, in the field of the flat.
    coefficient_generator: Number,
}

impl MultipleLine {
    pub fn approximate_points(&self) -> [Vec<Complex64>; 2] {
        [0, 1].map(|index| self.flat.subfield.approximate_projectively(&self.flat.basis[index]))
    }

    /// Two points with integer coefficients.
    pub fn whole_points(&self) -> Vec<Vec<Number>> {
        let field = self.flat.subfield.field();
        self.flat.basis.iter().map(|point| oriented(field, primitive(field, point))).collect()
    }

    /// P + t·Q for its two points.
    pub fn parametrization(&self) -> Parametrization {
        let (ring, points) = (Polys(self.flat.subfield.field()), self.whole_points());
        let map = points[0].iter().zip(&points[1]).map(|(p, q)| ring.from(vec![p.clone(), q.clone()])).collect();
        Parametrization::of_curve(self.flat.subfield.clone(), self.coefficient_generator.clone(), map)
    }

    /// The two planes that cut it out.
    pub fn equations(&self) -> Vec<Vec<Number>> {
        let field = self.flat.subfield.field();
        exact_kernel(field, 4, &self.flat.basis).into_iter().map(|plane| oriented(field, plane)).collect()
    }
}

/// The embeddings of an orbit that extend the map's own, as lines.
fn conjugates(model: &Model, orbit: &LineOrbit, embeddings: &Arc<Embeddings>, sheets: usize) -> Vec<MultipleLine> {
    let flat = Flat::new(embeddings.subfield(0), &orbit.points);
    let line = |subfield: Subfield| MultipleLine {
        sheets,
        real: subfield.is_real(),
        classes: Vec::new(),
        flat: flat.under(subfield),
        coefficient_generator: orbit.coefficient_generator.clone(),
    };
    embeddings.over(&model.forest().coefficients, &orbit.coefficient_generator).into_iter().map(line).collect()
}

/// `findings` are those of a search for lines.
pub fn census(model: &Model, findings: &Findings) -> Result<Census, Incomplete> {
    let everything = Query::new(1, 0);
    let findings = if findings.query == everything { findings } else { &model.search(everything, false, None) };
    let ruling = findings.families.iter().find(|family| family.sections != Some(1));
    let ruled = ruling.is_some();
    if model.map.ambient_dimension() != 3 {
        return Ok(Census { ruled, ..Census::default() });
    }
    if let Some(incomplete) = &findings.incomplete {
        return Err(incomplete.clone());
    }
    if model.has_singular_curve() == Some(false) {
        return Ok(Census {
            searched: true,
            ruled,
            distinct: (!ruled).then_some(findings.families.len()),
            multiple: Vec::new(),
        });
    }
    let rigid = findings.families.iter().filter(|family| family.sections == Some(1)).map(|family| &family.class);
    let mut lines = match ruling {
        Some(ruling) => {
            let own = rigid.clone().map(|class| orbit_of(model, class)).flatten_ok().collect::<Result<Vec<_>, _>>()?;
            merged(model, &special_lines(model, &ruling.class)?.into_iter().chain(own).collect_vec())
        }
        None => merged(model, &lines_of_curves(&model.map)?),
    };
    if lines.iter().any(|line| line.sheets > 1) {
        for class in rigid {
            let index = image_among(model, class, &lines)?;
            lines[index].classes.push(class.clone());
        }
    }
    let distinct = (!ruled).then_some(lines.len());
    let with_reality = |line: MultipleLine| MultipleLine {
        real: line.real || line.flat == line.flat.under(line.flat.subfield.conjugate()),
        ..line
    };
    let multiple = lines.into_iter().filter(|line| line.sheets > 1).map(with_reality).collect();
    Ok(Census { searched: true, ruled, distinct, multiple })
}

/// The image of a rigid class of degree 1.
fn orbit_of(model: &Model, class: &Class) -> Result<Option<LineOrbit>, Incomplete> {
    Ok(Curves::of(model, class, 1, &[])?.parametrization().map(LineOrbit::spanned_by))
}

/// Each line once: those that were found, and the images of exceptional curves.
fn merged(model: &Model, found: &[LineOrbit]) -> Vec<MultipleLine> {
    let forest = model.forest();
    let mut lines: Vec<MultipleLine> = Vec::new();
    let mut add = |orbit: &LineOrbit, embeddings: &Arc<Embeddings>, exceptional_sheets: usize| {
        for line in conjugates(model, orbit, embeddings, orbit.sheets(&model.map) + exceptional_sheets) {
            match lines.iter_mut().find(|known| known.flat == line.flat) {
                Some(known) => known.sheets += exceptional_sheets,
                None => lines.push(line),
            }
        }
    };
    for orbit in found.iter().sorted_by_key(|orbit| orbit.field.degree()) {
        add(orbit, &Embeddings::of(&orbit.field), 0);
    }
    for point in (0..forest.len()).unique_by(|&point| forest.point(point).orbit) {
        let orbit = LineOrbit::spanned_by(&exceptional(model, point));
        if orbit.points.len() == 2 {
            let sheets = model.lattice().degree(&forest.exceptional_curve(point)) as usize;
            add(&orbit, &forest.orbit(point).embeddings, sheets);
        }
    }
    lines
}

/// Which of the lines a rigid class of degree 1 maps to. It is one of them, and balls rule out the others.
fn image_among(model: &Model, class: &Class, lines: &[MultipleLine]) -> Result<usize, Limit> {
    let curve = RigidCurve::new(&model.sections, &model.map, class, model.exceptional_point(class));
    let found = refine(128, |balls| {
        let points = coefficient_vectors(balls, &curve.coordinates(balls, |forms, degree| (forms.to_vec(), degree))?);
        let may_hold = |MultipleLine { flat, .. }: &MultipleLine| {
            let own = flat.basis.iter().map(|p| p.iter().map(|c| flat.subfield.ball(c, balls.bits)).collect());
            Kernel::of(balls, 4, &own.chain(points.iter().cloned()).collect_vec()).dimension() >= 2
        };
        lines.iter().positions(may_hold).at_most_one().ok()
    });
    found.ok_or_else(|| Limit(format!("the line {class} was not found again in space")))
}
