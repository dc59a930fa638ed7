//! What an image should be like, and what came of it.

use std::num::IntErrorKind;
use std::ops::RangeInclusive;

use super::colour::{self, Colour, FAINT};
use super::image::Image;
use crate::picture::scene::{Scene, Shown, Stress};
use crate::picture::view::{Skin, View};

/// The pixels that an image can have each way.
const SIDES: RangeInclusive<usize> = 16..=8000;

/// Reads a width and a height, as in `1600x1200`. One number gives a square.
pub fn parse_size(text: &str) -> Result<[usize; 2], String> {
    let (width, height) = text.split_once(['x', 'X', '×', '*', ',']).unwrap_or((text, text));
    let side = |digits: &str| match digits.trim().parse() {
        Ok(side) if SIDES.contains(&side) => Ok(side),
        Err(error) if *error.kind() != IntErrorKind::PosOverflow => {
            Err("expected a width and a height in pixels, such as 1600x1200".to_string())
        }
        _ => Err(format!("a picture has from {} to {} pixels each way", SIDES.start(), SIDES.end())),
    };
    Ok([side(width)?, side(height)?])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Background {
    Plain([u8; 3]),
    /// To be put on something light.
    Transparent,
}

impl Background {
    pub const WHITE: Self = Self::Plain([255; 3]);

    pub(super) fn is_dark(self) -> bool {
        matches!(self, Self::Plain([_, green, _]) if green < 128)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Shot {
    pub view: View,
    pub size: [usize; 2],
    pub background: Background,
    pub skin: Skin,
    /// How many members stand for a family. Without it, the fewer the more families there are.
    pub members: Option<usize>,
}

pub struct Rendering {
    pub image: Image,
    /// For each entry of the scene, why it does not appear as a curve.
    pub remarks: Vec<Option<&'static str>>,
}

/// One member of one entry, as it is drawn.
pub(super) struct Stroke {
    pub item: usize,
    pub member: usize,
    /// In pixels.
    pub radius: f64,
    pub colour: Colour,
    /// Whether it is the member that the sweep stands at.
    pub is_current: bool,
}

impl Shot {
    pub fn new(view: View) -> Self {
        Self { view, size: [1600, 1200], background: Background::WHITE, skin: Skin::Opaque, members: None }
    }

    /// What widths are measured in: a thousandth of the shorter side.
    pub(super) fn unit(&self) -> f64 {
        self.size[0].min(self.size[1]) as f64 / 1000.0
    }

    /// The members to draw. They are the thinner the more there are, and one stands out only in focus or in a sweep.
    pub(super) fn strokes(&self, scene: &Scene) -> Vec<Stroke> {
        let usual = |families: usize| [24, 24, 16, 12, 8, 8, 6, 6, 6].get(families).copied().unwrap_or(3);
        let shown = scene.shown_with(&self.view, |families| self.members.unwrap_or_else(|| usual(families)));
        let plain = (7.5 * self.unit() / (shown.len() as f64).powf(0.2)).min(5.0 * self.unit());
        let stroke = |Shown { item, member, stress }| {
            let is_marked = self.view.focus.is_some() || self.view.sweep > 0 && scene.figure.moves(item);
            let width = match stress {
                Stress::Heavy if is_marked => 1.8,
                Stress::Faint => 0.5,
                _ => 1.0,
            };
            let code = if stress == Stress::Faint { FAINT } else { colour::of_family(scene.colour(item, &self.view)) };
            let (radius, is_current) = ((width * plain).max(0.7), stress != Stress::Light);
            Stroke { item, member, radius, colour: colour::light(code), is_current }
        };
        shown.into_iter().map(stroke).collect()
    }

    pub(super) fn backdrop(&self) -> colour::Paint {
        match self.background {
            Background::Plain(code) => colour::paint(colour::light(code), 1.0),
            Background::Transparent => colour::CLEAR,
        }
    }
}
