//! What pictures are drawn with: the user's choice, as far as the terminal can follow it.

use ratatui::style::Color;

use super::picture::Glyphs;
use super::terminal::abilities::{Colours, rgb, variable};
use super::terminal::graphics::{Graphics, Protocol};
use super::terminal::questions::{Replies, is_multiplexed};

const GLYPHS: [(&str, Glyphs); 3] =
    [("braille", Glyphs::Braille), ("blocks", Glyphs::HalfBlocks), ("ascii", Glyphs::Ascii)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plot {
    /// For all pictures, or for the time that pixels cannot be shown.
    pub glyphs: Glyphs,
    /// `None` until the user has chosen.
    wants_pixels: Option<bool>,
    /// The user's word for what the terminal knows.
    protocol: Option<Protocol>,
    pub replies: Replies,
}

impl Plot {
    /// Pixels if the terminal offers them, and else braille.
    pub fn unchosen() -> Self {
        Self { wants_pixels: None, ..Self::of(Glyphs::Braille) }
    }

    pub fn of(glyphs: Glyphs) -> Self {
        Self { glyphs, wants_pixels: Some(false), protocol: None, replies: Replies::default() }
    }

    /// The values of `plot` in the configuration.
    pub fn choices() -> impl Iterator<Item = (&'static str, Self)> {
        let pixels = |protocol| Self { wants_pixels: Some(true), protocol, ..Self::unchosen() };
        let protocols = Protocol::ALL.map(|(name, protocol)| (name, pixels(Some(protocol))));
        GLYPHS
            .map(|(name, glyphs)| (name, Self::of(glyphs)))
            .into_iter()
            .chain([("pixels", pixels(None))])
            .chain(protocols)
    }

    /// The protocol that pixels would be sent by.
    fn available(&self) -> Option<Protocol> {
        self.protocol.or(Protocol::offered(&self.replies))
    }

    /// A multiplexer says that it knows sixel even if the terminal around it does not.
    fn in_use(&self) -> Option<Protocol> {
        let is_welcome = || !is_multiplexed() && Colours::detect() != Colours::None;
        self.available().filter(|_| self.wants_pixels.unwrap_or_else(is_welcome))
    }

    /// `None` for glyphs. `paper` is the background that the theme gives its text.
    pub fn graphics(&self, paper: Option<Color>) -> Option<Graphics> {
        Some(Graphics {
            protocol: self.in_use()?,
            background: paper.and_then(rgb).or(self.replies.background).unwrap_or([255; 3]),
            is_remote: ["SSH_CONNECTION", "SSH_TTY"].into_iter().any(|name| variable(name).is_some()),
            replies: self.replies,
        })
    }

    /// Goes on to the next kind of glyphs, and after the last to pixels if there are any. It says what is used then.
    pub fn advance(&mut self) -> String {
        let place = GLYPHS.iter().position(|&(_, glyphs)| glyphs == self.glyphs).filter(|_| self.in_use().is_none());
        let next = place.map_or(0, |place| place + 1);
        let (name, glyphs) = GLYPHS[next % GLYPHS.len()];
        let protocol = Protocol::ALL.into_iter().find(|&(_, protocol)| Some(protocol) == self.available());
        (self.glyphs, self.wants_pixels) = (glyphs, Some(next == GLYPHS.len() && protocol.is_some()));
        match protocol {
            _ if next < GLYPHS.len() => format!("Glyphs: {name}"),
            Some((protocol, _)) => format!("Pixels: {protocol}"),
            None => format!("Glyphs: {name}. The terminal has not said that it can show pixels."),
        }
    }
}
