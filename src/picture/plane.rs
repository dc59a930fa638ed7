//! The parameter plane in the chart x, y: where its real basepoints and its curves come on a sheet of dots.

use itertools::Itertools;

use super::curve::Curve;
use super::forms::Forms;
use super::map::atlas::Site;
use super::surface::Surface;
use super::vector::{unit, zero_segment};
use super::view::View;
use crate::algebra::cancel::checkpoint;
use crate::surface::domain::Domain;

/// On a sheet: to the right and downwards.
pub type Place = [f64; 2];

/// The exponents of x and y, and a coefficient.
type Term = ([usize; 2], f64);

/// The part of the plane that is on the sheet.
pub struct Frame {
    centre: [f64; 2],
    /// Dots per unit.
    scale: f64,
    /// Half the sheet, in dots.
    pub half: [f64; 2],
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
    pub fn new(sites: &[Site], view: &View, size: [f64; 2]) -> Self {
        let span = |i: usize| {
            let (least, most) = sites.iter().filter_map(|site| position(site)[i]).minmax().into_option()?;
            Some(((least + most) / 2.0, (most - least) / 2.0))
        };
        let [(x, wide), (y, high)] = [0, 1].map(|i| span(i).unwrap_or_default());
        let (half, window) = (size.map(|size| (size / 2.0).max(1.0)), view.window());
        let extent = (high * 1.5).max(wide * 1.4 * half[1] / half[0]).max(wide * 0.9);
        let radius = if extent > 1e-9 { extent } else { 2.5 };
        let centre = [x + window.centre[0] * radius, y + window.centre[1] * radius];
        Self { centre, scale: half[1] / radius * window.magnification(), half }
    }

    pub fn dot(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.half[0] + (x - self.centre[0]) * self.scale, self.half[1] - (y - self.centre[1]) * self.scale]
    }

    pub fn point(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.centre[0] + (x - self.half[0]) / self.scale, self.centre[1] - (y - self.half[1]) / self.scale]
    }

    /// Where a basepoint is marked. One at infinity goes to the rim, in its direction.
    pub fn mark(&self, site: &Site) -> [f64; 2] {
        let inner = [self.half[0] - 7.0, self.half[1] - 6.0].map(|half| half.max(0.0));
        let (place, origin) = (position(site), &site.chart.origin);
        if site.chart.patch.domain == Domain::Plane && place[0].is_none() {
            let way = (inner[0] / origin[1].abs()).min(inner[1] / origin[2].abs());
            return [self.half[0] + way * origin[1], self.half[1] - way * origin[2]];
        }
        let [x, y] = self.dot(place.map(Option::unwrap_or_default));
        [place[0].map_or(self.half[0] + inner[0], |_| x), place[1].map_or(self.half[1] - inner[1], |_| y)]
    }

    /// The least and the greatest x on the sheet, and the same for y.
    pub fn ranges(&self) -> [[f64; 2]; 2] {
        let ([left, top], [right, bottom]) = (self.point([0.0; 2]), self.point(self.half.map(|half| 2.0 * half)));
        [[left, right], [bottom, top]]
    }

    /// The zeros of a polynomial in x and y, from its signs on a grid with this step.
    pub fn zeros(&self, terms: &[Term], step: f64) -> Vec<[Place; 2]> {
        let [columns, rows] = self.half.map(|half| (2.0 * half / step) as usize + 2);
        // The offset keeps the grid off the lines with simple equations.
        let node = |column: usize, row: usize| [(column as f64 - 0.185) * step, (row as f64 - 0.105) * step];
        let xs = (0..columns).map(|column| self.point(node(column, 0))[0]).collect_vec();
        let values = |row: usize| {
            checkpoint();
            let y = self.point(node(0, row))[1];
            let mut in_x = vec![0.0; terms.iter().map(|([i, _], _)| i + 1).max().unwrap_or(0)];
            terms.iter().for_each(|&([i, j], c)| in_x[i] += c * y.powi(j as i32));
            xs.iter().map(|x| in_x.iter().rfold(0.0, |sum, c| sum * x + c)).collect_vec()
        };
        let (mut above, mut segments) = (values(0), Vec::new());
        for row in 1..rows {
            let below = values(row);
            for column in 1..columns {
                let square = [above[column - 1], above[column], below[column], below[column - 1]];
                if square.iter().all(|&value| (value > 0.0) == (square[0] > 0.0)) {
                    continue;
                }
                let corners = [[1, 1], [0, 1], [0, 0], [1, 0]].map(|[left, up]| node(column - left, row - up));
                let halves = [[0, 1, 2], [0, 2, 3]].into_iter();
                segments
                    .extend(halves.filter_map(|half| zero_segment(half.map(|i| corners[i]), half.map(|i| square[i]))));
            }
            above = below;
        }
        segments
    }
}

/// The terms of an equation in x and y, without those that are only rounding errors.
pub fn dehomogenized(equation: &Forms, domain: Domain) -> Vec<Term> {
    let largest = equation.terms().fold(0.0, |most, (_, c)| c.abs().max(most));
    let y = if domain == Domain::Plane { 2 } else { 3 };
    let terms = equation.terms().filter(|(_, c)| c.abs() > 1e-13 * largest);
    terms.map(|(exponents, c)| ([exponents[1] as usize, exponents[y] as usize], c)).collect()
}

/// Why nothing is seen of the curve with these terms.
pub fn absence(terms: &[Term], curve: &Curve) -> &'static str {
    if terms.iter().all(|(monomial, _)| *monomial == [0, 0]) { "at infinity" } else { curve.absence() }
}

/// The x and y of the points that pick members.
pub fn chosen_points(surface: &Surface, domain: Domain) -> impl Iterator<Item = [f64; 2]> {
    surface
        .chosen
        .iter()
        .map(move |&[x0, x1, x2, x3]| [x1 / x0, if domain == Domain::Plane { x2 / x0 } else { x3 / x2 }])
}

/// A real basepoint of the domain, with the real ones over it.
pub struct Cluster<'a> {
    pub root: &'a Site,
    pub is_finite: bool,
    points: Vec<usize>,
    /// If it is finite, the points right over it, each with its direction to the right and upwards.
    pub tangents: Vec<(usize, [f64; 2])>,
}

impl Cluster<'_> {
    /// Such as p4,p5.
    pub fn name(&self) -> String {
        self.points.iter().map(|point| format!("p{}", point + 1)).join(",")
    }
}

pub fn clusters(sites: &[Site]) -> Vec<Cluster<'_>> {
    let root_of = |index: usize| std::iter::successors(Some(index), |&index| sites[index].parent).last();
    let cluster = |index: usize| {
        let (root, is_finite) = (&sites[index], position(&sites[index]).iter().all(Option::is_some));
        let points = (0..sites.len()).filter(|&other| root_of(other) == Some(index)).map(|other| sites[other].point);
        let near = sites.iter().filter(|near| near.parent == Some(index) && is_finite);
        let tangents = near.map(|near| (near.point, unit([1, 2].map(|i| near.coordinates()[i])))).collect();
        Cluster { root, is_finite, points: points.collect(), tangents }
    };
    sites.iter().positions(|site| site.parent.is_none()).map(cluster).collect()
}
