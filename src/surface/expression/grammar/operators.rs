//! Sums, products and powers.

use super::parser::{Parsed, Parser};
use crate::surface::error::Fault;
use crate::surface::expression::syntax::{Holds, Node, Tree};
use crate::surface::expression::tokens::Token;
use crate::surface::expression::words::Word;

/// A division that a factor without a sign may follow.
struct Division {
    above: Holds,
    below: Holds,
    is_julias: bool,
}

const ABOVE_OR_BELOW: &str = "ambiguous: is this factor above or below the line? Write a/(b*c) or (a/b)*c";

impl Parser<'_> {
    /// A sum, or two with TeX's `\over` between them.
    pub(super) fn sum(&mut self) -> Parsed {
        let above = self.terms()?;
        let at = self.lexer.at;
        if self.lexer.token != Token::Bar {
            return Ok(above);
        }
        self.lexer.advance()?;
        Ok(above.times(self.terms()?.reciprocal(at), at))
    }

    fn terms(&mut self) -> Parsed {
        let (at, mut terms) = (self.lexer.at, vec![self.product()?]);
        while matches!(self.lexer.token, Token::Plus | Token::Minus) {
            terms.push(self.product()?);
        }
        Ok(Tree::of(Node::Sum, terms, at))
    }

    fn product(&mut self) -> Parsed {
        let (start, mut factors) = (self.lexer.at, vec![self.signed()?]);
        let (mut above, mut division) = (factors[0].holds, None);
        loop {
            let at = self.lexer.at;
            let factor = match self.lexer.token {
                Token::RationalOver if division.is_some() => return Err(self.lexer.fault(ABOVE_OR_BELOW)),
                Token::Times | Token::Over | Token::RationalOver => {
                    let sign = self.lexer.advance()?;
                    let factor = self.signed()?;
                    let is_julias = sign == Token::RationalOver;
                    division = (sign != Token::Times).then_some(Division { above, below: factor.holds, is_julias });
                    if sign == Token::Times { factor } else { factor.reciprocal(at) }
                }
                _ if self.lexer.token.starts_factor() => {
                    self.check_juxtaposition(division.take())?;
                    self.power()?
                }
                _ => return Ok(Tree::of(Node::Product, factors, start)),
            };
            above = above.and(factor.holds);
            factors.push(factor);
        }
    }

    /// Refuses a product without a sign where readers would disagree on it.
    fn check_juxtaposition(&self, division: Option<Division>) -> Result<(), Fault> {
        let token = &self.lexer.token;
        let is_clear = match division {
            _ if matches!(token, Token::Number(..)) => {
                return Err(self
                    .lexer
                    .fault("ambiguous: is this number a factor or an exponent? Put * or ^ before it"));
            }
            None => true,
            Some(Division { below, .. }) if self.lexer.spaced => !below.variable,
            Some(Division { above, below, is_julias }) => {
                let is_number = |holds: Holds| holds.is_literal() && !holds.pi;
                is_number(above)
                    && is_number(below)
                    && !is_julias
                    && !matches!(token, Token::Word(Word::Root(_) | Word::Pi))
            }
        };
        if is_clear { Ok(()) } else { Err(self.lexer.fault(ABOVE_OR_BELOW)) }
    }

    pub(super) fn signed(&mut self) -> Parsed {
        let (at, negative) = (self.lexer.at, self.lexer.signs()?);
        Ok(self.power()?.negated_if(negative, at))
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        let at = self.lexer.at;
        Ok(match self.exponent(Self::signed)? {
            Some(exponent) => base.raised(exponent, at),
            None => base,
        })
    }

    /// A superscript, or what `read` finds after a power sign.
    pub(super) fn exponent(&mut self, read: fn(&mut Self) -> Parsed) -> Result<Option<Tree>, Fault> {
        let at = self.lexer.at;
        if !matches!(self.lexer.token, Token::Power | Token::Superscript(_)) {
            return Ok(None);
        }
        match self.lexer.advance()? {
            Token::Superscript(exponent) => Ok(Some(Tree::number(exponent, 1, at))),
            _ => self.nested(read).map(Some),
        }
    }
}
