//! From a frame to the few bytes that change the screen into it.
//!
//! Ratatui's own backend writes on every frame, and spells palette colours in the 256-colour form.
//! This writes nothing for an unchanged frame, and only codes that the terminal knows.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::abilities::{Colours, PALETTE};

const ATTRIBUTES: [(Modifier, u8); 5] = [
    (Modifier::BOLD, 1),
    (Modifier::DIM, 2),
    (Modifier::ITALIC, 3),
    (Modifier::UNDERLINED, 4),
    (Modifier::REVERSED, 7),
];

/// Up to this many unchanged cells cost less to write again than to jump over.
const SHORT_GAP: u16 = 4;

type Pen = (Color, Color, Modifier);
const PLAIN: Pen = (Color::Reset, Color::Reset, Modifier::empty());

pub struct Painter {
    colours: Colours,
    shown: Option<Buffer>,
    caret: Option<Position>,
}

fn pen(cell: &Cell) -> Pen {
    (cell.fg, cell.bg, cell.modifier)
}

impl Painter {
    pub fn new(colours: Colours) -> Self {
        Self { colours, shown: None, caret: None }
    }

    /// The next frame is painted in full.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    pub fn paint(&mut self, frame: Buffer, caret: Option<Position>) -> String {
        let mut output = String::new();
        let shown = self.shown.take().filter(|shown| shown.area == frame.area).unwrap_or_else(|| {
            output += "\x1b[m\x1b[2J\x1b[?25l";
            self.caret = None;
            Buffer::empty(frame.area)
        });
        let (mut at, mut current) = (None::<Position>, PLAIN);
        for (x, y, cell) in shown.diff(&frame) {
            let is_cheap = |x: u16| pen(&frame[(x, y)]) == current && frame[(x, y)].symbol().len() == 1;
            match at.filter(|at| at.y == y && at.x <= x).map(|at| at.x) {
                Some(from) if x - from <= SHORT_GAP && (from..x).all(is_cheap) => {
                    output.extend((from..x).map(|x| frame[(x, y)].symbol()));
                }
                Some(from) => _ = write!(output, "\x1b[{}C", x - from),
                None => _ = write!(output, "\x1b[{};{}H", y + 1, x + 1),
            }
            if pen(cell) != current {
                current = pen(cell);
                output += &self.select(current);
            }
            output += cell.symbol();
            // Terminals disagree on the width of wide characters, so the next cell is addressed afresh.
            at = (cell.symbol().width() == 1).then(|| Position::new(x + 1, y));
        }
        if current != PLAIN {
            output += "\x1b[m";
        }
        match caret {
            Some(Position { x, y }) if !output.is_empty() || caret != self.caret => {
                let _ = write!(output, "\x1b[{};{}H\x1b[?25h", y + 1, x + 1);
            }
            None if self.caret.is_some() => output += "\x1b[?25l",
            _ => {}
        }
        (self.shown, self.caret) = (Some(frame), caret);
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
