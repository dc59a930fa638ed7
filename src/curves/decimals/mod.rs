//! A series and its curves in certified decimals. They take milliseconds, however large the field of the class is.
//!
//! Every linear system here has a known number of solutions. So when balls leave no more than that, they enclose them.
//! Where balls cannot prove what is needed, there is no answer here, and exact algebra decides.

mod conic;
mod single;

use itertools::Itertools;
use num_complex::Complex64;

use super::digits::{decimals, echelon, map_bits, usual_bits};
use super::image::Images;
use super::member::{attempts, picking_points};
use super::pencil::{Fibre, both, reducible_members, transversal};
use super::samples::{Sample, are_independent, interpolate, sample_points, values_at};
use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::linear::{Kernel, transposed};
use crate::algebra::ring::Ring;
use crate::basepoints::point::Point;
use crate::in_space::SpaceCurve;
use crate::in_space::census::Members;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped as Model;
use crate::series::conjugates::most_conjugates;
use crate::surface::domain::Degree;

/// Exact forms may be short over a field of this degree, and of twice this degree if the map has short integers.
const SHORT_FIELD: u64 = 2;
const SHORT_BITS: u64 = 12;

/// The coefficients of [`Degree::monomials`] in a form.
pub type Coefficients = Vec<Complex64>;

/// The coordinates of a curve as polynomials in t, or those of a pencil in t and s.
#[derive(Clone, Debug)]
pub struct DecimalMap {
    /// In the layout of [`polynomials`](super::inverse::polynomials).
    pub coefficients: Vec<Complex64>,
    pub count: usize,
    pub degree: usize,
}

/// One member of a class, and the points that picked it.
#[derive(Clone, Debug)]
pub struct DecimalMember {
    pub equation: Coefficients,
    pub points: Vec<Point>,
}

/// Where a curve lies.
#[derive(Clone, Debug)]
pub enum Image {
    LineOrConic(Box<SpaceCurve>),
    /// The curve is covered once, and does not lie at infinity. These hyperplanes cut out its span.
    Within(Vec<Vec<Complex64>>),
}

/// The cases of [`Curves`](super::family::Curves) that balls can prove.
#[derive(Clone, Debug)]
pub enum DecimalCurves {
    Single {
        member: Option<DecimalMember>,
        map: DecimalMap,
        image: Image,
    },
    /// `pencil` has the coefficients of f0, and then those of f1.
    Pencil {
        map: DecimalMap,
        pencil: Vec<Complex64>,
        reducible: Vec<Fibre>,
    },
    /// The member of a family of a higher genus.
    Unparametrized(DecimalMember),
}

/// Whether the exact forms over the field of a class may be short enough to read. They then cost next to nothing.
pub fn may_be_short(model: &Model, class: &Class) -> bool {
    let forest = model.forest();
    let degree = most_conjugates(forest, class).saturating_mul(forest.coefficients.field().degree() as u64);
    degree <= SHORT_FIELD || degree <= 2 * SHORT_FIELD && map_bits(model) <= SHORT_BITS
}

fn at_some_precision<T>(model: &Model, attempt: impl Fn(&BigBalls) -> Option<T>) -> Option<T> {
    [1, 4, 16].into_iter().find_map(|factor| attempt(&BigBalls { bits: factor * usual_bits(model) }))
}

/// Balls around the echelon basis of a series with this h⁰.
fn vectors(model: &Model, balls: &BigBalls, class: &Class, sections: usize) -> Option<Vec<Vec<BigBall>>> {
    echelon(balls, model.sections.enclosure(balls, class.head().degree()?, class, sections)?)
}

fn forms(balls: &BigBalls, degree: Degree, vectors: &[Vec<BigBall>]) -> Vec<Bivariate<BigBall>> {
    vectors.iter().map(|vector| Bivariates(balls).sum_of(degree.monomials().into_iter().zip(vector.clone()))).collect()
}

/// A basis of the combinations of some forms that pass the points; `None` unless their conditions are seen to be independent.
fn passing(balls: &BigBalls, class: &Class, vectors: &[Vec<BigBall>], points: &[Point]) -> Option<Vec<Vec<BigBall>>> {
    let values = points.iter().map(|point| point.values(balls, class, vectors));
    let kernel = Kernel::of(balls, vectors.len(), &values.collect::<Option<Vec<_>>>()?);
    let (columns, is_independent) = (transposed(balls, vectors), kernel.dimension() + points.len() == vectors.len());
    let combination = |weights: Vec<BigBall>| columns.iter().map(|column| balls.dot(&weights, column)).collect();
    is_independent.then(|| kernel.into_basis().into_iter().map(combination).collect())
}

/// A basis of a series with this h⁰. It is that of the exact series, up to a factor in each form.
pub fn basis(model: &Model, class: &Class, sections: usize) -> Option<Vec<Coefficients>> {
    if sections == 0 {
        return Some(Vec::new());
    }
    at_some_precision(model, |balls| {
        vectors(model, balls, class, sections)?.iter().map(|own| decimals(balls, own)).collect()
    })
}

impl DecimalCurves {
    /// The class is irreducible, of positive degree, and has this many sections. `None` if the exact curves are as quick
    /// and may be short, or if balls do not prove them.
    pub fn of(model: &Model, class: &Class, sections: usize, through: &[Point]) -> Result<Option<Self>, Incomplete> {
        let (through, rational) = (if sections == 1 { &[] } else { through }, model.lattice().genus(class) == 0);
        if through.is_empty() && rational && sections == 2 {
            let other = transversal(model, class)?;
            return if may_be_short(model, &both(class, &other)) { Ok(None) } else { pencil(model, class, &other) };
        }
        let is_special = through.iter().any(|point| point.is_special() || !point.on_exceptional.is_empty());
        if may_be_short(model, class) || is_special || through.len() >= sections || through.is_empty() && !rational {
            return Ok(None);
        }
        for attempt in attempts(through, sections) {
            let points = picking_points(model.map.domain(), through, sections, attempt);
            if let Some(found) = member(model, class, sections, points)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }
}

/// The one curve of the class through as many points as it takes.
fn member(
    model: &Model,
    class: &Class,
    sections: usize,
    points: Vec<Point>,
) -> Result<Option<DecimalCurves>, Incomplete> {
    let equation = |balls: &BigBalls| {
        decimals(balls, &passing(balls, class, &vectors(model, balls, class, sections)?, &points)?.pop()?)
    };
    let member = match (sections > 1).then(|| at_some_precision(model, equation)) {
        Some(None) => return Ok(None),
        found => found.flatten().map(|equation| DecimalMember { equation, points: points.clone() }),
    };
    let degree = model.lattice().degree(class) as usize;
    let found = if model.lattice().genus(class) > 0 {
        return Ok(member.map(DecimalCurves::Unparametrized));
    } else if degree <= 2 {
        let images = Images::new(model);
        let curve = if sections == 1 {
            Some(images.of_rigid(class)?)
        } else {
            images.member(class, sections, &points, Members::InFull)?
        };
        let curve = curve.filter(|curve| curve.degree() == degree);
        curve.and_then(|curve| Some((conic::parametrize(&curve)?, Image::LineOrConic(Box::new(curve)))))
    } else {
        single::parametrize(model, class, sections, &points)?
    };
    Ok(found.map(|(map, image)| DecimalCurves::Single { member, map, image }))
}

/// As in [`reparametrize`](super::reparametrize::reparametrize), with the same t and s.
fn pencil(model: &Model, class: &Class, other: &Class) -> Result<Option<DecimalCurves>, Incomplete> {
    let (sections, count) = (model.verdict(other).count?.sections, model.map.forms().len());
    let degrees = [class, other].map(|class| model.lattice().degree(class) as usize);
    let forms_of = |balls: &BigBalls, class: &Class, sections| {
        Some(forms(balls, class.head().degree()?, &vectors(model, balls, class, sections)?))
    };
    let found = at_some_precision(model, |balls| {
        let (of_s, system) = (forms_of(balls, class, 2)?, forms_of(balls, other, sections)?);
        let map = model.sections.forms(balls, model.map.forms());
        let through_pair = |pair: [&Bivariate<BigBall>; 2]| {
            are_independent(balls, [pair, [&of_s[0], &of_s[1]]]).then_some(())?;
            let of_t = pair.map(Clone::clone);
            let solution = |attempt| {
                let sample = |at: &[_; 2]| {
                    let at = at.each_ref().map(|c| model.forest().coefficients.ball(c, balls.bits));
                    let [t, s, image] = [&of_t[..], &of_s, &map].map(|forms| values_at(balls, forms, &at));
                    Sample { t, s, image }
                };
                let samples = sample_points(degrees, count, attempt).iter().map(sample).collect_vec();
                interpolate(balls, &samples, degrees)?.into_iter().exactly_one().ok()
            };
            (0..2).find_map(solution)
        };
        let coefficients = decimals(balls, &system.iter().array_combinations().take(6).find_map(through_pair)?)?;
        Some((coefficients, decimals(balls, &vectors(model, balls, class, 2)?.concat())?))
    });
    let Some((coefficients, pencil)) = found else { return Ok(None) };
    let reducible = reducible_members(model, class, &|balls: &BigBalls| forms_of(balls, class, 2))?;
    Ok(Some(DecimalCurves::Pencil { map: DecimalMap { coefficients, count, degree: degrees[0] }, pencil, reducible }))
}
