//! Text with links and formulas, which the commands and the explorer each draw in their own way.

use std::cell::Cell;
use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::lattice::class::Class;
use crate::surface::text::{SUPERSCRIPTS, printable};

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    Plain(String),
    /// A link to a class of the surface.
    Class(Class),
    /// ASCII that can be pasted into an algebra system.
    Formula(String),
    /// Something too long to read in its exact form. Both forms are ASCII.
    Value {
        decimal: String,
        exact: String,
    },
}

/// One line or paragraph, not yet wrapped.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text(pub Vec<Span>);

#[derive(Clone, Debug, PartialEq)]
pub struct Section {
    pub title: String,
    pub lines: Vec<Text>,
}

/// Joins strings, classes, spans and texts into a [`Text`].
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        $crate::report::text::Text([$($crate::report::text::Text::from($part).0),*].concat())
    };
}
pub(crate) use text;

impl From<Span> for Text {
    fn from(span: Span) -> Self {
        Self(vec![span])
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        Span::Plain(words).into()
    }
}

impl From<&str> for Text {
    fn from(words: &str) -> Self {
        words.to_string().into()
    }
}

impl From<&Class> for Text {
    fn from(class: &Class) -> Self {
        Span::Class(class.clone()).into()
    }
}

/// An exact form of up to this many characters is shown as it is.
const SHORT: usize = 48;

impl Span {
    /// The exact form alone if it is short, or no longer than the decimals.
    pub fn value(decimal: String, exact: String) -> Self {
        if exact.len() <= SHORT.max(decimal.len()) { Self::Formula(exact) } else { Self::Value { decimal, exact } }
    }

    pub fn plain(&self, show_exact: bool) -> String {
        match self {
            Self::Plain(words) | Self::Formula(words) => words.clone(),
            Self::Class(class) => class.to_string(),
            Self::Value { decimal, exact } => if show_exact { exact } else { decimal }.clone(),
        }
    }
}

impl Text {
    pub fn plain(&self, show_exact: bool) -> String {
        self.0.iter().map(|span| span.plain(show_exact)).collect()
    }

    /// Whether something in it has both a decimal and an exact form.
    pub fn has_values(&self) -> bool {
        self.0.iter().any(|span| matches!(span, Span::Value { .. }))
    }

    pub fn joined(parts: impl IntoIterator<Item = impl Into<Self>>, separator: &str) -> Self {
        let parts = parts.into_iter().map(|part| part.into().0);
        Self(itertools::Itertools::intersperse(parts, vec![Span::Plain(separator.into())]).flatten().collect())
    }
}

impl Section {
    pub fn new(title: impl Into<String>, lines: Vec<Text>) -> Self {
        Self { title: title.into(), lines }
    }

    /// Keeps only the decimals, if the exact forms behind them are longer than this in all. It says whether they were.
    pub fn abridge(&mut self, longest: usize) -> bool {
        let length = |span: &Span| if let Span::Value { exact, .. } = span { exact.len() } else { 0 };
        let is_long = self.lines.iter().flat_map(|line| &line.0).map(length).sum::<usize>() > longest;
        for span in self.lines.iter_mut().flat_map(|line| &mut line.0).filter(|span| is_long && length(span) > 0) {
            *span = Span::Formula(span.plain(false));
        }
        is_long
    }
}

/// The title, and the lines indented under it.
impl fmt::Display for Section {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        writeln!(formatter, "{}", self.title)?;
        self.lines.iter().try_for_each(|line| writeln!(formatter, "  {}", line.plain(true)))
    }
}

/// "1 line", "2 lines", "3 families".
pub fn counted(count: impl ToString, noun: &str) -> String {
    match (count.to_string(), noun.strip_suffix('y')) {
        (count, _) if count == "1" => format!("1 {noun}"),
        (count, Some(stem)) => format!("{count} {stem}ies"),
        (count, None) if noun.ends_with('s') => format!("{count} {noun}es"),
        (count, None) => format!("{count} {noun}s"),
    }
}

/// A clause with a capital and a full stop.
pub fn sentence(clause: &str) -> String {
    let mut letters = clause.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}

pub fn superscript(number: usize) -> String {
    number.to_string().bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect()
}

/// The same words for a terminal without UTF-8.
pub fn ascii(words: &str) -> String {
    let mut result = String::new();
    let mut raised = false;
    for character in words.chars() {
        let digit = SUPERSCRIPTS.iter().position(|&s| s == character);
        match (digit, character) {
            (Some(digit), _) => result += &format!("{}{digit}", if raised { "" } else { "^" }),
            (_, '·') => result.push('.'),
            (_, '×') => result.push('x'),
            (_, '≈') => result.push('~'),
            (_, '−' | '–' | '—') => result.push('-'),
            (_, '‘' | '’') => result.push('\''),
            (_, '✓') => result.push('+'),
            (_, '✗') => result.push('x'),
            (_, '≥') => result += ">=",
            (_, '≤') => result += "<=",
            (_, '≠') => result += "!=",
            (_, '↔') => result += "<->",
            (_, '→') => result += "->",
            (_, '…') => result += "...",
            (_, '∞') => result += "inf",
            (_, 'σ') => result += "sigma",
            (_, 'χ') => result += "chi",
            (_, 'θ') => result += "theta",
            (_, 'φ' | 'ϕ') => result += "phi",
            (_, 'π') => result += "pi",
            _ if character.is_ascii() => result.push(character),
            _ => result += &printable(deunicode::deunicode_char(character).unwrap_or("?")),
        }
        raised = digit.is_some();
    }
    result
}

/// The same JSON document, with escapes for what is not ASCII.
pub fn json_in_ascii(document: &str) -> String {
    let unit = |unit: u16| if unit < 0x80 { char::from(unit as u8).into() } else { format!("\\u{unit:04x}") };
    if document.is_ascii() { document.into() } else { document.encode_utf16().map(unit).collect() }
}

thread_local!(static IS_FOR_ASCII: Cell<bool> = const { Cell::new(false) });

/// With `plain_ascii`, the tables that `words` makes line up once they have gone through [`ascii`], and not before.
pub fn aligned_in_ascii<T>(plain_ascii: bool, words: impl FnOnce() -> T) -> T {
    let before = IS_FOR_ASCII.replace(plain_ascii);
    let made = words();
    IS_FOR_ASCII.set(before);
    made
}

/// Lines up the cells of rows in columns. `numeric` says which columns are set flush right.
pub fn aligned(rows: &[Vec<String>], numeric: impl Fn(usize) -> bool) -> Vec<String> {
    let width = |cell: &String| if IS_FOR_ASCII.get() { ascii(cell).len() } else { cell.width() };
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<_> =
        (0..columns).map(|j| rows.iter().filter_map(|row| row.get(j)).map(width).max().unwrap_or(0)).collect();
    let cell = |(j, cell): (usize, &String)| {
        let gap = " ".repeat(widths[j] - width(cell));
        if numeric(j) { gap + cell } else { cell.clone() + &gap }
    };
    rows.iter()
        .map(|row| row.iter().enumerate().map(cell).collect::<Vec<_>>().join("  ").trim_end().to_string())
        .collect()
}
