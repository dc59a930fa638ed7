//! What can lie over a screen and take its keys: forms, menus, questions and notices.

use std::sync::Arc;

use tui_input::Input;

use super::cursor::Cursor;
use super::reader::Reader;
use crate::report::export::Format;
use crate::surface::text::printable;
use crate::tui::document::{Document, Topic};
use crate::tui::worker::Outcome;

/// Makes a text or a file to save or to copy. It runs on the worker.
pub type Content<T = String> = Arc<dyn Fn() -> Outcome<T> + Send + Sync>;

pub enum Overlay {
    Form(Form),
    /// The filter of the list, as it is typed.
    Filter(Input),
    Menu(Menu),
    /// Whether the form may overwrite the file that it names.
    Question(Form),
    /// Tab turns to the reverse side, if it has one.
    Notice {
        document: Document,
        reverse: Option<Box<Document>>,
        reader: Reader,
    },
}

impl Overlay {
    pub fn notice(title: &str, message: &str) -> Self {
        Self::Notice { document: Document::notice(title, message), reverse: None, reader: Reader::default() }
    }
}

#[derive(Clone)]
pub enum Purpose {
    Explain,
    Query,
    /// Choosing a member of this family.
    Through(Topic),
    Open,
    NewMap,
    /// Setting the selected constant.
    Constant,
    Save(Content),
    /// Saving the file of the open surface, which can then be reloaded from there.
    SaveSurface(Content),
    SavePicture,
}

#[derive(Clone)]
pub struct Field {
    pub label: &'static str,
    /// Shown while the field is empty.
    pub hint: String,
    pub input: Input,
    /// The rows that it takes.
    pub height: u16,
    /// It holds a proposal, which typing replaces.
    pub is_proposal: bool,
}

impl Field {
    pub fn new(label: &'static str, hint: impl Into<String>, value: impl Into<String>) -> Self {
        Self { label, hint: hint.into(), input: Input::new(value.into()), height: 1, is_proposal: false }
    }

    pub fn proposing(self) -> Self {
        Self { is_proposal: !self.input.value().is_empty(), ..self }
    }
}

#[derive(Clone)]
pub struct Form {
    pub purpose: Purpose,
    pub title: String,
    pub fields: Vec<Field>,
    pub at: usize,
    /// Advice under the fields.
    pub note: String,
    pub error: Option<String>,
}

impl Form {
    pub fn new(purpose: Purpose, title: impl Into<String>, fields: Vec<Field>, note: impl Into<String>) -> Self {
        Self { purpose, title: title.into(), fields, at: 0, note: note.into(), error: None }
    }

    pub fn value(&self, field: usize) -> &str {
        self.fields[field].input.value().trim()
    }

    pub fn takes_a_path(&self) -> bool {
        self.at == 0
            && matches!(self.purpose, Purpose::Open | Purpose::Save(_) | Purpose::SaveSurface(_) | Purpose::SavePicture)
    }
}

/// Inserts text at the cursor in one step. Line ends are kept only if `has_lines`.
pub fn paste(input: &mut Input, text: &str, has_lines: bool) {
    let lines: Vec<_> = text.trim_end().split(['\r', '\n']).filter(|line| !line.is_empty()).map(printable).collect();
    let text = lines.join(if has_lines { "\n" } else { " " });
    let (mut value, cursor) = (input.value().to_string(), input.cursor());
    value.insert_str(value.char_indices().nth(cursor).map_or(value.len(), |(at, _)| at), &text);
    *input = Input::new(value).with_cursor(cursor + text.chars().count());
}

/// The curves to export.
#[derive(Clone, Copy, Debug)]
pub enum Curves {
    Listed,
    Selected,
    LinesAndConics,
    None,
}

#[derive(Clone, Copy, Debug)]
pub enum Item {
    SurfaceFile,
    Picture,
    Format(Format),
    Export(Format, Curves),
}

pub struct Menu {
    pub title: String,
    pub items: Vec<(String, Item)>,
    pub cursor: Cursor,
}
