//! Brings LaTeX, Mathematica and pasted text to one spelling: `x_{0}`, `x[0]` and `𝑥₀` all become
//! `x0`, and `\theta`, `\[Theta]` and `θ` become `theta`.

use super::words::{GREEK, is_function, is_reserved};

/// What `\frac` becomes.
pub const FRACTION: char = '\u{e000}';
/// What `\sqrt[` becomes.
pub const HIGHER_ROOT: char = '\u{e001}';
/// What `\over` becomes.
pub const BAR: char = '\u{e002}';
/// Stands on both sides of a function's LaTeX command, so that its letters join no others.
pub const COMMAND_END: char = '\u{e003}';

/// The modules by which programs qualify a function or a constant.
const MODULES: [&str; 14] = [
    "math.", "numpy.", "np.", "sympy.", "sp.", "sym.", "mpmath.", "jnp.", "torch.", "Math.", "Mathf.", "MathF.",
    "Base.", "std::",
];

/// Characters in the one spelling, each with its byte offset in the text as written.
#[derive(Debug, Default)]
pub struct Spelled {
    pub characters: Vec<char>,
    pub offsets: Vec<u32>,
    /// The bars of absolute values that are not closed yet.
    open_bars: usize,
}

/// The one spelling of a name.
pub fn canonical(name: &str) -> String {
    Spelled::new(name).characters.into_iter().filter(|c| *c != COMMAND_END).collect::<String>().trim().to_owned()
}

/// What a LaTeX command stands for, given without its backslash.
pub fn command(name: &str) -> Option<&str> {
    Some(match name {
        "cdot" | "times" | "ast" => "*",
        "div" => "/",
        "frac" | "dfrac" | "tfrac" | "cfrac" => "\u{e000}",
        "dots" | "ldots" | "cdots" | "dotsb" => "…",
        "over" => "\u{e002}",
        "degree" => "°",
        "le" | "leq" | "leqslant" => "≤",
        "ge" | "geq" | "geqslant" => "≥",
        "pm" | "mp" => "±",
        "Gamma" => "Γ",
        "Delta" => "Δ",
        "Theta" => "Θ",
        "Phi" => "Φ",
        "Psi" => "Ψ",
        "Omega" => "Ω",
        "ell" => "l",
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "bigg" | "biggl" | "biggr" | "Bigg"
        | "Biggl" | "Biggr" | "quad" | "qquad" | "displaystyle" | "textstyle" => " ",
        _ if is_function(name) => name,
        _ => greek(name.strip_prefix("var").unwrap_or(name))?,
    })
}

fn greek(name: &str) -> Option<&'static str> {
    GREEK.into_iter().find(|letter| *letter == name)
}

impl Spelled {
    pub fn new(text: &str) -> Self {
        let mut spelled = Self::default();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let offset = (text.len() - rest.len()) as u32;
            rest = spelled.push_next(first, rest);
            spelled.offsets.resize(spelled.characters.len(), offset);
        }
        spelled.offsets.push(text.trim_end().len() as u32);
        spelled
    }

    /// Spells the start of `text`, which is `first`, and returns what follows.
    fn push_next<'a>(&mut self, first: char, text: &'a str) -> &'a str {
        let rest = &text[first.len_utf8()..];
        if matches!(first, '_' | '₀'..='₉')
            && let Some(exponent) = self.exponent_after_letter()
            && let Some((digits, rest)) = subscript(text)
        {
            // In `x^2_0`, the index goes before the exponent.
            let (place, offset) = (self.characters.len() - exponent, self.offsets.last().copied().unwrap_or(0));
            self.characters.splice(place..place, digits.chars().map(plain_digit));
            self.offsets.splice(place..place, digits.chars().map(|_| offset));
            return rest;
        }
        if first == '_'
            && self.characters.last().is_some_and(|c| c.is_alphabetic())
            && let Some((word, rest)) = word_subscript(rest)
        {
            self.characters.extend(['_'].into_iter().chain(word.chars()).chain([COMMAND_END]));
            return rest;
        }
        if first.is_ascii_digit() && self.ends_in_bare_numerator() {
            self.characters.push(COMMAND_END);
        }
        let replaced = match first {
            '^' => ["\\circ", "{\\circ}"].iter().find_map(|circle| rest.strip_prefix(circle)).map(|rest| ("°", rest)),
            // Maxima marks its constants.
            '%' if rest.starts_with("pi") || rest.starts_with('e') => Some((" ", rest)),
            '\\' => latex(rest),
            '|' => Some((self.bar(), rest)),
            // Python groups digits with underscores.
            '_' if self.characters.last().is_some_and(char::is_ascii_digit) => {
                subscript(text).filter(|(digits, _)| digits.len() == 3)
            }
            '[' if self.ends_in_name() => index(text),
            'm' | 'n' | 's' | 'j' | 't' | 'M' | 'B' => {
                MODULES.iter().find_map(|module| text.strip_prefix(module)).map(|rest| (" ", rest))
            }
            'S' => {
                if let Some((name, number, rest)) = subscript_call(text) {
                    self.characters.extend(name.chars().chain(number.chars()));
                    return rest;
                }
                None
            }
            _ => None,
        };
        if let Some((replacement, rest)) = replaced {
            let end = (first == '\\' && is_function(replacement)).then_some(COMMAND_END);
            self.characters.extend(end.into_iter().chain(replacement.chars()).chain(end));
            return rest;
        }
        match plain(first) {
            // Soft hyphens and zero-width marks come along unseen with pasted text.
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}' | '\u{feff}' => {}
            letter @ 'α'..='ω' => self.characters.extend(GREEK[letter as usize - 'α' as usize].chars()),
            other => self.characters.push(other),
        }
        rest
    }

    /// Whether the last characters are like `\frac u`, after which a digit is the denominator, and no index.
    fn ends_in_bare_numerator(&self) -> bool {
        let mut before =
            self.characters.iter().rev().take(12).skip_while(|c| c.is_alphabetic()).skip_while(|c| **c == ' ');
        self.characters.last().is_some_and(|c| c.is_alphabetic()) && before.next() == Some(&FRACTION)
    }

    /// What a bar of an absolute value stands for. It closes one if one is open and an operand has just ended.
    fn bar(&mut self) -> &'static str {
        let last = self.characters.iter().rfind(|c| **c != ' ');
        let closes = self.open_bars > 0 && last.is_some_and(|c| !"+-*/^([{=".contains(*c));
        self.open_bars = if closes { self.open_bars - 1 } else { self.open_bars + 1 };
        if closes { ")" } else { "\u{e003}abs(" }
    }

    /// The length of the exponent, perhaps empty, that follows a letter at the end.
    fn exponent_after_letter(&self) -> Option<usize> {
        let in_exponent = |c: &&char| c.is_numeric() || "^{} ".contains(**c);
        let length = self.characters.iter().rev().take(12).take_while(in_exponent).count();
        let (before, exponent) = self.characters.split_at(self.characters.len() - length);
        let is_exponent = exponent.iter().find(|c| **c != ' ').is_none_or(|&c| c == '^' || !c.is_ascii());
        (is_exponent && before.last()?.is_alphabetic()).then_some(length)
    }

    /// Whether the last characters are letters that do not end in a function's name.
    fn ends_in_name(&self) -> bool {
        let tail = |length| self.characters[self.characters.len().saturating_sub(length)..].iter().collect::<String>();
        let is_called = |length| is_reserved(&tail(length)) || length > 3 && is_function(&tail(length));
        self.characters.last().is_some_and(|c| c.is_alphabetic()) && !(2..=8).any(is_called)
    }
}

fn split_while(text: &str, wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()))
}

/// The digits of `{12}`, `(12)`, `[12]` or `[[12]]`, and what follows.
fn index(text: &str) -> Option<(&str, &str)> {
    [("{", "}"), ("(", ")"), ("[[", "]]"), ("[", "]")].into_iter().find_map(|(open, close)| {
        let (digits, rest) = split_while(text.strip_prefix(open)?.trim_start(), |c| c.is_ascii_digit());
        Some((digits, rest.trim_start().strip_prefix(close)?)).filter(|_| !digits.is_empty())
    })
}

/// The digits of `_12`, `_{12}` or `₁₂`, and what follows.
fn subscript(text: &str) -> Option<(&str, &str)> {
    let found = match text.strip_prefix('_') {
        Some(rest) => index(rest).unwrap_or_else(|| split_while(rest, |c| c.is_ascii_digit())),
        None => split_while(text, |c| plain_digit(c) != c),
    };
    (!found.0.is_empty()).then_some(found)
}

/// The letters of `{max}` or `{\text{max}}`, and what follows.
fn word_subscript(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('{')?;
    let (word, rest) = text.strip_prefix('\\').map_or_else(|| Some(split_while(text, char::is_alphanumeric)), latex)?;
    Some((word, rest.strip_prefix('}')?)).filter(|_| word.starts_with(char::is_alphabetic))
}

fn plain_digit(c: char) -> char {
    if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c }
}

/// The parts of Mathematica's `Subscript[x, 0]`, and what follows.
fn subscript_call(text: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = split_while(text.strip_prefix("Subscript[")?, char::is_alphabetic);
    let (digits, rest) = split_while(rest.strip_prefix(',')?.trim_start(), |c| c.is_ascii_digit());
    Some((name, digits, rest.strip_prefix(']')?))
}

/// The meaning of the text after a backslash, and what follows.
fn latex(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = split_while(text, |c| c.is_ascii_alphabetic());
    match (name, rest.chars().next()) {
        ("", Some(',' | ';' | ':' | '!' | ' ' | '\n')) => Some((" ", &rest[1..])),
        ("", Some('{' | '}' | '(' | ')')) => Some(rest.split_at(1)),
        ("", Some('[')) => {
            let (name, rest) = split_while(&rest[1..], |c| c.is_ascii_alphabetic());
            Some((greek(&name.trim_start_matches("Curly").to_lowercase())?, rest.strip_prefix(']')?))
        }
        ("sqrt", Some('[')) => Some(("\u{e001}", rest)),
        ("mathrm" | "mathit" | "operatorname" | "text", Some('{')) => {
            let (word, rest) = split_while(&rest[1..], char::is_alphanumeric);
            Some((word, rest.strip_prefix('}')?))
        }
        _ => Some((command(name)?, rest)),
    }
}

/// The plain character that a typographic one stands for.
fn plain(c: char) -> char {
    let shifted = |from: char, to: char, period: u32| char::from_u32(to as u32 + (c as u32 - from as u32) % period);
    let plain = match c {
        '$' | '~' | '\u{2062}' => Some(' '),
        _ if c.is_whitespace() => Some(' '),
        _ if c.is_ascii() => None,
        '−' | '‐'..='―' | '﹣' => Some('-'),
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '⨯' => Some('*'),
        '÷' | '∕' | '⁄' => Some('/'),
        'ˆ' | '∧' => Some('^'),
        '⋯' => Some('…'),
        'ℯ' | 'ⅇ' => Some('e'),
        'ℎ' => Some('h'),
        'ℓ' => Some('l'),
        'ϑ' | '𝜗' => Some('θ'),
        'ϕ' | '𝜙' => Some('φ'),
        'ϵ' | '𝜖' => Some('ε'),
        'µ' => Some('μ'),
        '𝟎'..='𝟿' => shifted('𝟎', '0', 10),
        '！'..='～' => shifted('！', '!', 94),
        '𝛼'..='𝜔' => shifted('𝛼', 'α', 25),
        // The mathematical alphabets, each A to Z and then a to z.
        '𝐀'..='𝚣' if (c as u32 - '𝐀' as u32) % 52 < 26 => shifted('𝐀', 'A', 26),
        '𝐀'..='𝚣' => shifted('𝐀', 'a', 26),
        _ => None,
    };
    plain.unwrap_or(c)
}
