//! The tokens of a formula or a class.

use num_bigint::BigInt;

use super::words::Word;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A numerator and a positive denominator.
    Number(BigInt, BigInt),
    /// An index into the names.
    Name(usize),
    /// What looks like a name, and is none.
    Unknown(String),
    Word(Word),
    /// The e of `e^u`.
    Euler,
    Superscript(BigInt),
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
    Plus,
    Minus,
    Times,
    Over,
    /// Julia's `//`.
    RationalOver,
    Power,
    /// LaTeX's `\frac`.
    Fraction,
    /// TeX's `\over`.
    Bar,
    /// LaTeX's `\sqrt` before an index.
    IndexedRoot,
    Comma,
    Equals,
    Ellipsis,
    End,
}

impl Token {
    /// Whether a factor may start with it.
    pub fn starts_factor(&self) -> bool {
        use Token::*;
        matches!(self, Number(..) | Name(_) | Unknown(_) | Word(_) | Euler | Open(_) | Fraction | IndexedRoot)
    }
}

/// What is being read. A class has no functions and no decimals, and ignores case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Formula,
    Class,
}
