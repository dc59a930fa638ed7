//! Factoring polynomials over the rationals and modulo primes.

mod absolute;
mod components;
mod hensel;
mod knapsack;
mod lll;
mod modular;
mod recombine;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

pub use absolute::is_absolutely_irreducible;
pub use components::absolute_factors;
use modular::{DistinctDegrees, is_squarefree};
pub use modular::{factor_degrees, roots_modulo};
use recombine::recombine;

use super::cancel::checkpoint;
use super::gcd::squarefree;
use super::integer::content;
use super::number::{NumberField, primitive_scale};
use super::poly::{IntPoly, Polys};
use super::prime::{PrimeField, large_primes, primes_from};
use super::ring::{Integers, Ring};

/// Primes from here on rarely divide a discriminant, and their Frobenius map is still cheap.
const FIRST_PRIME: u64 = 1 << 16;
/// The search for a better prime ends after this many in a row that rule out no degree.
const IDLE_PRIMES: usize = 3;

/// The distinct irreducible factors over Q, primitive with a positive leading coefficient, sorted
/// by degree and then by their coefficients from the constant term up.
pub fn irreducible_factors(f: &IntPoly) -> Vec<IntPoly> {
    let ring = Polys(&Integers);
    let zeros = f.coefficients().iter().take_while(|c| c.is_zero()).count();
    let rest = squarefree_part(primitive(&ring.from(f.coefficients()[zeros..].to_vec())));
    let mut factors = match rest.coefficients() {
        [] | [_] => Vec::new(),
        [_, _] => vec![rest],
        // The precision that the lattice needs grows with the leading coefficient.
        [constant, .., leading] if constant.bits() < leading.bits() => {
            factor_squarefree(&reversed(&rest)).iter().map(reversed).collect()
        }
        _ => factor_squarefree(&rest),
    };
    if zeros > 0 {
        factors.push(ring.variable());
    }
    factors.sort_by(|a, b| (a.degree(), a).cmp(&(b.degree(), b)));
    factors
}

/// The multiple of `f` with coprime coefficients and a positive leading one.
fn primitive(f: &IntPoly) -> IntPoly {
    let divisor = content(f.coefficients()) * f.leading().map_or(BigInt::ZERO, BigInt::signum);
    f.map(&Integers, |c| c / &divisor)
}

/// The primitive polynomial with the inverse roots.
fn reversed(f: &IntPoly) -> IntPoly {
    primitive(&Polys(&Integers).from(f.coefficients().iter().rev().cloned().collect()))
}

fn keeps_degree(field: &PrimeField, f: &IntPoly) -> bool {
    f.leading().is_some_and(|leading| !field.is_zero(&field.integer(leading)))
}

fn squarefree_part(f: IntPoly) -> IntPoly {
    let shows_it = |field: PrimeField| keeps_degree(&field, &f) && is_squarefree(&field, &f.over(&field));
    if f.degree() < 2 || large_primes().next().is_some_and(shows_it) {
        return f;
    }
    let rationals = NumberField::rationals();
    let part = squarefree(&rationals, &f.over(&rationals));
    let scale = primitive_scale(part.coefficients());
    primitive(&part.map(&Integers, |c| Polys(&Integers).coefficient(rationals.mul(c, &scale).numerator(), 0)))
}

/// Which numbers from 0 to their total are sums of some of the degrees.
fn subset_sums(degrees: &[usize]) -> Vec<bool> {
    let mut sums = vec![false; degrees.iter().sum::<usize>() + 1];
    sums[0] = true;
    for &degree in degrees {
        for sum in (degree..sums.len()).rev() {
            sums[sum] |= sums[sum - degree];
        }
    }
    sums
}

/// `f` is primitive and squarefree, and f(0) is not zero.
fn factor_squarefree(f: &IntPoly) -> Vec<IntPoly> {
    // The degree of a rational factor is a sum of the degrees of some factors modulo any good prime.
    let mut possible: Vec<usize> = (1..=f.degree() / 2).collect();
    let mut best: Option<DistinctDegrees> = None;
    let mut idle = 0;
    let mut primes = primes_from(FIRST_PRIME).filter(|field| keeps_degree(field, f));
    loop {
        checkpoint();
        let Some(split) = primes.next().and_then(|field| DistinctDegrees::new(&field, &f.over(&field))) else {
            continue;
        };
        let degrees = split.degrees();
        let (sums, before) = (subset_sums(&degrees), possible.len());
        possible.retain(|&degree| sums[degree]);
        if possible.is_empty() {
            return vec![f.clone()];
        }
        idle = if possible.len() < before { 0 } else { idle + 1 };
        let split = best.take().filter(|best| best.degrees().len() <= degrees.len()).unwrap_or(split);
        if idle < IDLE_PRIMES {
            best = Some(split);
        } else if let Some(factors) = recombine(f, split.field(), split.factors()) {
            return factors;
        }
    }
}
