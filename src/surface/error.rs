//! What is wrong with an input, and where.

use std::fmt;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::text::{printable, shortened};

/// The origin of a surface that was typed, and has no file. No message names it.
pub const TYPED: &str = "new-surface";

/// The characters shown on each side of a mistake.
const WINDOW: usize = 36;

/// A refusal of a file, a formula or a class, with its place and its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    place: String,
    cause: String,
    /// The offending text, and the column of the caret under it.
    excerpt: Option<(String, usize)>,
    /// The names that need a value.
    missing: Vec<String>,
    /// Whether there is no file to which a table could be added.
    is_typed: bool,
}

/// A cause, at a byte offset in some text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fault {
    pub at: usize,
    pub cause: String,
    /// The names that need a value.
    pub missing: Box<[String]>,
    /// The text of a `--set`, if the offset is in that.
    pub setting: Option<Box<str>>,
}

impl Fault {
    pub fn new(at: usize, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into(), missing: Box::default(), setting: None }
    }
}

/// Gives a place to a bare cause.
pub(crate) trait At<T> {
    fn at(self, offset: usize) -> Result<T, Fault>;
}

impl<T> At<T> for Result<T, String> {
    fn at(self, offset: usize) -> Result<T, Fault> {
        self.map_err(|cause| Fault::new(offset, cause))
    }
}

impl InputError {
    /// A refusal of the input as a whole.
    pub(crate) fn new(origin: &str, cause: impl Into<String>) -> Self {
        let origin = if origin == TYPED { "" } else { origin };
        let (place, cause) = (printable(&shortened(origin, 300)), printable(&cause.into()));
        Self { place, cause, excerpt: None, missing: Vec::new(), is_typed: false }
    }

    /// A refusal of what a line says. The first line is 1.
    pub(crate) fn at_line(origin: &str, line: usize, cause: impl Into<String>) -> Self {
        let mut error = Self::new(origin, cause);
        error.place += &format!(":{line}");
        error
    }

    /// A refusal that points into `text`.
    pub(crate) fn in_text(origin: &str, text: &str, fault: Fault) -> Self {
        let text = fault.setting.as_deref().unwrap_or(text);
        let at = (0..=fault.at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (before, after) = text.split_at(at);
        let mut error = Self::at_line(origin, before.matches('\n').count() + 1, fault.cause);
        let before = before.rsplit('\n').next().unwrap_or("");
        error.place += &format!(":{}", before.chars().count() + 1);
        if fault.setting.is_some() {
            error.place = "--set".into();
        }
        error.missing = fault.missing.iter().map(|name| printable(&shortened(name, 40))).collect();
        let before = match before.char_indices().nth_back(WINDOW) {
            Some((start, _)) if start > 0 => format!("…{}", printable(&before[start..])),
            _ => printable(before.trim_start()),
        };
        let after = printable(&shortened(after.lines().next().unwrap_or(""), WINDOW));
        error.excerpt = Some((format!("{before}{after}"), before.width())).filter(|(line, _)| !line.is_empty());
        error
    }

    /// For text that was typed, which has no name and no lines.
    pub fn unplaced(self) -> Self {
        Self { place: String::new(), cause: self.cause.replace(" under [where]", ""), is_typed: true, ..self }
    }

    /// The same, under the name of what held the text.
    pub(crate) fn placed(self, origin: &str) -> Self {
        Self { place: printable(&shortened(origin, 300)), ..self }
    }

    /// The cause alone, on one line.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}{}", self.place, if self.place.is_empty() { "" } else { ": " }, self.cause)?;
        if let Some((line, column)) = &self.excerpt {
            write!(f, "\n    {line}\n    {}^", " ".repeat(*column))?;
        }
        // Equal values would often give a special surface, or none.
        let values = || self.missing.iter().zip((2..self.missing.len() + 2).rev());
        let lines = values().map(|(name, value)| format!("{name} = {value}"));
        match self.missing.len() {
            0 => Ok(()),
            _ if self.is_typed => {
                write!(f, "\nFor a constant, add its value to the formulas: {}", lines.format(", "))
            }
            _ => {
                let flags = values().map(|(name, value)| format!("--set {name}={value}")).join(" ");
                write!(f, "\nFor a constant, pass {flags}, or end the file with this table:\n    [where]")?;
                write!(f, "\n    {}", lines.format("\n    "))
            }
        }
    }
}

impl std::error::Error for InputError {}
