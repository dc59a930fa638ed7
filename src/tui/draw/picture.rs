//! The Picture screen: the last finished picture, and its legend.

use itertools::Itertools;
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::style::Color;

use super::frame::{Frame, row, split, stack};
use super::prose;
use super::wrap::{Piece, wrap};
use crate::lattice::class::Class;
use crate::picture::render::colour::of_family;
use crate::surface::text::shortened;
use crate::tui::picture::{Ink, Pixels};
use crate::tui::state::opened::Opened;
use crate::tui::state::picture::Focus;
use crate::tui::theme::{Role, Theme};

/// A picture is about twice as wide in cells as it is high, which leaves this much for the legend.
const LEGEND_WIDTH: std::ops::RangeInclusive<usize> = 24..=44;

fn style(theme: &Theme, ink: Ink) -> ratatui::style::Style {
    match ink {
        Ink::Surface(depth) => theme.surface(depth.into()),
        Ink::Curve(index) => theme.curve(index),
        Ink::DimCurve(index) => theme.curve(index).dim(),
        Ink::Tube(index) => {
            let [red, green, blue] = of_family(index);
            theme.style(Role::Text).fg(Color::Rgb(red, green, blue))
        }
        Ink::Basepoint => theme.style(Role::Basepoint),
        Ink::Axis => theme.style(Role::Muted),
        Ink::Label => theme.style(Role::Text),
    }
}

/// Text cannot lie over an image, so a picture that `is_covered` is drawn in glyphs.
pub fn draw(frame: &mut Frame, area: Rect, opened: &Opened, is_covered: bool) {
    let (focus, row_shown) = (opened.focus(), opened.search.selected().filter(|_| opened.trail.is_empty()));
    let title = match (opened.topic().filter(|_| focus != Focus::All), row_shown) {
        (None, _) => opened.search.title(),
        (_, Some(row)) => format!("{}: {}", row.name, row.label),
        (Some(topic), _) => opened
            .known
            .class_of(topic)
            .map(Class::to_string)
            .into_iter()
            .chain([topic.subject().crumb()])
            .dedup()
            .join(" "),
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
    let pixels = opened.picture.pixels.as_ref().filter(|pixels| pixels.room == drawing.as_size() && !is_covered);
    match pixels {
        Some(Pixels { image, .. }) => {
            let area = drawing.centered(Constraint::Length(image.cells.width), Constraint::Length(image.cells.height));
            frame.image = Some((area.as_position(), image.clone()));
        }
        None => canvas.draw(drawing, &mut frame.buffer, &|ink| style(theme, ink)),
    }
    let legend = legend.inner(Margin::new(1, 0));
    let wrapped = |(ink, words): &(Ink, String)| {
        let pieces = [Piece { words: frame.words(words).into(), role: Role::Text, link: None }];
        let (ink, lines) = (*ink, wrap(&pieces, legend.width.into(), 0, 2));
        lines.into_iter().map(move |line| (ink, line.into_iter().map(|piece| piece.words).collect::<String>()))
    };
    let lines: Vec<_> = pixels.map_or(canvas.legend(), |pixels| &pixels.legend).iter().flat_map(wrapped).collect();
    for (index, (ink, line)) in lines.iter().enumerate() {
        frame.write(row(legend, index), line, style(theme, *ink));
    }
    let place = row_shown.map(|_| format!("  {}/{}", opened.search.cursor.at + 1, opened.search.arranged.rows.len()));
    let advice = match focus {
        Focus::All => "Tab: one curve at a time".into(),
        Focus::Among => format!("a: this one alone{}", place.unwrap_or_default()),
        Focus::Alone => format!("a: all curves{}", place.unwrap_or_default()),
    };
    let filter = Some(&opened.search.listing.filter).filter(|filter| !filter.is_empty());
    frame.footnote(area, &(filter.map(|filter| format!("/{}  ", shortened(filter, 16))).unwrap_or_default() + &advice));
}
