//! The parameter plane in the chart x, y, with its real basepoints and the curves.

use itertools::Itertools;

use super::ink::{Glyphs, Ink};
use super::legend::{Painted, annotate};
use super::sheet::{Layer, Pen, Sheet, Weight};
use crate::algebra::cancel::checkpoint;
use crate::picture::forms::Forms;
use crate::picture::map::atlas::{Atlas, Site};
use crate::picture::scene::{Shown, Stress};
use crate::picture::vector::{unit, zero_segment};
use crate::picture::view::View;
use crate::report::captions::Captioned;
use crate::surface::domain::Domain;

/// Equations are evaluated so many dots apart.
const GRID: usize = 2;

/// The part of the plane that is on the sheet.
struct Frame {
    centre: [f64; 2],
    /// Dots per unit.
    scale: f64,
    /// Half the sheet, in dots.
    half: [f64; 2],
}

/// The x and y of a basepoint. One that is infinite is `None`.
fn position(site: &Site) -> [Option<f64>; 2] {
    let (patch, origin) = (site.chart.patch, &site.chart.origin);
    match patch.domain {
        Domain::Plane => [1, 2].map(|i| (patch.pivot(i) == 0).then_some(origin[i])),
        Domain::Product => [1, 3].map(|i| (patch.pivot(i) != i).then_some(origin[i])),
    }
}

impl Frame {
    /// Unzoomed, it holds all the finite basepoints.
    fn new(sites: &[Site], view: &View, size: [usize; 2]) -> Self {
        let span = |i: usize| {
            let (least, most) = sites.iter().filter_map(|site| position(site)[i]).minmax().into_option()?;
            Some(((least + most) / 2.0, (most - least) / 2.0))
        };
        let [(x, wide), (y, high)] = [0, 1].map(|i| span(i).unwrap_or_default());
        let (half, window) = (size.map(|size| (size as f64 / 2.0).max(1.0)), view.window());
        let extent = (high * 1.5).max(wide * 1.4 * half[1] / half[0]).max(wide * 0.9);
        let radius = if extent > 1e-9 { extent } else { 2.5 };
        let centre = [x + window.centre[0] * radius, y + window.centre[1] * radius];
        Self { centre, scale: half[1] / radius * window.magnification(), half }
    }

    fn dot(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.half[0] + (x - self.centre[0]) * self.scale, self.half[1] - (y - self.centre[1]) * self.scale]
    }

    fn point(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.centre[0] + (x - self.half[0]) / self.scale, self.centre[1] - (y - self.half[1]) / self.scale]
    }

    /// The radius in dots of the ring that stands for an exceptional curve.
    fn ring_radius(&self) -> f64 {
        (self.half[1] / 6.0).clamp(6.0, 8.0)
    }

    /// Where a basepoint is marked. One at infinity goes to the rim, in its direction.
    fn mark(&self, site: &Site) -> [f64; 2] {
        let inner = [self.half[0] - 7.0, self.half[1] - 6.0].map(|half| half.max(0.0));
        let (place, origin) = (position(site), &site.chart.origin);
        if site.chart.patch.domain == Domain::Plane && place[0].is_none() {
            let way = (inner[0] / origin[1].abs()).min(inner[1] / origin[2].abs());
            return [self.half[0] + way * origin[1], self.half[1] - way * origin[2]];
        }
        let [x, y] = self.dot(place.map(Option::unwrap_or_default));
        [place[0].map_or(self.half[0] + inner[0], |_| x), place[1].map_or(self.half[1] - inner[1], |_| y)]
    }

    fn paint_axes(&self, sheet: &mut Sheet) {
        let ([x, y], [width, height]) = (self.dot([0.0; 2]), self.half.map(|half| 2.0 * half));
        let pen = Pen { layer: Layer::Shade, ink: Ink::Axis, weight: Weight::Dotted };
        sheet.stroke([[0.0, y, 0.0], [width, y, 0.0]], |_| Some(pen));
        sheet.stroke([[x, 0.0, 0.0], [x, height, 0.0]], |_| Some(pen));
        sheet.put([width - 1.0, y], Layer::Hidden, Ink::Axis, 'x');
        sheet.put([x, 0.0], Layer::Hidden, Ink::Axis, 'y');
    }

    /// Traces the zeros of a polynomial in x and y, and returns points of what it drew.
    fn paint_zeros(&self, sheet: &mut Sheet, terms: &[([usize; 2], f64)], pen: Pen) -> Vec<[f64; 2]> {
        let [columns, rows] = sheet.size().map(|size| size / GRID + 2);
        // The offset keeps the grid off the lines with simple equations.
        let node = |column: usize, row: usize| [(column * GRID) as f64 - 0.37, (row * GRID) as f64 - 0.21];
        let xs = (0..columns).map(|column| self.point(node(column, 0))[0]).collect_vec();
        let values = |row: usize| {
            checkpoint();
            let y = self.point(node(0, row))[1];
            let mut in_x = vec![0.0; terms.iter().map(|([i, _], _)| i + 1).max().unwrap_or(0)];
            terms.iter().for_each(|&([i, j], c)| in_x[i] += c * y.powi(j as i32));
            xs.iter().map(|x| in_x.iter().rfold(0.0, |sum, c| sum * x + c)).collect_vec()
        };
        let (mut above, mut drawn) = (values(0), Vec::new());
        for row in 1..rows {
            let below = values(row);
            for column in 1..columns {
                let square = [above[column - 1], above[column], below[column], below[column - 1]];
                if square.iter().all(|&value| (value > 0.0) == (square[0] > 0.0)) {
                    continue;
                }
                let corners = [[1, 1], [0, 1], [0, 0], [1, 0]].map(|[left, up]| node(column - left, row - up));
                for half in [[0, 1, 2], [0, 2, 3]] {
                    let Some(ends) = zero_segment(half.map(|i| corners[i]), half.map(|i| square[i])) else { continue };
                    sheet.stroke(ends.map(|[x, y]| [x, y, f64::from(pen.weight == Weight::Heavy)]), |_| Some(pen));
                    drawn.push(ends[0]);
                }
            }
            above = below;
        }
        drawn
    }
}

/// The terms of an equation in x and y, without those that are only rounding errors.
fn dehomogenized(equation: &Forms, domain: Domain) -> Vec<([usize; 2], f64)> {
    let largest = equation.terms().fold(0.0, |most, (_, c)| c.abs().max(most));
    let y = if domain == Domain::Plane { 2 } else { 3 };
    let terms = equation.terms().filter(|(_, c)| c.abs() > 1e-13 * largest);
    terms.map(|(exponents, c)| ([exponents[1] as usize, exponents[y] as usize], c)).collect()
}

/// Paints each basepoint of the domain with its tangent directions, and the labels of all over it.
fn paint_basepoints(sites: &[Site], frame: &Frame, sheet: &mut Sheet, rings: &[usize]) -> Vec<(Ink, String)> {
    let root = |index: usize| std::iter::successors(Some(index), |&index| sites[index].parent).last();
    let roots = sites.iter().enumerate().filter(|(_, site)| site.parent.is_none());
    let is_finite = |site: &Site| position(site).iter().all(Option::is_some);
    let mut tangents = Vec::new();
    for (index, site) in roots.clone() {
        let [x, y] = frame.mark(site);
        for near in sites.iter().filter(|near| near.parent == Some(index) && is_finite(site)) {
            tangents.push(format!("p{}", near.point + 1));
            let [_, right, up, _] = near.coordinates();
            let [right, up] = unit([right, up]).map(|c| 2.0 * frame.ring_radius() * c);
            let pen = Pen::curve(Ink::Basepoint, false);
            sheet.stroke([[x - right, y + up, 2.0], [x + right, y - up, 2.0]], |_| Some(pen));
        }
        let symbols = if sheet.glyphs == Glyphs::Ascii { ['o', '@'] } else { ['○', '●'] };
        sheet.put([x, y], Layer::Text, Ink::Basepoint, symbols[usize::from(is_finite(site))]);
    }
    let mut infinite = Vec::new();
    for (index, site) in roots {
        let names = (0..sites.len()).filter(|&other| root(other) == Some(index));
        let names = names.map(|other| format!("p{}", sites[other].point + 1)).join(",");
        let gap = if rings.contains(&site.point) { frame.ring_radius() } else { 1.0 };
        sheet.label(frame.mark(site), gap, &names, Ink::Label);
        infinite.extend((!is_finite(site)).then_some(names));
    }
    let notes = [("tangent strokes", tangents), ("hollow, as they lie at infinity", infinite)];
    let notes = notes.into_iter().filter(|(_, names)| !names.is_empty());
    notes.map(|(what, names)| (Ink::Basepoint, format!("{what}: {}", names.join(" ")))).collect()
}

/// Paints the scene, and returns its legend.
pub fn paint(captioned: &Captioned, view: &View, sheet: &mut Sheet) -> Vec<(Ink, String)> {
    let scene = &captioned.scene;
    let Some(&Atlas { ref sites, domain, .. }) = scene.figure.surface.atlas() else {
        return vec![(Ink::Label, "drawn from its equation, the surface has no parameter plane".into())];
    };
    let frame = Frame::new(sites, view, sheet.size());
    frame.paint_axes(sheet);
    let (mut painted, mut rings) = (Vec::new(), Vec::new());
    for Shown { item, member, stress } in scene.shown(view) {
        let (pen, mut drawn) = (sheet.pen(scene.colour(item, view), stress), Vec::new());
        let site = sites.iter().find(|site| Some(site.point) == scene.entries[item].over);
        let curve = scene.figure.curve(item, member);
        let remark = match (site, curve.equation()) {
            (Some(site), _) => {
                let radius =
                    frame.ring_radius() + 4.0 * rings.iter().filter(|&&point| point == site.point).count() as f64;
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
                drawn = frame.paint_zeros(sheet, &terms, pen);
                let is_constant = terms.iter().all(|(monomial, _)| *monomial == [0, 0]);
                drawn.is_empty().then(|| if is_constant { "at infinity" } else { curve.absence() }.into())
            }
            (None, None) => Some("shown in space only".into()),
        };
        painted.extend((stress != Stress::Light).then_some(Painted { anchors: drawn, remark }));
    }
    for &[x0, x1, x2, x3] in &scene.figure.surface.chosen {
        let point = [x1 / x0, if domain == Domain::Plane { x2 / x0 } else { x3 / x2 }];
        sheet.put(frame.dot(point), Layer::Text, Ink::Label, '+');
    }
    let notes = paint_basepoints(sites, &frame, sheet, &rings);
    let mut legend = annotate(captioned, sheet, view, &painted);
    legend.extend(notes);
    if scene.nonreal_points > 0 {
        legend.push((Ink::Label, format!("{} basepoints are not real", scene.nonreal_points)));
    }
    let ([left, top], [right, bottom]) = (frame.point([0.0; 2]), frame.point(frame.half.map(|half| 2.0 * half)));
    let digits = (1.0 - (top - bottom).log10().floor()).clamp(0.0, 12.0) as usize;
    for (axis, (from, to), meaning) in itertools::izip!(['x', 'y'], [(left, right), (bottom, top)], &captioned.chart) {
        let name = if meaning.chars().eq([axis]) { meaning.clone() } else { format!("{axis} = {meaning}") };
        legend.push((Ink::Axis, format!("{name}: {from:.digits$} to {to:.digits$}")));
    }
    legend
}
