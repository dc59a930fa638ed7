//! What a pencil is in space, where that is simple: the planes through a line, or the lines through a point.

use itertools::Itertools;

use super::image::Images;
use super::inverse::Parametrization;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::Subfield;
use crate::algebra::linear::{exact_kernel, oriented, transposed};
use crate::algebra::number::Number;
use crate::algebra::poly::Poly;
use crate::algebra::ring::Ring;
use crate::in_space::{SMALL_FIELD, SpaceCurve};
use crate::lattice::class::Class;
use crate::search::mapped::Mapped as Model;
use crate::search::verdict::{Component, Role};
use crate::series::restrict::coefficient_vectors;

/// What hyperplanes cut out beside the members is named up to this degree.
const LARGEST_REST: i64 = 2;

/// What the spans of all members have in common.
#[derive(Clone, Debug)]
pub enum Hub {
    Point(Subfield, Vec<Number>),
    Line(Box<SpaceCurve>),
}

#[derive(Clone, Debug)]
pub struct PencilInSpace {
    /// The curves of positive degree that make up a hyperplane section with any member; empty if there are none.
    pub rest: Vec<Component>,
    pub hub: Option<Hub>,
}

/// The components of h minus the class, if hyperplanes cut out all of |h|.
fn rest(model: &Model, class: &Class) -> Option<Vec<Component>> {
    let lattice = model.lattice();
    let rest = Some(lattice.h.minus(class)).filter(|rest| (1..=LARGEST_REST).contains(&lattice.degree(rest)))?;
    let mut components = model.verdict(&rest).components;
    components.retain(|component| lattice.degree(&component.class) > 0);
    let (forms, field) = (model.map.forms(), model.map.field());
    let relations = || exact_kernel(field, forms.len(), &coefficient_vectors(field, forms)).len();
    (!components.is_empty() && model.verdict(&lattice.h).sections()? == forms.len() - relations()).then_some(components)
}

/// The points in the span of every general member, if they are one point or a line.
///
/// The coefficients of the powers of t span a member. That a point lies in their span is the vanishing of some minors,
/// which are polynomials in s. So it holds for all s if it holds for more values than their degree.
fn hub(pencil: &Parametrization) -> Option<Hub> {
    let (field, count) = (pencil.field(), pencil.map.len());
    let in_s = pencil.map.iter().map(|f| f.bidegree()[1]).max()?;
    let hyperplanes_at = |s: usize| {
        let curve =
            pencil.map.iter().map(|f| Bivariates(field).at_x(&Bivariates(field).transposed(f), &field.small(s as i64)));
        exact_kernel(field, count, &transposed(field, &curve.map(Poly::into_coefficients).collect_vec()))
    };
    // Members with a smaller span are among the zeros of such a minor too.
    let degree = (pencil.degree() + 1).min(count) * in_s;
    let general = (0..=2 * degree).map(hyperplanes_at).min_set_by_key(Vec::len);
    match &exact_kernel(field, count, &general.concat())[..] {
        [point] => Some(Hub::Point(pencil.subfield.clone(), oriented(field, point.clone()))),
        line @ [_, _] => Some(Hub::Line(Box::new(SpaceCurve::line(&pencil.subfield, line, pencil.subfield.is_real())))),
        _ => None,
    }
}

impl PencilInSpace {
    /// The class is irreducible, with h⁰ = 2. `None` if there is nothing simple to say.
    pub fn of(model: &Model, class: &Class, parametrization: Option<&Parametrization>) -> Option<Self> {
        let (rest, lattice) = (rest(model, class).unwrap_or_default(), model.lattice());
        let hub = match &rest[..] {
            // The planes through a line of P³ cut out the members, which span them unless they are lines.
            [Component { class: line, multiplicity: 1, role: Role::Fixed }]
                if lattice.degree(line) == 1 && model.map.forms().len() == 4 && lattice.degree(class) > 1 =>
            {
                Images::new(model).of_rigid(line).ok().map(|line| Hub::Line(Box::new(line)))
            }
            _ => parametrization.filter(|own| own.field().degree() <= SMALL_FIELD && own.degree() <= 2).and_then(hub),
        };
        (hub.is_some() || !rest.is_empty()).then_some(Self { rest, hub })
    }
}
