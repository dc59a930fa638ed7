//! The exact parametrization whose parameter lines are the members of a rational pencil.
//!
//! The pencil gives s, and a second one that meets its members once gives t. Each is found over its own field. Only the
//! answer needs the field of both, which may be far larger, and there all work is done modulo primes.

use itertools::Itertools;

use super::inverse::{Parametrization, polynomials};
use super::pencil::both;
use super::samples::{Sample, are_independent, interpolate, sample_points, values_at};
use crate::algebra::ball::BigBalls;
use crate::algebra::linear::{LARGE_FIELD, oriented, primitive};
use crate::algebra::number::{Number, NumberField, Reduction};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::prime::{Residue, large_primes};
use crate::algebra::ring::{Field, Ring};
use crate::lattice::class::Class;
use crate::search::mapped::Mapped as Model;
use crate::series::Limit;
use crate::series::class_field::{ClassField, Inclusion};
use crate::series::conjugates::Conjugates;
use crate::series::exact::{Defined, Series, form};
use crate::surface::domain::Form;

/// How many sets of sample points are tried.
const ATTEMPTS: usize = 4;

/// H∘G, and the basis f0, f1 of the pencil for which the member at s is f1 = s·f0.
#[derive(Clone, Debug)]
pub struct Reparametrization {
    pub parametrization: Parametrization,
    pub pencil: Series,
}

/// The two pencils, each with two forms, and the field of both.
struct Pencils {
    of_t: Series,
    of_s: Series,
    field: ClassField,
    /// Those of the fields of t and of s.
    inclusions: Vec<Inclusion>,
}

/// Two forms of `system` whose ratio is not constant on the members of the pencil.
fn separating_pair(system: &Series, pencil: &Series) -> Option<Series> {
    let pair_at = |bits: u64| {
        let balls = BigBalls { bits };
        let [system, pencil] = [system, pencil].map(|series| series.enclosure(&balls));
        let separates =
            |&[i, j]: &[usize; 2]| are_independent(&balls, [[&system[i], &system[j]], [&pencil[0], &pencil[1]]]);
        (0..system.len()).array_combinations().find(separates)
    };
    let pair = [256, 4096, 65536].into_iter().find_map(pair_at)?;
    Some(Series { basis: pair.map(|index| system.basis[index].clone()).to_vec(), ..system.clone() })
}

/// Scales two forms of an echelon basis to have the same last coefficient. Their ratio is then that of the decimals, and
/// holds no large rational factor.
fn balance(series: &mut Series) {
    let field = series.field().clone();
    let last = |vector: &Vec<Number>| vector.iter().rev().find_map(|c| Some(field.integer(c.numerator().leading()?)));
    let Some([first, second]) = series.vectors().iter().filter_map(last).collect_array() else { return };
    for (form, factor) in series.basis.iter_mut().zip([second, first]) {
        *form = form.map_entries(&field, |c| field.mul(c, &factor));
    }
}

/// The multiple of a vector whose last entry that is not zero is `weight`, and the place of that.
fn scaled_to(
    reduction: &Reduction,
    vector: &[Poly<Residue>],
    weight: &Poly<Residue>,
) -> Option<(usize, Vec<Poly<Residue>>)> {
    let last = vector.iter().rposition(|c| !c.is_zero())?;
    let factor = reduction.mul(weight, &reduction.inverse(&vector[last])?);
    Some((last, vector.iter().map(|c| reduction.mul(c, &factor)).collect()))
}

impl Pencils {
    /// The values have no denominators. Those of t lie in its field, and the others in that of s.
    fn samples(&self, model: &Model, points: &[[Number; 2]]) -> Vec<Sample<Number>> {
        let forms = self.of_s.embed(model.map.forms());
        let whole = |field: &NumberField, forms: &[Form], at| primitive(field, &values_at(field, forms, at));
        let sample = |at| Sample {
            t: whole(self.of_t.field(), &self.of_t.basis, at),
            s: whole(self.of_s.field(), &self.of_s.basis, at),
            image: whole(self.of_s.field(), &forms, at),
        };
        points.iter().map(sample).collect()
    }

    fn solutions(
        &self,
        reduction: &Reduction,
        samples: &[Sample<Number>],
        degrees: [usize; 2],
    ) -> Option<Vec<Vec<Poly<Residue>>>> {
        let (of_t, of_s) = (self.inclusions[0].modulo(reduction)?, self.inclusions[1].modulo(reduction)?);
        let reduced = |Sample { t, s, image }: &Sample<Number>| Sample {
            t: t.iter().map(&of_t).collect(),
            s: s.iter().map(&of_s).collect(),
            image: image.iter().map(&of_s).collect(),
        };
        interpolate(reduction, &samples.iter().map(reduced).collect_vec(), degrees)
    }

    /// A size in bits that no conjugate of a sample's condition reaches, if the coefficients of X have size 1.
    fn condition_bits(&self, samples: &[Sample<Number>], [in_t, in_s]: [usize; 2]) -> u64 {
        let bits = |series: &Series, part: fn(&Sample<Number>) -> &Vec<Number>| {
            series.subfield.embeddings.integral_bits(samples.iter().flat_map(part))
        };
        let terms = 2 * (in_t + 1) * (in_s + 1);
        in_t as u64 * bits(&self.of_t, |sample| &sample.t)
            + in_s as u64 * bits(&self.of_s, |sample| &sample.s)
            + bits(&self.of_s, |sample| &sample.image)
            + u64::from(terms.ilog2() + 1)
    }

    /// The coefficients of X and those of the pencil of s, over the field of both. `None` if the samples are too special.
    ///
    /// If X has a lower degree in s than `degrees` allows, its multiples by powers of s are solutions too. A solution
    /// whose multiples are as many as a prime leaves room for spans them all, so it is X.
    ///
    /// That a guess is a solution needs no exact product. What it leaves of a condition is an algebraic integer, and is
    /// divisible by all the primes. Once their product exceeds every conjugate of that, it is zero.
    fn lift(&self, samples: &[Sample<Number>], degrees: [usize; 2]) -> Option<[Vec<Number>; 2]> {
        let (embeddings, field) = (&self.field.subfield.embeddings, self.field.subfield.field());
        let mut reductions = large_primes().filter_map(|prime| field.reduction(prime)).take(3);
        let room = reductions.find_map(|reduction| self.solutions(&reduction, samples, degrees))?.len();
        let degrees = [degrees[0], (degrees[1] + 1).checked_sub(room)?];
        let pencil = primitive(self.of_s.field(), &self.of_s.vectors().concat());
        let known_bits =
            self.condition_bits(samples, degrees).max(self.of_s.subfield.embeddings.integral_bits(&pencil) + 1);
        let image = |reduction: &Reduction| {
            let (prime, solutions) = (&reduction.base, self.solutions(reduction, samples, degrees)?);
            let [solution] = &solutions[..] else { return solutions.is_empty().then(|| (None, Vec::new())) };
            let derivative = Polys(prime).derivative(&field.polynomial().over(prime));
            let weight = if field.degree() >= LARGE_FIELD { derivative } else { reduction.one() };
            let pencil = pencil.iter().map(self.inclusions[1].modulo(reduction)?).collect_vec();
            let [(last, map), (other, pencil)] =
                [scaled_to(reduction, solution, &weight)?, scaled_to(reduction, &pencil, &weight)?];
            Some((Some([last, other]), [map, pencil].concat()))
        };
        field.lift_multiple(image, |shape, guess, modulus_bits| {
            if shape.is_none() {
                return Ok(None);
            }
            let (map, own) = guess.split_at(guess.len() - pencil.len());
            let needed_bits = known_bits + embeddings.integral_bits(&guess) + 1;
            match modulus_bits > needed_bits {
                true if [map, own].iter().all(|part| part.iter().any(|c| !field.is_zero(c))) => {
                    Ok(Some([map, own].map(|part| primitive(field, part))))
                }
                _ => Err(needed_bits + 1),
            }
        })
    }
}

/// `defined` is the series of a pencil of genus 0, and the class `other` cuts out a series of degree 1 on its members.
/// Together they give a birational map to P¹×P¹, whose inverse is G.
pub fn reparametrize(
    model: &Model,
    class: &Class,
    defined: &Defined,
    other: &Class,
) -> Result<Reparametrization, Limit> {
    let (forest, past) =
        (model.forest(), || Limit("the field of a curve that meets each member once is past the limit".into()));
    let conjugates = Conjugates::of(forest, &both(class, other)).map_err(|_| past())?;
    let (field, system) = (conjugates.field(), Defined::of(forest, other)?);
    let inclusions =
        conjugates.inclusions(&field, &[&system, defined].map(|own| (&own.conjugates, &own.field))).ok_or_else(past)?;
    let failure = || Limit(format!("{other} does not separate the points of a member"));
    let of_t = separating_pair(&system.series, &defined.series).ok_or_else(failure)?;
    let mut pencils = Pencils { of_t, of_s: defined.series.clone(), field, inclusions };
    if pencils.field.subfield.field().degree() > 2 {
        [&mut pencils.of_t, &mut pencils.of_s].into_iter().for_each(balance);
    }
    let (degrees, count) =
        ([class, other].map(|class| model.lattice().degree(class) as usize), model.map.forms().len());
    let attempt = |attempt| pencils.lift(&pencils.samples(model, &sample_points(degrees, count, attempt)), degrees);
    let ([map, forms], degree) = (0..ATTEMPTS).find_map(attempt).zip(defined.series.degree).ok_or_else(failure)?;

    let ClassField { subfield, coefficient_generator, .. } = pencils.field;
    let (map, field) = (polynomials(subfield.field(), &map, count, degrees[0] + 1), subfield.field());
    let basis =
        oriented(field, forms).chunks(degree.dimension()).map(|own| form(field, degree, own.to_vec())).collect();
    Ok(Reparametrization {
        pencil: Series {
            subfield: subfield.clone(),
            coefficient_generator: coefficient_generator.clone(),
            degree: Some(degree),
            basis,
        },
        parametrization: Parametrization { subfield, coefficient_generator, map },
    })
}
