//! Tries the routes from an equation to a birational map, and verifies the best.

use std::cell::RefCell;

use itertools::Itertools;

use super::bundle::Bundle;
use super::cyclide::SingularCyclide;
use super::four_nodes::by_four_nodes;
use super::ground::{Found, Ground};
use super::monoid::{cone, projection};
use super::pencils::{Rotation, planes_through};
use super::quadratic::{matrix_of, stereographic};
use super::skew_lines::by_skew_lines;
use super::tidy::{in_lowest_terms, size};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::{exact_kernel, unit};
use crate::algebra::number::Number;
use crate::algebra::quaternary::Quaternary;
use crate::algebra::ring::Ring;
use crate::space::multiple::{conic_axes, monoid_points, vertex};
use crate::space::orbit::LineOrbit;
use crate::space::zeros::PointOrbit;
use crate::surface::domain::Domain;
use crate::surface::equation::Equation;
use crate::surface::map::Map;

/// The most lines whose planes are tried, and the highest degree of their fields over that of the equation.
const AXES: usize = 4;
const AXIS_DEGREE: usize = 6;

/// A bundle whose numbers are longer, in bits, gives a map of many pages, whose basepoints take seconds or minutes.
const SHORT_BUNDLE: u64 = 1000;

/// How a map was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// From a point of multiplicity d - 1, which on a plane is any point outside it.
    Projection,
    /// Along the rulings of a cone over a rational curve.
    Cone,
    /// Along the orbits of a rotation, whose profile is rational.
    Revolution,
    /// Along the conics in the planes through a line of multiplicity d - 2.
    Planes,
    /// Along the lines that meet two skew lines of a cubic.
    SkewLines,
    /// From the plane that a cubic becomes when it is inverted in its four nodes.
    FourNodes,
    /// Along the conics through two nodes of a cyclide.
    TwoNodes,
    /// From the quadric that a cyclide becomes when it is inverted in a node.
    Inversion,
}

/// A map onto a surface that is known by its equation.
#[derive(Clone, Debug)]
pub struct Parametrization {
    /// Homogenizations of one map in two affine parameters. Their field may be larger than the equation's.
    pub maps: Vec<Map>,
    pub method: Method,
    /// Whether a smooth model of the surface has a real point.
    pub has_real_points: bool,
}

impl Parametrization {
    pub fn is_real(&self) -> bool {
        self.maps.iter().all(Map::is_real)
    }
}

/// The lines of the surface. They are asked for only on a cubic.
type Lines<'a> = &'a dyn Fn() -> Vec<LineOrbit>;

/// The map of a bundle, unless the maps so far make it needless.
type Solve<'a> = &'a dyn Fn(Bundle) -> Option<Found>;

/// A birational map onto a surface whose equation is real, and irreducible over C. `None` proves nothing.
///
/// The first real map over the equation's own field is taken. Failing that, a short real map goes before one that is not
/// real, and then the smaller field. That it satisfies the equation is checked here, and resolving it proves it
/// birational.
pub fn of_equation(equation: &Equation, lines: Lines) -> Option<Parametrization> {
    let ground = Ground::of(equation.field());
    let cost = |found: &Found| (!found.ground.is_real(), found.ground.field.degree(), size(&found.forms));
    let best: RefCell<Option<(Method, Found)>> = RefCell::new(None);
    let solve = |bundle: Bundle| {
        let is_needed = best.borrow().as_ref().is_none_or(|(_, best)| may_improve_on(best, &bundle));
        is_needed.then(|| bundle.parametrized())?
    };
    for (route, found) in candidates(&ground, equation, lines, &solve) {
        let is_better = best.borrow().as_ref().is_none_or(|(_, best)| cost(&found) < cost(best));
        if is_better && satisfies(&found, equation) {
            let is_ideal = found.ground.field.degree() == ground.field.degree();
            best.replace(Some((route, found)));
            if is_ideal {
                break;
            }
        }
    }
    let (method, found) = best.into_inner()?;
    Some(Parametrization { maps: homogenized(&found), method, has_real_points: found.has_real_points })
}

/// A larger field is only worth a map that is real where the known one is not, and that is still short.
fn may_improve_on(known: &Found, bundle: &Bundle) -> bool {
    let is_larger = bundle.ground.field.degree() > known.ground.field.degree();
    !is_larger || !known.ground.is_real() && bundle.length() <= SHORT_BUNDLE
}

type Candidates<'a> = Box<dyn Iterator<Item = (Method, Found)> + 'a>;

/// The maps of one route, which is only taken when they are asked for.
fn by<'a, Maps: IntoIterator<Item = Found> + 'a>(route: Method, maps: impl FnOnce() -> Maps + 'a) -> Candidates<'a> {
    Box::new(std::iter::once_with(maps).flatten().map(move |found| (route, found)))
}

fn candidates<'a>(ground: &'a Ground, equation: &'a Equation, lines: Lines<'a>, solve: Solve<'a>) -> Candidates<'a> {
    let (field, form) = (equation.field(), equation.form());
    if equation.degree() == 1 {
        let outside = form.terms().next().map(|(exponents, _)| exponents.map(|power| field.small(power as i64)));
        return by(Method::Projection, move || outside.map(|centre| projection(ground.clone(), form, &centre)));
    }
    if equation.degree() == 2 {
        return Box::new(of_quadric(ground, form).into_iter());
    }
    if let Some(vertex) = vertex(equation) {
        return by(Method::Cone, move || cone(ground, form, &vertex));
    }
    let points = monoid_points(equation).into_iter().sorted_by_key(|point| point.field.degree()).collect_vec();
    if equation.degree() == 3 && points.is_empty() {
        return of_smooth_cubic(ground, equation, lines());
    }
    let axes = move || if equation.degree() == 3 { lines() } else { conic_axes(equation) };
    let from_point = |point: PointOrbit| {
        let ground = ground.real_extensions(&point.field, &point.coefficient_generator).into_iter().next()?;
        Some(projection(ground, &point.embed_form(form), &point.coordinates))
    };
    let node = points.first().cloned();
    let routes = [
        by(Method::FourNodes, move || by_four_nodes(ground, form, &node?)),
        by(Method::Projection, move || points.into_iter().filter_map(from_point)),
        by(Method::Revolution, move || solve(Rotation::of(field, form)?.bundle(ground, form)?)),
        by(Method::Planes, move || plane_bundles(ground, form, axes(), AXIS_DEGREE).filter_map(solve)),
        Box::new(std::iter::once_with(move || of_cyclide(ground, form, solve)).flatten()),
    ];
    Box::new(routes.into_iter().flatten())
}

/// The routes of a singular cyclide, each along all the cones that hold it.
fn of_cyclide<'a>(ground: &Ground, form: &Quaternary<Number>, solve: Solve<'a>) -> Candidates<'a> {
    let cones = SingularCyclide::all(ground, form).into_iter();
    let quadric = |ground: &Ground, form: &Quaternary<Number>| Some(of_quadric(ground, form)?.1);
    let bundles = cones.clone().filter_map(|cone| cone.bundle()).filter_map(solve);
    let pointless = cones.clone().filter_map(|cone| cone.without_real_points());
    let inverted = cones.filter_map(move |cone| cone.inverted(quadric));
    Box::new(by(Method::TwoNodes, || bundles.chain(pointless)).chain(by(Method::Inversion, || inverted)))
}

/// Without a smooth real point, a quadric is taken as the conics in the planes through an edge of the frame.
fn of_quadric(ground: &Ground, form: &Quaternary<Number>) -> Option<(Method, Found)> {
    let (field, matrix) = (&ground.field, matrix_of(&ground.field, form, 4));
    let real = match exact_kernel(field, 4, &matrix).pop() {
        Some(vertex) => cone(ground, form, &vertex).map(|found| (Method::Cone, found)),
        None => stereographic(ground, &matrix).map(|found| (Method::Projection, found)),
    };
    let edges = (0..4).rev().array_combinations().map(|edge: [usize; 2]| edge.map(|index| unit(field, 4, index)));
    let by_an_edge = || edges.into_iter().find_map(|edge| planes_through(ground.clone(), form, &edge).parametrized());
    real.or_else(|| Some((Method::Planes, by_an_edge()?)))
}

/// Its lines give it a lattice anyway, so a map is only worth one square root.
fn of_smooth_cubic<'a>(ground: &'a Ground, equation: &'a Equation, lines: Vec<LineOrbit>) -> Candidates<'a> {
    let skew = by_skew_lines(ground, equation.form(), &lines);
    let is_small = |found: &Found| found.ground.field.degree() <= 2 * ground.field.degree();
    let bundles = plane_bundles(ground, equation.form(), lines, 1);
    let planes = by(Method::Planes, move || bundles.filter_map(Bundle::parametrized).filter(is_small));
    Box::new(by(Method::SkewLines, || skew).chain(planes))
}

/// The conics in the planes through a few real lines of multiplicity d - 2, whose fields have at most this degree over the equation's.
fn plane_bundles<'a>(
    ground: &'a Ground,
    form: &'a Quaternary<Number>,
    axes: Vec<LineOrbit>,
    most: usize,
) -> impl Iterator<Item = Bundle> + 'a {
    let small = axes.into_iter().filter(|axis| axis.field.degree() <= most * ground.field.degree());
    let bundles = move |LineOrbit { field, coefficient_generator, points }| {
        let form = form.map(&field, |c| field.substitute(c, &coefficient_generator));
        let real = ground.real_extensions(&field, &coefficient_generator);
        real.into_iter().map(move |ground| planes_through(ground, &form, &points))
    };
    small.sorted_by_key(|axis| axis.field.degree()).flat_map(bundles).take(AXES)
}

/// Whether the map is not zero, and the equation vanishes on it identically.
fn satisfies(found: &Found, equation: &Equation) -> bool {
    let ring = Bivariates(&found.ground.field);
    found.forms.iter().any(|f| !f.is_zero())
        && equation.form().at(&ring, |c| ring.constant(found.ground.embed(c)), &found.forms).is_zero()
}

/// A map that is not real keeps its pencil as a ruling of P¹×P¹.
fn homogenized(Found { ground, forms, conjugation, .. }: &Found) -> Vec<Map> {
    let field = &ground.field;
    let forms = in_lowest_terms(field, forms);
    let map = |domain| Map::new(domain, field.clone(), &forms);
    match conjugation {
        None => vec![map(Domain::Plane), map(Domain::Product)],
        Some(conjugation) => vec![map(Domain::Product).with_conjugation(conjugation.clone())],
    }
}
