//! Saving to a file, copying, and completing a path.

use std::path::{PathBuf, is_separator};

use itertools::Itertools;
use tui_input::Input;

use crate::algebra::cancel::checkpoint;
use crate::report::save::{typed_path, write_atomically};
use crate::report::text::counted;
use crate::surface::text::{printable, shortened};
use crate::tui::state::overlay::{Content, Form, Overlay, Purpose};
use crate::tui::state::{App, Effect};
use crate::tui::worker::{Outcome, Slot};

/// Terminals drop an OSC 52 sequence of more than about 100,000 bytes, and base 64 makes 4 of 3.
const LONGEST_COPY: usize = 74_000;

/// The longest sure continuation of a path, and the names that could follow.
fn completion(typed: &str) -> (String, Vec<String>) {
    let (folder, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
    let entries = typed_path(if folder.is_empty() { "." } else { folder }).read_dir().into_iter().flatten().flatten();
    let named = entries.filter_map(|entry| Some((entry.file_name().into_string().ok()?, entry.path())));
    let fitting = named.filter(|(name, _)| name.starts_with(start) && name.starts_with('.') == start.starts_with('.'));
    let names = fitting.map(|(name, path)| if path.is_dir() { name + "/" } else { name }).sorted().collect_vec();
    let common = names.first().zip(names.last()).map(|(first, last)| {
        first.chars().zip(last.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect::<String>()
    });
    (format!("{folder}{}", common.as_deref().unwrap_or(start)), names)
}

impl App {
    /// The form that a job of [`Slot::Form`] works for. Any key abandons the job, so it is still open.
    pub fn form(&mut self) -> Option<&mut Form> {
        match &mut self.overlay {
            Some(Overlay::Form(form)) => Some(form),
            _ => None,
        }
    }

    pub fn refuse_form(&mut self, error: String) {
        if let Some(form) = self.form() {
            form.error = Some(error);
        }
    }

    pub fn complete_path(&mut self, typed: String) {
        self.worker.start(
            Slot::Form,
            move |_| Ok(completion(&typed)),
            |app, outcome| {
                if let (Some(form), Ok((path, names))) = (app.form(), outcome) {
                    (form.fields[0].input, form.fields[0].is_proposal) = (Input::new(path), false);
                    form.note = match &names[..] {
                        [] => "No file begins like that.".into(),
                        [_] => String::new(),
                        _ => printable(&shortened(&names.join("  "), 300)),
                    };
                }
            },
        );
    }

    /// A file that exists is replaced only with `overwrite`. Otherwise the user is asked.
    pub fn save<T: AsRef<[u8]> + 'static>(&mut self, path: PathBuf, content: Content<T>, overwrite: bool) {
        let (target, name) = (path.clone(), printable(&path.display().to_string()));
        let shown = name.clone();
        let work = move |_: &_| {
            let is_taken = || !overwrite && target.symlink_metadata().is_ok();
            if target.exists() && !target.is_file() {
                return Err(format!("{shown} is not a plain file: choose another name"));
            }
            let Some(text) = (!is_taken()).then(|| content()).transpose()?.filter(|_| !is_taken()) else {
                return Ok(false);
            };
            checkpoint();
            write_atomically(&target, text.as_ref()).map_err(|error| format!("cannot write {shown}: {error}"))?;
            Ok(true)
        };
        self.worker.start(Slot::Form, work, move |app, outcome: Outcome<bool>| match (outcome, app.form().cloned()) {
            (Err(error), _) => app.refuse_form(error),
            (Ok(false), form) => app.overlay = form.map(Overlay::Question),
            (Ok(true), form) => {
                if let (Some(Form { purpose: Purpose::SaveSurface(_), .. }), Some(opened)) = (form, &mut app.opened) {
                    opened.path = Some(path);
                    app.unsaved.retain(|text| *text != opened.known.analysis.file.text);
                }
                app.overlay = None;
                app.say(format!("Saved {name}"));
            }
        });
    }

    pub fn copy(&mut self, content: Content) {
        self.worker.start(
            Slot::Copy,
            move |_| content(),
            |app, outcome| match outcome {
                Ok(text) if text.len() > LONGEST_COPY => {
                    app.warn("This is too long for a terminal's clipboard; w saves it to a file.")
                }
                Ok(text) => {
                    let what =
                        if text.contains('\n') { counted(text.lines().count(), "line") } else { shortened(&text, 24) };
                    app.say(format!("Copied {what}. If the terminal allows no OSC 52, w saves to a file."));
                    app.effects.push(Effect::Copy(text));
                }
                Err(error) => app.warn(error),
            },
        );
    }
}
