//! Where a random line of the domain meets the preimage of the double curve, and how those points move with the line.
//!
//! All of it is modulo a prime. On the line x is a coordinate, and t moves the line. A power series in t whose
//! coefficients are polynomials in x is stored like a form, with t for y.

use itertools::{Itertools, iproduct};

use super::moving_surfaces::{MovingSurfaces, Reduced, products};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::cancel::checkpoint;
use crate::algebra::linear::transposed;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::{Field, Ring};
use crate::algebra::span::Span;

/// The curves of the domain whose general point has the same image as another point, or at which the map is no
/// immersion, near a line.
pub struct DoubleCurve {
    pub field: PrimeField,
    /// The map's forms in x and t.
    pub forms: Vec<Bivariate<Residue>>,
    /// A multiple of their equation that is monic in x, up to some order in t.
    pub equation: Bivariate<Residue>,
    /// Their points on the line, each once.
    pub points: Poly<Residue>,
}

impl DoubleCurve {
    /// The moving surfaces single out the preimage of a general point. So N - 1 random ones, without their constant
    /// terms, are a square matrix that is invertible at a general point and at no point with a second preimage.
    /// The zeros that two such determinants share are those that are wanted. `None` after an unlucky choice.
    pub fn near_a_line(
        map: &Reduced,
        surfaces: &MovingSurfaces,
        order: usize,
        random: &mut fastrand::Rng,
    ) -> Option<Self> {
        let (field, polys) = (&map.field, Polys(&map.field));
        let forms = on_moving_line(map, random);
        let [first, second] = [(); 2].map(|()| System::new(map, surfaces, &forms, random));
        let first = first?;
        let [own, other] = [&first, &second?].map(|system| system.denominator(1)?.into_coefficients().pop());
        let common = polys.euclid(&own?, &other?)?;
        let points = polys.quotient(&common, &polys.euclid(&common, &polys.derivative(&common))?)?;
        let equation = if points.degree() == 0 { Poly::ZERO } else { first.denominator(order)? };
        Some(Self { field: *field, forms, equation, points })
    }
}

/// The forms on the line y = slope·x + offset + t, with x counted from a random point.
fn on_moving_line(map: &Reduced, random: &mut fastrand::Rng) -> Vec<Bivariate<Residue>> {
    let (field, polys, ring) = (&map.field, Polys(&map.field), Bivariates(&map.field));
    let [start, slope, offset] = [(); 3].map(|()| field.random(random));
    let (x, y) =
        (polys.from(vec![start, field.one()]), ring.sum_of([([0, 0], offset), ([1, 0], slope), ([0, 1], field.one())]));
    let moved = |form: &Bivariate<Residue>| {
        Polys(&ring).evaluate(&form.map(&ring, |row| Polys(&polys).constant(polys.compose(row, &x))), &y)
    };
    map.forms.iter().map(moved).collect()
}

/// The linear system M(x, t)·z = b with a random right side. M is a sum of constant matrices, each times a monomial in
/// the map's forms, and is scaled to be the identity at the origin.
struct System {
    field: PrimeField,
    monomials: Vec<Bivariate<Residue>>,
    /// The rows of the constant matrices, side by side.
    rows: Vec<Vec<Residue>>,
    right_side: Vec<Residue>,
    /// A bound for the degree in x of each monomial.
    degree: usize,
}

impl System {
    fn new(
        map: &Reduced,
        surfaces: &MovingSurfaces,
        forms: &[Bivariate<Residue>],
        random: &mut fastrand::Rng,
    ) -> Option<Self> {
        let (field, size) = (&map.field, surfaces.degrees.in_domain.dimension() - 1);
        let monomials = products(&Bivariates(field), forms, surfaces.degrees.in_space);
        let drawn = surfaces.drawn(field, size, random);
        let column = |monomial: usize, surface: usize| &drawn[surface][monomial * (size + 1) + 1..][..size];
        let at_origin = monomials.iter().map(|f| Bivariates(field).coefficient(f, [0, 0])).collect_vec();
        let mut span = Span::new(*field, size);
        for surface in 0..size {
            let entry = |row: usize| {
                field.dot(&at_origin, &(0..monomials.len()).map(|m| column(m, surface)[row]).collect_vec())
            };
            span.insert(&(0..size).map(entry).collect_vec()).is_none().then_some(())?;
        }
        let scaled =
            iproduct!(0..monomials.len(), 0..size).map(|(monomial, surface)| span.express(column(monomial, surface)));
        Some(Self {
            field: *field,
            rows: transposed(field, &scaled.collect::<Option<Vec<_>>>()?),
            right_side: (0..size).map(|_| field.random(random)).collect(),
            degree: surfaces.degrees.in_space * map.degree.total(),
            monomials,
        })
    }

    /// The first entry of z as a power series: for each power of t below `order`, its first `length` terms in x.
    /// Each term of z follows from the earlier ones, as M is the identity at the origin.
    fn solution(&self, order: usize, length: usize) -> Vec<Poly<Residue>> {
        let (field, polys, size) = (&self.field, Polys(&self.field), self.right_side.len());
        let reversed = |f: &Bivariate<Residue>, power| {
            polys.padded(&Polys(&polys).coefficient(f, power), self.degree + 1).into_iter().rev().collect_vec()
        };
        let factors =
            self.monomials.iter().map(|f| (0..order).flat_map(|power| reversed(f, power)).collect_vec()).collect_vec();
        // For each entry and each power of t, the terms so far, after as many zeros as a product looks back.
        let mut terms = vec![vec![vec![field.zero(); self.degree + length]; order]; size];
        let (mut window, mut products) = (Vec::new(), vec![field.zero(); factors.len() * size]);
        for (power, step) in iproduct!(0..order, 0..length) {
            checkpoint();
            for (entry, own) in terms.iter().enumerate() {
                window.clear();
                own[..=power]
                    .iter()
                    .rev()
                    .for_each(|series| window.extend_from_slice(&series[step..=step + self.degree]));
                for (monomial, factor) in factors.iter().enumerate() {
                    products[monomial * size + entry] = field.dot(factor, &window);
                }
            }
            for ((own, row), given) in terms.iter_mut().zip(&self.rows).zip(&self.right_side) {
                let given = if (power, step) == (0, 0) { *given } else { field.zero() };
                own[power][step + self.degree] = field.sub(&given, &field.dot(row, &products));
            }
        }
        terms.swap_remove(0).into_iter().map(|series| polys.from(series[self.degree..].to_vec())).collect()
    }

    /// The denominator D of that entry s, monic in x and up to `order` in t. Its zeros are those of the determinant.
    ///
    /// By Cramer's rule s = n/D, where both have a degree of at most `bound` in x. So twice as many terms give n₀/D₀, by
    /// Euclid's algorithm. At a later power j of t, D₀·(D₀sⱼ + … + Dⱼ₋₁s₁) = D₀nⱼ - Dⱼn₀, which gives Dⱼ modulo D₀.
    fn denominator(&self, order: usize) -> Option<Bivariate<Residue>> {
        let (polys, bound) = (Polys(&self.field), self.right_side.len() * self.degree);
        let (series, length) = (self.solution(order, 2 * bound + 1), 2 * bound + 1);
        let truncated = |f: &Poly<Residue>| polys.from(polys.padded(f, length));
        let [numerator, first] = fraction(&self.field, &series[0], bound)?;
        let mut terms = vec![first.clone()];
        if order > 1 {
            let factor = polys.neg(&polys.inverse_modulo(&numerator, &first)?);
            for power in 1..order {
                let known = truncated(&polys.dot(&terms, &series[1..=power].iter().rev().cloned().collect_vec()));
                let rest = polys.rem_monic(&truncated(&polys.mul(&first, &known)), &first);
                terms.push(polys.rem_monic(&polys.mul(&rest, &factor), &first));
            }
        }
        Some(Polys(&polys).from(terms))
    }
}

/// The numerator and the monic denominator, of at most this degree, that agree with a series in 2·`degree` + 1 terms.
fn fraction(field: &PrimeField, series: &Poly<Residue>, degree: usize) -> Option<[Poly<Residue>; 2]> {
    let polys = Polys(field);
    let modulus = polys.from(std::iter::repeat_n(field.zero(), 2 * degree + 1).chain([field.one()]).collect());
    let (mut earlier, mut last) = ([modulus, polys.zero()], [series.clone(), polys.one()]);
    while last[0].degree() > degree {
        checkpoint();
        let (quotient, rest) = polys.div_rem(&earlier[0], &last[0])?;
        let next = [rest, polys.sub(&earlier[1], &polys.mul(&quotient, &last[1]))];
        earlier = std::mem::replace(&mut last, next);
    }
    let scale = field.inverse(last[1].leading()?)?;
    Some(last.map(|f| polys.scale(&f, &scale)))
}
