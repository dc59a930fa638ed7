//! What SURFACE means on the command line.

use std::path::Path;

use super::catalog::{self, Entry};
use super::error::InputError;
use super::file::SurfaceFile;
use super::helpers::Setting;
use super::text::{closest, has_operators};

impl SurfaceFile {
    /// Opens a file, a built-in surface, standard input for `-`, or else the formulas that the argument is.
    pub fn open(argument: &str) -> Result<Self, InputError> {
        Self::open_with(argument, &[])
    }

    pub fn open_with(argument: &str, settings: &[Setting]) -> Result<Self, InputError> {
        if argument == "-" {
            return Self::from_reader(Ok(std::io::stdin().lock()), "stdin", settings);
        }
        let (path, entries) = (Path::new(argument), catalog::built_in());
        let is_missing = matches!(path.try_exists(), Ok(false));
        match entries.iter().find(|entry| entry.id.eq_ignore_ascii_case(argument)) {
            Some(entry) if is_missing || path.is_dir() => entry.load_with(settings),
            None if !path.exists() && is_formula(argument) => Self::typed("", "", argument, settings),
            None if is_missing => Err(InputError::new(argument, not_found(argument, &entries))),
            _ => Self::read(path, settings),
        }
    }
}

/// Whether an argument that names no file is formulas, and not a misspelt name.
fn is_formula(argument: &str) -> bool {
    let is_plain = argument.contains(['x', 'y', 'z']) && argument.chars().all(|c| "xyzw0123456789-./ ".contains(c));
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
