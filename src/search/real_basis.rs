//! The real members of a series, also where the map is not real.

use itertools::Itertools;

use super::mapped::Mapped;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::linear::{Kernel, transposed};
use crate::algebra::real_form::{RealLine, fixed_points};
use crate::algebra::ring::{Field, Ring};
use crate::surface::domain::Degree;

impl Mapped {
    /// From a basis of the series of a real irreducible class, one whose real combinations are the real members.
    /// Under a map that is not real it is `None` for all but pencils, for a pencil without real members, and if the
    /// precision is too low.
    ///
    /// The member through a point is conjugate to that through the conjugate point, and three such pairs determine how
    /// conjugation acts on a pencil.
    pub fn real_basis(&self, balls: &BigBalls, degree: Degree, basis: Vec<Vec<BigBall>>) -> Option<Vec<Vec<BigBall>>> {
        let Some(conjugation) = self.map.conjugation() else { return Some(basis) };
        let ring = Bivariates(balls);
        let [first, second] = [&conjugation.first, &conjugation.second].map(|f| self.sections.forms(balls, f));
        let forms = basis.iter().map(|form| ring.sum_of(degree.monomials().into_iter().zip(form.clone())));
        let [f, g] = forms.collect_array()?;
        let weights_through = |at: [&BigBall; 2]| [ring.evaluate(&g, at), balls.neg(&ring.evaluate(&f, at))];

        let mut random = fastrand::Rng::with_seed(balls.bits);
        let mut condition = || {
            let [x, y] = [(); 2].map(|()| balls.times_power_of_two(&balls.small(random.i64(-999..1000)), -8));
            let conjugate = |fraction: &[_]| {
                let [below, above] = [0, 1].map(|index| ring.evaluate(&fraction[index], [&x, &y]));
                Some(balls.conjugate(&balls.mul(&above, &balls.inverse(&below)?)))
            };
            let (own, [a, b]) =
                (weights_through([&x, &y]), weights_through([&conjugate(&first)?, &conjugate(&second)?]));
            // The matrix, by its columns, takes the conjugate weights to a multiple of (a, b).
            let factors = [b, balls.neg(&a)];
            Some(itertools::iproduct!(&own, &factors).map(|(w, c)| balls.mul(&balls.conjugate(w), c)).collect_vec())
        };
        let matrix = Kernel::of(balls, 4, &[condition()?, condition()?, condition()?]).into_basis();
        let [a, b, c, d] = matrix.into_iter().exactly_one().ok()?.into_iter().collect_array()?;
        let RealLine::SpannedBy(real) = fixed_points(balls, &[[a, b], [c, d]])? else { return None };
        let columns = transposed(balls, &basis);
        Some(real.iter().map(|weights| columns.iter().map(|column| balls.dot(weights, column)).collect()).collect())
    }
}
