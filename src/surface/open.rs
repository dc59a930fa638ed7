//! What SURFACE means on the command line.

use std::path::Path;

use super::catalog::{self, Entry};
use super::error::InputError;
use super::file::SurfaceFile;
use super::helpers::Setting;
use super::text::{self, closest, has_operators};

/// A surface that was found, and can be read with any settings.
pub enum Unread {
    Entry(Entry),
    /// The contents of a file, and its name.
    Bytes(Vec<u8>, String),
    Formulas(String),
}

impl Unread {
    /// A file, a built-in surface, standard input for `-`, or else the formulas that the argument is.
    pub fn find(argument: &str) -> Result<Self, InputError> {
        if argument == "-" {
            let bytes = text::read(Ok(std::io::stdin().lock())).map_err(|cause| InputError::new("stdin", cause))?;
            return Ok(Self::Bytes(bytes, "stdin".into()));
        }
        let path = Path::new(argument);
        let entries = if path.is_file() { Vec::new() } else { catalog::built_in() };
        let is_missing = matches!(path.try_exists(), Ok(false));
        match entries.iter().find(|entry| entry.id.eq_ignore_ascii_case(argument)) {
            Some(entry) if is_missing || path.is_dir() => Ok(Self::Entry(entry.clone())),
            None if !path.exists() && is_formula(argument) => Ok(Self::Formulas(argument.into())),
            None if is_missing => Err(InputError::new(argument, not_found(argument, &entries))),
            _ => Ok(Self::Bytes(SurfaceFile::bytes(path)?, argument.into())),
        }
    }

    pub fn read(&self, settings: &[Setting]) -> Result<SurfaceFile, InputError> {
        match self {
            Self::Entry(entry) => entry.load_with(settings),
            Self::Bytes(bytes, origin) => SurfaceFile::parse_with(bytes, origin, settings),
            Self::Formulas(formulas) => SurfaceFile::typed("", "", formulas, settings),
        }
    }
}

impl SurfaceFile {
    /// Reads what [`Unread::find`] finds.
    pub fn open(argument: &str) -> Result<Self, InputError> {
        Unread::find(argument)?.read(&[])
    }
}

/// Whether an argument that names no file is formulas, and not a misspelt name.
pub fn is_formula(argument: &str) -> bool {
    let is_plain = argument.contains(['x', 'y', 'z']) && argument.chars().all(|c| "xyzw0123456789-./() ".contains(c));
    !argument.to_lowercase().ends_with(".toml") && (has_operators(argument) || is_plain && argument.contains('-'))
}

fn not_found(argument: &str, entries: &[Entry]) -> String {
    let with_extension = format!("{argument}.toml");
    let stem = argument.strip_suffix(".toml").unwrap_or(argument);
    let meant = Some(with_extension.as_str()).filter(|path| Path::new(path).is_file());
    match meant.or_else(|| closest(stem, entries.iter().map(|entry| entry.id.as_str()))) {
        Some(meant) => format!("no such file or built-in surface: did you mean `{meant}`?"),
        None => "no such file or built-in surface: `ratsurf catalog` lists the built-in ones".into(),
    }
}
