//! Integer combinations of names, as in the class `3e0-e1-…-e8`.

use std::collections::BTreeMap;

use num_traits::{ToPrimitive, Zero};

use super::error::{At, Fault, InputError};
use super::expression::lexer::Lexer;
use super::expression::names::numbered;
use super::expression::spelling::canonical;
use super::expression::{Language, Token};
use super::limits;

/// The coefficient of each of `names` in `text`.
pub fn parse_combination(text: &str, names: &[String]) -> Result<Vec<i64>, InputError> {
    let names: Vec<_> = names.iter().map(|name| canonical(name)).collect();
    let read = || {
        let mut parser = Parser { lexer: Lexer::new(text, 0, &names, Language::Class)?, names: &names };
        let sum = parser.sum(0)?;
        parser.lexer.expect_end(0, None)?;
        if sum.contains_key(&None) {
            return Err(Fault::new(0, "a number alone is not a class: every term needs a name, as in 2e0-e1"));
        }
        Ok((0..names.len()).map(|index| sum.get(&Some(index)).copied().unwrap_or(0)).collect())
    };
    read().map_err(|fault| InputError::in_text("class", text, fault))
}

/// The coefficients that are not zero, by the index of their name. `None` is the constant term.
type Linear = BTreeMap<Option<usize>, i64>;

struct Parser<'a> {
    lexer: Lexer<'a>,
    names: &'a [String],
}

fn too_large() -> String {
    limits::exceeded("a coefficient", limits::CLASS_COEFFICIENT)
}

/// sum += factor·term.
fn add(sum: &mut Linear, factor: i64, term: &Linear) -> Result<(), String> {
    for (name, c) in term {
        match sum.remove(name).unwrap_or(0) + factor * c {
            0 => {}
            total if total.abs() > limits::CLASS_COEFFICIENT => return Err(too_large()),
            total => drop(sum.insert(*name, total)),
        }
    }
    Ok(())
}

fn as_constant(linear: &Linear) -> Option<i64> {
    linear.keys().all(Option::is_none).then(|| linear.values().sum())
}

impl Parser<'_> {
    fn sum(&mut self, depth: usize) -> Result<Linear, Fault> {
        limits::check_nesting(depth).at(self.lexer.at)?;
        let (mut sum, mut previous) = (Linear::new(), Linear::new());
        loop {
            let mut negative = self.lexer.signs()?;
            let at = self.lexer.at;
            let ends_range = self.lexer.token == Token::Ellipsis;
            if ends_range {
                self.lexer.advance()?;
                if matches!(self.lexer.token, Token::Plus | Token::Minus) {
                    negative = self.lexer.signs()?;
                }
            }
            let term = self.product(negative, depth)?;
            if ends_range {
                let between = self.between(&previous, &term).ok_or_else(|| {
                    Fault::new(at, "a range needs rising names with one coefficient at its ends, as in -e1-...-e8")
                })?;
                add(&mut sum, 1, &between).at(at)?;
            }
            add(&mut sum, 1, &term).at(at)?;
            previous = term;
            if !matches!(self.lexer.token, Token::Plus | Token::Minus | Token::Ellipsis) {
                return Ok(sum);
            }
        }
    }

    /// The terms that an ellipsis between these two stands for.
    fn between(&self, first: &Linear, last: &Linear) -> Option<Linear> {
        let end = |term: &Linear| {
            let (name, c) = term.first_key_value().filter(|_| term.len() == 1)?;
            let (stem, number) = numbered(&self.names[(*name)?])?;
            Some(((stem, *c), number))
        };
        let ((kind, from), (last_kind, to)) = (end(first)?, end(last)?);
        let inside = |name| numbered(name).is_some_and(|(stem, number)| stem == kind.0 && from < number && number < to);
        let terms =
            (0..self.names.len()).filter(|&index| inside(&self.names[index])).map(|index| (Some(index), kind.1));
        (kind == last_kind && from < to).then(|| terms.collect())
    }

    fn product(&mut self, negative: bool, depth: usize) -> Result<Linear, Fault> {
        let mut product = Linear::from([(None, if negative { -1 } else { 1 })]);
        loop {
            let at = self.lexer.at;
            let factor = self.atom(depth)?;
            let (scale, term) = match (as_constant(&product), as_constant(&factor)) {
                (Some(scale), _) => (scale, factor),
                (_, Some(scale)) => (scale, product),
                _ => return Err(Fault::new(at, "a class is a sum of multiples of names: is a + or - missing here?")),
            };
            product = Linear::new();
            add(&mut product, scale, &term).at(at)?;
            match self.lexer.token {
                Token::Times => drop(self.lexer.advance()?),
                Token::Name(_) | Token::Open(_) => {}
                Token::Over | Token::Power | Token::Superscript(_) => {
                    return Err(self.lexer.fault("a class has integer coefficients, and no quotients or powers"));
                }
                _ => return Ok(product),
            }
        }
    }

    fn atom(&mut self, depth: usize) -> Result<Linear, Fault> {
        let sign = if self.lexer.signs()? { -1 } else { 1 };
        let at = self.lexer.at;
        let mut value = Linear::new();
        let (factor, term) = match self.lexer.advance()? {
            Token::Name(index) => (1, [(Some(index), 1)].into()),
            Token::Number(numerator, denominator) if (&numerator % &denominator).is_zero() => {
                let n = (numerator / denominator).to_i32().ok_or_else(too_large).at(at)?;
                (n.into(), [(None, 1)].into())
            }
            Token::Number(..) => return Err(Fault::new(at, "a class has integer coefficients")),
            Token::Open(closing) => {
                let inside = self.sum(depth + 1)?;
                self.lexer.expect_end(at, Some(closing))?;
                self.lexer.advance()?;
                (1, inside)
            }
            _ => return Err(Fault::new(at, "expected a term here, such as e1 or 2e0")),
        };
        add(&mut value, sign * factor, &term).at(at)?;
        Ok(value)
    }
}
