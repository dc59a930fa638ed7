//! A surface file: reading it and checking its keys.

use std::path::Path;

use itertools::Itertools;

use super::constant::Constant;
use super::contents::{self, Contents};
use super::definition::Definition;
use super::document::{self, Table};
pub use super::error::TYPED;
use super::error::{Fault, InputError};
use super::helpers::{self, Setting};
use super::note::Note;
use super::text::{self, printable};
use super::typed::{Composed, compose};

const KEYS: [&str; 11] = [
    "name",
    "description",
    "tags",
    "source",
    "variables",
    "map",
    "equation",
    "infinity",
    "where",
    "degree",
    "basepoint",
];

/// A surface as its file gives it. The name, description, tags and source are safe to print.
#[derive(Clone, Debug)]
pub struct SurfaceFile {
    pub name: String,
    pub description: String,
    pub tags: Vec<String>,
    pub source: String,
    /// The file name or the catalog id, for messages.
    pub origin: String,
    /// The decoded text, with the settings written into it.
    pub text: String,
    /// The user's two, three or four names, with `x_0` spelt `x0` and `θ` spelt `theta`.
    /// Those of an equation are three affine ones, or four of which the first is 0 at infinity.
    pub variables: Vec<String>,
    /// `map` or `equation` as written; empty for a surface given by basepoints.
    pub formulas: Vec<String>,
    pub definition: Definition,
    /// The constants of `[where]` that the surface uses.
    pub constants: Vec<Constant>,
    /// The names that were set when it was first read, with the values that they have now.
    pub settings: Vec<Setting>,
    pub notes: Vec<Note>,
}

impl SurfaceFile {
    /// Reads the contents of a file. The default name is the stem of `origin`.
    pub fn parse(bytes: &[u8], origin: &str) -> Result<Self, InputError> {
        Self::parse_with(bytes, origin, &[])
    }

    pub fn parse_with(bytes: &[u8], origin: &str, settings: &[Setting]) -> Result<Self, InputError> {
        let text = text::decode(bytes).map_err(|cause| InputError::new(origin, cause))?;
        let read = |text: &str, page: Option<&'static str>| {
            Self::from_text(text, origin, settings).map(|file| file.with_note_of(page, bytes))
        };
        let fault = match read(&text, text::is_legacy(bytes).then_some(text::LEGACY)) {
            Ok(file) => return Ok(file),
            Err(fault) => fault,
        };
        if let Some(file) = text::in_double_byte_code_pages(bytes).find_map(|(page, text)| read(&text, Some(page)).ok())
        {
            return Ok(file);
        }
        // A file that is not named as TOML, and has none of our keys, may hold the formulas alone.
        let is_bare = !origin.to_lowercase().ends_with(".toml") && text::has_operators(&text) && !has_keys(&text);
        match is_bare.then(|| Self::typed("", "", &text, settings)) {
            Some(Ok(file)) => Ok(Self { name: stem(origin), origin: origin.into(), ..file }),
            Some(Err(error)) if document::parse(&text).is_err() => Err(error.placed(origin)),
            _ => Err(InputError::in_text(origin, &text, fault)),
        }
    }

    /// Any code page agrees with ASCII, so only other letters that we show can be wrong.
    fn with_note_of(mut self, page: Option<&'static str>, bytes: &[u8]) -> Self {
        let Some(page) = page else { return self };
        let unicode = String::from_utf8_lossy(bytes);
        let shown = [&self.name, &self.description, &self.source].into_iter().chain(&self.tags).collect_vec();
        if shown
            .into_iter()
            .any(|text| !text.is_ascii() && *text != stem(&self.origin) && !unicode.contains(text.as_str()))
        {
            self.notes.push(Note::CodePage(page));
        }
        self
    }

    pub fn read(path: &Path, settings: &[Setting]) -> Result<Self, InputError> {
        Self::parse_with(&Self::bytes(path)?, &path.display().to_string(), settings)
    }

    pub(super) fn bytes(path: &Path) -> Result<Vec<u8>, InputError> {
        let folder = "this is a folder, not a surface file: name a file in it, or list it with `ratsurf catalog`";
        let bytes = if path.is_dir() { Err(folder.into()) } else { text::read(std::fs::File::open(path)) };
        bytes.map_err(|cause| InputError::new(&path.display().to_string(), cause))
    }

    /// Reads formulas as they were typed or pasted, or a whole surface file. The name and the variables may be blank.
    pub fn typed(name: &str, variables: &str, formulas: &str, settings: &[Setting]) -> Result<Self, InputError> {
        let whole = text::decode(format!("{formulas}\n").as_bytes()).unwrap_or_default();
        if name.is_empty() && variables.is_empty() && has_keys(&whole) && document::parse(&whole).is_ok() {
            let file = Self::from_text(&whole, TYPED, settings);
            return file.map_err(|fault| InputError::in_text(TYPED, &whole, fault).unplaced());
        }
        let Composed { text, left_out } =
            compose(name, variables, formulas, settings).map_err(|cause| InputError::new("", cause))?;
        let mut file = Self::from_text(&text, TYPED, settings).map_err(|fault| in_formula(&text, fault))?;
        file.notes.extend((!left_out.is_empty()).then_some(Note::LeftOut(left_out)));
        Ok(file)
    }

    /// The same text with further values set.
    pub fn with(&self, settings: &[Setting]) -> Result<Self, InputError> {
        let file = Self::from_text(&self.text, &self.origin, settings);
        let file = file.map_err(|fault| InputError::in_text(&self.origin, &self.text, fault))?;
        let of_text = self.notes.iter().filter(|note| matches!(note, Note::CodePage(_) | Note::LeftOut(_)));
        let notes = file.notes.iter().chain(of_text).cloned().collect();
        let latest = |old: &Setting| settings.iter().rfind(|new| new.name == old.name).unwrap_or(old).clone();
        Ok(Self { settings: self.settings.iter().map(latest).collect(), notes, ..file })
    }

    fn from_text(text: &str, origin: &str, settings: &[Setting]) -> Result<Self, Fault> {
        let entries = document::parse(text)?;
        let table = Table::root(text, &entries);
        table.allow(&KEYS)?;
        let shown = |value: document::Value| Ok(printable(value.string()?.trim()));
        let prose = |key| table.get(key).map_or(Ok(String::new()), shown);
        let (name, description, source) = (prose("name")?, prose("description")?, prose("source")?);
        let tags = table.get("tags").iter().flat_map(|tags| tags.one_or_more()).map(shown).collect::<Result<_, _>>()?;
        let named = helpers::read(table.get("where"), settings)?;
        let Contents { variables, formulas, definition, constants, notes } = contents::read(table, &named)?;
        Ok(Self {
            name: if name.is_empty() { stem(origin) } else { name },
            description,
            tags,
            source,
            origin: origin.into(),
            text: if settings.is_empty() { text.into() } else { helpers::written_in(text, table.get("where"), &named) },
            variables,
            formulas,
            definition,
            constants,
            settings: settings.to_vec(),
            notes,
        })
    }
}

/// A fault in a file that we composed, shown in its formula alone: the user has seen no quotes and no keys.
fn in_formula(text: &str, fault: Fault) -> InputError {
    let is_edge = |c| "\"'\n".contains(c);
    let (before, after) = text.split_at_checked(fault.at).filter(|_| fault.setting.is_none()).unwrap_or_default();
    let (left, right) = (before.rsplit(is_edge).next().unwrap_or(""), after.split(is_edge).next().unwrap_or(""));
    let is_in_quotes = before[..before.len() - left.len()].ends_with(['"', '\'']);
    let formula = if is_in_quotes { [left, right].concat() } else { String::new() };
    let at = if fault.setting.is_some() { fault.at } else { left.len() };
    InputError::in_text(TYPED, &formula, Fault { at, ..fault }).unplaced()
}

fn stem(origin: &str) -> String {
    printable(&Path::new(origin).file_stem().map_or(origin.into(), |stem| stem.to_string_lossy()))
}

/// Whether a line starts with a key that gives a surface.
fn has_keys(text: &str) -> bool {
    let keys = text.lines().filter_map(|line| Some(line.split_once('=')?.0.trim()));
    keys.into_iter().any(|key| ["map", "equation", "degree", "point"].contains(&key))
}
