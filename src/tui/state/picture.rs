//! The Picture screen: what it shows, and the last picture that was finished.

use std::cell::Cell;
use std::sync::Arc;

use ratatui::layout::Size;

use super::search::Request;
use crate::picture::view::View;
use crate::report::captions::Captioned;
use crate::tui::document::Topic;
use crate::tui::picture::{Canvas, Glyphs, Pixels};
use crate::tui::terminal::graphics::Graphics;

/// The curves in a picture.
#[derive(Clone, Debug, PartialEq)]
pub enum Choice {
    /// The accepted rows of a search, at a revision; `None` while it runs.
    All(Request, Option<u64>),
    One(Topic),
    /// The circle that a page describes.
    Member(Topic),
}

/// How the selected curve is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Focus {
    /// Like any other.
    #[default]
    All,
    /// Standing out among the others.
    Among,
    Alone,
}

#[derive(Debug, Default)]
pub struct Picture {
    pub view: View,
    /// What the user has asked for.
    pub focus: Focus,
    /// The room in the last frame.
    pub size: Cell<Size>,
    /// What the scene is of, or will be of once its job ends.
    pub choice: Option<Choice>,
    pub scene: Option<Arc<Captioned>>,
    /// How the canvas was rendered, or is being rendered.
    pub rendering: Option<(View, Size, Glyphs, Option<Graphics>)>,
    pub canvas: Option<Canvas>,
    /// It is shown in place of the canvas, where nothing lies over it.
    pub pixels: Option<Pixels>,
    /// Whether a fine image of the canvas is still to be made.
    pub is_coarse: bool,
    pub error: Option<String>,
}

impl Picture {
    /// The user has shown an interest in one curve.
    pub fn follow_selection(&mut self) {
        if self.focus == Focus::All {
            self.focus = Focus::Among;
        }
    }
}
