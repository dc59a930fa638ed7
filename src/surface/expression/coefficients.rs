//! From sparse polynomials in two variables to forms over a number field, and their gcds there.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use num_bigint::BigInt;

use super::polynomial::{Arithmetic, CONSTANT, Polynomial, TERM_BYTES, in_two};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::gcd;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::prime::large_primes;
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::ring::Ring;
use crate::surface::domain::Form;
use crate::surface::field::subfield::Simple;
use crate::surface::field::tower::Index;
use crate::surface::limits::{self, words};

fn roots_in(polynomials: &[Polynomial]) -> BTreeSet<Index> {
    polynomials.iter().flat_map(|f| f.terms.keys().map(|(_, roots)| *roots)).filter(|roots| *roots != 0).collect()
}

impl Arithmetic {
    /// The polynomials over the field of the constants that are left in them.
    pub fn forms(&mut self, polynomials: &[Polynomial]) -> Result<(NumberField, Vec<Form>), String> {
        let simple = self.tower.subfield(&roots_in(polynomials), &mut self.budget)?;
        let forms = polynomials.iter().map(|f| self.form(f, &simple.field, &simple.numbers)).try_collect()?;
        Ok((simple.field, forms))
    }

    /// [`Arithmetic::forms`] for the coordinates of a map, which may be scaled to clear denominators.
    pub fn integral_forms(&mut self, mut coordinates: Vec<Polynomial>) -> Result<(NumberField, Vec<Form>), String> {
        let mut scale = BigInt::from(1);
        for f in &coordinates {
            scale *= &f.denominator / self.content(&f.denominator, [&scale])?;
            limits::check_bits(scale.bits())?;
        }
        if scale.bits() > 1 {
            let scale = Polynomial::rational(scale, 1.into());
            coordinates = coordinates.iter().map(|f| self.multiply(f, &scale)).collect::<Result<_, _>>()?;
        }
        self.forms(&coordinates)
    }

    /// A multiple of a polynomial in four variables, over the field of the constants that are left in it.
    pub fn quaternary(&mut self, f: Polynomial) -> Result<(NumberField, Quaternary<Number>), String> {
        let monomials: BTreeSet<_> = f.monomials().collect();
        let mut coefficients = vec![Polynomial::integer(0); monomials.len()];
        let groups = f.terms.into_iter().chunk_by(|((exponents, _), _)| *exponents);
        for (coefficient, (_, terms)) in coefficients.iter_mut().zip(&groups) {
            terms.for_each(|((_, roots), c)| coefficient.add_term((CONSTANT, roots), c));
        }
        let coefficients = self.with_fewest_roots(coefficients)?;
        let (field, constants) = self.integral_forms(coefficients)?;
        let terms = monomials
            .iter()
            .zip(&constants)
            .filter_map(|(m, c)| Some(([0, 1, 2, 3].map(|i| usize::from(m[i])), c.entry([0, 0])?.clone())));
        let form = Quaternaries(&field).sum_of(terms);
        Ok((field, form))
    }

    /// The coordinates of a projective point or map, divided by one of their coefficients if that
    /// leaves fewer irrational numbers.
    pub fn with_fewest_roots(&mut self, coordinates: Vec<Polynomial>) -> Result<Vec<Polynomial>, String> {
        let before = roots_in(&coordinates).len();
        let Some(first) = coordinates.iter().find(|f| before > 0 && !f.is_zero()) else { return Ok(coordinates) };
        let lowest = first.monomials().next();
        let scale = self.invert_constant(&first.with_monomials(|m| (Some(m) == lowest).then_some(CONSTANT)))?;
        let scaled = coordinates.iter().map(|f| self.multiply(f, &scale)).collect::<Result<Vec<_>, _>>()?;
        Ok(if roots_in(&scaled).len() < before { scaled } else { coordinates })
    }

    /// The polynomials divided by their gcd.
    pub fn cofactors(&mut self, polynomials: Vec<Polynomial>) -> Result<Vec<Polynomial>, String> {
        if polynomials.iter().any(|f| f.is_constant() && !f.is_zero()) {
            return Ok(polynomials);
        }
        if polynomials.iter().flat_map(Polynomial::monomials).any(|exponents| exponents[2..] != CONSTANT[2..]) {
            return self.cofactors_by_euclid(polynomials);
        }
        let simple = match self.whole.take() {
            whole if roots_in(&polynomials).is_empty() => {
                self.whole = whole;
                Simple::rationals()
            }
            Some(whole) if whole.field.degree() == self.tower.degree() => self.whole.insert(whole).clone(),
            _ => self.whole.insert(self.tower.whole(&mut self.budget)?).clone(),
        };
        let forms: Vec<_> = polynomials.iter().map(|f| self.form(f, &simple.field, &simple.numbers)).try_collect()?;
        if !self.pay_for_gcd(&simple.field, &forms)? {
            return Ok(polynomials);
        }
        gcd::bivariate(&simple.field, &forms).cofactors.iter().map(|f| self.polynomial(f, &simple)).collect()
    }

    /// Charges what the gcd of the forms may cost, or returns false if they are surely coprime.
    ///
    /// On a line and modulo a prime that keep the degree of one form, a common factor keeps its own.
    fn pay_for_gcd(&mut self, field: &NumberField, forms: &[Form]) -> Result<bool, String> {
        let Some(first) = forms.iter().find(|f| !f.is_zero()) else { return Ok(false) };
        let degree = forms.iter().map(Form::total_degree).max().unwrap_or(0) as u64 + 1;
        let entries = forms.iter().map(|f| f.entries().count() as u64).sum::<u64>();
        let length_of = |f: &Form| f.entries().map(|(_, c)| words(c.bits())).max();
        let length = forms.iter().filter_map(length_of).max().unwrap_or(1);
        let width = field.degree() as u64;
        let product = 60 + 8 * width * width;
        let reduction = entries * width * (100 + 10 * length);
        self.budget.spend(5000 + 2 * reduction + 8 * forms.len() as u64 * degree * degree * product)?;
        let on_a_line = |base| {
            let ring = field.reduction(base)?;
            let lines = Polys(&ring);
            let line = lines.of(&[1_000_003, 998_244_353]);
            let restrict =
                |f: &Form| Some(Polys(&lines).evaluate(&f.try_map_entries(&ring, |c| c.reduce(&ring))?, &line));
            let start = restrict(first).filter(|f| f.degree() == first.total_degree() && !f.is_zero())?;
            Some(forms.iter().try_fold(start, |common, f| lines.euclid(&restrict(f)?, &common))?.degree() as u64)
        };
        let common = large_primes().next().and_then(on_a_line).unwrap_or(degree);
        if common > 0 {
            // A factor is hardly longer than the shortest form that it divides.
            let shortest = forms.iter().filter_map(length_of).min().unwrap_or(1);
            let primes = 2 * shortest + 1;
            let image = 5000 + reduction + (degree + 4 * common) * degree * degree * product;
            let quotient = forms.len() as u64 * (degree - common + 1).pow(2) * (common + 1).pow(2) / 4;
            let exact_product = 500 + width * width * (60 + length * shortest);
            self.budget.spend(primes.saturating_mul(image).saturating_add(quotient.saturating_mul(exact_product)))?;
        }
        Ok(common > 0)
    }

    fn form(&mut self, f: &Polynomial, field: &NumberField, roots: &BTreeMap<Index, Number>) -> Result<Form, String> {
        let below = words(f.denominator.bits() + roots.values().map(Number::bits).max().unwrap_or(0));
        let (length, width) = (words(f.bits()) + below, field.degree() as u64);
        let [columns, rows] = [0, 1].map(|i| f.monomials().map(|m| u64::from(m[i]) + 1).max().unwrap_or(0));
        let count = f.terms.len() as u64;
        // The form is copied a few times on its way into a map.
        self.budget.store(3 * (columns * rows.min(count) * TERM_BYTES + count * width * length * 8))?;
        self.budget.spend(count * (width * (300 + 4 * length * below) + (below - 1) * (3000 + 60 * length)))?;
        let term = |(&(exponents, index), c): (&(super::Exponents, Index), &BigInt)| {
            let c = Number::fraction(c.clone(), f.denominator.clone());
            ([exponents[0], exponents[1]].map(usize::from), if index == 0 { c } else { field.mul(&c, &roots[&index]) })
        };
        Ok(Bivariates(field).sum_of(f.terms.iter().map(term)))
    }

    /// The inverse of [`Arithmetic::form`].
    fn polynomial(&mut self, form: &Form, simple: &Simple) -> Result<Polynomial, String> {
        let mut sum = Polynomial::integer(0);
        for ([i, j], c) in form.entries().filter(|(_, c)| !c.numerator().is_zero()) {
            let term = Polynomial::constant(&simple.expand(c)).with_monomials(|_| Some(in_two(i as u8, j as u8)));
            sum = self.add(sum, term)?;
        }
        Ok(sum)
    }
}
