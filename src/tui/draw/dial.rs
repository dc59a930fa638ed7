//! Under each screen of a surface: its constants, and the strip with the counts at the values visited.

use std::ops::Range;

use itertools::Itertools;
use ratatui::layout::Rect;

use super::frame::{Frame, row, split, stack};
use super::prose;
use crate::answer::catalog::Summary;
use crate::report::text::sentence;
use crate::surface::text::shortened;
use crate::tui::keys::{Action, Turn};
use crate::tui::state::Target;
use crate::tui::state::dial::{Counts, Dial, Knob};
use crate::tui::theme::Role;

/// The rows that the strip leaves to the screen at least.
const LEAST_LEFT: usize = 8;
/// The rows for the constants' values, and for a refusal.
const MOST_VALUES: usize = 3;
const MOST_REFUSED: usize = 3;

/// A row of the strip under the values.
type Measure = (&'static str, fn(&Summary) -> String);

const MEASURES: [Measure; 5] = [
    ("degree", |summary| summary.degree.to_string()),
    ("singular", Summary::singular),
    ("lines", |summary| summary.lines.to_string()),
    ("conics", |summary| summary.cell(|more| more.conics.to_string())),
    ("circles", |summary| summary.cell(|more| more.circles.to_string())),
];

/// Draws at the foot of an area, and gives the rest.
pub fn draw(frame: &mut Frame, area: Rect, dial: &Dial) -> Rect {
    let height = usize::from(area.height);
    if dial.knobs.is_empty() || height < LEAST_LEFT {
        return area;
    }
    let mut refusal = dial.visits[dial.wanted].refusal().map_or(Vec::new(), |cause| {
        let (wanted, shown) = (dial.contrast(dial.wanted, dial.shown), dial.contrast(dial.shown, dial.wanted));
        let words = if wanted.is_empty() {
            sentence(cause)
        } else {
            format!("Still at {shown}. With {wanted}, {}.", cause.trim_end_matches('.'))
        };
        prose::lines(frame, &words.into(), Role::Warning, area.width.saturating_sub(2))
    });
    refusal.truncate(MOST_REFUSED);
    let strip = dial.has_strip.then(|| Strip::of(dial));
    let strip = strip.filter(|strip| 1 + refusal.len() + strip.height() + LEAST_LEFT <= height);
    let (screen, own) = stack(area, height - 1 - refusal.len() - strip.as_ref().map_or(0, Strip::height));
    let (first, rest) = stack(split(own, 1).1, 1);
    let (message, table) = stack(rest, refusal.len());
    constants(frame, first, dial);
    prose::draw_lines(frame, message, &refusal);
    strip.into_iter().for_each(|strip| strip.draw(frame, table));
    screen
}

/// The items that fit side by side, with the one `at`, and scrolled from `first` as little as that takes and fills the room.
fn in_view(widths: &[usize], at: usize, first: usize, room: usize) -> Range<usize> {
    let fits = |items: Range<usize>| widths[items].iter().sum::<usize>() <= room;
    let earliest = |end: usize| (0..end).rev().take_while(|&start| fits(start..end)).last().unwrap_or(end - 1);
    let start = first.min(earliest(widths.len())).clamp(earliest(at + 1), at);
    start..(at + 1..=widths.len()).take_while(|&end| fits(start..end)).last().unwrap_or(at + 1)
}

/// The list is scrolled to the selected constant, and the keys follow where there is room.
fn constants(frame: &mut Frame, area: Rect, dial: &Dial) {
    let item = |(index, knob): (usize, &Knob)| {
        let mark = if index == dial.selected { "▸" } else { " " };
        format!("{mark}{} = {}", shortened(&knob.name, 16), dial.visits[dial.wanted].label(index))
    };
    let items = dial.knobs.iter().enumerate().map(item).collect_vec();
    let widths = items.iter().map(|item| frame.width(item) + 1).collect_vec();
    let (skipped, mut rest) = (in_view(&widths, dial.selected, 0, area.width.into()).start, area);
    for (index, item) in items.iter().enumerate().skip(skipped) {
        let role = if index == dial.selected { Role::Selected } else { Role::Formula };
        rest = split(frame.button(rest, &[(item, role)], Target::Action(Action::Dial(Turn::Select(index)))), 1).1;
    }
    let step = format!("step by {}", shortened(&dial.knobs[dial.selected].step.written(), 16));
    let keys = [
        Some(("( )", step.as_str(), Turn::By(1))),
        Some(("V", "set", Turn::Set)),
        (items.len() > 1).then_some(("K", "next", Turn::Next)),
        Some(("Z", "strip", Turn::Strip)),
    ];
    for (key, hint, turn) in keys.into_iter().flatten() {
        if key.len() + frame.width(hint) + 3 <= rest.width.into() {
            let parts = [(key, Role::Key), (" ", Role::Text), (hint, Role::Text)];
            rest = frame.button(split(rest, 2).1, &parts, Target::Action(Action::Dial(turn)));
        }
    }
}

/// A table with a column for each visit.
struct Strip<'a> {
    dial: &'a Dial,
    knobs: Vec<usize>,
    measures: &'static [Measure],
}

impl<'a> Strip<'a> {
    /// The degree has a row only if it changes.
    fn of(dial: &'a Dial) -> Self {
        let degrees = dial.visits.iter().filter_map(|visit| Some(visit.summary()?.degree));
        let measures = &MEASURES[usize::from(degrees.dedup().count() < 2)..];
        Self { dial, knobs: dial.turned().into_iter().tail(MOST_VALUES).collect(), measures }
    }

    fn height(&self) -> usize {
        self.knobs.len() + self.measures.len()
    }

    fn cells(&self, visit: usize) -> Vec<String> {
        let visit = &self.dial.visits[visit];
        let cell = |(_, measure): &Measure| match (visit.summary(), &visit.counts) {
            (Some(summary), _) => shortened(&measure(summary), 16),
            (_, Counts::Refused(_)) => "✗".into(),
            (_, Counts::Stopped(_)) => "?".into(),
            _ => String::new(),
        };
        self.knobs.iter().map(|&knob| visit.label(knob)).chain(self.measures.iter().map(cell)).collect()
    }

    /// A count that differs from the one before it stands out.
    fn draw(&self, frame: &mut Frame, area: Rect) {
        let (dial, (names, mut rest)) = (self.dial, split(area, 10));
        let knobs = self.knobs.iter().map(|&knob| dial.knobs[knob].name.as_str());
        for (line, name) in knobs.chain(self.measures.iter().map(|(name, _)| *name)).enumerate() {
            frame.put(split(row(names, line), 1).1, name, Role::Muted);
        }
        let order = dial.in_order();
        let columns = order.iter().map(|&visit| self.cells(visit)).collect_vec();
        let width = |column: &Vec<String>| column.iter().map(|cell| frame.width(cell)).max().unwrap_or(0).max(3) + 2;
        let widths = columns.iter().map(width).collect_vec();
        let at = order.iter().position(|&visit| visit == dial.wanted).unwrap_or(0);
        let window = in_view(&widths, at, dial.scrolled.get(), rest.width.saturating_sub(2).into());
        dial.scrolled.set(window.start);
        frame.put_right(names, if window.start > 0 { "◂" } else { "" }, Role::Muted);
        for place in window.clone() {
            let (column, visit) = (split(rest, widths[place]).0, &dial.visits[order[place]]);
            let before = (0..place).rfind(|&before| dial.visits[order[before]].summary().is_some());
            for (line, cell) in columns[place].iter().enumerate() {
                let role = match line < self.knobs.len() {
                    _ if place == at => Role::Selected,
                    true => Role::Formula,
                    false if visit.refusal().is_some() => Role::Rejected,
                    false if before.is_some_and(|before| columns[before][line] != *cell) => Role::Heading,
                    false => Role::Text,
                };
                let mark = if place == at && line + 1 == self.knobs.len() { "▸" } else { "" };
                let own = split(row(column, line), 1).1;
                frame.paint(own, role);
                frame.put_right(own, &format!("{mark}{cell}"), role);
            }
            frame.targets.push((column, Target::Action(Action::Dial(Turn::To(order[place])))));
            rest = split(rest, widths[place]).1;
        }
        frame.put(rest, if window.end < order.len() { " ▸" } else { "" }, Role::Muted);
    }
}
