//! Strict reading of TOML, in which every value knows its place in the file.

use std::fs::File;
use std::ops::Range;
use std::path::Path;

use itertools::Itertools;
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use toml_parser::lexer::TokenKind::{Comment, Newline, Whitespace};

use super::error::{Fault, InputError};
use super::expression::spelling;
use super::limits;
use super::text::{self, closest, quoted, shortened};

const BACKSLASH: &str =
    "in double quotes, TOML reads a backslash as an escape. Put LaTeX in single quotes, as in '\\frac{1}{2}'";

/// A table, with the text of its file.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    text: &'a str,
    entries: &'a DeTable<'a>,
    pub at: usize,
}

/// A value, with the key that it stands under.
#[derive(Clone, Copy)]
pub struct Value<'a> {
    text: &'a str,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

/// Reads a file in any of the encodings that a surface file may have, and places a fault in it.
pub fn read<T>(path: &Path, parse: impl FnOnce(&str) -> Result<T, Fault>) -> Result<T, InputError> {
    let (origin, decoded) =
        (path.display().to_string(), text::read(File::open(path)).and_then(|bytes| text::decode(&bytes)));
    let text = decoded.map_err(|cause| InputError::new(&origin, cause))?;
    parse(&text).map_err(|fault| InputError::in_text(&origin, &text, fault))
}

pub fn parse(text: &str) -> Result<DeTable<'_>, Fault> {
    // Each dot of a key can make a table, which takes a thousand times its room in the file.
    let mut tokens =
        toml_parser::Source::new(text).lex().filter(|token| !matches!(token.kind(), Whitespace | Newline | Comment));
    if let Some(token) = tokens.nth(limits::TOML_TOKENS) {
        return Err(Fault::new(
            token.span().start(),
            limits::exceeded("the number of TOML tokens", limits::TOML_TOKENS),
        ));
    }
    DeTable::parse(text).map(Spanned::into_inner).map_err(|error| {
        let at = error.span().map_or(0, |span| span.start);
        let message = shortened(error.message(), 200);
        explain(text, at, &message).unwrap_or_else(|| Fault::new(at, format!("this is not valid TOML: {message}")))
    })
}

/// Text as a TOML string.
pub fn string(text: &str) -> String {
    toml_writer::ToTomlValue::to_toml_value(text)
}

/// Finds one of the usual causes of a syntax error on its line.
fn explain(text: &str, at: usize, message: &str) -> Option<Fault> {
    let start = text.get(..at)?.rfind('\n').map_or(0, |end| end + 1);
    let line = text[start..].lines().next().unwrap_or("");
    if message.contains("recurs") {
        return Some(Fault::new(at, limits::exceeded("the nesting of TOML tables and lists", 80)));
    }
    if message.contains("escape") || message.contains("unicode") {
        return Some(Fault::new(start + text[start..at].rfind('\\').unwrap_or(at - start), BACKSLASH));
    }
    let line = line.split('#').next().unwrap_or(line);
    if let Some(quote) = line.find(['“', '”']).or_else(|| line.find(['‘', '’']).filter(|_| !line.contains('"')))
    {
        return Some(Fault::new(start + quote, "this typographic quote does not end a string: use a straight one"));
    }
    let is_bare = !line.contains(['"', '\''])
        && (line.contains(['/', '*', '^', '(', '√']) || line.contains("= .") || message.contains("quoted"));
    is_bare.then(|| {
        Fault::new(
            at,
            "this is not valid TOML: text, formulas and fractions go in quotes, as in map = [\"u\", \"v\", \"u*v\"] or r = \"1/2\"",
        )
    })
}

impl<'a> Table<'a> {
    pub fn root(text: &'a str, entries: &'a DeTable<'a>) -> Self {
        Self { text, entries, at: 0 }
    }

    /// Refuses the first key that is not one of these.
    pub fn allow(&self, keys: &[&str]) -> Result<(), Fault> {
        let unknown = self.entries.keys().filter(|key| !keys.contains(&key.get_ref().as_ref()));
        let Some(key) = unknown.min_by_key(|key| key.span().start) else { return Ok(()) };
        let advice = match closest(key.get_ref(), keys.iter().copied()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None if keys.contains(&"where") => {
                format!("the keys here are {}. Constants go under [where], after the others", keys.join(", "))
            }
            None => format!("the keys here are {}", keys.join(", ")),
        };
        Err(Fault::new(key.span().start, format!("unknown key {}: {advice}", quoted(key.get_ref()))))
    }

    pub fn get(&self, key: &'a str) -> Option<Value<'a>> {
        self.entries.get(key).map(|value| Value { text: self.text, key, value })
    }

    /// Each key with its place and its value, in the order of the file.
    pub fn entries(&self) -> Vec<(&'a str, usize, Value<'a>)> {
        let entry = |(key, value): (&'a Spanned<_>, _)| {
            let name: &'a str = std::borrow::Cow::as_ref(key.get_ref());
            (name, key.span().start, Value { text: self.text, key: name, value })
        };
        self.entries.iter().map(entry).sorted_by_key(|(_, at, _)| *at).collect()
    }

    /// The line on which the table starts, from 1.
    pub fn line(&self) -> usize {
        self.text.bytes().take(self.at).filter(|&byte| byte == b'\n').count() + 1
    }
}

impl<'a> Value<'a> {
    pub fn at(&self) -> usize {
        self.value.span().start
    }

    pub fn span(&self) -> Range<usize> {
        self.value.span()
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.at(), cause)
    }

    pub fn expected(&self, what: &str) -> Fault {
        self.fault(format!("{} takes {what}", quoted(self.key)))
    }

    fn raw(&self) -> &'a str {
        self.text.get(self.value.span()).unwrap_or("")
    }

    pub fn string(&self) -> Result<&'a str, Fault> {
        self.value.get_ref().as_str().ok_or_else(|| self.expected("text in quotes"))
    }

    /// Whether this is `word`, in quotes or not and in any case.
    pub fn is_word(&self, word: &str) -> bool {
        self.string().unwrap_or(self.raw()).trim().eq_ignore_ascii_case(word)
    }

    pub fn list(&self) -> Option<Vec<Self>> {
        Some(self.value.get_ref().as_array()?.iter().map(|value| Self { value, ..*self }).collect())
    }

    /// The items of a list, or else this value alone.
    pub fn one_or_more(&self) -> Vec<Self> {
        self.list().unwrap_or_else(|| vec![*self])
    }

    pub fn table(&self) -> Option<Table<'a>> {
        Some(Table { text: self.text, entries: self.value.get_ref().as_table()?, at: self.at() })
    }

    /// A whole number that is not negative. One too large for the type becomes its largest value.
    pub fn count(&self) -> Option<usize> {
        let digits = self.formula().ok()?;
        let digits = digits.trim().trim_start_matches('+');
        (!digits.is_empty() && digits.bytes().all(|c| c.is_ascii_digit())).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    /// A string, or a bare number digit for digit.
    pub fn formula(&self) -> Result<String, Fault> {
        match self.value.get_ref() {
            DeValue::String(formula) => match self.swallowed_command() {
                Some(at) => Err(Fault::new(at, BACKSLASH)),
                None => Ok(formula.to_string()),
            },
            DeValue::Integer(n) if n.radix() == 10 => Ok(self.raw().replace('_', "")),
            DeValue::Float(_) if !self.raw().contains('n') => Ok(self.raw().replace('_', "")),
            _ => Err(self.expected("formulas in quotes, or decimal numbers")),
        }
    }

    /// The place of a LaTeX command, such as `\frac` or `\theta`, that TOML took for an escape.
    fn swallowed_command(&self) -> Option<usize> {
        let raw = Some(self.raw()).filter(|raw| raw.starts_with('"'))?;
        let mut escaped = 0;
        for (at, _) in raw.match_indices('\\') {
            if at >= escaped {
                escaped = at + 2;
                if raw[at + 1..].split(|c: char| !c.is_ascii_alphabetic()).next().and_then(spelling::command).is_some()
                {
                    return Some(self.at() + at);
                }
            }
        }
        None
    }

    /// Where the byte at `offset` of this string's value was written in the file.
    pub fn place(&self, offset: usize) -> usize {
        let raw = self.raw();
        let mut rest =
            match ["\"\"\"\n", "'''\n", "\"\"\"", "'''", "\"", "'"].iter().find_map(|quote| raw.strip_prefix(quote)) {
                Some(rest) => rest,
                None => return self.at(),
            };
        let has_escapes = raw.starts_with('"');
        let mut characters = self.string().unwrap_or("").char_indices().take_while(|(at, _)| *at < offset);
        loop {
            // A backslash at the end of a line removes the white space after it.
            while has_escapes && rest.starts_with('\\') && rest[1..].starts_with([' ', '\t', '\n']) {
                rest = rest[1..].trim_start_matches([' ', '\t', '\n']);
            }
            let Some((_, character)) = characters.next() else { return self.at() + raw.len() - rest.len() };
            let written = match rest.as_bytes() {
                [b'\\', b'x', ..] if has_escapes => 4,
                [b'\\', b'u', ..] if has_escapes => 6,
                [b'\\', b'U', ..] if has_escapes => 10,
                [b'\\', ..] if has_escapes => 2,
                _ => character.len_utf8(),
            };
            rest = rest.get(written..).unwrap_or("");
        }
    }
}
