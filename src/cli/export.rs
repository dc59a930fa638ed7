//! The `export` command: which format, and where it goes.

use std::path::{Path, PathBuf};

use anyhow::Context as _;

use crate::report::export::Format;
use crate::report::save::{check_writable, typed_path, write_atomically};
use crate::surface::text::printable;

/// It is settled before any work is done.
pub struct Destination {
    pub format: Format,
    /// `None` for standard output.
    file: Option<PathBuf>,
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", printable(&path.display().to_string()))
}

impl Destination {
    pub fn new(format: Option<Format>, output: Option<&Path>, json: bool) -> anyhow::Result<Self> {
        let file = output.filter(|path| path.as_os_str() != "-").map(typed_path);
        let extension = file.as_deref().and_then(Path::extension).map(|extension| extension.to_string_lossy());
        let format = format.or_else(|| Format::named(&extension?)).or(json.then_some(Format::Json));
        let format = format.context(match file {
            Some(_) => "the file's extension names no format: add --format",
            None => "standard output has no extension to name a format: add --format",
        })?;
        if let Some(path) = &file {
            check_writable(path).with_context(|| cannot_write(path))?;
        }
        Ok(Self { format, file })
    }

    /// Writes the file, if there is one. What is left is for standard output.
    pub fn deliver(&self, bytes: Vec<u8>) -> anyhow::Result<Vec<u8>> {
        let Some(path) = &self.file else { return Ok(bytes) };
        write_atomically(path, &bytes).with_context(|| cannot_write(path))?;
        Ok(Vec::new())
    }
}
