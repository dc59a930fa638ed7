//! The real surface in space, with its curves.

use itertools::Itertools;

use super::canvas::Ink;
use super::relief::{Relief, Shading};
use super::scene::{Scene, Shown, Stress};
use super::sheet::{Dot, Layer, Pen, Sheet, Weight};
use super::view::{Skin, View, Window};
use crate::curves::sample::space::{Space, Trace};
use crate::curves::sample::vector::{Point, cross, dot, norm};

/// The first view looks a little from above.
const PITCH: f64 = 0.35;

/// A parallel projection of the unit ball.
pub struct Camera {
    /// To the right, downwards, and towards the eye.
    axes: [Point; 3],
    /// Dots per unit.
    pub scale: f64,
    origin: [f64; 2],
}

impl Camera {
    /// Unzoomed, it holds the surface and `reach` at any angle about the upright axis.
    fn new(space: &Space, reach: &[Point], view: &View, size: [usize; 2]) -> Self {
        let (up, window) = (space.up, view.window());
        let points = space.mesh.vertices.iter().map(|vertex| &vertex.position).chain(reach);
        let profile = |point: &Point| [norm(&cross(*point, up)), dot(point, &up)];
        let profile = points.filter(|point| dot(*point, *point) <= 1.02).map(profile).collect_vec();
        let (bottom, top) = profile.iter().map(|[_, height]| *height).minmax().into_option().unwrap_or_default();
        let middle = (bottom + top) / 2.0;
        let extent = |across: f64, along: f64| {
            profile.iter().map(|[out, height]| across * out + along * (height - middle).abs()).fold(0.05, f64::max)
        };
        // The flatter a surface is, the more it is seen from above.
        let pitch = PITCH + 0.75 * (1.0 - extent(0.0, 1.0) / extent(1.0, 0.0)).max(0.0);
        let [(sin_yaw, cos_yaw), (sin, cos)] = [view.turned[0], pitch + view.turned[1]].map(f64::sin_cos);
        let mix = |a: f64, first: Point, b: f64, second: Point| [0, 1, 2].map(|i| a * first[i] + b * second[i]);
        let right = mix(cos_yaw, cross(up, space.front), sin_yaw, space.front);
        let front = cross(right, up);
        let (wide, high) = (extent(1.0, 0.0), extent(sin.abs(), cos.abs()));
        let [width, height] = size.map(|size| size as f64 / 2.0);
        let scale = ((width - 1.5) / wide).min((height - 1.5) / high).max(0.5) * window.magnification();
        Self {
            axes: [right, mix(-cos, up, sin, front), mix(sin, up, cos, front)],
            scale,
            origin: [width - window.centre[0] * scale, height + (window.centre[1] + middle * cos) * scale],
        }
    }

    pub fn turned(&self, vector: Point) -> Point {
        self.axes.map(|axis| dot(&axis, &vector))
    }

    pub fn dot(&self, point: Point) -> Dot {
        let [x, y, depth] = self.turned(point).map(|c| c * self.scale);
        [self.origin[0] + x, self.origin[1] + y, depth]
    }
}

/// Paints a curve on and behind the surface. It returns points to label it at, and why none is in front.
fn paint_curve(
    sheet: &mut Sheet,
    relief: &Relief,
    segments: &[[Dot; 2]],
    front: Pen,
    behind: Option<Pen>,
) -> (Vec<[f64; 2]>, Option<&'static str>) {
    let (mut seen, mut covered) = (Vec::new(), Vec::new());
    for &segment in segments {
        sheet.stroke(segment, |at| {
            let is_hidden = relief.hides(at);
            if is_hidden { &mut covered } else { &mut seen }.push([at[0], at[1]]);
            (!is_hidden).then_some(front)
        });
    }
    let absence = seen.is_empty().then_some(if covered.is_empty() { "out of view" } else { "behind the surface" });
    if behind.is_some() {
        segments.iter().for_each(|&segment| sheet.stroke(segment, |at| behind.filter(|_| relief.hides(at))));
    }
    (if behind.is_some() && 2 * seen.len() < covered.len() { covered } else { seen }, absence)
}

/// Paints the scene, and returns its legend.
pub fn paint(scene: &Scene, view: &View, sheet: &mut Sheet) -> Vec<(Ink, String)> {
    let (figure, shown) = (&scene.figure, scene.shown(view));
    let space = figure.space(view.projection);
    // Only a line that the surface covers several times can stick out of it.
    let rigid = (0..scene.entries.len()).filter(|&item| figure.curve(item, view.sweep).equation().is_none());
    let reach = rigid.flat_map(|item| match figure.trace(view.projection, item, 0) {
        Trace::Segments(segments) => segments.as_flattened(),
        _ => &[],
    });
    let camera = Camera::new(space, &reach.copied().collect::<Vec<_>>(), view, sheet.size());
    let relief = Relief::new(&space.mesh, &camera, sheet.size());
    let skin = view.skin(scene.is_sparse());
    let shading = match skin {
        Skin::Glass => Shading::None,
        _ if shown.is_empty() => Shading::Full,
        _ => Shading::Faint,
    };
    relief.paint(sheet, shading);
    let mut remarks = vec![None; scene.entries.len()];
    let mut anchors = vec![Vec::new(); scene.entries.len()];
    for Shown { item, member, stress } in shown {
        let colour = scene.colour(item, view);
        let (front, is_current) = (sheet.pen(colour, stress), stress != Stress::Light);
        let hidden = |ink, weight| Some(Pen { layer: Layer::Hidden, ink, weight });
        let behind = match (skin, stress) {
            (Skin::Glass, Stress::Faint) => Some(front),
            (Skin::Glass, _) => hidden(Ink::DimCurve(colour), Weight::Thin),
            (Skin::Translucent, Stress::Heavy) => hidden(front.ink, Weight::Dashed),
            (Skin::Translucent, Stress::Plain) => hidden(Ink::DimCurve(colour), Weight::Dashed),
            _ => view.focus.filter(|&focus| focus == item && is_current).and(hidden(front.ink, Weight::Dashed)),
        };
        let (seen, remark) = match figure.trace(view.projection, item, member) {
            Trace::Segments(segments) => {
                let segments = segments.iter().map(|segment| segment.map(|point| camera.dot(point))).collect_vec();
                paint_curve(sheet, &relief, &segments, front, behind)
            }
            Trace::Point(point) => {
                let [x, y, _] = camera.dot(*point);
                sheet.ring([x, y], 4.0, front.ink);
                (vec![[x + 4.0, y]], Some("contracted to a point"))
            }
            Trace::AtInfinity => (Vec::new(), Some("at infinity in this view")),
            Trace::Unseen => (Vec::new(), Some(figure.curve(item, member).absence())),
        };
        if is_current {
            (remarks[item], anchors[item]) = (remark.map(String::from), seen);
        }
    }
    for (item, points) in anchors.iter().enumerate() {
        scene
            .letter(item, view)
            .into_iter()
            .for_each(|letter| sheet.tag(points, letter, Ink::Curve(scene.colour(item, view))));
    }
    let mut legend = scene.legend(view, &remarks);
    if relief.is_empty() {
        let is_moved = view.window() != Window::default();
        let reason = if is_moved {
            "the surface is out of view"
        } else {
            "floating point cannot resolve the surface in this view"
        };
        legend.insert(0, (Ink::Label, reason.into()));
    }
    let number = view.projection % figure.views() + 1;
    let view = [format!("view {number} of {} (key v):", figure.views()), space.projection.name.clone()];
    legend.extend(view.map(|line| (Ink::Axis, line)));
    legend
}
