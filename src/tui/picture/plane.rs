//! The parameter plane in the chart x, y, with its real basepoints and the curves.

use super::ink::{Glyphs, Ink};
use super::legend::{Painted, annotate};
use super::sheet::{Layer, Pen, Sheet, Weight};
use crate::picture::map::atlas::{Atlas, Site};
use crate::picture::plane::{Cluster, Frame, absence, chosen_points, clusters, dehomogenized};
use crate::picture::scene::{Scene, Shown, Stress};
use crate::picture::view::View;
use crate::report::captions::Captioned;

/// Equations are evaluated so many dots apart.
const GRID: f64 = 2.0;

/// The radius in dots of the ring that stands for an exceptional curve.
fn ring_radius(frame: &Frame) -> f64 {
    (frame.half[1] / 6.0).clamp(6.0, 8.0)
}

fn paint_axes(frame: &Frame, sheet: &mut Sheet) {
    let ([x, y], [width, height]) = (frame.dot([0.0; 2]), frame.half.map(|half| 2.0 * half));
    let pen = Pen { layer: Layer::Shade, ink: Ink::Axis, weight: Weight::Dotted };
    sheet.stroke([[0.0, y, 0.0], [width, y, 0.0]], |_| Some(pen));
    sheet.stroke([[x, 0.0, 0.0], [x, height, 0.0]], |_| Some(pen));
    sheet.put([width - 1.0, y], Layer::Hidden, Ink::Axis, 'x');
    sheet.put([x, 0.0], Layer::Hidden, Ink::Axis, 'y');
}

/// Paints each basepoint of the domain with its tangent directions, and the labels of all over it.
fn paint_basepoints(sites: &[Site], frame: &Frame, sheet: &mut Sheet, rings: &[usize]) -> Vec<(Ink, String)> {
    let (clusters, mut tangents) = (clusters(sites), Vec::new());
    for cluster in &clusters {
        let [x, y] = frame.mark(cluster.root);
        for (point, direction) in &cluster.tangents {
            tangents.push(format!("p{}", point + 1));
            let [right, up] = direction.map(|c| 2.0 * ring_radius(frame) * c);
            let pen = Pen::curve(Ink::Basepoint, false);
            sheet.stroke([[x - right, y + up, 2.0], [x + right, y - up, 2.0]], |_| Some(pen));
        }
        let symbols = if sheet.glyphs == Glyphs::Ascii { ['o', '@'] } else { ['○', '●'] };
        sheet.put([x, y], Layer::Text, Ink::Basepoint, symbols[usize::from(cluster.is_finite)]);
    }
    for cluster in &clusters {
        let gap = if rings.contains(&cluster.root.point) { ring_radius(frame) } else { 1.0 };
        sheet.label(frame.mark(cluster.root), gap, &cluster.name(), Ink::Label);
    }
    let infinite = clusters.iter().filter(|cluster| !cluster.is_finite).map(Cluster::name).collect();
    let notes = [("tangent strokes", tangents), ("hollow, as they lie at infinity", infinite)];
    let notes = notes.into_iter().filter(|(_, names)| !names.is_empty());
    notes.map(|(what, names)| (Ink::Basepoint, format!("{what}: {}", names.join(" ")))).collect()
}

pub fn nonreal_note(scene: &Scene) -> Option<(Ink, String)> {
    (scene.nonreal_points > 0).then(|| (Ink::Label, format!("{} basepoints are not real", scene.nonreal_points)))
}

/// Paints the scene, and returns its legend.
pub fn paint(captioned: &Captioned, view: &View, sheet: &mut Sheet) -> Vec<(Ink, String)> {
    let scene = &captioned.scene;
    let Some(&Atlas { ref sites, domain, .. }) = scene.figure.surface.atlas() else {
        return vec![(Ink::Label, "drawn from its equation, the surface has no parameter plane".into())];
    };
    let frame = Frame::new(sites, view, sheet.size().map(|size| size as f64));
    paint_axes(&frame, sheet);
    let (mut painted, mut rings) = (Vec::new(), Vec::new());
    for Shown { item, member, stress } in scene.shown(view) {
        let (pen, mut drawn) = (sheet.pen(scene.colour(item, view), stress), Vec::new());
        let site = sites.iter().find(|site| Some(site.point) == scene.entries[item].over);
        let curve = scene.figure.curve(item, member);
        let remark = match (site, curve.equation()) {
            (Some(site), _) => {
                let radius =
                    ring_radius(&frame) + 4.0 * rings.iter().filter(|&&point| point == site.point).count() as f64;
                // The mark of the point is in the middle of its cell.
                let [x, y] = frame.mark(site);
                let [x, y] = [(x / 2.0).floor() * 2.0 + 1.0, (y / 4.0).floor() * 4.0 + 2.0];
                sheet.ring([x, y], radius, pen.ink);
                rings.push(site.point);
                drawn.extend([[x - radius, y], [x + radius, y], [x, y - radius], [x, y + radius]]);
                Some(if scene.is_sparse() { format!("the ring at p{}", site.point + 1) } else { "a ring".into() })
            }
            (None, Some(equation)) => {
                let terms = dehomogenized(equation, domain);
                for ends in frame.zeros(&terms, GRID) {
                    sheet.stroke(ends.map(|[x, y]| [x, y, f64::from(pen.weight == Weight::Heavy)]), |_| Some(pen));
                    drawn.push(ends[0]);
                }
                drawn.is_empty().then(|| absence(&terms, curve).into())
            }
            (None, None) => Some("shown in space only".into()),
        };
        painted.extend((stress != Stress::Light).then_some(Painted { anchors: drawn, remark }));
    }
    for point in chosen_points(&scene.figure.surface, domain) {
        sheet.put(frame.dot(point), Layer::Text, Ink::Label, '+');
    }
    let notes = paint_basepoints(sites, &frame, sheet, &rings);
    let mut legend = annotate(captioned, sheet, view, &painted);
    legend.extend(notes);
    legend.extend(nonreal_note(scene));
    let [[left, right], [bottom, top]] = frame.ranges();
    let digits = (1.0 - (top - bottom).log10().floor()).clamp(0.0, 12.0) as usize;
    for (axis, (from, to), meaning) in itertools::izip!(['x', 'y'], [(left, right), (bottom, top)], &captioned.chart) {
        let name = if meaning.chars().eq([axis]) { meaning.clone() } else { format!("{axis} = {meaning}") };
        legend.push((Ink::Axis, format!("{name}: {from:.digits$} to {to:.digits$}")));
    }
    legend
}
