//! Cuts a formula or a class into tokens. Knowing the names lets it split `2x0x1` and `ucosv`.

use num_bigint::BigInt;
use num_traits::One;

use super::spelling::{FRACTION, HIGHER_ROOT, Spelled};
use crate::surface::error::{At, Fault};
use crate::surface::limits;
use crate::surface::text::{SUPERSCRIPTS, quoted};

/// A trigonometric function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
}

const FUNCTIONS: [(&str, Function); 6] = [
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("cot", Function::Cot),
    ("sec", Function::Sec),
    ("csc", Function::Csc),
];

/// Functions that people write and that give no rational map.
const TRANSCENDENTAL: [&str; 15] = [
    "sinh", "cosh", "tanh", "coth", "sech", "exp", "log", "ln", "abs", "arcsin", "arccos", "arctan", "asin", "acos",
    "atan",
];

const VULGAR_FRACTIONS: [(char, u8, u8); 7] =
    [('½', 1, 2), ('⅓', 1, 3), ('⅔', 2, 3), ('¼', 1, 4), ('¾', 3, 4), ('⅙', 1, 6), ('⅛', 1, 8)];

/// The name of every function, allowed or not.
pub fn function_names() -> impl Iterator<Item = &'static str> {
    FUNCTIONS.iter().map(|(name, _)| *name).chain(["sqrt"]).chain(TRANSCENDENTAL)
}

pub fn is_function(word: &str) -> bool {
    function_names().any(|name| name.eq_ignore_ascii_case(word))
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A numerator and a positive denominator.
    Number(BigInt, BigInt),
    /// An index into the names.
    Name(usize),
    Function(Function),
    Root,
    Superscript(BigInt),
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// LaTeX's `\frac`.
    Fraction,
    Ellipsis,
    End,
}

/// What is being read. A class has no functions and no decimals, and ignores case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Formula,
    Class,
}

pub struct Lexer<'a> {
    text: Spelled,
    /// In their canonical spelling.
    names: &'a [String],
    language: Language,
    position: usize,
    /// The token under the cursor.
    pub token: Token,
    /// Its byte offset in the text as written.
    pub at: usize,
    /// Whether a space comes before it.
    pub spaced: bool,
}

impl<'a> Lexer<'a> {
    /// A lexer at the first token.
    pub fn new(text: &str, names: &'a [String], language: Language) -> Result<Self, Fault> {
        limits::check_size(text.len()).at(0)?;
        let text = Spelled::new(text);
        let mut lexer = Self { text, names, language, position: 0, token: Token::End, at: 0, spaced: false };
        lexer.advance()?;
        Ok(lexer)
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
            _ => self.fault("expected an operator here, such as + or *"),
        })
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
        let spaces = self.rest().iter().take_while(|c| **c == ' ').count();
        self.position += spaces;
        self.spaced = spaces > 0;
        self.at = self.text.offsets[self.position] as usize;
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.starts_with(prefix, false);
        self.position += if found { prefix.chars().count() } else { 0 };
        found
    }

    fn starts_with(&self, prefix: &str, any_case: bool) -> bool {
        let same =
            |(i, c): (usize, char)| self.peek(i).is_some_and(|d| c == d || any_case && c.eq_ignore_ascii_case(&d));
        prefix.chars().enumerate().all(same)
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
            '/' => Token::Over,
            '^' => Token::Power,
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(first),
            '√' => Token::Root,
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
            (HIGHER_ROOT | '∛' | '∜', _) => "only square roots are allowed".into(),
            ('\\', _) => {
                let name: String = self.rest().iter().take_while(|c| c.is_alphabetic()).collect();
                format!("unknown LaTeX command {}", quoted(&format!("\\{name}")))
            }
            (',', Language::Formula) => {
                "unexpected comma: write decimals with a point (0.5), and give each coordinate its own quotes".into()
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
        if let Some(index) = self.name(false) {
            let name = quoted(&self.names[index]);
            return Err(format!("ambiguous: a power of ten, or a multiple of {name}? Put a * before the variable"));
        }
        self.position += start;
        let size =
            self.digits(|c| c.to_digit(10)).iter().fold(0, |size, &digit| (10 * size + i64::from(digit)).min(1 << 40));
        Ok(if sign == Some('-') { -size } else { size })
    }

    /// The longest name at the cursor. A digit after it would make it another name.
    fn name(&self, any_case: bool) -> Option<usize> {
        let fits = |name: &str| self.starts_with(name, any_case) && !self.digit_at(name.chars().count());
        (0..self.names.len()).filter(|&i| fits(&self.names[i])).max_by_key(|&i| self.names[i].len())
    }

    fn word(&mut self) -> Result<Token, String> {
        let name = self.name(self.language == Language::Class);
        let length = name.map_or(0, |index| self.names[index].chars().count());
        // With a variable called a, `asin(u)` is a product, as its inverse sine would be of no use.
        let may_be_function = self.language == Language::Formula && self.peek(length).is_some_and(char::is_alphabetic);
        let fits = |function: &&str| self.starts_with(function, true) && !(length == 1 && is_function(&function[1..]));
        if let Some(found) =
            may_be_function.then(|| function_names().filter(fits).max_by_key(|name| name.len())).flatten()
            && found.len() > length
        {
            self.position += found.len();
            return match FUNCTIONS.iter().find(|(name, _)| *name == found) {
                Some(&(_, function)) => Ok(Token::Function(function)),
                None if found == "sqrt" => Ok(Token::Root),
                None => Err(not_rational(found)),
            };
        }
        let index = name.ok_or_else(|| self.unknown_word())?;
        self.position += length;
        Ok(Token::Name(index))
    }

    fn unknown_word(&self) -> String {
        let before = self.text.characters[..self.position].iter().rev().take_while(|c| c.is_alphabetic()).count();
        let rest = &self.text.characters[self.position - before..];
        let stem: String = rest.iter().take_while(|c| c.is_alphabetic() || **c == '_').collect();
        let index: String = rest.iter().skip(stem.chars().count()).take_while(|c| c.is_ascii_digit()).collect();
        let (word, known) = (format!("{stem}{index}"), listed(self.names));
        let shown = quoted(&word);
        let lost_power = self
            .names
            .iter()
            .find(|name| word.strip_prefix(*name).is_some_and(|power| power.len() == 1 && power.parse::<u8>().is_ok()));
        match (self.language, word.as_str(), lost_power) {
            (Language::Class, ..) => format!("unknown name {shown}: the names here are {known}"),
            (_, "pi" | "Pi", _) => {
                "pi is not rational: write a fraction or a square root, as sqrt(3)/2 for cos(pi/6)".into()
            }
            (_, "i" | "I" | "ii", _) => format!("{shown} is not a variable, and coefficients must be real"),
            _ if self.names.is_empty() => format!("{shown} is not a number. To use a root here, give its `polynomial`"),
            (.., Some(name)) => {
                let power = format!("{name}^{}", &word[name.len()..]);
                format!("unknown variable {shown}: the variables are {known}. For a power, write {}", quoted(&power))
            }
            _ => format!("unknown variable {shown}: the variables are {known}"),
        }
    }
}

fn not_rational(function: &str) -> String {
    let hint = if function.ends_with('h') { "; write (t + 1/t)/2 for cosh and (t - 1/t)/2 for sinh" } else { "" };
    format!("`{function}` is not a rational function{hint}")
}

fn integer(digits: &[u8]) -> Result<BigInt, String> {
    limits::check_digits(digits.len() as u64)?;
    Ok(BigInt::from_radix_be(num_bigint::Sign::Plus, digits, 10).unwrap_or_default())
}

/// A name as its stem and the number at its end.
pub fn numbered(name: &str) -> Option<(&str, usize)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

/// The names, with a long run shortened to `e0 to e8`.
fn listed(names: &[String]) -> String {
    let follows = |a: &String, b: &String| {
        numbered(a).zip(numbered(b)).is_some_and(|(a, b)| a.0 == b.0 && b.1.checked_sub(a.1) == Some(1))
    };
    let run = |run: &[String]| match run {
        [first, _, _, .., last] => format!("{first} to {last}"),
        _ => run.join(", "),
    };
    crate::surface::text::shortened(&names.chunk_by(follows).map(run).collect::<Vec<_>>().join(", "), 200)
}
