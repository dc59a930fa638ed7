//! The parameter plane, with its axes, its real basepoints and the curves.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::colour::{CLEAR, Colour, light, paint};
use super::image::Image;
use super::letters;
use super::shot::{Rendering, Shot};
use super::tubes::{Tube, Tubes};
use crate::picture::map::atlas::Atlas;
use crate::picture::plane::{Frame, Place, absence, chosen_points, clusters, dehomogenized};
use crate::picture::scene::Scene;
use crate::picture::vector::{between, distance};

/// The picture is laid out on a sheet of this height, as in the terminal, and then enlarged.
const HEIGHT: f64 = 200.0;

/// The height of a digit in a label.
const LETTER: f64 = 4.2;

/// What lies over what. Two layers are farther apart than any stroke is wide.
#[derive(Clone, Copy)]
enum Layer {
    Axis,
    Curve,
    Mark,
}

struct Drawing {
    /// Pixels for each unit of the sheet.
    scale: f64,
    ink: Colour,
    tubes: Vec<Tube>,
    /// The middles of the strokes so far, which a label avoids.
    taken: Vec<Place>,
}

impl Drawing {
    fn stroke(&mut self, ends: [Place; 2], radius: f64, layer: Layer, colour: Colour) {
        let dots = ends.map(|[x, y]| [x * self.scale, y * self.scale, 1e4 * f64::from(layer as u8)]);
        self.tubes.push(Tube::new(dots, (radius * self.scale).max(0.55), colour));
        let steps = (distance(&ends[0], &ends[1]) as usize).min(1000) + 1;
        self.taken.extend((0..steps).map(|step| between(ends[0], ends[1], step as f64 / steps as f64)));
    }

    fn ring(&mut self, [x, y]: Place, size: f64, radius: f64, layer: Layer, colour: Colour) {
        let around = (0..=64).map(|step| (f64::from(step) * TAU / 64.0).sin_cos());
        for (from, to) in around.map(|(sin, cos)| [x + size * cos, y + size * sin]).tuple_windows() {
            self.stroke([from, to], radius, layer, colour);
        }
    }

    fn write(&mut self, [x, y]: Place, height: f64, text: &str) {
        for ends in letters::segments(text).0 {
            self.stroke(
                ends.map(|[right, down]| [x + height * right, y + height * down]),
                0.055 * height,
                Layer::Mark,
                self.ink,
            );
        }
    }

    /// Writes a label `gap` from its point, on the side where it covers least and stays on the sheet.
    fn label(&mut self, frame: &Frame, [x, y]: Place, gap: f64, text: &str) {
        let half = [letters::segments(text).1 * LETTER / 2.0 + 0.7, 0.85 * LETTER];
        let around = (0..16).map(|step| ((f64::from(step) + 2.0) * TAU / 16.0).sin_cos());
        let spots = around.map(|(sin, cos)| {
            let reach = cos.abs().max(sin.abs());
            [x + cos * (gap + half[0] / reach), y - sin * (gap + half[1] / reach)]
        });
        let cost = |spot: &Place| {
            let is_off = (0..2).any(|i| (spot[i] - frame.half[i]).abs() + half[i] > frame.half[i]);
            (is_off, self.taken.iter().filter(|taken| (0..2).all(|i| (taken[i] - spot[i]).abs() < half[i])).count())
        };
        if let Some(spot) = spots.min_by_key(cost) {
            self.write(spot, LETTER, text);
        }
    }

    /// The axes, with a number at every multiple of a round step. An axis that is out of view runs along the rim.
    fn axes(&mut self, frame: &Frame) {
        let size = frame.half.map(|half| 2.0 * half);
        let ([x, y], grey) = (frame.dot([0.0; 2]), light([150; 3]));
        self.stroke([[0.0, y], [size[0], y]], 0.12, Layer::Axis, grey);
        self.stroke([[x, 0.0], [x, size[1]]], 0.12, Layer::Axis, grey);
        let (x, y) = (x.min(size[0] - 6.0).max(16.0), y.min(size[1] - 7.0).max(7.0));
        self.write([size[0] - 4.0, y - 4.0], LETTER, "x");
        self.write([x + 4.0, 4.0], LETTER, "y");
        let [[left, right], [bottom, top]] = frame.ranges();
        let power = ((top - bottom) / 8.0).log10().floor();
        let steps = [1.0, 2.0, 5.0, 10.0].map(|factor| factor * 10f64.powf(power));
        let step = steps.into_iter().find(|step| 8.0 * step >= top - bottom).unwrap_or(steps[3]);
        let digits = (-step.log10().floor()).clamp(0.0, 15.0) as usize;
        for (axis, from, to) in [(0, left, right), (1, bottom, top)] {
            for count in
                ((from / step).ceil() as i64..=(to / step).floor() as i64).take(200).filter(|&count| count != 0)
            {
                let (at, text) =
                    (frame.dot([count as f64 * step; 2])[axis], format!("{:.digits$}", count as f64 * step));
                let aside = 2.0 + 1.5 * letters::segments(&text).1;
                let (tick, spot) = if axis == 0 {
                    ([[at, y - 0.8], [at, y + 0.8]], [at, y + 3.6])
                } else {
                    ([[x - 0.8, at], [x + 0.8, at]], [x - aside, at])
                };
                if (6.0..size[axis] - 6.0).contains(&at) {
                    self.stroke(tick, 0.12, Layer::Axis, grey);
                    self.write(spot, 3.0, &text);
                }
            }
        }
    }
}

/// The frame of the plane in an image.
fn frame(atlas: &Atlas, shot: &Shot) -> Frame {
    Frame::new(&atlas.sites, &shot.view, [HEIGHT * shot.size[0] as f64 / shot.size[1] as f64, HEIGHT])
}

pub fn render(scene: &Scene, atlas: &Atlas, shot: &Shot) -> Rendering {
    let (frame, scale) = (frame(atlas, shot), shot.size[1] as f64 / HEIGHT);
    let ink = light(if shot.background.is_dark() { [225; 3] } else { [25; 3] });
    let mut drawing = Drawing { scale, ink, tubes: Vec::new(), taken: Vec::new() };
    drawing.axes(&frame);
    let (mut rings, mut remarks) = (Vec::new(), Vec::new());
    let gap = |rings: &[usize], point: usize| 1.3 + 1.6 * rings.iter().filter(|&&other| other == point).count() as f64;
    for stroke in shot.strokes(scene) {
        let (curve, radius) = (scene.figure.curve(stroke.item, stroke.member), 0.42 * stroke.radius / scale);
        let site = atlas.sites.iter().find(|site| Some(site.point) == scene.entries[stroke.item].over);
        let remark = match (site, curve.equation()) {
            (Some(site), _) => {
                rings.push(site.point);
                drawing.ring(frame.mark(site), gap(&rings, site.point), radius, Layer::Curve, stroke.colour);
                Some("a ring")
            }
            (None, Some(equation)) => {
                let terms = dehomogenized(equation, atlas.domain);
                let segments = frame.zeros(&terms, (2.0 / scale).max(frame.half[0] / 400.0));
                segments.iter().for_each(|&ends| drawing.stroke(ends, radius, Layer::Curve, stroke.colour));
                segments.is_empty().then(|| absence(&terms, curve))
            }
            (None, None) => Some("shown in space only"),
        };
        remarks.extend(stroke.is_current.then_some(remark));
    }
    for [x, y] in chosen_points(&scene.figure.surface, atlas.domain).map(|point| frame.dot(point)) {
        drawing.stroke([[x - 1.5, y], [x + 1.5, y]], 0.25, Layer::Mark, ink);
        drawing.stroke([[x, y - 1.5], [x, y + 1.5]], 0.25, Layer::Mark, ink);
    }
    let clusters = clusters(&atlas.sites);
    for cluster in &clusters {
        let at @ [x, y] = frame.mark(cluster.root);
        match cluster.is_finite {
            true => drawing.stroke([at; 2], 1.2, Layer::Mark, ink),
            false => drawing.ring(at, 1.1, 0.22, Layer::Mark, ink),
        }
        for (_, [right, up]) in &cluster.tangents {
            drawing.stroke([[x - 7.0 * right, y + 7.0 * up], [x + 7.0 * right, y - 7.0 * up]], 0.3, Layer::Mark, ink);
        }
    }
    for cluster in &clusters {
        drawing.label(&frame, frame.mark(cluster.root), gap(&rings, cluster.root.point), &cluster.name());
    }
    let tubes = &Tubes::new(drawing.tubes, shot.size);
    let row = |y| move |x| tubes.hit(x, y).map_or(CLEAR, |(_, colour)| paint(colour, 1.0));
    Rendering { image: Image::sampled(shot.size, shot.backdrop(), row), remarks }
}
