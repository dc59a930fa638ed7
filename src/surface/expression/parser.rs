//! The grammar of formulas. Sums, products and signs are loops, so only nesting takes stack.

use num_traits::One;

use super::angle::multiples;
use super::fraction::Fraction;
use super::lexer::{Function, Language, Lexer, Token};
use super::polynomial::{Arithmetic, Polynomial};
use crate::surface::error::{At, Fault};
use crate::surface::limits;
use crate::surface::text::quoted;

/// The variables of some formulas, and how the formulas have used them so far.
#[derive(Debug)]
pub struct Scope {
    /// At most four, in their canonical spelling.
    names: Vec<String>,
    /// Whether each variable is an angle; `None` before its first use.
    angles: [Option<bool>; 4],
}

impl Scope {
    pub fn new(names: &[String]) -> Self {
        Self { names: names.iter().map(|name| super::spelling::canonical(name)).collect(), angles: [None; 4] }
    }

    /// Which of two affine variables are angles.
    pub fn angles(&self) -> [bool; 2] {
        [0, 1].map(|variable| self.angles[variable] == Some(true))
    }
}

/// The value of a formula. Angles need two variables, and denominators at most two.
pub fn evaluate(text: &str, scope: &mut Scope, arithmetic: &mut Arithmetic) -> Result<Fraction, Fault> {
    if let Some(at) = text.find('=') {
        return Err(Fault::new(at, "a formula is not an equation: write only its right-hand side"));
    }
    let lexer = Lexer::new(text, &scope.names, Language::Formula)?;
    if lexer.token == Token::End {
        return Err(Fault::new(0, "this formula is empty"));
    }
    let mut parser =
        Parser { lexer, arithmetic, names: &scope.names, angles: &mut scope.angles, in_angle: false, depth: 0 };
    let value = parser.sum()?;
    parser.lexer.expect_end(0, None)?;
    Ok(value)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    arithmetic: &'a mut Arithmetic,
    names: &'a [String],
    angles: &'a mut [Option<bool>; 4],
    in_angle: bool,
    depth: usize,
}

type Value = Result<Fraction, Fault>;

const HOMOGENEOUS: &str = "homogeneous forms are polynomials. For affine formulas, set variables = [\"u\", \"v\"]";

impl Parser<'_> {
    fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Value) -> Value {
        self.depth += 1;
        limits::check_nesting(self.depth).at(self.lexer.at)?;
        let value = inner(self);
        self.depth -= 1;
        value
    }

    fn sum(&mut self) -> Value {
        let mut sum = self.product()?;
        while matches!(self.lexer.token, Token::Plus | Token::Minus) {
            let at = self.lexer.at;
            let term = self.product()?;
            sum = self.arithmetic.sum(sum, term).at(at)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Value {
        let mut product = self.signed()?;
        // After a division: whether the dividend and the divisor were constants.
        let mut division = None;
        loop {
            let at = self.lexer.at;
            let factor = match self.lexer.token {
                Token::Times | Token::Over => {
                    let divides = self.lexer.advance()? == Token::Over;
                    let factor = self.signed()?;
                    division = divides.then(|| [product.is_constant(), factor.is_constant()]);
                    if divides { self.reciprocal(factor, at)? } else { factor }
                }
                Token::Number(..)
                | Token::Name(_)
                | Token::Function(_)
                | Token::Root
                | Token::Open(_)
                | Token::Fraction => {
                    self.check_juxtaposition(division.take())?;
                    self.power()?
                }
                _ => return Ok(product),
            };
            product = self.arithmetic.product(product, factor).at(at)?;
        }
    }

    /// Refuses a product without a sign where readers would disagree on it.
    fn check_juxtaposition(&self, division: Option<[bool; 2]>) -> Result<(), Fault> {
        let cause = match (&self.lexer.token, division) {
            (Token::Number(..), _) => "ambiguous: is this number a factor or an exponent? Put * or ^ before it",
            (_, None) => return Ok(()),
            (_, Some([_, true])) if self.lexer.spaced => return Ok(()),
            (token, Some([true, true])) if *token != Token::Root => return Ok(()),
            _ => "ambiguous: is this factor above or below the line? Write a/(b*c) or (a/b)*c",
        };
        Err(self.lexer.fault(cause))
    }

    fn reciprocal(&mut self, divisor: Fraction, at: usize) -> Value {
        let reciprocal = self.arithmetic.reciprocal(divisor).at(at)?;
        self.check_denominator(reciprocal, at)
    }

    fn check_denominator(&self, value: Fraction, at: usize) -> Value {
        if value.denominator.is_some() && self.names.len() > 2 {
            return Err(Fault::new(at, format!("this divides by a variable, but {HOMOGENEOUS}")));
        }
        Ok(value)
    }

    fn signed(&mut self) -> Value {
        let negative = self.lexer.signs()?;
        Ok(self.power()?.negated_if(negative))
    }

    fn power(&mut self) -> Value {
        let base = self.atom()?;
        let at = self.lexer.at;
        let Some(exponent) = self.exponent(Self::signed)? else { return Ok(base) };
        let power = self.arithmetic.raised(base, &exponent).at(at)?;
        self.check_denominator(power, at)
    }

    /// A superscript, or what `read` finds after a power sign.
    fn exponent(&mut self, read: fn(&mut Self) -> Value) -> Result<Option<Fraction>, Fault> {
        if !matches!(self.lexer.token, Token::Power | Token::Superscript(_)) {
            return Ok(None);
        }
        match self.lexer.advance()? {
            Token::Superscript(exponent) => Ok(Some(Polynomial::rational(exponent, One::one()).into())),
            _ => self.nested(read).map(Some),
        }
    }

    fn atom(&mut self) -> Value {
        let at = self.lexer.at;
        self.arithmetic.budget.spend(150).at(at)?;
        if self.lexer.token == Token::Fraction {
            return self.nested(Self::latex_fraction);
        }
        match self.lexer.advance()? {
            Token::Number(numerator, denominator) => {
                let words = (numerator.bits() + denominator.bits()) / 64;
                self.arithmetic.budget.spend(words * (words + 100)).at(at)?;
                Ok(Polynomial::rational(numerator, denominator).into())
            }
            Token::Name(variable) => self.variable(variable).at(at),
            Token::Open(closing) => {
                let inside = self.nested(Self::sum)?;
                self.lexer.expect_end(at, Some(closing))?;
                self.lexer.advance()?;
                Ok(inside)
            }
            Token::Root => {
                let square = self.argument(Self::atom)?;
                self.arithmetic.root(square).at(at)
            }
            Token::Function(function) => self.trigonometric(function, at),
            Token::End => Err(Fault::new(at, "the formula ends too early: expected a number, a variable or `(`")),
            _ => Err(Fault::new(at, "expected a number, a variable or `(` here")),
        }
    }

    /// The argument of a function: a bracket, or else what `bare` reads.
    fn argument(&mut self, bare: fn(&mut Self) -> Value) -> Value {
        if matches!(self.lexer.token, Token::Open(_)) { self.atom() } else { self.nested(bare) }
    }

    fn variable(&mut self, variable: usize) -> Result<Fraction, String> {
        if *self.angles[variable].get_or_insert(self.in_angle) != self.in_angle {
            let name = quoted(&self.names[variable]);
            return Err(format!("the map is not rational: {name} appears both as an angle and outside sin and cos"));
        }
        Ok(Polynomial::variable(variable).into())
    }

    /// `\frac{a}{b}` or `\frac12`, with the cursor on the command.
    fn latex_fraction(&mut self) -> Value {
        let at = self.lexer.at;
        self.lexer.advance_by_digit()?;
        let above = match self.lexer.token.clone() {
            Token::Number(digit, one) => {
                self.lexer.advance_by_digit().map(|_| Polynomial::rational(digit, one).into())?
            }
            _ => self.atom()?,
        };
        let below = self.atom()?;
        let reciprocal = self.reciprocal(below, at)?;
        self.arithmetic.product(above, reciprocal).at(at)
    }

    /// What follows the name in `cos(u)`, `cos 2u` or `sin^2 u`.
    fn trigonometric(&mut self, function: Function, at: usize) -> Value {
        if self.names.len() > 2 {
            return Err(Fault::new(at, format!("this is a function of an angle, but {HOMOGENEOUS}")));
        }
        if self.in_angle || self.names.len() < 2 {
            return Err(Fault::new(at, "a trigonometric function is not rational here"));
        }
        let exponent =
            self.exponent(|parser| if parser.lexer.token == Token::Minus { parser.signed() } else { parser.atom() })?;
        if exponent.as_ref().and_then(|e| e.numerator.as_rational()).is_some_and(|(times, _)| times == (-1).into()) {
            return Err(Fault::new(
                at,
                "ambiguous: an inverse function is not rational; for a reciprocal write 1/sin(u)",
            ));
        }
        self.in_angle = true;
        let angle = self.argument(Self::bare_angle)?;
        self.in_angle = false;
        let value = self.arithmetic.trigonometric(function, multiples(&angle).at(at)?).at(at)?;
        match exponent {
            Some(exponent) => self.arithmetic.raised(value, &exponent).at(at),
            None => Ok(value),
        }
    }

    /// `u` or `2u`, without brackets.
    fn bare_angle(&mut self) -> Value {
        let has_multiple = matches!(self.lexer.token, Token::Number(..));
        let mut angle = self.atom()?;
        if has_multiple && matches!(self.lexer.token, Token::Name(_)) {
            let variable = self.atom()?;
            angle = self.arithmetic.product(angle, variable).at(self.lexer.at)?;
        }
        if matches!(self.lexer.token, Token::Name(_) | Token::Power | Token::Superscript(_) | Token::Over) {
            return Err(self
                .lexer
                .fault("ambiguous: is this part of the angle? Put the angle in parentheses, as in cos(u)"));
        }
        Ok(angle)
    }
}
