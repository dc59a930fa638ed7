//! The flags of a PNG picture, and drawing it.

use anyhow::{Context as _, bail, ensure};
use clap::{Args, value_parser};
use itertools::Itertools;

use super::points::Through;
use crate::analysis::Analysis;
use crate::answer::Watch;
use crate::answer::picture::{Failure, Pick, scene};
use crate::basepoints::point::Point;
use crate::picture::figure::MEMBERS;
use crate::picture::render::render;
use crate::picture::render::shot::{Background, Shot, parse_size};
use crate::picture::scene::{Key, Scene};
use crate::picture::view::{Pose, Skin, View};
use crate::report::captions::Captioned;
use crate::report::picture::{file, key};
use crate::search::families::Incomplete;
use crate::surface::text::quoted;

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "For PNG")]
pub struct Look {
    /// In pixels, at most 8000 each [default: 1600x1200]
    #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = parse_size)]
    size: Option<[usize; 2]>,
    /// Turn the first view by these degrees: about the upright axis, and to look more from above
    #[arg(long, value_name = "AROUND,UP", value_parser = pair, allow_hyphen_values = true, conflicts_with = "plane")]
    view: Option<[f64; 2]>,
    /// Magnify by this factor
    #[arg(long, value_name = "FACTOR", value_parser = zoom, allow_hyphen_values = true)]
    zoom: Option<f64>,
    /// Look this far to the right of the middle and above it, where the unzoomed picture reaches about 1
    #[arg(long, value_name = "RIGHT,UP", value_parser = pair, allow_hyphen_values = true)]
    pan: Option<[f64; 2]>,
    /// Which chart, or which projection to 3-space [default: 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..), conflicts_with = "plane")]
    projection: Option<u8>,
    /// Draw the parameter plane
    #[arg(long)]
    plane: bool,
    /// white, transparent, black, or a colour such as '#f0f0e0' [default: white]
    #[arg(long, value_name = "COLOUR", value_parser = background)]
    background: Option<Background>,
    /// opaque, translucent or glass [default: opaque]
    #[arg(long, value_name = "FILL", value_parser = skin, conflicts_with = "plane")]
    fill: Option<Skin>,
    /// So many members stand for each family [default: the fewer, the more families]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=MEMBERS as i64))]
    members: Option<u8>,
    /// Mark this one of the 48 members of each family
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=MEMBERS as i64))]
    sweep: Option<u8>,
    /// Let one curve stand out, with those that meet it: a class, or its place among those drawn
    #[arg(long, value_name = "CURVE")]
    focus: Option<String>,
    #[command(flatten)]
    pub through: Through,
}

/// The PNG file, and the lines that say what it shows.
pub struct Drawn {
    pub bytes: Vec<u8>,
    pub key: Vec<String>,
}

impl Look {
    fn focus(&self, analysis: &Analysis, scene: &Scene) -> anyhow::Result<Option<usize>> {
        let (Some(name), count) = (&self.focus, scene.entries.len()) else { return Ok(None) };
        let item = match name.parse::<usize>() {
            Ok(place) => place.checked_sub(1).filter(|&item| item < count),
            Err(_) => scene.item(&Key::Class(analysis.class(name)?)),
        };
        item.map(Some)
            .with_context(|| format!("--focus: {} is not among the {count} curves that are drawn", quoted(name)))
    }

    fn shot(&self, analysis: &Analysis, scene: &Scene) -> anyhow::Result<Shot> {
        let index = |number: Option<u8>| number.map_or(0, |number| usize::from(number) - 1);
        let (projection, count) = (index(self.projection), scene.figure.views());
        ensure!(projection < count, "--projection: this surface has only {count}");
        ensure!(
            !self.plane || scene.figure.surface.atlas().is_some(),
            "--plane: this surface has no real parametrization here, and so no parameter plane"
        );
        let (focus, sweep) = (self.focus(analysis, scene)?, index(self.sweep));
        let pose = Pose {
            turn: self.view.unwrap_or_default(),
            zoom: self.zoom.unwrap_or(1.0),
            pan: self.pan.unwrap_or_default(),
        };
        let usual = Shot::new(View { in_plane: self.plane, focus, projection, sweep, ..View::default() }.posed(pose));
        Ok(Shot {
            size: self.size.unwrap_or(usual.size),
            background: self.background.unwrap_or(usual.background),
            skin: self.fill.unwrap_or(usual.skin),
            members: self.members.map(usize::from),
            ..usual
        })
    }

    pub fn draw(
        &self,
        analysis: &Analysis,
        picks: &[Pick],
        through: &[Point],
        watch: Watch,
    ) -> anyhow::Result<Result<Drawn, Incomplete>> {
        let captioned = match scene(analysis, picks, through, watch) {
            Ok(scene) => Captioned::new(analysis, scene),
            Err(Failure::Incomplete(why)) => return Ok(Err(why)),
            Err(Failure::Missing(pick)) => bail!("this surface has no {pick}"),
        };
        let shot = self.shot(analysis, &captioned.scene)?;
        let rendering = render(&captioned.scene, &shot);
        let key = key(&captioned, &shot.view, &rendering);
        Ok(Ok(Drawn { bytes: file(&analysis.file.name, &key, &rendering)?, key }))
    }
}

fn number(text: &str) -> Option<f64> {
    text.trim().replace('−', "-").parse().ok().filter(|number: &f64| number.abs() <= 1e9)
}

fn pair(text: &str) -> Result<[f64; 2], &'static str> {
    let numbers = text.split(',').map(number).collect_array().and_then(|[a, b]| Some([a?, b?]));
    numbers.ok_or("expected two numbers with a comma between them, such as 30,-7.5")
}

fn zoom(text: &str) -> Result<f64, &'static str> {
    number(text).filter(|zoom| (1e-3..=1e6).contains(zoom)).ok_or("expected a number from 0.001 to 1000000")
}

fn background(text: &str) -> Result<Background, &'static str> {
    let code = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 6).map(u32::to_be_bytes);
    match text.to_lowercase().as_str() {
        "white" => Ok(Background::WHITE),
        "black" => Ok(Background::Plain([0; 3])),
        "transparent" | "none" => Ok(Background::Transparent),
        other => match code(other.trim_start_matches('#')) {
            Some([_, rgb @ ..]) => Ok(Background::Plain(rgb)),
            None => Err("expected white, transparent, black, or six digits such as '#f0f0e0'"),
        },
    }
}

fn skin(text: &str) -> Result<Skin, &'static str> {
    let found = Skin::NAMED.into_iter().find(|(name, _)| text.eq_ignore_ascii_case(name));
    found.map(|(_, skin)| skin).ok_or("expected opaque, translucent or glass")
}
