//! Changes of the two parameters that make a map shorter.
//!
//! The first parameter t is only replaced by a Möbius function of itself with rational coefficients, so it stays real
//! if it was. The second, s, is replaced by a Möbius function of itself whose coefficients are polynomials in t.

use itertools::Itertools;
use num_bigint::BigInt;

use crate::algebra::bivariate::Bivariates;
use crate::algebra::cancel::checkpoint;
use crate::algebra::gcd;
use crate::algebra::integer::split_square;
use crate::algebra::number::{Number, NumberField, primitive_scale};
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::ring::{Field, Integers, Ring};
use crate::surface::domain::{Degree, Domain, Form};

/// The most changes that are made to one map, for each purpose.
const CHANGES: usize = 60;

/// The number of points in which two forms meet, in the better domain, and then the length of all coefficients.
pub fn size(forms: &[Form]) -> (usize, u64) {
    let meetings = |domain: Domain| match domain.degree_of(forms) {
        Degree::Plane(d) => d * d,
        Degree::Product(a, b) => 2 * a * b,
    };
    let integers = forms.iter().flat_map(|f| f.entries().flat_map(|(_, c)| c.numerator().coefficients()));
    let length = integers.map(BigInt::bits).filter(|&bits| bits > 0).map(|bits| bits + 2).sum();
    (meetings(Domain::Plane).min(meetings(Domain::Product)), length)
}

fn scaled_down(field: &NumberField, forms: &[Form]) -> Vec<Form> {
    let scale = primitive_scale(forms.iter().flat_map(|f| f.entries().map(|(_, c)| c)));
    forms.iter().map(|f| Bivariates(field).scale(f, &scale)).collect()
}

/// The forms without their common factor. The first begins with a positive integer, unless that makes them much longer.
pub fn in_lowest_terms(field: &NumberField, forms: &[Form]) -> Vec<Form> {
    let forms = scaled_down(field, &gcd::bivariate(field, forms).cofactors);
    let Some(inverse) = forms.iter().find_map(|f| field.inverse(f.leading()?.leading()?)) else { return forms };
    let monic = scaled_down(field, &forms.iter().map(|f| Bivariates(field).scale(f, &inverse)).collect_vec());
    if 2 * size(&monic).1 <= 3 * size(&forms).1 { monic } else { forms }
}

fn degree_in_s(forms: &[Form]) -> usize {
    forms.iter().map(Poly::degree).max().unwrap_or(0)
}

/// The coefficient of a power of s in each form.
fn row(field: &NumberField, forms: &[Form], power: usize) -> Vec<Poly<Number>> {
    forms.iter().map(|f| Polys(&Polys(field)).coefficient(f, power)).collect()
}

/// s ↦ 1/s.
fn inverted(field: &NumberField, forms: &[Form]) -> Vec<Form> {
    let (rows, length) = (Polys(field), degree_in_s(forms) + 1);
    forms.iter().map(|f| Polys(&rows).from(Polys(&rows).padded(f, length).into_iter().rev().collect())).collect()
}

/// s ↦ factor·s + shift(t).
fn moved(field: &NumberField, forms: &[Form], factor: &Number, shift: &Poly<Number>) -> Vec<Form> {
    let rows = Polys(field);
    let image = Polys(&rows).from(vec![shift.clone(), rows.constant(factor.clone())]);
    scaled_down(field, &forms.iter().map(|f| Polys(&rows).compose(f, &image)).collect_vec())
}

fn monomial(field: &NumberField, coefficient: Number, power: usize) -> Poly<Number> {
    Polys(field).from([vec![field.zero(); power], vec![coefficient]].concat())
}

/// The shifts c·tᵏ of s that cancel a leading term in the second highest row of a form, as in completing a square.
fn cancelling_shifts(field: &NumberField, forms: &[Form]) -> Vec<Poly<Number>> {
    let shifts = |f: &Form| {
        let [.., second, top] = f.coefficients() else { return None };
        let scale = field.inverse(&field.mul(top.leading()?, &field.small(-(f.degree() as i64))))?;
        let terms = second.coefficients().iter().skip(top.degree()).enumerate().filter(|(_, c)| !field.is_zero(c));
        Some(terms.map(|(power, c)| monomial(field, field.mul(c, &scale), power)).collect_vec())
    };
    forms.iter().filter_map(shifts).flatten().unique().collect()
}

/// The sum of the degrees in t of the curves s = 0 and s = ∞.
fn degree_of_ends(field: &NumberField, forms: &[Form]) -> usize {
    let degree = |power| row(field, forms, power).iter().map(Poly::degree).max().unwrap_or(0);
    degree(0) + degree(degree_in_s(forms))
}

/// Makes the best of the changes that `neighbours` offers, for as long as one lowers the cost.
fn descend<Cost: Ord>(
    mut forms: Vec<Form>,
    cost: impl Fn(&[Form]) -> Cost,
    neighbours: impl Fn(&[Form]) -> Vec<Vec<Form>>,
) -> Vec<Form> {
    for _ in 0..CHANGES {
        checkpoint();
        match neighbours(&forms).into_iter().min_by_key(|next| cost(next)) {
            Some(next) if cost(&next) < cost(&forms) => forms = next,
            _ => break,
        }
    }
    forms
}

/// Gauss's reduction of the curves s = 0 and s = ∞: a shift of s or of 1/s lowers the degree of one, until none does.
pub fn of_lower_degree(field: &NumberField, forms: &[Form]) -> Vec<Form> {
    let shifted = |forms: Vec<Form>| {
        cancelling_shifts(field, &forms).into_iter().map(move |shift| moved(field, &forms, &field.one(), &shift))
    };
    let neighbours = |forms: &[Form]| shifted(forms.to_vec()).chain(shifted(inverted(field, forms))).collect();
    descend(
        scaled_down(field, &gcd::bivariate(field, forms).cofactors),
        |forms| degree_of_ends(field, forms),
        neighbours,
    )
}

/// Factors for s that even out the common divisors of the rows.
fn evening_factors(field: &NumberField, forms: &[Form]) -> Vec<Number> {
    let rows = (0..=degree_in_s(forms)).map(|power| (power, row(field, forms, power)));
    let present = rows.filter(|(_, row)| row.iter().any(|f| !f.is_zero()));
    let scales =
        present.map(|(power, row)| (power, primitive_scale(row.iter().flat_map(Poly::coefficients)))).collect_vec();
    let root = |n: &BigInt, order: usize| if order == 2 { split_square(n).0 } else { n.nth_root(order as u32) };
    let between = |[(low, below), (high, above)]: [&(usize, Number); 2]| {
        let ratio = field.mul(above, &field.inverse(below)?);
        let numerator = Polys(&Integers).coefficient(ratio.numerator(), 0);
        Some(Number::fraction(root(&numerator, high - low), root(ratio.denominator(), high - low)))
    };
    let ends = scales.iter().take(2).chain(scales.iter().skip(2).tail(2));
    let small = [2, 3, 5, 7].into_iter().map(|prime| Number::fraction(1.into(), prime.into()));
    ends.array_combinations()
        .filter_map(between)
        .chain(small)
        .filter(|factor| *factor != field.one())
        .unique()
        .collect()
}

/// The integer next to a rational number.
fn rounded(field: &NumberField, number: &Number) -> Number {
    let twice = Polys(&Integers).coefficient(number.numerator(), 0) * 2 + number.denominator();
    field.integer(&num_integer::Integer::div_floor(&twice, &(number.denominator() * 2)))
}

/// The maps after one simple change of s. With `rigid`, the change has rational coefficients that are free of t.
fn changes_of_s(field: &NumberField, forms: &[Form], rigid: bool) -> Vec<Vec<Form>> {
    let (one, rows) = (field.one(), Polys(field));
    let mut changed = Vec::new();
    for forms in [forms.to_vec(), inverted(field, forms)].into_iter().filter(|forms| degree_in_s(forms) > 0) {
        let exact = cancelling_shifts(field, &forms);
        let whole = exact.iter().map(|shift| shift.map(field, |c| rounded(field, c))).collect_vec();
        let shifts = exact.into_iter().chain(whole).chain([rows.small(1), rows.small(-1)]).unique();
        let is_allowed = |shift: &Poly<Number>| {
            !rigid || shift.degree() == 0 && shift.coefficients().iter().all(Number::is_rational)
        };
        for shift in shifts.filter(|shift| !shift.is_zero() && is_allowed(shift)) {
            // A shift by a fraction may pay only together with a factor.
            let shifted = moved(field, &forms, &one, &shift);
            changed.extend(
                evening_factors(field, &shifted).first().map(|factor| moved(field, &shifted, factor, &Poly::ZERO)),
            );
            changed.push(shifted);
        }
        changed.extend(evening_factors(field, &forms).iter().map(|factor| moved(field, &forms, factor, &Poly::ZERO)));
        changed.push(forms);
    }
    changed
}

/// The same map after changes of its parameters that a greedy search finds to shorten it.
pub fn tidied(field: &NumberField, forms: Vec<Form>) -> Vec<Form> {
    let exchanged = |forms: &[Form]| forms.iter().map(|f| Bivariates(field).transposed(f)).collect_vec();
    let neighbours = |forms: &[Form]| {
        let of_t = changes_of_s(field, &exchanged(forms), true).into_iter().map(|forms| exchanged(&forms));
        let others = of_t.chain(changes_of_s(field, forms, false));
        let first = forms.iter().find_map(|f| field.inverse(f.leading()?.leading()?)).filter(|c| !c.is_rational());
        let monic = first
            .map(|scale| scaled_down(field, &forms.iter().map(|f| Bivariates(field).scale(f, &scale)).collect_vec()));
        others.chain(monic).collect()
    };
    // Of two maps of one size, that with the simpler denominator is better.
    descend(scaled_down(field, &forms), |forms| (size(forms), forms[0].total_degree()), neighbours)
}
