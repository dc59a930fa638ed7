//! A picture as an image for the terminal.

use std::sync::Arc;

use ratatui::layout::Size;

use super::ink::Ink;
use super::legend::{Marks, listed};
use super::{plane, space};
use crate::picture::render::render;
use crate::picture::render::shot::{Background, Shot};
use crate::picture::view::View;
use crate::report::captions::Captioned;
use crate::tui::terminal::graphics::{Encoded, Graphics};

#[derive(Clone, Debug)]
pub struct Pixels {
    pub image: Arc<Encoded>,
    pub legend: Vec<(Ink, String)>,
    /// The cells that it was made for.
    pub room: Size,
}

impl Pixels {
    pub fn render(
        captioned: &Captioned,
        view: &View,
        room: Size,
        graphics: Graphics,
        is_fine: bool,
    ) -> Result<Self, String> {
        let (scene, fit) = (&captioned.scene, graphics.fit(room, is_fine));
        let background = Background::Plain(graphics.background);
        let shot = Shot { size: fit.pixels, background, skin: view.skin(false), ..Shot::new(view.clone()) };
        let rendering = render(scene, &shot);
        let remarks: Vec<_> = rendering.remarks.iter().map(|remark| remark.map(String::from)).collect();
        let mut legend = listed(captioned, view, &remarks, Marks::Colours);
        legend.extend(if view.in_plane { plane::nonreal_note(scene) } else { None });
        let absence = scene.figure.why_empty(view.projection).filter(|_| !view.in_plane);
        legend.splice(..0, absence.map(|reason| (Ink::Label, reason.into())));
        legend.extend(if view.in_plane { Vec::new() } else { space::view_notes(scene, view) });
        let image =
            graphics.encode(&rendering.image, fit).map_err(|error| format!("cannot encode the image: {error}"))?;
        Ok(Self { image: Arc::new(image), legend, room })
    }
}
