//! Opening a surface or a folder.

use std::path::PathBuf;
use std::sync::Arc;

use crate::algebra::cancel::discard;
use crate::analysis::Analysis;
use crate::answer::Watch;
use crate::answer::open::{open, sphere_model};
use crate::report::refusal::refused;
use crate::surface::catalog::{self, Entry};
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::helpers::Setting;
use crate::tui::state::catalog::Catalog;
use crate::tui::state::opened::Opened;
use crate::tui::state::overlay::{Form, Overlay, Purpose};
use crate::tui::state::search::Request;
use crate::tui::state::{App, Effect, Occasion, Opening, Screen};
use crate::tui::worker::{Outcome, Slot};

/// So many surfaces keep their searches after another is opened.
const SHELF: usize = 8;

pub enum Source {
    Entry(Entry),
    /// A file, a folder, or the name of a built-in surface; and the settings for a file.
    Path(PathBuf, Vec<Setting>),
    File(Arc<SurfaceFile>, Option<PathBuf>),
    Typed {
        name: String,
        variables: String,
        formulas: String,
    },
}

enum Loaded {
    Folder(Catalog),
    New(Box<Opened>),
    /// The same text as that of a surface that is open, or on the shelf.
    Known(Arc<Analysis>),
}

fn read(source: Source) -> Result<(Arc<SurfaceFile>, Option<PathBuf>), InputError> {
    let (file, path) = match source {
        Source::File(file, path) => return Ok((file, path)),
        Source::Entry(entry) => (entry.load()?, entry.path),
        Source::Path(path, settings) if path.is_file() => (SurfaceFile::read(&path, &settings)?, Some(path)),
        // Reading a pipe, a device or standard input could block for good, or take the keys.
        Source::Path(path, _) if path.exists() || path.as_os_str() == "-" => {
            return Err(InputError::new(&path.display().to_string(), "this is neither a file nor a folder"));
        }
        Source::Path(name, _) => (SurfaceFile::open(&name.to_string_lossy())?, None),
        Source::Typed { name, variables, formulas } => (SurfaceFile::typed(&name, &variables, &formulas, &[])?, None),
    };
    Ok((Arc::new(file), path))
}

/// `known` has each surface as it is, and as it was opened. In a catalog, one whose constants were turned is still its row.
fn load(source: Source, sphere: bool, known: &[(Arc<Analysis>, Arc<SurfaceFile>)]) -> Result<Loaded, InputError> {
    if let Source::Path(path, _) = &source
        && path.is_dir()
    {
        return Ok(Loaded::Folder(Catalog::new(Some(path.clone()), catalog::folder(path)?)));
    }
    let is_row = matches!(source, Source::Entry(_));
    let (file, path) = read(source)?;
    let is_same = |other: &SurfaceFile| other.origin == file.origin && other.text == file.text;
    let find = |sphere: bool, may_be_turned: bool| {
        let mut fitting = known.iter().filter(|(known, first)| is_same(&known.file) || may_be_turned && is_same(first));
        fitting.rfind(|(known, _)| known.on_sphere == sphere).map(|(known, _)| known)
    };
    let analysis = match (find(sphere, is_row), find(false, false)) {
        (Some(same), _) => return Ok(Loaded::Known(same.clone())),
        (None, Some(flat)) => sphere_model(flat, Watch::NOBODY),
        (None, None) => open(file.clone(), sphere, Watch::NOBODY),
    };
    Ok(Loaded::New(Box::new(Opened::new(analysis.map_err(|refusal| refused(&file, &refusal))?, path))))
}

impl App {
    pub fn open(&mut self, name: String, source: Source, sphere: bool, screen: Screen, occasion: Occasion) {
        let known: Vec<_> = self
            .shelf
            .iter()
            .chain(&self.opened)
            .map(|opened| (opened.known.analysis.clone(), opened.dial.first.clone()))
            .collect();
        self.opening = Some(Opening { name, screen, occasion, then: None, typed_ahead: Vec::new() });
        let is_typed = matches!(source, Source::Typed { .. });
        let in_words = move |error: InputError| if is_typed { error.unplaced() } else { error }.to_string();
        let work = move |_: &_| load(source, sphere, &known).map_err(in_words);
        self.worker.start(Slot::Open, work, Self::arrive);
    }

    pub fn stop_opening(&mut self) {
        self.worker.abandon(Slot::Open);
        if let Some(Occasion::Form(form)) = self.opening.take().map(|opening| opening.occasion) {
            self.overlay = Some(Overlay::Form(form));
        }
    }

    fn arrive(&mut self, outcome: Outcome<Loaded>) {
        let Some(Opening { screen, occasion, then, typed_ahead, .. }) = self.opening.take() else { return };
        match (outcome, occasion) {
            (Err(error), Occasion::Start) => self.effects.push(Effect::Fail(error)),
            (Err(error), Occasion::Form(form)) => {
                self.overlay = Some(Overlay::Form(Form { error: Some(error), ..form }))
            }
            (Err(error), _) => self.overlay = Some(Overlay::notice("This cannot be opened", &error)),
            (Ok(loaded), occasion) => {
                self.take(loaded, screen, matches!(occasion, Occasion::Again));
                if matches!(occasion, Occasion::Form(Form { purpose: Purpose::NewMap, .. })) {
                    self.say("W saves this surface as a file, and n changes it.");
                }
                then.into_iter().for_each(|action| self.act(action));
                typed_ahead.into_iter().for_each(|event| self.handle(event));
            }
        }
    }

    fn take(&mut self, loaded: Loaded, screen: Screen, is_again: bool) {
        let next = match loaded {
            Loaded::Folder(catalog) => {
                self.screen = Screen::Catalog;
                return self.replace_catalog(catalog);
            }
            Loaded::Known(analysis) => {
                let place = self.shelf.iter().position(|opened| Arc::ptr_eq(&opened.known.analysis, &analysis));
                place.map(|place| self.shelf.remove(place))
            }
            Loaded::New(mut opened) => {
                if let Some(old) = self.opened.as_ref().filter(|_| is_again) {
                    // The circles of a surface are the conics of its sphere model.
                    let is_lifted = opened.known.analysis.on_sphere && old.search.request == Request::Circles;
                    opened.ask(if is_lifted { Request::CONICS } else { old.search.request });
                }
                Some(*opened)
            }
        };
        (self.screen, self.catalog.has_moved) = (screen, false);
        let Some(next) = next else {
            if is_again {
                self.say("The file has not changed.");
            }
            return;
        };
        let text = &next.known.analysis.file.text;
        if next.is_unsaved() && !self.unsaved.contains(text) {
            self.unsaved.push(text.clone());
        }
        if let Some(path) = next.path.as_ref().filter(|_| next.dial.first.settings.is_empty()) {
            self.catalog.renew(path, &next.dial.first);
        }
        if is_again
            && self.opened.as_ref().is_some_and(|old| old.known.analysis.on_sphere == next.known.analysis.on_sphere)
        {
            self.say("Reloaded.");
        }
        Slot::OF_A_SURFACE.into_iter().for_each(|slot| self.worker.abandon(slot));
        if let Some(mut old) = self.opened.replace(next) {
            old.shelve();
            self.shelf.push(old);
        }
        if self.shelf.len() > SHELF {
            discard(self.shelf.remove(0));
        }
    }
}
