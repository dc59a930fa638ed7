//! All that the explorer knows.

pub mod catalog;
pub mod cursor;
pub mod dial;
pub mod listing;
pub mod opened;
pub mod overlay;
pub mod picture;
pub mod reader;
pub mod rows;
pub mod screen;
pub mod search;
pub mod succession;
pub mod surface;

use crossterm::event::Event;
use ratatui::layout::{Position, Rect};

use super::config::Settings;
use super::keys::Action;
use super::theme::Role;
use super::worker::Host;
use catalog::Catalog;
use opened::Opened;
use overlay::{Form, Overlay};
pub use screen::Screen;
use surface::Pane;

pub type Worker = super::worker::Worker<App>;

/// What only the loop can do.
#[derive(Debug, PartialEq)]
pub enum Effect {
    Quit,
    /// Quit with this error.
    Fail(String),
    Repaint,
    Copy(String),
    Mouse(bool),
    Suspend,
}

/// What a click on a part of the screen means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Action(Action),
    /// A row of the catalog, of the candidates or of a menu, or a field of a form.
    Row(usize),
    Pane(Pane),
    Point(usize),
    Entry(usize, usize),
    Step(usize),
    Link(usize),
}

/// A surface or a folder on its way.
pub struct Opening {
    pub name: String,
    pub screen: Screen,
    pub occasion: Occasion,
    /// What is to be done with the surface first.
    pub then: Option<Action>,
    /// Keys that are meant for the surface.
    pub typed_ahead: Vec<Event>,
}

/// Why something is being opened. It decides what follows a failure.
pub enum Occasion {
    Start,
    Browsing,
    /// The open surface again: reloaded, or as its other model.
    Again,
    Form(Form),
}

pub struct App {
    pub settings: Settings,
    pub worker: Worker,
    pub screen: Screen,
    pub catalog: Catalog,
    pub opened: Option<Opened>,
    /// The surfaces that were open before, the latest last.
    pub shelf: Vec<Opened>,
    pub opening: Option<Opening>,
    /// Whether surfaces of the catalog open on their sphere model.
    pub sphere: bool,
    pub overlay: Option<Overlay>,
    /// The last map that was typed, so that it can be changed and tried again.
    pub draft: Option<Form>,
    /// The files of the surfaces that were typed and never saved. They are printed at the end.
    pub unsaved: Vec<String>,
    /// Shown until the next key.
    pub message: Option<(Role, String)>,
    pub effects: Vec<Effect>,
    /// From the last frame. A later one lies over an earlier one.
    pub targets: Vec<(Rect, Target)>,
    /// Where the mouse was last held down.
    pub grip: Option<Position>,
}

impl Host for App {
    fn worker(&mut self) -> &mut Worker {
        &mut self.worker
    }
}

impl App {
    pub fn new(settings: Settings, worker: Worker, catalog: Catalog, sphere: bool) -> Self {
        Self {
            settings,
            worker,
            screen: Screen::Catalog,
            catalog,
            opened: None,
            shelf: Vec::new(),
            opening: None,
            sphere,
            overlay: None,
            draft: None,
            unsaved: Vec::new(),
            message: None,
            effects: Vec::new(),
            targets: Vec::new(),
            grip: None,
        }
    }

    pub fn say(&mut self, words: impl Into<String>) {
        self.message = Some((Role::Text, words.into()));
    }

    pub fn warn(&mut self, words: impl Into<String>) {
        self.message = Some((Role::Warning, words.into()));
    }

    /// The open surface, if the screen shows it.
    pub fn shown(&self) -> Option<&Opened> {
        self.opened.as_ref().filter(|_| self.screen != Screen::Catalog && self.opening.is_none())
    }
}
