//! A surface file: finding it, reading it and checking its keys.

use std::io::Read;
use std::path::Path;

use super::definition::Definition;
use super::document::{self, Table};
use super::domain::Domain;
use super::error::{Fault, InputError};
use super::text::{self, printable};
use super::{catalog, formulas, implicit, prescribed, variables};

pub use super::compose::compose;

const KEYS: [&str; 9] =
    ["name", "description", "tags", "source", "variables", "map", "equation", "degree", "basepoint"];

/// A surface as its file gives it. The name, description, tags and source are safe to print.
#[derive(Clone, Debug)]
pub struct SurfaceFile {
    pub name: String,
    pub description: String,
    pub tags: Vec<String>,
    pub source: String,
    /// The file name or the catalog id, for messages.
    pub origin: String,
    /// The decoded text.
    pub text: String,
    /// The user's two, three or four names, with `x_0` spelt `x0` and `θ` spelt `theta`.
    /// Those of an equation are three affine ones, or four of which the first is 0 at infinity.
    pub variables: Vec<String>,
    /// `map` or `equation` as written; empty for a surface given by basepoints.
    pub formulas: Vec<String>,
    pub definition: Definition,
}

impl SurfaceFile {
    /// Reads the contents of a file. The default name is the stem of `origin`.
    pub fn parse(bytes: &[u8], origin: &str) -> Result<Self, InputError> {
        let text = text::decode(bytes).map_err(|cause| InputError::new(origin, cause))?;
        Self::from_text(&text, origin).or_else(|fault| {
            let mut others =
                text::in_double_byte_code_pages(bytes).filter_map(|text| Self::from_text(&text, origin).ok());
            others.next().ok_or_else(|| InputError::in_text(origin, &text, fault))
        })
    }

    pub fn read(path: &Path) -> Result<Self, InputError> {
        let origin = path.display().to_string();
        if path.is_dir() {
            let cause = "this is a folder, not a surface file: name a file in it, or list it with `ratsurf catalog`";
            return Err(InputError::new(&origin, cause));
        }
        Self::from_reader(std::fs::File::open(path), &origin)
    }

    /// Opens a file, a built-in surface, or standard input for `-`.
    pub fn open(argument: &str) -> Result<Self, InputError> {
        if argument == "-" {
            return Self::from_reader(Ok(std::io::stdin().lock()), "stdin");
        }
        let (path, entries) = (Path::new(argument), catalog::built_in());
        let is_missing = matches!(path.try_exists(), Ok(false));
        match entries.iter().find(|entry| entry.id.eq_ignore_ascii_case(argument)) {
            Some(entry) if is_missing || path.is_dir() => entry.load(),
            None if is_missing => Err(InputError::new(argument, not_found(argument, &entries))),
            _ => Self::read(path),
        }
    }

    fn from_reader(reader: std::io::Result<impl Read>, origin: &str) -> Result<Self, InputError> {
        Self::parse(&text::read(reader).map_err(|cause| InputError::new(origin, cause))?, origin)
    }

    fn from_text(text: &str, origin: &str) -> Result<Self, Fault> {
        let entries = document::parse(text)?;
        let table = Table::root(text, &entries);
        table.allow(&KEYS)?;
        let shown = |value: document::Value| Ok(printable(value.string()?.trim()));
        let prose = |key| table.get(key).map_or(Ok(String::new()), shown);
        let (name, description, source) = (prose("name")?, prose("description")?, prose("source")?);
        let tags = table.get("tags").iter().flat_map(|tags| tags.one_or_more()).map(shown).collect::<Result<_, _>>()?;
        let named = table.get("variables").map(variables::read).transpose()?;
        let (variables, (formulas, definition)) = match (table.get("map"), table.get("degree"), table.get("basepoint"))
        {
            (None, None, None) if table.get("equation").is_some() => {
                let written = table.get("equation").ok_or_else(|| Fault::new(0, "there is no `equation`"))?;
                let (variables, equation) = implicit::read(written, named)?;
                (variables, (vec![written.formula()?], Definition::Equation(equation)))
            }
            (Some(map), None, None) => {
                let variables = named.unwrap_or_else(|| variables::usual(Domain::Plane));
                let read = formulas::read(map, &variables)?;
                (variables, read)
            }
            (Some(_), Some(other), _) | (Some(_), _, Some(other)) => {
                return Err(other.fault("give either `map`, or `degree` with basepoints, but not both"));
            }
            (None, Some(written), basepoints) => {
                let degree = prescribed::read_degree(written)?;
                let usual = variables::usual(degree.domain());
                if named.as_ref().is_some_and(|named| named.len() != usual.len()) {
                    return Err(written.fault("`variables` must be three names with one degree, or two pairs with two"));
                }
                (named.unwrap_or(usual), (Vec::new(), prescribed::read(degree, written.at(), basepoints)?))
            }
            (None, None, Some(points)) => {
                return Err(points.fault("basepoints need a `degree`, above the first of them"));
            }
            (None, None, None) => {
                return Err(Fault::new(0, "there is no `map`: add a line such as map = [\"x0\", \"x1\", \"x2\"]"));
            }
        };
        let stem = Path::new(origin).file_stem().map_or(origin.into(), |stem| stem.to_string_lossy());
        let name = if name.is_empty() { printable(&stem) } else { name };
        Ok(Self {
            name,
            description,
            tags,
            source,
            origin: origin.into(),
            text: text.into(),
            variables,
            formulas,
            definition,
        })
    }
}

fn not_found(argument: &str, entries: &[catalog::Entry]) -> String {
    let with_extension = format!("{argument}.toml");
    let stem = argument.strip_suffix(".toml").unwrap_or(argument);
    let meant = Some(with_extension.as_str()).filter(|path| Path::new(path).is_file());
    match meant.or_else(|| text::closest(stem, entries.iter().map(|entry| entry.id.as_str()))) {
        Some(meant) => format!("no such file or built-in surface: did you mean `{meant}`?"),
        None => "no such file or built-in surface: `ratsurf catalog` lists the built-in ones".into(),
    }
}
