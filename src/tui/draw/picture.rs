//! The Picture screen: the last finished picture, and its legend.

use ratatui::layout::{Margin, Rect};

use super::frame::{Frame, row, split, stack};
use super::prose;
use super::wrap::{Piece, wrap};
use crate::tui::picture::Ink;
use crate::tui::state::opened::Opened;
use crate::tui::state::picture::Choice;
use crate::tui::theme::{Role, Theme};

/// A picture is about twice as wide in cells as it is high, which leaves this much for the legend.
const LEGEND_WIDTH: std::ops::RangeInclusive<usize> = 24..=44;

fn style(theme: &Theme, ink: Ink) -> ratatui::style::Style {
    match ink {
        Ink::Surface(depth) => theme.surface(depth.into()),
        Ink::Curve(index) => theme.curve(index),
        Ink::HiddenCurve(index) => theme.curve(index).dim(),
        Ink::Basepoint => theme.style(Role::Basepoint),
        Ink::Axis => theme.style(Role::Muted),
        Ink::Label => theme.style(Role::Text),
    }
}

pub fn draw(frame: &mut Frame, area: Rect, opened: &Opened) {
    let title = match (opened.choice(), opened.search.selected()) {
        (Choice::All(..), _) => opened.search.title(),
        (_, Some(row)) if opened.trail.is_empty() => format!("{}: {}", row.name, row.label),
        (Choice::One(topic), _) => topic.crumb(),
    };
    let (inside, theme) = (frame.pane(area, &title, false), frame.settings.theme());
    let (width, height) = (usize::from(inside.width), usize::from(inside.height));
    let (drawing, legend) = match width.saturating_sub(height * 5 / 2) {
        spare if spare >= *LEGEND_WIDTH.start() => split(inside, width - spare.min(*LEGEND_WIDTH.end()).min(width / 3)),
        _ => stack(inside, height - (height / 5).min(8)),
    };
    opened.picture.size.set(drawing.as_size());
    let canvas = match (&opened.picture.error, &opened.picture.canvas) {
        (Some(error), _) => {
            return prose::draw_lines(
                frame,
                inside,
                &prose::lines(frame, &error.as_str().into(), Role::Warning, inside.width),
            );
        }
        (None, None) => return frame.put(inside, " drawing…", Role::Muted),
        (None, Some(canvas)) => canvas,
    };
    canvas.draw(drawing, &mut frame.buffer, &|ink| style(theme, ink));
    let legend = legend.inner(Margin::new(1, 0));
    let wrapped = |(ink, words): &(Ink, String)| {
        let pieces = [Piece { words: frame.words(words).into(), role: Role::Text, link: None }];
        let (ink, lines) = (*ink, wrap(&pieces, legend.width.into(), 0, 2));
        lines.into_iter().map(move |line| (ink, line.into_iter().map(|piece| piece.words).collect::<String>()))
    };
    let lines: Vec<_> = canvas.legend().iter().flat_map(wrapped).collect();
    for (index, (ink, line)) in lines.iter().enumerate() {
        frame.write(row(legend, index), line, style(theme, *ink));
    }
    if !opened.picture.is_single {
        frame.footnote(area, "Tab: one curve at a time");
    } else if opened.trail.is_empty() {
        frame.footnote(
            area,
            &format!("a: all curves  {}/{}", opened.search.cursor.at + 1, opened.search.arranged.rows.len()),
        );
    }
}
