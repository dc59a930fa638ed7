//! Points that pick members of a family.

use super::chart::{Chart, Patch};
use super::jet::conditions;
use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::{Field, Ring};
use crate::lattice::class::Class;
use crate::surface::domain::Domain;

/// A point of the blown-up domain. On a surface without a map, it is a point of space.
#[derive(Clone, Debug)]
pub struct Point {
    /// The field of its coordinates.
    pub subfield: Subfield,
    /// Its origin has the homogeneous coordinates, and its directions lead to a point of an exceptional curve.
    pub chart: Chart<Number>,
    /// For each direction, the basepoint at which it starts.
    pub over: Vec<usize>,
    /// If it was found from a point in space, the basepoints whose exceptional curves pass through that.
    pub on_exceptional: Vec<usize>,
    /// Whether it stands for a whole curve that the map contracts.
    pub is_contracted: bool,
    /// How it was given, unless that was by its coordinates in the domain.
    pub name: Option<String>,
}

impl Point {
    /// Those of one factor of the domain are not all zero.
    pub fn new(domain: Domain, subfield: &Subfield, coordinates: Vec<Number>) -> Self {
        let is_rational = coordinates.iter().all(Number::is_rational);
        Self {
            subfield: if is_rational {
                Embeddings::of(&NumberField::rationals()).principal()
            } else {
                subfield.clone()
            },
            chart: Chart::at(Patch::affine(domain), coordinates),
            over: Vec::new(),
            on_exceptional: Vec::new(),
            is_contracted: false,
            name: None,
        }
    }

    /// The point with these rational values of x and y.
    pub fn affine(domain: Domain, at: [Number; 2]) -> Self {
        let rationals = NumberField::rationals();
        Self::new(domain, &Embeddings::of(&rationals).principal(), Patch::affine(domain).point(rationals.one(), at))
    }

    pub fn coordinates(&self) -> &[Number] {
        &self.chart.origin
    }

    /// Whether a curve through it may have a component that is not seen both in the domain and in space.
    pub fn is_special(&self) -> bool {
        self.is_contracted || !self.over.is_empty()
    }

    /// Its x and y, if it is a rational point of the affine part of the domain, and is not special.
    pub fn rational_coordinates(&self) -> Option<[Number; 2]> {
        let (rationals, own) = (NumberField::rationals(), self.coordinates());
        (self.subfield.field().degree() == 1 && !self.is_special()).then_some(())?;
        let ratio = |above: usize, below: usize| Some(rationals.mul(&own[above], &rationals.inverse(&own[below])?));
        Some([ratio(1, 0)?, if own.len() == 3 { ratio(2, 0) } else { ratio(3, 2) }?])
    }

    /// The linear condition for a form of the class to give a curve of the blow-up through the point: once the
    /// exceptional curves are divided out as often as the class says, the form vanishes there.
    ///
    /// It is on the coefficients of the class's monomials, and `embed` takes the point's numbers into the ring.
    /// `None` if the class has no forms.
    pub fn condition<R: Ring>(
        &self,
        ring: &R,
        class: &Class,
        embed: impl FnMut(&Number) -> R::Element,
    ) -> Option<Vec<R::Element>> {
        let degree = class.head().degree()?;
        let multiplicities: Vec<_> = self.over.iter().map(|&point| class.multiplicities()[point]).chain([1]).collect();
        let row = conditions(ring, degree, &self.chart.map(embed), &multiplicities).pop();
        Some(row.unwrap_or_else(|| vec![ring.zero(); degree.dimension()]))
    }

    /// Balls around the values of that condition at some forms, each given by its coefficients.
    pub fn values(&self, balls: &BigBalls, class: &Class, forms: &[Vec<BigBall>]) -> Option<Vec<BigBall>> {
        let row = self.condition(balls, class, |c| self.subfield.ball(c, balls.bits))?;
        Some(forms.iter().map(|form| balls.dot(&row, form)).collect())
    }
}

/// Values of x and y from -`reach` to `reach`, without end and the same on every run.
pub fn small_pairs(seed: u64, reach: usize) -> impl Iterator<Item = [Number; 2]> {
    let (mut random, rationals, reach) = (fastrand::Rng::with_seed(seed), NumberField::rationals(), reach as i64);
    std::iter::repeat_with(move || [(); 2].map(|()| rationals.small(random.i64(-reach..=reach))))
}

/// So many points with small coordinates, the same on every run. Later attempts are less likely to be special.
pub fn plain_points(domain: Domain, attempt: usize, count: usize) -> Vec<Point> {
    let pairs = small_pairs(attempt as u64, 2 + count / 2 + attempt * attempt);
    pairs.take(count).map(|at| Point::affine(domain, at)).collect()
}
