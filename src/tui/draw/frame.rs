//! A frame being drawn. All text goes through it, so that it alone knows of ASCII mode and the theme.

use std::borrow::Cow;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect, Size};
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::widgets::{Block, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use crate::tui::config::Settings;
use crate::tui::state::Target;
use crate::tui::terminal::abilities;
use crate::tui::terminal::paint::Placed;
use crate::tui::theme::Role;

pub struct Frame<'a> {
    pub buffer: Buffer,
    pub caret: Option<Position>,
    pub image: Option<Placed>,
    pub targets: Vec<(Rect, Target)>,
    pub settings: &'a Settings,
}

/// Row `index` of an area; empty if there is no such row.
pub fn row(area: Rect, index: usize) -> Rect {
    let index = index.min(area.height.into()) as u16;
    Rect { y: area.y + index, height: (area.height - index).min(1), ..area }
}

/// The first columns of an area, and the rest.
pub fn split(area: Rect, width: usize) -> (Rect, Rect) {
    let width = width.min(area.width.into()) as u16;
    (Rect { width, ..area }, Rect { x: area.x + width, width: area.width - width, ..area })
}

/// The first rows of an area, and the rest.
pub fn stack(area: Rect, height: usize) -> (Rect, Rect) {
    let height = height.min(area.height.into()) as u16;
    (Rect { height, ..area }, Rect { y: area.y + height, height: area.height - height, ..area })
}

const fn ascii_border(horizontal: &'static str) -> border::Set<'static> {
    border::Set {
        top_left: "+",
        top_right: "+",
        bottom_left: "+",
        bottom_right: "+",
        vertical_left: "|",
        vertical_right: "|",
        horizontal_top: horizontal,
        horizontal_bottom: horizontal,
    }
}

impl<'a> Frame<'a> {
    pub fn new(size: Size, settings: &'a Settings) -> Self {
        let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, size)));
        buffer.set_style(buffer.area, settings.theme().style(Role::Text));
        Self { buffer, caret: None, image: None, targets: Vec::new(), settings }
    }

    pub fn style(&self, role: Role) -> Style {
        self.settings.theme().style(role)
    }

    /// The words as the terminal can show them.
    pub fn words<'w>(&self, words: &'w str) -> Cow<'w, str> {
        if self.settings.ascii && !words.is_ascii() { abilities::ascii(words).into() } else { words.into() }
    }

    pub fn width(&self, words: &str) -> usize {
        self.words(words).width()
    }

    /// Writes on the first row of an area, with a mark if the words are cut off. It gives the rest of that row.
    pub fn write(&mut self, area: Rect, words: &str, style: Style) -> Rect {
        let area = row(area, 0).intersection(self.buffer.area);
        if area.is_empty() {
            return Rect { width: 0, ..area };
        }
        let (words, room) = (self.words(words), usize::from(area.width));
        let is_cut = words.width() > room;
        let (mut end, _) = self.buffer.set_stringn(area.x, area.y, &words, room - usize::from(is_cut), style);
        if is_cut {
            (end, _) = self.buffer.set_stringn(end, area.y, if self.settings.ascii { "~" } else { "…" }, 1, style);
        }
        split(area, usize::from(end - area.x)).1
    }

    /// Writes words that others follow.
    pub fn lead(&mut self, area: Rect, words: &str, role: Role) -> Rect {
        self.write(area, words, self.style(role))
    }

    pub fn put(&mut self, area: Rect, words: &str, role: Role) {
        self.lead(area, words, role);
    }

    pub fn put_right(&mut self, area: Rect, words: &str, role: Role) {
        let (_, right) = split(area, usize::from(area.width).saturating_sub(self.width(words)));
        self.put(right, words, role);
    }

    /// Words that can be clicked.
    pub fn button(&mut self, area: Rect, parts: &[(&str, Role)], target: Target) -> Rect {
        let rest = parts.iter().fold(area, |rest, (words, role)| self.lead(rest, words, *role));
        self.targets.push((split(row(area, 0), usize::from(area.width - rest.width)).0, target));
        rest
    }

    pub fn paint(&mut self, area: Rect, role: Role) {
        self.buffer.set_style(area, self.style(role));
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area, &mut self.buffer);
        self.paint(area, Role::Text);
    }

    /// Draws a border with a title, and gives the inside. The focus has a heavier line as well as a colour.
    pub fn pane(&mut self, area: Rect, title: &str, has_focus: bool) -> Rect {
        let lines = match (self.settings.ascii, has_focus) {
            (true, true) => ascii_border("="),
            (true, false) => ascii_border("-"),
            (false, true) => border::THICK,
            (false, false) => border::PLAIN,
        };
        let style = self.style(if has_focus { Role::Focus } else { Role::Border });
        Block::bordered().border_set(lines).border_style(style).render(area, &mut self.buffer);
        self.label(row(area.inner(Margin::new(1, 0)), 0), title, Role::Heading, false);
        area.inner(Margin::new(1, 1))
    }

    /// A remark in the lower border of a pane.
    pub fn footnote(&mut self, area: Rect, words: &str) {
        if area.height > 2 {
            self.label(row(area.inner(Margin::new(1, 0)), usize::from(area.height) - 1), words, Role::Muted, true);
        }
    }

    fn label(&mut self, area: Rect, words: &str, role: Role, is_right: bool) {
        let width = self.width(words) + 2;
        let area =
            if is_right { split(area, usize::from(area.width).saturating_sub(width)).1 } else { split(area, width).0 };
        if !words.is_empty() {
            self.clear(area);
            self.put(area.inner(Margin::new(1, 0)), words, role);
        }
    }
}
