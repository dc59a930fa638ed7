//! Functions of the parameters that are constant on each fibre, modulo a prime. They are the functions on the surface.

use itertools::Itertools;

use super::candidates::Function;
use super::fibres::{Fibre, Fibres};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::interpolation::{Interpolator, from_graded, monomial_count, monomials_at};
use crate::algebra::linear::Kernel;
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::resultant::eliminate_y;
use crate::algebra::ring::{Field, Ring};

/// How to find a function on the surface, in a way that means the same modulo every prime.
#[derive(Clone, Copy, Debug)]
pub enum Recipe<'a> {
    /// The sum of a function over the fibre.
    Trace(&'a Function),
    /// The functions with no more poles than that sum map the surface to some Pⁿ. This is one coordinate of the
    /// projection to the plane from the images of n - 2 points, which is birational if the image has degree n - 1.
    Projection { of: &'a Function, centres: &'a [[i64; 2]], coordinate: usize },
}

/// A function up to a Möbius transformation: the reduced echelon basis of the span of its numerator and denominator.
/// Both are given by their coefficients of the graded monomials, and end in 1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pencil {
    pub numerator: Vec<Residue>,
    pub denominator: Vec<Residue>,
}

impl Pencil {
    /// `None` for a constant.
    fn spanned_by(field: &PrimeField, pair: [Vec<Residue>; 2]) -> Option<Self> {
        let polys = Polys(field);
        let [first, second] = pair.map(|coefficients| polys.monic(&polys.from(coefficients)));
        let [mut high, mut low] = [first?, second?];
        if high.degree() == low.degree() {
            low = polys.monic(&polys.sub(&high, &low))?;
        }
        if high.degree() < low.degree() {
            (high, low) = (low, high);
        }
        let high = polys.sub(&high, &polys.scale(&low, &polys.coefficient(&high, low.degree())));
        Some(Self { numerator: high.into_coefficients(), denominator: low.into_coefficients() })
    }

    pub fn degree(&self) -> usize {
        (0..).find(|&degree| monomial_count(degree) >= self.numerator.len()).unwrap_or(0)
    }

    pub fn terms(&self, field: &PrimeField) -> usize {
        self.numerator.iter().chain(&self.denominator).filter(|c| !field.is_zero(c)).count()
    }

    pub fn polynomials(&self, field: &PrimeField) -> [Bivariate<Residue>; 2] {
        [&self.numerator, &self.denominator].map(|coefficients| from_graded(field, coefficients))
    }
}

/// The number of points of the domain at which two functions take general values: those zeros of a resultant that move.
pub fn common_fibre_size(field: &PrimeField, pencils: [&Pencil; 2]) -> Option<usize> {
    let (ring, mut random) = (Bivariates(field), fastrand::Rng::with_seed(field.prime()));
    let shear = field.random(&mut random);
    let sheared = pencils.map(|pencil| pencil.polynomials(field).map(|f| ring.sheared(&f, &shear)));
    let [here, there] = [(); 2].map(|()| {
        let members = sheared.each_ref().map(|pair| ring.combination(&[field.one(), field.random(&mut random)], pair));
        eliminate_y(field, members.each_ref())
    });
    let (here, there) = (here?, there?);
    here.degree().checked_sub(Polys(field).euclid(&here, &there)?.degree())
}

/// Enough fibres to recognize a function on the surface, if it has at most some degree in the parameters.
pub struct Invariants {
    place: Place,
    fibres: Vec<Fibre>,
    /// For each fibre, the values of the graded monomials on it.
    monomials: Vec<Vec<Poly<Residue>>>,
    interpolator: Interpolator,
}

impl Invariants {
    /// `None` if the prime or a random choice is unlucky.
    pub fn new(place: Place, fibres: &mut Fibres, sheets: usize, degree: usize) -> Option<Self> {
        let count = (2 * monomial_count(degree)).div_ceil(sheets) + 2 * degree + 2;
        let fibres: Vec<Fibre> =
            (0..count).map(|_| fibres.draw().filter(|f| f.len() == sheets)).collect::<Option<_>>()?;
        let monomials = fibres.iter().map(|f| monomials_at(&f.ring, degree, f.point.each_ref())).collect_vec();
        let column = |index: usize| {
            monomials.iter().flat_map(|values| Polys(&place.field).padded(&values[index], sheets)).collect()
        };
        let interpolator = Interpolator::new(place.field, (0..monomial_count(degree)).map(column).collect())?;
        Some(Self { place, fibres, monomials, interpolator })
    }

    /// `None` if the function is constant, or of too high a degree.
    pub fn pencil(&self, recipe: Recipe) -> Option<Pencil> {
        let values = match recipe {
            Recipe::Trace(function) => {
                self.place.polynomials(&[function.numerator.clone(), function.denominator.clone()])
            }
            Recipe::Projection { of, centres, coordinate } => {
                let net = self.net(&self.pencil(Recipe::Trace(of))?, centres)?;
                Some([coordinate, 0].map(|index| from_graded(&self.place.field, &net[index])).to_vec())
            }
        };
        let [numerator, denominator] = values?.try_into().ok()?;
        let trace = |fibre: &Fibre| {
            Some(
                fibre
                    .trace(&fibre.ring.mul(&fibre.value(&numerator), &fibre.ring.inverse(&fibre.value(&denominator))?)),
            )
        };
        let traces: Vec<Residue> = self.fibres.iter().map(trace).collect::<Option<_>>()?;
        if traces.iter().all_equal() {
            return None;
        }
        let at_points = traces.iter().zip(&self.fibres).flat_map(|(&trace, f)| std::iter::repeat_n(trace, f.len()));
        Pencil::spanned_by(&self.place.field, self.interpolator.fraction(&at_points.collect_vec())?)
    }

    /// Three polynomials whose ratios to the members of the pencil are constant on each fibre, and that vanish at
    /// as many of the centres as it takes to leave just three.
    fn net(&self, pencil: &Pencil, centres: &[[i64; 2]]) -> Option<Vec<Vec<Residue>>> {
        let (field, width) = (&self.place.field, monomial_count(pencil.degree()));
        let [member, _] = pencil.polynomials(field);
        let mut series = Kernel::everything(field, width);
        for (fibre, monomials) in self.fibres.iter().zip(&self.monomials) {
            let scale = fibre.ring.inverse(&fibre.value(&member))?;
            let ratios = monomials[..width].iter().map(|value| fibre.ring.mul(value, &scale)).collect_vec();
            for power in 1..fibre.len() {
                series.impose(field, &ratios.iter().map(|ratio| Polys(field).coefficient(ratio, power)).collect_vec());
            }
        }
        for centre in centres {
            if series.dimension() > 3 {
                series.impose(field, &monomials_at(field, pencil.degree(), centre.map(|c| field.small(c)).each_ref()));
            }
        }
        (series.dimension() == 3).then(|| series.into_basis())
    }
}
