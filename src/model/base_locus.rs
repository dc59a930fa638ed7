//! A direct proof that a series has no fixed curve in the domain.

use crate::algebra::ball::BigBalls;
use crate::algebra::linear::Kernel;
use crate::algebra::poly::Polys;
use crate::algebra::ring::Ring;
use crate::lattice::class::Class;
use crate::series::sections::Sections;

/// Whether the members of a class with h⁰ = `dimension` are proved to share no curve of the domain. False means only
/// that this proof failed.
///
/// A fixed curve would meet a line, or the diagonal. So it is enough that two members have no common
/// zero there, which holds if their Sylvester matrix has full rank.
pub fn has_no_fixed_plane_curve(sections: &Sections, class: &Class, dimension: usize) -> bool {
    let Some(degree) = class.head().degree() else { return false };
    let balls = BigBalls { bits: (256 + 4 * degree.dimension() as u64).next_power_of_two() };
    let Some(basis) = sections.enclosure(&balls, degree, class, dimension) else { return false };
    let (ring, mut random) = (Polys(&balls), fastrand::Rng::with_seed(0));
    let total = degree.total();
    let mut linear = |_| ring.powers(&ring.of(&[random.i64(1..1000), random.i64(-1000..1000)]), total);
    let coordinates: Vec<_> = degree.domain().coordinates().iter().map(&mut linear).collect();
    let on_curve = |monomial| {
        let factors = degree.exponents(monomial).into_iter().zip(&coordinates);
        factors.fold(ring.one(), |product, (exponent, powers)| ring.mul(&product, &powers[exponent]))
    };
    let monomials: Vec<_> = degree.monomials().into_iter().map(on_curve).collect();
    let mut sylvester = Vec::new();
    for _ in 0..2 {
        let weights: Vec<_> = basis.iter().map(|_| balls.small(random.i64(1..1000))).collect();
        let coefficient = |column: usize| {
            ring.constant(balls.dot(&weights, &basis.iter().map(|v| v[column].clone()).collect::<Vec<_>>()))
        };
        let member = ring.dot(&(0..monomials.len()).map(coefficient).collect::<Vec<_>>(), &monomials);
        sylvester.extend(
            (0..total).map(|shift| [vec![balls.zero(); shift], ring.padded(&member, 2 * total - shift)].concat()),
        );
    }
    Kernel::of(&balls, 2 * total, &sylvester).dimension() == 0
}
