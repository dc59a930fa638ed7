//! The explorer.

mod picture;

use std::path::PathBuf;

use crate::surface::file::SurfaceFile;

/// What the explorer shows first.
pub enum Start {
    Catalog,
    Folder(PathBuf),
    /// With the path to reload it from.
    Surface(Box<SurfaceFile>, Option<PathBuf>),
}

/// Choices from the command line. They win over the configuration file.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The name of a theme, or the path of a theme file.
    pub theme: Option<String>,
    pub ascii: bool,
    pub mouse: bool,
    /// Open surfaces on their sphere model.
    pub sphere: bool,
}

/// Runs the explorer until the user quits.
pub fn run(_start: Start, _options: Options) -> anyhow::Result<()> {
    anyhow::bail!("the explorer has no screens yet")
}
