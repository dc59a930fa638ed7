//! The explorer.
//!
//! `state` is all that it knows. `update` changes that on a key, and starts `jobs` on the `worker`.
//! `draw` turns it into a frame, and `event_loop` ties these to the `terminal`.

mod config;
mod document;
mod draw;
mod event_loop;
mod help;
mod jobs;
mod keys;
mod message;
mod picture;
mod plot;
mod state;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod transcript;
mod update;
mod worker;

use std::io::{IsTerminal, Write, stdout};
use std::path::PathBuf;
use std::sync::mpsc;

use anyhow::{Context, ensure};
use itertools::Itertools;

use crate::surface::catalog;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::text::printable;
use config::Settings;
use event_loop::{EventLoop, Exit};
use jobs::open::Source;
use state::catalog::Catalog;
use state::{App, Occasion, Screen, Worker};
use terminal::abilities::{Colours, variable};
use terminal::guard::Guard;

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

/// The state before the first frame. A surface is still on its way then.
fn begin(start: Start, settings: Settings, sphere: bool, worker: Worker) -> Result<App, InputError> {
    let catalog = match &start {
        Start::Folder(folder) => Catalog::new(Some(folder.clone()), catalog::folder(folder)?),
        _ => Catalog::new(None, catalog::built_in()),
    };
    let mut app = App::new(settings, worker, catalog, sphere);
    if let Start::Surface(file, path) = start {
        app.catalog.select(|entry| entry.id == file.origin);
        app.open(file.name.clone(), Source::File(file.into(), path), sphere, Screen::Surface, Occasion::Start);
    }
    Ok(app)
}

/// Runs the explorer until the user quits.
pub fn run(start: Start, options: Options) -> anyhow::Result<()> {
    ensure!(
        stdout().is_terminal() && variable("TERM").as_deref() != Some("dumb"),
        "the explorer needs a terminal that can move its cursor; `ratsurf --help` lists the commands that do not"
    );
    let settings = Settings::from_environment(&options)?;
    let (sender, messages) = mpsc::channel();
    let app = begin(start, settings, options.sphere, message::worker(sender.clone()))?;
    #[cfg(unix)]
    terminal::signals::listen(sender.clone()).context("cannot listen for signals")?;
    let guard = Guard::new(app.settings.mouse).context("cannot take over the terminal")?;
    terminal::input::listen(sender).context("cannot listen for keys")?;
    let mut explorer = EventLoop::new(app, Colours::detect());
    let exit = explorer.run(&messages);
    drop(guard);
    for text in &explorer.app.unsaved {
        let _ = writeln!(stdout(), "# A surface that was not saved:\n{}", text.lines().map(printable).join("\n"));
    }
    // The process ends now, and the shell need not wait while a million rows are freed.
    std::mem::forget(explorer);
    match exit {
        #[cfg(unix)]
        Ok(Exit::Signal(signal)) => terminal::signals::die_of(signal),
        // Once the terminal is gone, there is nobody to tell.
        Err(error) if stdout().is_terminal() => return Err(error),
        _ => {}
    }
    Ok(())
}
