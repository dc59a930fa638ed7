//! Functions and their arguments.

use num_traits::One;

use super::parser::{Parsed, Parser};
use crate::surface::error::Fault;
use crate::surface::expression::syntax::{Node, Tree};
use crate::surface::expression::tokens::Token;
use crate::surface::expression::words::{Call, Function, Word};

fn is_minus_one(tree: &Tree) -> bool {
    match &tree.node {
        Node::Negative(inner) => matches!(&inner.node, Node::Number(n) if n[0] == n[1]),
        Node::Number(n) => (-&n[0]).is_one(),
        _ => false,
    }
}

impl Parser<'_> {
    /// What follows a word that stood at `at`.
    pub(super) fn word(&mut self, word: Word, at: usize) -> Parsed {
        match word {
            Word::Pi => Ok(Node::Pi.at(at)),
            Word::Degree => Ok(Tree::part_of_pi(180, at)),
            Word::GoldenRatio => {
                let root = Tree::number(5, 4, at).raised(Tree::number(1, 2, at), at);
                Ok(Node::Sum(vec![Tree::number(1, 2, at), root]).at(at))
            }
            Word::Root(index) => Ok(self.argument(Self::atom)?.raised(Tree::number(1, index, at), at)),
            Word::Function(function) => self.function(function, at),
            Word::Call(call) => self.call(call, at),
            Word::Inverse => Err(Fault::new(at, "an inverse trigonometric function is not rational")),
        }
    }

    /// The argument of a function: a bracket, or else what `bare` reads.
    fn argument(&mut self, bare: fn(&mut Self) -> Parsed) -> Parsed {
        if matches!(self.lexer.token, Token::Open(_)) { self.atom() } else { self.nested(bare) }
    }

    /// What follows the name in `cos(u)`, `cos 2u` or `sin^2 u`.
    fn function(&mut self, function: Function, at: usize) -> Parsed {
        let exponent =
            self.exponent(|parser| if parser.lexer.token == Token::Minus { parser.signed() } else { parser.atom() })?;
        if exponent.as_ref().is_some_and(is_minus_one) {
            let cause = "ambiguous: an inverse function is not rational; for a reciprocal write 1/sin(u)";
            return Err(Fault::new(at, cause));
        }
        let value = self.argument(Self::bare_angle)?.under(function, at);
        Ok(exponent.into_iter().fold(value, |value, exponent| value.raised(exponent, at)))
    }

    /// `u`, `2u`, `2πu`, `nθ` or `\frac12 t`, without brackets. Constants go on until a variable comes.
    fn bare_angle(&mut self) -> Parsed {
        let (at, mut factors) = (self.lexer.at, Vec::new());
        loop {
            let is_pi = self.lexer.token == Token::Word(Word::Pi);
            let is_number = matches!(self.lexer.token, Token::Number(..));
            let factor = self.atom()?;
            // `cos α u` and `cos π/7 u` may be products of a cosine.
            let is_whole_angle = factor.holds.variable || factor.holds.pi && !is_pi;
            factors.push(factor);
            let goes_on = match self.lexer.token {
                Token::Name(_) | Token::Unknown(_) | Token::Word(Word::Pi | Word::Degree) => true,
                Token::Open(_) | Token::Fraction => is_number,
                _ => false,
            };
            if is_whole_angle || !goes_on {
                break;
            }
        }
        if matches!(self.lexer.token, Token::Name(_) | Token::Power | Token::Superscript(_) | Token::Over) {
            let examples = match self.lexer.token {
                Token::Over => "cos(u/2) or cos(u)/2",
                Token::Name(_) => "cos(u v) or cos(u) v",
                _ => "cos(u^2) or cos(u)^2",
            };
            let cause = format!("ambiguous: is this part of the angle? Put the angle in parentheses, as in {examples}");
            return Err(self.lexer.fault(cause));
        }
        Ok(Tree::of(Node::Product, factors, at))
    }

    /// The arguments in the bracket under the cursor.
    pub(super) fn arguments(&mut self) -> Result<Vec<Tree>, Fault> {
        let at = self.lexer.at;
        let Token::Open(closing) = self.lexer.advance()? else { return Err(Fault::new(at, "expected `(` here")) };
        let mut arguments = vec![self.nested(Self::sum)?];
        while self.lexer.token == Token::Comma {
            self.lexer.advance()?;
            arguments.push(self.nested(Self::sum)?);
        }
        self.close(at, closing)?;
        Ok(arguments)
    }

    fn call(&mut self, call: Call, at: usize) -> Parsed {
        let square = |tree: Tree| tree.raised(Tree::number(2, 1, at), at);
        let mut arguments = self.arguments()?.into_iter();
        if call == Call::Hypotenuse {
            return Ok(Node::Sum(arguments.map(square).collect()).at(at).raised(Tree::number(1, 2, at), at));
        }
        Ok(match (call, arguments.next(), arguments.next(), arguments.next()) {
            (Call::One, ..) => Tree::number(1, 1, at),
            (Call::Power, Some(base), Some(exponent), None) => base.raised(exponent, at),
            (Call::Root, Some(base), Some(index), None) => base.raised(index.reciprocal(at), at),
            (Call::Quotient, Some(above), Some(below), None) => above.times(below.reciprocal(at), at),
            (Call::Product, Some(first), Some(second), None) => first.times(second, at),
            (Call::Square, Some(base), None, _) => square(base),
            (Call::Radians, Some(angle), None, _) => angle.times(Tree::part_of_pi(180, at), at),
            (Call::Scaled(ratio, parts), Some(angle), None, _) => {
                angle.times(Tree::part_of_pi(parts, at), at).under(Function::Circular(ratio), at)
            }
            (Call::Square | Call::Radians | Call::Scaled(..), ..) => {
                return Err(Fault::new(at, "this function takes one argument"));
            }
            _ => return Err(Fault::new(at, "this function takes two arguments")),
        })
    }
}
