//! From a frame to the few bytes that change the screen into it.
//!
//! Ratatui's own backend writes on every frame, and spells palette colours in the 256-colour form.
//! This writes nothing for an unchanged frame, and only codes that the terminal knows.

use std::fmt::Write;
use std::sync::Arc;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::abilities::{Colours, PALETTE};
use super::graphics::Encoded;
use super::scroll::scroll;

const ATTRIBUTES: [(Modifier, u8); 5] = [
    (Modifier::BOLD, 1),
    (Modifier::DIM, 2),
    (Modifier::ITALIC, 3),
    (Modifier::UNDERLINED, 4),
    (Modifier::REVERSED, 7),
];

/// Up to this many unchanged cells cost less to write again than to jump over.
const SHORT_GAP: u16 = 4;

/// A frame of more bytes than this may be a list that has moved by a row.
const WORTH_SCROLLING: usize = 800;

type Pen = (Color, Color, Modifier);
const PLAIN: Pen = (Color::Reset, Color::Reset, Modifier::empty());

/// An image with the cell of its upper left corner. The cells under it are blank.
pub type Placed = (Position, Arc<Encoded>);

pub struct Painter {
    colours: Colours,
    shown: Option<Buffer>,
    caret: Option<Position>,
    image: Option<Placed>,
}

fn pen(cell: &Cell) -> Pen {
    (cell.fg, cell.bg, cell.modifier)
}

/// Whether a space in this pen shows nothing but its background.
fn is_invisible((.., modifier): Pen) -> bool {
    !modifier.intersects(Modifier::UNDERLINED | Modifier::REVERSED)
}

/// Whether the cell looks right when written with this pen.
fn suits(current: Pen, cell: &Cell) -> bool {
    current == pen(cell)
        || cell.symbol() == " " && current.1 == cell.bg && is_invisible(current) && is_invisible(pen(cell))
}

impl Painter {
    pub fn new(colours: Colours) -> Self {
        Self { colours, shown: None, caret: None, image: None }
    }

    /// The next frame is painted in full.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// What takes the image off the screen, if there is one.
    pub fn erasure(&self) -> String {
        self.image.as_ref().map(|(_, image)| image.erasure()).unwrap_or_default()
    }

    pub fn paint(&mut self, mut frame: Buffer, caret: Option<Position>, image: Option<Placed>) -> String {
        // Terminals differ in what erases a part of an image, so one that is not covered goes with the whole screen.
        let area = |placed: &Option<Placed>| placed.as_ref().map(|(corner, image)| (*corner, image.cells));
        if self.image.is_some() && area(&self.image) != area(&image) {
            self.forget();
        }
        // Spaces that look the same are made equal, so that none is written again.
        for cell in frame.content.iter_mut().filter(|cell| cell.symbol() == " " && is_invisible(pen(cell))) {
            (cell.fg, cell.modifier) = (Color::Reset, Modifier::empty());
        }
        let mut output = String::new();
        let shown = self.shown.take().filter(|shown| shown.area == frame.area).unwrap_or_else(|| {
            output.extend(self.image.take().map(|(_, image)| image.release()));
            output += "\x1b[m\x1b[2J\x1b[?25l";
            self.caret = None;
            Buffer::empty(frame.area)
        });
        let plain = self.changes(&shown, &frame);
        let scrolls = [1, -1]
            .into_iter()
            .filter(|_| plain.len() > WORTH_SCROLLING && self.image.is_none())
            .filter_map(|step| scroll(&shown, &frame, step));
        let shortest =
            scrolls.map(|(codes, scrolled)| codes + &self.changes(&scrolled, &frame)).min_by_key(String::len);
        output += shortest.as_ref().filter(|shortest| shortest.len() < plain.len()).unwrap_or(&plain);
        let is_shown = |new: &Arc<Encoded>| self.image.as_ref().is_some_and(|(_, old)| Arc::ptr_eq(old, new));
        if let Some((Position { x, y }, new)) = image.as_ref().filter(|(_, new)| !is_shown(new)) {
            let _ = write!(output, "\x1b[{};{}H{}", y + 1, x + 1, new.codes);
            output.extend(self.image.as_ref().map(|(_, old)| old.release()));
        }
        match caret {
            Some(Position { x, y }) if !output.is_empty() || caret != self.caret => {
                let _ = write!(output, "\x1b[{};{}H\x1b[?25h", y + 1, x + 1);
            }
            None if self.caret.is_some() => output += "\x1b[?25l",
            _ => {}
        }
        (self.shown, self.caret, self.image) = (Some(frame), caret, image);
        output
    }

    fn changes(&self, shown: &Buffer, frame: &Buffer) -> String {
        let mut output = String::new();
        let (mut at, mut current, mut erased) = (None::<Position>, PLAIN, Position::ORIGIN);
        for (x, y, cell) in shown.diff(frame) {
            if y == erased.y && x < erased.x {
                continue;
            }
            let is_cheap = |x: u16| suits(current, &frame[(x, y)]) && frame[(x, y)].symbol().len() == 1;
            match at.filter(|at| at.y == y && at.x <= x).map(|at| at.x) {
                Some(from) if x - from <= SHORT_GAP && (from..x).all(is_cheap) => {
                    output.extend((from..x).map(|x| frame[(x, y)].symbol()));
                }
                Some(from) => _ = write!(output, "\x1b[{}C", x - from),
                None => _ = write!(output, "\x1b[{};{}H", y + 1, x + 1),
            }
            if !suits(current, cell) {
                current = pen(cell);
                output += &self.select(current);
            }
            // Not every terminal erases with the pen's background, so only blanks without one are erased.
            let blanks = (x..frame.area.width).take_while(|&x| frame[(x, y)] == Cell::EMPTY);
            if let Some(last) =
                blanks.filter(|&x| shown[(x, y)] != Cell::EMPTY).last().filter(|last| last - x > 2 * SHORT_GAP)
            {
                let _ = write!(output, "\x1b[{}X", last - x + 1);
                (at, erased) = (Some(Position::new(x, y)), Position::new(last + 1, y));
                continue;
            }
            output += cell.symbol();
            // Terminals disagree on the width of wide characters, so the next cell is addressed afresh.
            at = (cell.symbol().width() == 1).then(|| Position::new(x + 1, y));
        }
        if current != PLAIN {
            output += "\x1b[m";
        }
        output
    }

    fn select(&self, (foreground, background, modifier): Pen) -> String {
        let mut codes = String::from("\x1b[0");
        for (_, code) in ATTRIBUTES.iter().filter(|(attribute, _)| modifier.contains(*attribute)) {
            let _ = write!(codes, ";{code}");
        }
        for (colour, base) in [(foreground, 30), (background, 40)] {
            let _ = match self.colours.fit(colour) {
                Color::Indexed(index) => write!(codes, ";{};5;{index}", base + 8),
                Color::Rgb(red, green, blue) => write!(codes, ";{};2;{red};{green};{blue}", base + 8),
                named => match PALETTE.iter().position(|(colour, _)| *colour == named) {
                    Some(index) => write!(codes, ";{}", base + index % 8 + 60 * (index / 8)),
                    None => Ok(()),
                },
            };
        }
        codes + "m"
    }
}

#[cfg(test)]
mod tests {
    use ratatui::layout::Rect;
    use ratatui::style::Style;

    use super::*;

    fn terminal() -> vt100::Parser {
        vt100::Parser::new(30.try_into().unwrap(), 120.try_into().unwrap(), 0)
    }

    #[test]
    fn a_terminal_ends_up_with_the_very_cells_of_each_frame() {
        let (mut random, mut painter, mut terminal) =
            (fastrand::Rng::with_seed(4), Painter::new(Colours::Sixteen), terminal());
        let styles = [
            Style::new(),
            Style::new().red(),
            Style::new().reversed(),
            Style::new().underlined(),
            Style::new().on_red(),
        ];
        let mut frame = Buffer::empty(Rect::new(0, 0, 120, 30));
        for _ in 0..200 {
            frame.content[240..].rotate_left(120 * [0, 1, 27][random.usize(..3)]);
            for _ in 0..random.usize(..40) {
                let words = [" ", "a b", "σ", "   "][random.usize(..4)].repeat(random.usize(..30));
                frame.set_string(
                    random.u16(..120),
                    random.u16(..30),
                    words,
                    Style::reset().patch(styles[random.usize(..5)]),
                );
            }
            terminal.process(painter.paint(frame.clone(), None, None).as_bytes());
            for position in frame.area.positions() {
                let (cell, seen) = (&frame[position], terminal.screen().cell(position.y, position.x).unwrap());
                let has = |attribute| cell.modifier.contains(attribute);
                let coloured = |colour| colour != vt100::Color::Default;
                assert_eq!(
                    (seen.contents().trim(), seen.inverse(), seen.underline(), coloured(seen.bgcolor())),
                    (cell.symbol().trim(), has(Modifier::REVERSED), has(Modifier::UNDERLINED), cell.bg != Color::Reset)
                );
                assert!(cell.symbol() == " " || coloured(seen.fgcolor()) == (cell.fg != Color::Reset));
            }
        }
    }

    #[test]
    fn an_unchanged_frame_costs_nothing_and_a_scrolled_list_costs_a_row() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut word = || ["alpha ", "σ² ", "曲面", "   ", "x0^2+x1"][random.usize(..5)];
        let list: Vec<String> = (0..60).map(|_| (0..20).map(|_| word()).collect()).collect();
        let (mut painter, mut terminal) = (Painter::new(Colours::Sixteen), terminal());
        let mut previous = None;
        for top in [0, 1, 2, 2, 1, 20, 19_usize] {
            let mut frame = Buffer::empty(Rect::new(0, 0, 120, 30));
            frame.set_string(0, 0, "header", Style::new().bold());
            (1..29_u16).for_each(|y| frame.set_string(0, y, &list[top + y as usize], Style::new().red()));
            let bytes = painter.paint(frame.clone(), None, None);
            terminal.process(bytes.as_bytes());
            for (y, line) in terminal.screen().rows(0, 120).enumerate() {
                let expected = if (1..29).contains(&y) {
                    &list[top + y]
                } else if y == 0 {
                    "header"
                } else {
                    ""
                };
                assert!(
                    expected.starts_with(line.trim_end()) && line.width() >= expected.trim_end().width().min(110),
                    "{line}"
                );
            }
            match previous.replace(top).map(|previous| top.abs_diff(previous)) {
                Some(0) => assert_eq!(bytes, ""),
                Some(1) => assert!(bytes.len() < 400, "{}", bytes.len()),
                _ => assert!(bytes.len() > WORTH_SCROLLING),
            }
        }
    }
}
