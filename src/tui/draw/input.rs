//! Text as it is typed, with the caret in view.

use ratatui::layout::{Position, Rect};
use tui_input::Input;

use super::frame::{Frame, row, split};
use crate::surface::text::printable;
use crate::tui::theme::Role;

/// Gives the place of the caret. Only what can be seen is looked at, as a pasted map may be huge.
pub fn draw(frame: &mut Frame, area: Rect, input: &Input, role: Role) -> Option<Position> {
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    if area.is_empty() {
        return None;
    }
    let skipped = match height {
        1 => (input.cursor() + 1).saturating_sub(width),
        _ => (input.cursor() / width + 1).saturating_sub(height) * width,
    };
    let shown = |c: char| if c == '\n' { "↵".into() } else { printable(&c.to_string()) };
    let (mut line, mut rest, mut caret) = (0, row(area, 0), None);
    for (index, character) in input.value().chars().chain([' ']).enumerate().skip(skipped).take(width * height) {
        let symbol = shown(character);
        if frame.width(&symbol) > rest.width.into() {
            line += 1;
            rest = row(area, line);
        }
        if index == input.cursor() && line < height {
            caret = Some(rest.as_position());
        }
        let is_past_end = character == ' ' && index >= input.cursor();
        rest = if is_past_end { split(rest, 1).1 } else { frame.lead(rest, &symbol, role) };
    }
    caret.or(Some(Position::new(area.right() - 1, area.bottom() - 1)))
}
