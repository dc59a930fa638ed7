//! Truncated Taylor expansions of several forms at once, and their transforms under blow-ups.

use std::collections::BTreeMap;

use super::chart::Chart;
use crate::algebra::bivariate::{Bivariate, Bivariates, Monomial};
use crate::algebra::cancel::checkpoint;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::Ring;
use crate::surface::definition::Direction;
use crate::surface::domain::Degree;

/// The terms in u and v of total degree below `order`. A term has one coefficient for each form.
#[derive(Clone, Debug)]
pub struct Jet<E> {
    order: usize,
    width: usize,
    terms: BTreeMap<Monomial, Vec<E>>,
}

/// The coefficients below `order` of (at + t)^n, for n = 0 to `last`.
fn binomial_powers<R: Ring>(ring: &R, at: &R::Element, last: usize, order: usize) -> Vec<Vec<R::Element>> {
    let mut powers = vec![vec![ring.one()]];
    for n in 0..last {
        let previous = &powers[n];
        let coefficient = |i: usize| {
            let mut sum = i.checked_sub(1).map_or_else(|| ring.zero(), |below| previous[below].clone());
            previous.get(i).into_iter().for_each(|c| ring.add_product(&mut sum, c, at));
            sum
        };
        powers.push((0..order.clamp(1, n + 2)).map(coefficient).collect());
    }
    powers
}

/// The terms below `order` of some monomials at the chart's origin. Each term lists the indices of
/// the monomials in which it occurs, with its coefficient there.
fn expansions<R: Ring>(
    ring: &R,
    degree: Degree,
    monomials: &[Monomial],
    chart: &Chart<R::Element>,
    order: usize,
) -> BTreeMap<Monomial, Vec<(usize, R::Element)>> {
    let [u, v] = chart.patch.locals;
    let exponents: Vec<_> = monomials.iter().map(|&monomial| degree.exponents(monomial)).collect();
    let expand = |(index, at)| {
        let last = exponents.iter().map(|e: &Vec<usize>| e[index]).max().unwrap_or(0);
        binomial_powers(ring, at, last, if index == u || index == v { order } else { 1 })
    };
    let powers: Vec<_> = chart.origin.iter().enumerate().map(expand).collect();
    let mut terms = BTreeMap::<_, Vec<_>>::new();
    for (column, exponents) in exponents.iter().enumerate() {
        checkpoint();
        let pivots = (0..exponents.len()).filter(|&index| index != u && index != v);
        let weight = pivots.fold(ring.one(), |weight, index| ring.mul(&weight, &powers[index][exponents[index]][0]));
        for (i, in_u) in powers[u][exponents[u]].iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
            let in_u = ring.mul(in_u, &weight);
            let in_v = powers[v][exponents[v]].iter().enumerate().take(order.saturating_sub(i));
            for (j, in_v) in in_v.filter(|(_, c)| !ring.is_zero(c)) {
                terms.entry([i, j]).or_default().push((column, ring.mul(&in_u, in_v)));
            }
        }
    }
    terms
}

impl<E: Clone> Jet<E> {
    /// The monomials of a degree at the chart's origin. Its directions are not followed.
    pub fn of_monomials<R: Ring<Element = E>>(ring: &R, degree: Degree, chart: &Chart<E>, order: usize) -> Self {
        let dense = |(term, entries): (Monomial, Vec<(usize, E)>)| {
            let mut row = vec![ring.zero(); degree.dimension()];
            entries.into_iter().for_each(|(column, c)| row[column] = c);
            (term, row)
        };
        let terms = expansions(ring, degree, &degree.monomials(), chart, order).into_iter().map(dense).collect();
        Self { order, width: degree.dimension(), terms }
    }

    /// Forms of a degree at the chart's origin. Its directions are not followed.
    pub fn of_forms<R: Ring<Element = E>>(
        ring: &R,
        forms: &[Bivariate<E>],
        degree: Degree,
        chart: &Chart<E>,
        order: usize,
    ) -> Self {
        let mut monomials = degree.monomials();
        monomials.retain(|&monomial| forms.iter().any(|f| f.entry(monomial).is_some_and(|c| !ring.is_zero(c))));
        let combined = |(term, entries): (Monomial, Vec<(usize, E)>)| {
            checkpoint();
            let (columns, values): (Vec<_>, Vec<_>) = entries.into_iter().unzip();
            let of = |f| columns.iter().map(|&j| Bivariates(ring).coefficient(f, monomials[j])).collect::<Vec<_>>();
            (term, forms.iter().map(|f| ring.dot(&values, &of(f))).collect())
        };
        let terms = expansions(ring, degree, &monomials, chart, order).into_iter().map(combined).collect();
        Self { order, width: forms.len(), terms }
    }

    /// The jet at the point in `direction`, divided by the exceptional curve `multiplicity` times.
    ///
    /// Terms of a lower degree are taken to be zero. The multiplicity may be negative.
    pub fn blown_up<R: Ring<Element = E>>(&self, ring: &R, direction: &Direction<E>, multiplicity: i64) -> Self {
        let order = self.order.saturating_add_signed(-multiplicity as isize);
        let highest = self.terms.keys().map(|&[_, j]| j).max().unwrap_or(0);
        let shifts = match direction {
            Direction::Slope(slope) => binomial_powers(ring, slope, highest, order),
            Direction::Vertical => Vec::new(),
        };
        let mut terms = BTreeMap::new();
        for (&[i, j], row) in self.terms.iter().filter(|(_, row)| row.iter().any(|c| !ring.is_zero(c))) {
            checkpoint();
            let Some(along) = (i + j).checked_add_signed(-multiplicity as isize) else { continue };
            if shifts.is_empty() {
                terms.extend((i + along < order).then(|| ([i, along], row.clone())));
                continue;
            }
            let factors = shifts[j].iter().enumerate().take(order.saturating_sub(along));
            for (across, factor) in factors.filter(|(_, factor)| !ring.is_zero(factor)) {
                let sum = terms.entry([along, across]).or_insert_with(|| vec![ring.zero(); self.width]);
                sum.iter_mut().zip(row).for_each(|(sum, c)| ring.add_product(sum, factor, c));
            }
        }
        Self { order, width: self.width, terms }
    }

    /// Follows all the chart's directions. `multiplicities` holds one for each point on the way.
    pub fn followed<R: Ring<Element = E>>(self, ring: &R, chart: &Chart<E>, multiplicities: &[i64]) -> Self {
        chart.directions.iter().zip(multiplicities).fold(self, |jet, (direction, &m)| jet.blown_up(ring, direction, m))
    }

    /// The least order to which a form vanishes; `None` if it is not below the jet's order.
    pub fn vanishing_order<R: Ring<Element = E>>(&self, ring: &R) -> Option<usize> {
        let present = self.terms.iter().filter(|(_, row)| row.iter().any(|c| !ring.is_zero(c)));
        present.map(|(&[i, j], _)| i + j).min()
    }

    pub fn term<R: Ring<Element = E>>(&self, ring: &R, monomial: Monomial) -> Vec<E> {
        self.terms.get(&monomial).cloned().unwrap_or_else(|| vec![ring.zero(); self.width])
    }

    /// The terms of each form that have this total degree, as a polynomial in the slope v/u.
    pub fn tangent_cones<R: Ring<Element = E>>(&self, ring: &R, degree: usize) -> Vec<Poly<E>> {
        let rows: Vec<_> = (0..=degree).map(|j| self.term(ring, [degree - j, j])).collect();
        (0..self.width).map(|form| Polys(ring).from(rows.iter().map(|row| row[form].clone()).collect())).collect()
    }

    /// Every term's coefficients.
    pub fn into_rows(self) -> Vec<Vec<E>> {
        self.terms.into_values().collect()
    }
}

/// The linear conditions on the monomials of a degree for the last of `multiplicities` at the
/// chart's point, given that the earlier ones hold at the points on the way to it.
pub fn conditions<R: Ring>(
    ring: &R,
    degree: Degree,
    chart: &Chart<R::Element>,
    multiplicities: &[i64],
) -> Vec<Vec<R::Element>> {
    let order: i64 = multiplicities.iter().sum();
    if order <= 0 || multiplicities.last().is_none_or(|&last| last <= 0) {
        return Vec::new();
    }
    Jet::of_monomials(ring, degree, chart, order as usize).followed(ring, chart, multiplicities).into_rows()
}
