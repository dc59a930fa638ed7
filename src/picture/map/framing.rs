//! The part of a map's image that is worth seeing.

use std::f64::consts::PI;

use itertools::Itertools;

use super::atlas::{Charted, Place};
use super::refinement::mesh;
use crate::picture::ball::{Ball, Extent};
use crate::picture::mesh::{Detail, Mesh};
use crate::picture::vector::{affine, cross, dot, minus, norm};

/// Where the image of a map lies, under a projection to P³ with these rows. The images of a grid give a rough ball,
/// in whose units a coarse mesh of all of P³ tells whether the surface is bounded, and else where it bends.
pub fn extent(map: &Charted, projection: &[Vec<f64>]) -> Extent {
    let projected = map.combined(projection);
    let typical = map.atlas.domain_places().filter_map(|place| affine(projected.first(place)));
    let rough = Ball::around(&typical.map(|point| (point, 1.0)).collect_vec(), 0.5).unwrap_or(Ball::UNIT);
    let map = map.combined(&rough.normalizing(projection));
    let survey = mesh(&map, Detail::SURVEY);
    if let Some(whole) = bounding(&map, &survey) {
        return Extent::Bounded(rough.enlarging(whole));
    }
    bending(&map, &survey).map_or(Extent::Developable(rough), |ball| Extent::Bent(rough.enlarging(ball)))
}

/// A ball around the whole surface, unless a climb from its farthest vertex runs off to infinity.
fn bounding(map: &Charted, mesh: &Mesh) -> Option<Ball> {
    let height = |place: &Place| affine(map.first(*place)).map_or(f64::INFINITY, |point| norm(&point));
    let vertices = mesh.vertices.iter().zip(&mesh.places);
    let start = *vertices.max_by(|a, b| norm(&a.0.position).total_cmp(&norm(&b.0.position)))?.1;
    let mut top = start;
    for round in 0..160 {
        let stride = 0.05 * 0.93f64.powi(round);
        let step = |turn: i32| (f64::from(turn) * PI / 4.0 + f64::from(round)).sin_cos();
        let around = (0..8).map(step).map(|(u, v)| Place { at: minus(top.at, [stride * u, stride * v]), ..top });
        top = around.chain([top]).max_by(|a, b| height(a).total_cmp(&height(b)))?;
    }
    (height(&top) < 1.5 * height(&start) && height(&top) < 1e4).then_some(())?;
    Ball::enclosing(&mesh.vertices.iter().map(|vertex| vertex.position).collect_vec())
}

/// A ball around most of the Gaussian curvature. A developable surface has none. The curvature of a triangle is the
/// area that its three normals span on the sphere, which is about half their determinant.
fn bending(map: &Charted, mesh: &Mesh) -> Option<Ball> {
    let curvature = |&triangle: &[usize; 3]| {
        let [a, b, c] = triangle.map(|index| mesh.vertices[index].normal);
        (mesh.centroid(triangle), dot(&a, &cross(b, c)).abs().min(0.1))
    };
    let once = mesh.triangles.iter().filter(|&&triangle| !map.atlas.in_hole(mesh.place(triangle), 1.0));
    let points = once.map(curvature).collect_vec();
    let ball = Ball::around(&points, 0.4)?;
    // On a developable surface the normals lie on a curve, and only the mesh makes them span an area.
    let spans_area = |triangle: &[usize; 3]| {
        let [a, b, c] = triangle.map(|index| mesh.vertices[index].normal);
        let longest = [(a, b), (b, c), (c, a)].map(|(a, b)| norm(&cross(a, b))).into_iter().fold(1e-4, f64::max);
        dot(&a, &cross(b, c)).abs() > 0.2 * longest * longest
    };
    let is_common =
        |triangles: &[[usize; 3]]| 20 * triangles.iter().filter(|t| spans_area(t)).count() > triangles.len();
    // A steep graph is nearly flat far out, where most of its triangles are.
    let is_curved = is_common(&mesh.triangles) || is_common(&mesh.inner_triangles().collect_vec());
    is_curved.then_some(Ball { radius: 2.0 * ball.radius, ..ball })
}
