//! The real surface in space, with its curves.

use itertools::Itertools;

use super::ink::Ink;
use super::legend::{Painted, annotate};
use super::shading::{Shading, shade};
use super::sheet::{Layer, Pen, Sheet, Weight};
use crate::picture::camera::{Camera, Dot};
use crate::picture::relief::Relief;
use crate::picture::scene::{Scene, Shown, Stress};
use crate::picture::space::Trace;
use crate::picture::view::{Skin, View, Window};
use crate::report::captions::Captioned;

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
pub fn paint(captioned: &Captioned, view: &View, sheet: &mut Sheet) -> Vec<(Ink, String)> {
    let scene = &captioned.scene;
    let (figure, shown) = (&scene.figure, scene.shown(view));
    let space = figure.space(view.projection);
    let camera = Camera::new(space, &scene.reach(view), view, sheet.size());
    let relief = Relief::new(&space.mesh, &camera, sheet.size());
    let skin = view.skin(scene.is_sparse());
    let shading = match skin {
        Skin::Glass => Shading::None,
        _ if shown.is_empty() => Shading::Full,
        _ => Shading::Faint,
    };
    shade(&relief, sheet, shading);
    let mut painted = Vec::new();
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
        let trace = figure.trace(view.projection, item, member);
        let (seen, remark) = match trace {
            Trace::Segments(segments) => {
                let segments = segments.iter().map(|segment| segment.map(|point| camera.dot(point))).collect_vec();
                paint_curve(sheet, &relief, &segments, front, behind)
            }
            Trace::Point(point) => {
                let [x, y, _] = camera.dot(*point);
                sheet.ring([x, y], 4.0, front.ink);
                (vec![[x + 4.0, y]], None)
            }
            Trace::AtInfinity | Trace::Unseen => (Vec::new(), None),
        };
        let remark = remark.or(trace.remark(figure.curve(item, member)));
        painted.extend(is_current.then(|| Painted { anchors: seen, remark: remark.map(String::from) }));
    }
    let mut legend = annotate(captioned, sheet, view, &painted);
    if relief.is_empty() {
        let is_moved = view.window() != Window::default() && figure.why_empty(view.projection).is_none();
        let reason = if is_moved { "the surface is out of view" } else { figure.surface.absence() };
        legend.insert(0, (Ink::Label, reason.into()));
    }
    legend.extend(view_notes(scene, view));
    legend
}

/// Which projection this is.
pub fn view_notes(Scene { figure, .. }: &Scene, view: &View) -> Vec<(Ink, String)> {
    let (number, name) = (view.projection % figure.views() + 1, &figure.space(view.projection).projection.name);
    vec![(Ink::Axis, format!("view {number} of {} (key v):", figure.views())), (Ink::Axis, name.clone())]
}
