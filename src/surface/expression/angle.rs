//! Trigonometric functions of angles, as rational functions of the tangents of their halves.

use num_traits::{One, Signed, ToPrimitive};

use super::fraction::Fraction;
use super::lexer::Function;
use super::polynomial::{Arithmetic, CONSTANT, Polynomial};
use crate::surface::limits;

/// The integers a and b of an angle a·u + b·v.
pub fn multiples(angle: &Fraction) -> Result<[i64; 2], String> {
    const NOT_LINEAR: &str = "this is not rational: an angle must be a sum of integer multiples of the variables";
    let Fraction { numerator: angle, denominator: None } = angle else { return Err(NOT_LINEAR.into()) };
    if angle.degree() > 1 || angle.monomials().any(|monomial| monomial == CONSTANT) {
        return Err(NOT_LINEAR.into());
    }
    let multiple = |variable: usize| -> Result<i64, String> {
        let coefficient = angle.with_monomials(|monomial| (monomial[variable] == 1).then_some(CONSTANT));
        let (times, parts) = coefficient.as_rational().ok_or(NOT_LINEAR)?;
        if !parts.is_one() {
            return Err(format!("{NOT_LINEAR}. Rescale the variable: for u/2 and u, write u and 2u"));
        }
        limits::check_degree(times.abs().to_u64().unwrap_or(u64::MAX))?;
        Ok(times.to_i64().unwrap_or(0))
    };
    Ok([multiple(0)?, multiple(1)?])
}

impl Arithmetic {
    /// With t the tangent of half of u, the point exp(iu) is (1 + it)²/(1 + t²).
    pub fn trigonometric(&mut self, function: Function, multiples: [i64; 2]) -> Result<Fraction, String> {
        limits::check_degree(2 * multiples.iter().map(|times| times.unsigned_abs()).sum::<u64>())?;
        let [mut cosine, mut sine, mut radius] = [1, 0, 1].map(Polynomial::integer);
        for (variable, times) in multiples.into_iter().enumerate() {
            let tangent = Polynomial::variable(variable);
            let tangent = if times < 0 { tangent.negated() } else { tangent };
            for _ in 0..2 * times.abs() {
                let turned = (self.multiply(&sine, &tangent)?.negated(), self.multiply(&cosine, &tangent)?);
                (cosine, sine) = (self.add(cosine, turned.0)?, self.add(sine, turned.1)?);
            }
            let square = self.power(tangent, 2)?;
            let norm = self.add(square, Polynomial::integer(1))?;
            let norm = self.power(norm, times.unsigned_abs())?;
            radius = self.multiply(&radius, &norm)?;
        }
        // As cosine² + sine² = radius², a factor of two of them divides cosine ± i·sine, which are coprime.
        match function {
            Function::Sin => self.fraction(sine, radius),
            Function::Cos => self.fraction(cosine, radius),
            Function::Tan => self.fraction(sine, cosine),
            Function::Cot => self.fraction(cosine, sine),
            Function::Sec => self.fraction(radius, cosine),
            Function::Csc => self.fraction(radius, sine),
        }
    }
}
