//! The state of the parser, and its atoms.

use crate::surface::error::{At, Fault};
use crate::surface::expression::lexer::Lexer;
use crate::surface::expression::syntax::{Node, Tree};
use crate::surface::expression::tokens::{Language, Token};
use crate::surface::expression::words::Function;
use crate::surface::limits::{self, Budget};

/// A formula, and the offset that its first byte counts as in a fault.
#[derive(Clone, Debug)]
pub struct Text {
    pub formula: String,
    pub start: usize,
    /// Whether it was a bare number, in which no letter is a name.
    pub is_number: bool,
}

/// A named formula, perhaps with parameters of its own, as `r(t)`.
#[derive(Clone, Debug)]
pub struct Helper {
    pub name: String,
    pub parameters: Vec<String>,
    pub text: Text,
}

#[derive(Debug)]
pub struct Vocabulary {
    /// Those of the helpers, and then of the variables.
    pub names: Vec<String>,
    pub helpers: Vec<Helper>,
}

/// What parsing one formula leaves for the next.
#[derive(Debug)]
pub struct Shared {
    pub trees: Vec<Tree>,
    /// The place among them of each helper that has been parsed.
    pub places: Vec<Option<usize>>,
    /// The helpers that are being parsed, the outermost first.
    pub(super) open: Vec<usize>,
    pub missing: Vec<(String, usize)>,
}

impl Shared {
    pub fn new(helpers: usize) -> Self {
        Self { trees: Vec::new(), places: vec![None; helpers], open: Vec::new(), missing: Vec::new() }
    }
}

pub struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    pub(super) vocabulary: &'a Vocabulary,
    /// The values of the names that follow those of the vocabulary.
    pub(super) arguments: &'a [Tree],
    pub(super) shared: &'a mut Shared,
    pub(super) budget: &'a mut Budget,
    pub(super) depth: usize,
}

pub type Parsed = Result<Tree, Fault>;

impl Text {
    /// Leaves out so many bytes at the start.
    pub fn skip(&mut self, length: usize) {
        self.start += length;
        self.formula.drain(..length);
    }

    pub(super) fn lexer<'a>(&self, names: &'a [String]) -> Result<Lexer<'a>, Fault> {
        let lexer = Lexer::new(&self.formula, self.start, if self.is_number { &[] } else { names }, Language::Formula)?;
        if lexer.token == Token::End { Err(Fault::new(self.start, "this formula is empty")) } else { Ok(lexer) }
    }
}

impl Parser<'_> {
    pub fn read(
        text: &Text,
        vocabulary: &Vocabulary,
        shared: &mut Shared,
        budget: &mut Budget,
        is_equation: bool,
    ) -> Parsed {
        let lexer = text.lexer(&vocabulary.names)?;
        Parser { lexer, vocabulary, arguments: &[], shared, budget, depth: 0 }.whole(is_equation)
    }

    pub(super) fn whole(&mut self, is_equation: bool) -> Parsed {
        let mut tree = self.sum()?;
        if self.lexer.token == Token::Equals && is_equation {
            let at = self.lexer.at;
            self.lexer.advance()?;
            tree = Node::Sum(vec![tree, self.sum()?.negated_if(true, at)]).at(at);
        }
        self.lexer.expect_end(0, None)?;
        Ok(tree)
    }

    pub(super) fn nested(&mut self, inner: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.depth += 1;
        limits::check_nesting(self.depth).at(self.lexer.at)?;
        let mut tree = inner(self)?;
        self.depth -= 1;
        tree.holds.nesting += 1;
        Ok(tree)
    }

    pub(super) fn atom(&mut self) -> Parsed {
        let at = self.lexer.at;
        // A file's size bounds its own trees, but not those of calls within calls.
        let stored = if self.arguments.is_empty() { 0 } else { 2000 };
        self.budget.spend(100 + 10 * self.vocabulary.names.len() as u64 + stored).at(at)?;
        if self.lexer.token == Token::Fraction {
            return self.nested(Self::latex_fraction);
        }
        match self.lexer.advance()? {
            Token::Number(numerator, denominator) => {
                let words = (numerator.bits() + denominator.bits()) / 64;
                self.budget.spend(words * (words + 100)).at(at)?;
                Ok(Tree::number(numerator, denominator, at))
            }
            Token::Name(index) => self.name(index, at),
            Token::Unknown(name) => self.unknown(name, at),
            Token::Open(closing) => {
                let inside = self.nested(Self::sum)?;
                self.close(at, closing)?;
                Ok(inside)
            }
            Token::Word(word) => self.word(word, at),
            Token::IndexedRoot => {
                let index = self.nested(Self::atom)?;
                Ok(self.nested(Self::atom)?.raised(index.reciprocal(at), at))
            }
            Token::Euler => {
                let exponent = self.exponent(Self::signed)?;
                Ok(exponent.unwrap_or_else(|| Tree::number(1, 1, at)).under(Function::Exp, at))
            }
            Token::End => Err(Fault::new(at, "the formula ends too early: expected a number, a variable or `(`")),
            _ => Err(Fault::new(at, "expected a number, a variable or `(` here")),
        }
    }

    /// Passes over the bracket that closes the one at `at`.
    pub(super) fn close(&mut self, at: usize, closing: char) -> Result<(), Fault> {
        self.lexer.expect_end(at, Some(closing))?;
        self.lexer.advance().map(drop)
    }

    /// `\frac{a}{b}` or `\frac12`, with the cursor on the command.
    fn latex_fraction(&mut self) -> Parsed {
        let at = self.lexer.at;
        self.lexer.advance_by_digit()?;
        let above = match self.lexer.token.clone() {
            Token::Number(digit, one) => self.lexer.advance_by_digit().map(|_| Tree::number(digit, one, at))?,
            _ => self.atom()?,
        };
        Ok(above.times(self.atom()?.reciprocal(at), at))
    }
}
