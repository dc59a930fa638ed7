//! From a formula as we print it to TeX's mathematics mode.

use std::iter::Peekable;
use std::str::Chars;

use itertools::Itertools;

use super::letters::{SUBSCRIPTS, is_greek, literal, symbol};
use crate::surface::text::SUPERSCRIPTS;

/// TeX cannot break a line inside a fraction, a root or a number. Longer ones than this are set otherwise.
const UNBROKEN: usize = 30;
/// TeX holds a paragraph in memory, so a new one begins after so many bytes of a formula.
const PARAGRAPH: usize = 50_000;
/// Brackets within so many others are set like any other character.
const DEEPEST: usize = 40;

const FUNCTIONS: [&str; 10] = ["sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "exp"];

#[derive(Debug, PartialEq)]
enum Token {
    /// Digits, perhaps with a point, and a power of ten that may be empty.
    Number(String, String),
    Name(String),
    Bracket(Vec<Token>),
    Sign(char),
}
use Token::{Bracket, Name, Number, Sign};

fn run(text: &mut Peekable<Chars>, belongs: impl Fn(char) -> bool) -> String {
    text.peeking_take_while(|&c| belongs(c)).collect()
}

fn number(text: &mut Peekable<Chars>) -> Token {
    let digits = run(text, |c| c.is_ascii_digit() || c == '.');
    let mut ahead = text.clone();
    let sign = ahead.next_if_eq(&'e').map(|_| ahead.next_if_eq(&'-').map_or("", |_| "-"));
    match (sign, run(&mut ahead, |c| c.is_ascii_digit())) {
        (Some(sign), power) if !power.is_empty() => {
            *text = ahead;
            Number(digits, format!("{sign}{power}"))
        }
        _ => Number(digits, String::new()),
    }
}

/// The tokens up to the end of the bracket that is open, if one is.
fn tokens(text: &mut Peekable<Chars>, depth: usize) -> Vec<Token> {
    let is_letter = |c: char| c.is_alphabetic() && symbol(c).is_none();
    let plain = |digits: [char; 10], c| digits.iter().position(|&digit| digit == c).map(|digit| digit.to_string());
    let mut found = Vec::new();
    while let Some(&next) = text.peek() {
        if next.is_ascii_digit() {
            found.push(number(text));
        } else if SUPERSCRIPTS.contains(&next) {
            let digits = run(text, |c| SUPERSCRIPTS.contains(&c)).chars().flat_map(|c| plain(SUPERSCRIPTS, c)).join("");
            found.extend([Sign('^'), Number(digits, String::new())]);
        } else if is_letter(next) {
            let name = run(text, |c| is_letter(c) || c.is_ascii_digit() || c == '_' || SUBSCRIPTS.contains(&c));
            found.push(Name(name.chars().map(|c| plain(SUBSCRIPTS, c).unwrap_or(c.into())).collect()));
        } else {
            text.next();
            let closes = || text.clone().any(|c| c == ')');
            match next {
                ')' if depth > 0 => break,
                '(' if depth < DEEPEST && closes() => found.push(Bracket(tokens(text, depth + 1))),
                _ => found.push(Sign(next)),
            }
        }
    }
    found
}

/// Whether letters are a function's name, or spell a Greek letter.
pub fn is_known_name(letters: &str) -> bool {
    letters == "sqrt" || letters == "omicron" || FUNCTIONS.contains(&letters) || is_greek(letters)
}

fn stem(letters: &str) -> String {
    match letters {
        "omicron" => "o".into(),
        _ if FUNCTIONS.contains(&letters) || is_greek(letters) => format!("\\{letters} "),
        _ if letters.len() == 1 && letters != "_" => letters.into(),
        _ => format!("\\textit{{{}}}", literal(letters)),
    }
}

/// Digits at the end of a name are its index, and so is what follows an underscore.
fn name(name: &str) -> String {
    let (letters, index) = name
        .split_once('_')
        .unwrap_or_else(|| name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()));
    match index {
        "" => stem(letters),
        _ if index.bytes().all(|byte| byte.is_ascii_digit()) => format!("{}_{{{index}}}", stem(letters).trim_end()),
        _ => format!("{}_{{{}}}", stem(letters).trim_end(), stem(index)),
    }
}

fn digits(digits: &str) -> String {
    if digits.len() <= UNBROKEN {
        return digits.into();
    }
    digits.chars().chunks(5).into_iter().map(String::from_iter).join(r"\allowbreak ")
}

fn is_short_integer(token: &Token) -> bool {
    matches!(token, Number(digits, power) if digits.len() <= UNBROKEN && !digits.contains('.') && power.is_empty())
}

fn single(token: &Token) -> String {
    match token {
        Number(value, power) if power.is_empty() => digits(value),
        Number(value, power) => format!("{}\\cdot{{10^{{{power}}}}}", digits(value)),
        Name(letters) => name(letters),
        Bracket(inner) => format!("({})", joined(inner)),
        Sign(sign @ (',' | ';')) => format!("{sign}\\allowbreak "),
        Sign(sign @ ('+' | '-' | '=' | '<' | '>' | ':' | '/' | '(' | ')' | '[' | ']' | '*' | ' ')) => sign.to_string(),
        Sign(other) => symbol(*other)
            .map_or_else(|| format!("\\text{{{}}}", literal(&other.to_string())), |command| format!("{command} ")),
    }
}

/// An exponent needs no brackets, and its fraction keeps the slash.
fn exponent(token: &Token) -> String {
    match token {
        Bracket(inner) if matches!(inner[..], [.., Sign('/'), _]) && inner.len() <= 4 => {
            inner.iter().map(single).collect()
        }
        Bracket(inner) => joined(inner),
        token => single(token),
    }
}

/// The TeX of a row of tokens, in pieces that each have their braces balanced.
fn pieces(row: &[Token]) -> Vec<String> {
    let (mut pieces, mut at) = (Vec::<String>::new(), 0);
    // After a slash, a product without a sign would seem to belong to the denominator.
    let mut is_divided = false;
    while at < row.len() {
        let is_raised = pieces.last().is_some_and(|last| last.starts_with('^') || last.starts_with("{}^"));
        let base = if is_raised { "{}" } else { "" };
        let (length, piece) = match &row[at..] {
            [Name(root), Bracket(inner), ..] if root == "sqrt" => match joined(inner) {
                radicand if radicand.len() <= 3 * UNBROKEN => (2, format!("\\sqrt{{{radicand}}}")),
                radicand => (2, format!("({radicand}){{}}^{{1/2}}{{}}")),
            },
            [above, Sign('/'), below, rest @ ..]
                if is_short_integer(above)
                    && is_short_integer(below)
                    && !is_divided
                    && rest.first() != Some(&Sign('^')) =>
            {
                (3, format!("\\frac{{{}}}{{{}}}", single(above), single(below)))
            }
            [Sign('^'), Sign('-'), power, ..] => (3, format!("{base}^{{-{}}}", single(power))),
            [Sign('^'), power, ..] => (2, format!("{base}^{{{}}}", exponent(power))),
            [Sign('*'), next, ..] if is_divided || matches!(next, Number(..)) => (1, r"\cdot ".into()),
            [Sign('*'), _, ..] => (1, r"\,".into()),
            [Sign(' '), Name(_), ..] if matches!(row[..at], [.., Name(_)]) => (1, r"\,".into()),
            _ => (1, single(&row[at])),
        };
        if let Sign(sign) = row[at] {
            is_divided = sign == '/' || sign == '^' && is_divided;
        }
        pieces.push(piece);
        at += length;
    }
    pieces
}

fn joined(row: &[Token]) -> String {
    pieces(row).concat()
}

/// The TeX between the dollar signs. Any text gives some that compiles.
pub fn formula(text: &str) -> String {
    let (mut tex, mut start) = (String::new(), 0);
    for piece in pieces(&tokens(&mut text.chars().peekable(), 0)) {
        if tex.len() - start > PARAGRAPH && (piece == "+" || piece == "-") {
            tex += r"$\par\quad${}";
            start = tex.len();
        }
        tex += &piece;
    }
    tex
}

/// Like [`formula`] for a sum such as `2e0-e1`, in which `e` is no power of ten.
pub fn combination(text: &str) -> String {
    formula(&text.replace('e', " e")).replace(" e", "e")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_are_set_as_a_reader_expects() {
        let cases = [
            ("(1+sqrt(5))*x0^10", r"(1+\sqrt{5})\,x_{0}^{10}"),
            ("1/2-1/2*sqrt(5)", r"\frac{1}{2}-\frac{1}{2}\,\sqrt{5}"),
            ("sqrt(2+sqrt(2))/2*u", r"\sqrt{2+\sqrt{2}}/2\cdot u"),
            ("3*2^(1/3)*cos(pi/7)^2", r"3\cdot 2^{1/3}\,\cos (\pi /7)^{2}"),
            ("theta1^2*phi+foo", r"\theta_{1}^{2}\,\phi +\textit{foo}"),
            ("1.5e-9*t", r"1.5\cdot{10^{-9}}\,t"),
            ("x^2/3", "x^{2}/3"),
            ("x^2^3)(", "x^{2}{}^{3})("),
        ];
        for (text, tex) in cases {
            assert_eq!(formula(text), tex);
        }
        assert_eq!(combination("2e0-3e12"), "2e_{0}-3e_{12}");
    }
}
