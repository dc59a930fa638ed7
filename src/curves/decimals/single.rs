//! A parametrization of one rational curve of any degree, from its points on lines of the domain.
//!
//! The parameter t is the ratio of two forms that have at most one moving zero on the curve. If t is not constant on any
//! component, there is therefore only one, and t is a coordinate on it. So a parametrization exists.

use itertools::Itertools;

use super::{DecimalMap, Image, at_some_precision, forms, passing, vectors};
use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::linear::{Kernel, transposed};
use crate::algebra::poly::{Poly, Polys, Quotient};
use crate::algebra::ring::{Field, Ring};
use crate::basepoints::point::Point;
use crate::curves::digits::{decimals, echelon};

use crate::curves::inverse::{present_coordinate, products, proportionality};
use crate::curves::pencil::transversal;
use crate::curves::single::cutting_classes;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped as Model;
use crate::series::restrict::along;
use crate::surface::domain::Degree;

/// Forms of one degree.
type Forms<'a> = (&'a [Bivariate<BigBall>], Degree);

/// The points of a curve on a line of the domain, as the ring of functions on them.
struct Cut {
    line: Vec<[i64; 2]>,
    ring: Quotient<BigBalls>,
}

impl Cut {
    fn new(balls: &BigBalls, (equation, degree): Forms, seed: u64) -> Option<Self> {
        let mut random = fastrand::Rng::with_seed(balls.bits + seed);
        let line = degree.domain().coordinates().iter().map(|_| [(); 2].map(|()| random.i64(-99..100))).collect_vec();
        let modulus = Polys(balls).monic(&along(balls, &line, degree, &equation[0]))?;
        (modulus.degree() == degree.total()).then_some(Self { line, ring: Quotient { base: *balls, modulus } })
    }

    fn values(&self, (forms, degree): Forms) -> Vec<Poly<BigBall>> {
        forms.iter().map(|f| self.ring.reduce(&along(&self.ring.base, &self.line, degree, f))).collect()
    }

    /// Whether t is seen to vary along the curve at each of these points. Every component has one of them.
    fn varies(&self, equation: Forms, pencil: Forms) -> bool {
        let (ring, plane) = (&self.ring, Bivariates(&self.ring.base));
        let gradient = |(forms, degree): Forms, index: usize| self.values((&plane.gradient(&forms[index]), degree));
        let normal = gradient(equation, 0);
        let cross =
            |u: &[Poly<BigBall>], v: &[Poly<BigBall>]| ring.sub(&ring.mul(&u[0], &v[1]), &ring.mul(&u[1], &v[0]));
        let slopes = [0, 1].map(|index| cross(&normal, &gradient(pencil, index)));
        ring.inverse(&cross(&self.values(pencil), &slopes)).is_some()
    }
}

/// The coefficients of the parametrization of this degree; `None` unless it is the only one.
fn by_pencil(model: &Model, balls: &BigBalls, equation: Forms, pencil: Forms, degree: usize) -> Option<Vec<BigBall>> {
    let (map, lines) = (model.sections.forms(balls, model.map.forms()), (2 * degree + 1).div_ceil(equation.1.total()));
    let cuts = (0..lines as u64 + 1).filter_map(|seed| Cut::new(balls, equation, seed)).collect_vec();
    cuts.iter().any(|cut| cut.varies(equation, pencil)).then_some(())?;
    let on_cut = |cut: &Cut| {
        let t = cut.values(pencil);
        let terms = cut.ring.homogeneous_powers([&t[0], &t[1]], degree);
        let products = products(&cut.ring, &cut.values((&map, model.map.degree())), &terms);
        transposed(balls, &products.into_iter().map(Poly::into_coefficients).collect_vec())
    };
    let equations = cuts.iter().flat_map(on_cut).collect_vec();
    let mut kernel = Kernel::everything(balls, map.len() * (degree + 1));
    for row in proportionality(balls, &equations, map.len(), present_coordinate(balls, &equations, map.len())?) {
        if kernel.dimension() > 1 {
            kernel.impose(balls, &row);
        }
    }
    kernel.into_basis().into_iter().exactly_one().ok()
}

/// `None` unless the curve is seen to span all that its degree allows, and not to lie at infinity. One that is covered
/// k times spans at most degree/k dimensions.
fn image(balls: &BigBalls, coefficients: &[BigBall], count: usize) -> Option<Image> {
    let points = coefficients.chunks(count).map(<[_]>::to_vec).collect_vec();
    let (hyperplanes, degree) = (Kernel::of(balls, count, &points).into_basis(), points.len() - 1);
    let dimension = (count - hyperplanes.len()).checked_sub(1)?;
    let is_covered_once = (2..=degree).all(|sheets| !degree.is_multiple_of(sheets) || dimension > degree / sheets);
    let is_finite = points.iter().any(|point| balls.pivot_quality(&point[0]).is_some());
    (dimension == degree.min(count - 1) && is_covered_once && is_finite).then_some(())?;
    Some(Image::Within(echelon(balls, hyperplanes)?.iter().map(|own| decimals(balls, own)).collect::<Option<_>>()?))
}

/// The curve of a class of genus 0 through `sections` - 1 points.
///
/// Two members meet in `sections` - 2 points. So in a net or more, those through all but two of the points give t.
/// Otherwise a class that meets the curve once does.
pub fn parametrize(
    model: &Model,
    class: &Class,
    sections: usize,
    points: &[Point],
) -> Result<Option<(DecimalMap, Image)>, Incomplete> {
    let (other, fixed) = match sections {
        _ if class.head().is_zero() => return Ok(None),
        1 => (cutting_classes(model, class).into_iter().find(|other| other.dot(class) == 1), &[][..]),
        2 => (Some(transversal(model, class)?), &[][..]),
        _ => ((class.square() + 2 == sections as i64).then(|| class.clone()), &points[2..]),
    };
    let Some(other) = other else { return Ok(None) };
    let (other_sections, count) = (model.verdict(&other).count?.sections, model.map.forms().len());
    let degree = model.lattice().degree(class) as usize;
    Ok(at_some_precision(model, |balls| {
        let through = |class: &Class, sections, points| {
            let degree = class.head().degree()?;
            Some((
                forms(
                    balls,
                    degree,
                    &echelon(balls, passing(balls, class, &vectors(model, balls, class, sections)?, points)?)?,
                ),
                degree,
            ))
        };
        let ((equation, own), (system, its)) =
            (through(class, sections, points)?, through(&other, other_sections, fixed)?);
        let with_pair = |pair: [&Bivariate<BigBall>; 2]| {
            by_pencil(model, balls, (&equation, own), (&pair.map(Clone::clone), its), degree)
        };
        let solution = system.iter().array_combinations().take(6).find_map(with_pair)?;
        Some((DecimalMap { coefficients: decimals(balls, &solution)?, count, degree }, image(balls, &solution, count)?))
    }))
}
