//! Lists of surfaces: the built-in catalog, and folders of surface files.

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};
use itertools::Itertools;

use super::error::InputError;
use super::file::SurfaceFile;
use super::helpers::Setting;
use super::text::printable;

static SURFACES: Dir = include_dir!("$CARGO_MANIFEST_DIR/surfaces");

/// A surface that has not been read yet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The stem of its file.
    pub id: String,
    /// `None` for a built-in surface.
    pub path: Option<PathBuf>,
}

impl Entry {
    pub fn load(&self) -> Result<SurfaceFile, InputError> {
        self.load_with(&[])
    }

    pub fn load_with(&self, settings: &[Setting]) -> Result<SurfaceFile, InputError> {
        if let Some(path) = &self.path {
            return SurfaceFile::read(path, settings);
        }
        let file = SURFACES.get_file(format!("{}.toml", self.id));
        SurfaceFile::parse_with(
            file.ok_or_else(|| InputError::new(&self.id, "no such built-in surface"))?.contents(),
            &self.id,
            settings,
        )
    }
}

/// The surfaces embedded in the binary, in natural order.
pub fn built_in() -> Vec<Entry> {
    sorted(SURFACES.files().filter_map(|file| Some(Entry { id: id(file.path())?, path: None })))
}

/// The TOML files in a folder, in natural order.
pub fn folder(path: &Path) -> Result<Vec<Entry>, InputError> {
    let unreadable = |error| InputError::new(&path.display().to_string(), format!("cannot read this folder: {error}"));
    let paths: Vec<_> =
        path.read_dir().map_err(unreadable)?.map_ok(|entry| entry.path()).try_collect().map_err(unreadable)?;
    // Opening a pipe could block for good. A broken link stays, to be reported when it is loaded.
    let files = paths.into_iter().filter(|path| path.is_file() || !path.exists());
    Ok(sorted(files.filter_map(|path| Some(Entry { id: id(&path)?, path: Some(path) }))))
}

/// The stem of a TOML file that is not hidden.
fn id(path: &Path) -> Option<String> {
    let stem = path.file_stem()?.to_string_lossy();
    (path.extension()?.eq_ignore_ascii_case("toml") && !stem.starts_with('.')).then(|| printable(&stem))
}

/// Sorts without regard to case, and runs of digits by their value: `cubic-7` before `cubic-15`.
fn sorted(entries: impl Iterator<Item = Entry>) -> Vec<Entry> {
    let key = |entry: &Entry| {
        let id = entry.id.to_lowercase().into_bytes();
        let runs = id.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
            let digits: Vec<u8> = run.iter().copied().skip_while(|&c| c == b'0').collect();
            (if run[0].is_ascii_digit() { b'0' } else { run[0] }, digits.len(), digits)
        });
        (runs.collect::<Vec<_>>(), entry.path.clone())
    };
    entries.sorted_by_cached_key(key).collect()
}
