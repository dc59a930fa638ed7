//! Cuts a formula or a class into tokens. Knowing the names lets it split `2x0x1` and `ucosv`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::One;

use super::names::{self, listed};
use super::spelling::{BAR, COMMAND_END, FRACTION, HIGHER_ROOT, Spelled};
use super::tokens::{Language, Token};
use super::words::Word;
use crate::surface::error::{At, Fault};
use crate::surface::limits;
use crate::surface::text::{SUPERSCRIPTS, quoted};

const VULGAR_FRACTIONS: [(char, u8, u8); 7] =
    [('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅙', 1, 6), ('⅛', 1, 8)];

pub struct Lexer<'a> {
    text: Spelled,
    /// In their canonical spelling.
    names: &'a [String],
    language: Language,
    position: usize,
    /// The offset that the first byte of the text counts as.
    start: usize,
    /// The token under the cursor.
    pub token: Token,
    /// Its byte offset in the text as written.
    pub at: usize,
    /// Whether a space comes before it.
    pub spaced: bool,
}

impl<'a> Lexer<'a> {
    /// A lexer at the first token.
    pub fn new(text: &str, start: usize, names: &'a [String], language: Language) -> Result<Self, Fault> {
        limits::check_size(text.len()).at(start)?;
        let mut lexer = Self::before(text, start, names, language);
        lexer.advance()?;
        Ok(lexer)
    }

    fn before(text: &str, start: usize, names: &'a [String], language: Language) -> Self {
        let text = Spelled::new(text);
        Self { text, names, language, position: 0, start, token: Token::End, at: start, spaced: false }
    }

    /// Moves on, and returns the token that was under the cursor.
    pub fn advance(&mut self) -> Result<Token, Fault> {
        self.skip_spaces();
        let next = self.read().at(self.at)?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    /// [`Lexer::advance`], except that a number is one digit, as in `\frac12`.
    pub fn advance_by_digit(&mut self) -> Result<Token, Fault> {
        self.skip_spaces();
        let Some(digit) = self.peek(0).and_then(|c| c.to_digit(10)) else { return self.advance() };
        self.position += 1;
        Ok(std::mem::replace(&mut self.token, Token::Number(digit.into(), BigInt::one())))
    }

    /// Passes over any signs, and tells whether they make a minus.
    pub fn signs(&mut self) -> Result<bool, Fault> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.advance()? == Token::Minus;
        }
        Ok(negative)
    }

    /// Checks that the token ends what began at `start`: a bracket, or else the whole text.
    pub fn expect_end(&self, start: usize, closing: Option<char>) -> Result<(), Fault> {
        Err(match (&self.token, closing) {
            (Token::End, None) => return Ok(()),
            (Token::Close(found), Some(wanted)) if *found == wanted => return Ok(()),
            (Token::End, Some(wanted)) => {
                Fault::new(start, format!("this parenthesis is never closed: a `{wanted}` is missing"))
            }
            (Token::Close(found), Some(wanted)) => self.fault(format!("expected `{wanted}`, but found `{found}`")),
            (Token::Close(found), None) => self.fault(format!("this `{found}` closes no parenthesis")),
            (Token::Comma, _) => self
                .fault("unexpected comma: write decimals with a point (0.5), and give each coordinate its own quotes"),
            (Token::Equals, _) => self.fault("unexpected `=`: an equation has one, outside all brackets"),
            _ => self.fault("expected an operator here, such as + or *"),
        })
    }

    /// Whether the bracket under the cursor starts with a lone name, as that of `f(u)` and `f(u, v)` does.
    pub fn encloses_one_name(&self) -> bool {
        let rest = &self.rest()[self.rest().iter().take_while(|c| **c == ' ').count()..];
        let length = names::known(rest, self.names, false).map(|index| self.names[index].chars().count());
        length.and_then(|length| rest[length..].iter().find(|c| **c != ' ')).is_some_and(|next| ")],".contains(*next))
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.at, cause)
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        self.text.characters.get(self.position + ahead).copied()
    }

    fn rest(&self) -> &[char] {
        &self.text.characters[self.position..]
    }

    fn skip_spaces(&mut self) {
        let start = self.position;
        self.position += self.rest().iter().take_while(|c| [' ', COMMAND_END].contains(c)).count();
        self.spaced = self.text.characters[start..self.position].contains(&' ');
        // MATLAB and Julia put a dot before an operation on arrays.
        if self.language == Language::Formula && matches!(self.rest(), ['.', '*' | '/' | '^' | '+' | '-' | '(', ..]) {
            self.position += 1;
        }
        self.at = self.start + self.text.offsets[self.position] as usize;
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = prefix.chars().enumerate().all(|(i, c)| self.peek(i) == Some(c));
        self.position += if found { prefix.chars().count() } else { 0 };
        found
    }

    fn digit_at(&self, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_ascii_digit())
    }

    fn digits(&mut self, value: impl Fn(char) -> Option<u32>) -> Vec<u8> {
        let digits: Vec<u8> = self.rest().iter().map_while(|&c| Some(value(c)? as u8)).collect();
        self.position += digits.len();
        digits
    }

    fn read(&mut self) -> Result<Token, String> {
        let Some(first) = self.peek(0) else { return Ok(Token::End) };
        if first.is_ascii_digit() || first == '.' && self.digit_at(1) {
            return self.number();
        }
        if first.is_alphabetic() {
            return self.word();
        }
        if first == '⁻' || SUPERSCRIPTS.contains(&first) {
            let sign = if self.skip("⁻") { -1 } else { 1 };
            let digits = self.digits(|c| SUPERSCRIPTS.iter().position(|&s| s == c).map(|digit| digit as u32));
            if digits.is_empty() {
                return Err("this exponent has a sign and no digits".into());
            }
            return Ok(Token::Superscript(integer(&digits)? * sign));
        }
        self.position += 1;
        Ok(match first {
            '+' => Token::Plus,
            '-' => Token::Minus,
            '*' if self.skip("*") => Token::Power,
            '*' => Token::Times,
            '/' if self.skip("/") => Token::RationalOver,
            '/' => Token::Over,
            '^' => Token::Power,
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(first),
            '√' => Token::Word(Word::Root(2)),
            '∛' => Token::Word(Word::Root(3)),
            '∜' => Token::Word(Word::Root(4)),
            '°' => Token::Word(Word::Degree),
            ',' if self.language == Language::Formula => Token::Comma,
            '=' if self.language == Language::Formula => {
                self.skip("=");
                Token::Equals
            }
            ';' if self.language == Language::Formula && self.rest().iter().all(|c| *c == ' ') => Token::End,
            HIGHER_ROOT => Token::IndexedRoot,
            BAR => Token::Bar,
            '…' => Token::Ellipsis,
            '.' if self.skip("..") || self.skip(".") || self.skip(" . .") => Token::Ellipsis,
            FRACTION => Token::Fraction,
            _ => match VULGAR_FRACTIONS.iter().find(|(c, ..)| *c == first) {
                Some(&(_, numerator, denominator)) => Token::Number(numerator.into(), denominator.into()),
                None => return Err(self.unexpected(first)),
            },
        })
    }

    fn unexpected(&self, character: char) -> String {
        match (character, self.language) {
            ('\\', _) => {
                let name: String = self.rest().iter().take_while(|c| c.is_alphabetic()).collect();
                format!("unknown LaTeX command {}", quoted(&format!("\\{name}")))
            }
            ('<' | '>' | '≤' | '≥', Language::Formula) => {
                "an inequality gives no surface: write = for its boundary".into()
            }
            ('±' | '∓', Language::Formula) => {
                "write + for this sign: every answer is about the whole algebraic surface".into()
            }
            (other, _) if other.is_ascii_graphic() => format!("unexpected character `{other}`"),
            (other, _) => format!("unexpected character `{other}` (U+{:04X})", other as u32),
        }
    }

    fn number(&mut self) -> Result<Token, String> {
        let mut digits = self.digits(|c| c.to_digit(10));
        let whole = digits.len();
        if self.skip(".") {
            digits.extend(self.digits(|c| c.to_digit(10)));
            if self.peek(0) == Some('.') {
                return Err("this number has two decimal points".into());
            }
        }
        let shift = self.exponent()? - (digits.len() - whole) as i64;
        let numerator = integer(&digits)?;
        if shift == 0 {
            return Ok(Token::Number(numerator, BigInt::one()));
        }
        limits::check_digits(shift.unsigned_abs() + if shift > 0 { digits.len() as u64 } else { 0 })?;
        let scale = BigInt::from(10).pow(shift.unsigned_abs() as u32);
        Ok(if shift > 0 { Token::Number(numerator * scale, BigInt::one()) } else { Token::Number(numerator, scale) })
    }

    /// The power of ten in `1e-3`, or in Mathematica's `1*^-3`; 0 if there is none.
    fn exponent(&mut self) -> Result<i64, String> {
        let marker = match (self.language, self.peek(0), self.peek(1)) {
            (Language::Formula, Some('e' | 'E'), _) => 1,
            (Language::Formula, Some('*'), Some('^')) => 2,
            _ => return Ok(0),
        };
        let sign = self.peek(marker).filter(|c| ['+', '-'].contains(c));
        let start = marker + usize::from(sign.is_some());
        if !self.digit_at(start) {
            return Ok(0);
        }
        if let Some(index) = names::known(self.rest(), self.names, false) {
            let name = quoted(&self.names[index]);
            return Err(format!("ambiguous: a power of ten, or a multiple of {name}? Put a * before the variable"));
        }
        self.position += start;
        let size =
            self.digits(|c| c.to_digit(10)).iter().fold(0, |size, &digit| (10 * size + i64::from(digit)).min(1 << 40));
        Ok(if sign == Some('-') { -size } else { size })
    }

    fn word(&mut self) -> Result<Token, String> {
        let (token, length) = match self.language {
            Language::Formula => names::piece(&self.text.characters, self.position, self.names)?,
            Language::Class => {
                let index = names::known(self.rest(), self.names, true).ok_or_else(|| self.unknown_class())?;
                (Token::Name(index), self.names[index].chars().count())
            }
        };
        self.position += length;
        Ok(token)
    }

    fn unknown_class(&self) -> String {
        let before = self.text.characters[..self.position].iter().rev().take_while(|c| c.is_alphabetic()).count();
        let rest = &self.text.characters[self.position - before..];
        let (_, length) = names::unknown(rest, rest.iter().take_while(|c| c.is_alphabetic() || **c == '_').count());
        let word: String = rest[..length].iter().collect();
        format!("unknown name {}: the names here are {}", quoted(&word), listed(self.names))
    }
}

/// The tokens of a formula, past whatever is wrong with it.
pub fn tokens(formula: &str, names: &[String]) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer::before(formula, 0, names, Language::Formula);
    std::iter::from_fn(move || {
        loop {
            crate::algebra::cancel::checkpoint();
            lexer.skip_spaces();
            let start = lexer.position;
            match lexer.read() {
                Ok(Token::End) => return None,
                Ok(token) => return Some(token),
                Err(_) => lexer.position = lexer.position.max(start + 1),
            }
        }
    })
}

/// What looks like a name in a formula, and is none of `names`: a letter, a Greek letter or a word, with its index.
pub fn unknown_names(formula: &str, names: &[String]) -> BTreeSet<String> {
    tokens(formula, names)
        .filter_map(|token| if let Token::Unknown(name) = token { Some(name) } else { None })
        .collect()
}

fn integer(digits: &[u8]) -> Result<BigInt, String> {
    limits::check_digits(digits.len() as u64)?;
    Ok(BigInt::from_radix_be(num_bigint::Sign::Plus, digits, 10).unwrap_or_default())
}
