//! Equations that tell which points of the domain a map sends to a point of space, modulo a prime.
//!
//! A moving surface is a form in the parameters x and the coordinates y that vanishes on the graph of the map. Fix the
//! degrees in both, and put in a point y. That leaves forms in x which vanish at every preimage of y. If at a general
//! point of the surface they are all the forms through its one preimage, then they are fewer wherever there are two.

use itertools::Itertools;

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::limit::Limit;
use crate::algebra::linear::transposed;
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::Ring;
use crate::algebra::span::Span;
use crate::surface::domain::Degree;

/// The most monomials in the parameters. The cost grows with their cube, and with the degree of the map.
const MOST_MONOMIALS: usize = 200;
/// The most coefficients of a moving surface.
const MOST_UNKNOWNS: usize = 4000;

/// The degrees of moving surfaces, in the parameters and in the coordinates of space.
#[derive(Clone, Copy, Debug)]
pub struct Degrees {
    pub in_domain: Degree,
    pub in_space: usize,
}

/// A map modulo a prime.
pub struct Reduced {
    pub field: PrimeField,
    pub forms: Vec<Bivariate<Residue>>,
    pub degree: Degree,
}

/// A basis of the moving surfaces of some degrees. The coefficients go by the monomials in y, and then by those in x.
pub struct MovingSurfaces {
    pub degrees: Degrees,
    basis: Vec<Vec<Residue>>,
}

/// The monomials of a degree in some elements.
pub fn products<R: Ring>(ring: &R, factors: &[R::Element], degree: usize) -> Vec<R::Element> {
    let product =
        |factors: Vec<&R::Element>| factors.into_iter().fold(ring.one(), |all, factor| ring.mul(&all, factor));
    factors.iter().combinations_with_replacement(degree).map(product).collect()
}

impl Reduced {
    /// The monomials in x at a random point of the domain, and those in y at its image.
    fn random_values(&self, degrees: Degrees, random: &mut fastrand::Rng) -> [Vec<Residue>; 2] {
        let field = &self.field;
        let [x, y] = [(); 2].map(|()| field.random(random));
        let image = self.forms.iter().map(|f| Bivariates(field).evaluate(f, [&x, &y])).collect_vec();
        let [of_x, of_y] = [x, y].map(|c| field.powers(&c, degrees.in_domain.total()));
        let monomials = degrees.in_domain.monomials().into_iter().map(|[i, j]| field.mul(&of_x[i], &of_y[j]));
        [monomials.collect(), products(field, &image, degrees.in_space)]
    }

    fn unknowns(&self, degrees: Degrees) -> usize {
        degrees.in_domain.dimension() * num_integer::binomial(self.forms.len() - 1 + degrees.in_space, degrees.in_space)
    }

    /// The relations among the products of monomials, at as many random points as those can be independent at.
    pub fn moving_surfaces(&self, degrees: Degrees, random: &mut fastrand::Rng) -> MovingSurfaces {
        let (field, unknowns) = (&self.field, self.unknowns(degrees));
        let pulled_back = (0..degrees.in_space).fold(degrees.in_domain, |sum, _| sum.plus(self.degree));
        let values =
            (0..unknowns.min(pulled_back.dimension())).map(|_| self.random_values(degrees, random)).collect_vec();
        let (mut span, count) = (Span::new(*field, values.len()), degrees.in_domain.dimension());
        let (mut independent, mut basis) = (Vec::new(), Vec::new());
        for term in 0..unknowns {
            let column = values.iter().map(|[of_x, of_y]| field.mul(&of_x[term % count], &of_y[term / count]));
            let Some(weights) = span.insert(&column.collect_vec()) else {
                independent.push(term);
                continue;
            };
            let mut surface = vec![field.zero(); unknowns];
            surface[term] = field.small(-1);
            independent.iter().zip(weights).for_each(|(&earlier, weight)| surface[earlier] = weight);
            basis.push(surface);
        }
        MovingSurfaces { degrees, basis }
    }

    /// The moving surfaces of the lowest degrees that single out the preimage of a general point.
    ///
    /// Planes do, unless a basepoint is so complicated that they all vanish there too often. The number of conditions
    /// that the forms satisfy then stops falling above 1, and the degree in space is raised. The map is birational, so
    /// that ends with its inverse at the latest.
    pub fn separating_surfaces(&self, random: &mut fastrand::Rng) -> Result<MovingSurfaces, Limit> {
        let (mut step, mut in_space, mut previous) = (1, 1, usize::MAX);
        loop {
            let degrees = Degrees { in_domain: in_proportion(self.degree, step), in_space };
            if degrees.in_domain.dimension() > MOST_MONOMIALS || self.unknowns(degrees) > MOST_UNKNOWNS {
                return Err(Limit(format!(
                    "the search for curves that are covered more than once needs forms past the limit of {MOST_MONOMIALS} \
                     monomials and {MOST_UNKNOWNS} coefficients"
                )));
            }
            let surfaces = self.moving_surfaces(degrees, random);
            let conditions = surfaces.conditions_at_a_point(self, random);
            if conditions <= 1 {
                return Ok(surfaces);
            }
            let has_settled = conditions == previous && 2 * conditions <= degrees.in_domain.dimension();
            (step, in_space, previous) =
                if has_settled { (1, in_space + 1, usize::MAX) } else { (step + 1, in_space, conditions) };
        }
    }
}

/// The degree `step`, or on P¹×P¹ the bidegree that has it as its larger part and is shaped like `degree`.
fn in_proportion(degree: Degree, step: usize) -> Degree {
    match degree {
        Degree::Plane(_) => Degree::Plane(step),
        Degree::Product(a, b) => Degree::Product((step * a).div_ceil(a.max(b)), (step * b).div_ceil(a.max(b))),
    }
}

impl MovingSurfaces {
    /// So many random combinations.
    pub fn drawn(&self, field: &PrimeField, count: usize, random: &mut fastrand::Rng) -> Vec<Vec<Residue>> {
        let by_term = transposed(field, &self.basis);
        let combination = |_| {
            let weights = self.basis.iter().map(|_| field.random(random)).collect_vec();
            by_term.iter().map(|coefficients| field.dot(&weights, coefficients)).collect()
        };
        (0..count).map(combination).collect()
    }

    /// The codimension of the forms in x that are left at a random point of the surface.
    fn conditions_at_a_point(&self, map: &Reduced, random: &mut fastrand::Rng) -> usize {
        let (field, count) = (&map.field, self.degrees.in_domain.dimension());
        let ([_, of_y], mut span) = (map.random_values(self.degrees, random), Span::new(map.field, count));
        let is_new = |surface: &&Vec<Residue>| {
            let coefficient =
                |term: usize| field.dot(&of_y, &surface[term..].iter().step_by(count).copied().collect_vec());
            span.insert(&(0..count).map(coefficient).collect_vec()).is_none()
        };
        count - self.basis.iter().filter(is_new).count()
    }
}
