//! Coordinates of P³ in general position.

use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::Ring;

/// New coordinates (1 : x : y : z), by an integer matrix of determinant 1. Its seven entries choose any plane for z = 0,
/// any point in that plane for the direction of the y-axis, and any lines through that point for the y-axis itself and
/// for the one at infinity.
#[derive(Clone, Copy, Debug)]
pub struct Frame([i64; 7]);

impl Frame {
    /// Small entries keep the numbers short. Each later attempt draws from a wider range, so some attempt is general.
    pub fn new(attempt: u64) -> Self {
        let (mut random, reach) = (fastrand::Rng::with_seed(attempt), 3 + (1 << (attempt / 2).min(40)));
        Self([(); 7].map(|()| random.i64(1..=reach) * if random.bool() { 1 } else { -1 }))
    }

    /// The same frame with x shifted back, for work that does not look at the y-axis. Its numbers are shorter.
    pub fn unshifted(mut self) -> Self {
        self.0[6] = 0;
        self
    }

    /// So large that it is general, but for a tiny chance. It is for use modulo a prime.
    pub fn random(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        Self([(); 7].map(|()| random.i64(0..1 << 61)))
    }

    /// The old coordinates of a point.
    pub fn old_point<R: Ring>(&self, ring: &R, new: &[R::Element]) -> Vec<R::Element> {
        let [s, p, q, a, b, c, shift] = self.0;
        let mut new = new.to_vec();
        new[1] = ring.add(&new[1], &ring.mul(&ring.small(shift), &new[0]));
        let rows = [[1, s, p, 0], [0, 1, q, 0], [0, 0, 1, 0], [a, b, c, 1]];
        rows.iter().map(|row| ring.dot(&row.map(|entry| ring.small(entry)), &new)).collect()
    }

    /// The new coordinates of a point.
    fn new_point<R: Ring>(&self, ring: &R, old: &[R::Element]) -> Vec<R::Element> {
        let [s, p, q, a, b, c, shift] = self.0.map(|entry| ring.small(entry));
        let y = old[2].clone();
        let x = ring.sub(&old[1], &ring.mul(&q, &y));
        let w = ring.sub(&old[0], &ring.dot(&[s, p], &[x.clone(), y.clone()]));
        let z = ring.sub(&old[3], &ring.dot(&[a, b, c], &[w.clone(), x.clone(), y.clone()]));
        let x = ring.sub(&x, &ring.mul(&shift, &w));
        vec![w, x, y, z]
    }

    /// A form, in the new coordinates.
    pub fn new_form<R: Ring>(&self, ring: &R, old: &Quaternary<R::Element>) -> Quaternary<R::Element> {
        let forms = Quaternaries(ring);
        old.at(&forms, |c| forms.constant(c.clone()), &self.old_point(&forms, &coordinates(ring)))
    }

    /// A form, back in the old coordinates.
    pub fn old_form<R: Ring>(&self, ring: &R, new: &Quaternary<R::Element>) -> Quaternary<R::Element> {
        let forms = Quaternaries(ring);
        new.at(&forms, |c| forms.constant(c.clone()), &self.new_point(&forms, &coordinates(ring)))
    }

    /// The section of a surface by the plane z = 0, from its form in the old coordinates.
    pub fn section<R: Ring>(&self, ring: &R, old: &Quaternary<R::Element>) -> Bivariate<R::Element> {
        let plane = Bivariates(ring);
        let [w, x, y] = [[0, 0], [1, 0], [0, 1]].map(|monomial| plane.sum_of([(monomial, ring.one())]));
        old.at(&plane, |c| plane.constant(c.clone()), &self.old_point(&plane, &[w, x, y, plane.zero()]))
    }
}

fn coordinates<R: Ring>(ring: &R) -> Vec<Quaternary<R::Element>> {
    let unit = |index| [0, 1, 2, 3].map(|other| ring.small((other == index).into()));
    (0..4).map(|index| Quaternaries(ring).linear(&unit(index))).collect()
}
