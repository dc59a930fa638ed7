//! Cutting from a mesh what covers the surface a second time, so that it has the right area and volume.

use std::collections::HashMap;

use super::atlas::{Charted, Place};
use super::refinement::vertex;
use crate::picture::mesh::{Mesh, Vertex};
use crate::picture::vector::{between, distance, dot};

/// The share of a hole's radius that is cut out. The band that fills it is a little wider, so no crack shows.
const HOLE_SHARE: f64 = 0.975;

/// A contracted curve's point is found to about a hundredth of this.
const SAME_POINT: f64 = 3e-4;

/// The last place on the edge from `a` to `b` at which something holds, if it holds at `a` and not at `b`.
fn last_place(mesh: &Mesh, [a, b]: [usize; 2], holds: impl Fn(Place) -> bool) -> Place {
    let (mut near, mut far) = (mesh.places[a], mesh.places[b]);
    for _ in 0..24 {
        let middle = Place { at: between(near.at, far.at, 0.5), ..near };
        *(if holds(middle) { &mut near } else { &mut far }) = middle;
    }
    near
}

/// The triangle with its odd corner last, if one corner differs from the other two.
fn odd_one_last([a, b, c]: [usize; 3], kind: &[bool]) -> Option<[usize; 3]> {
    [[a, b, c], [b, c, a], [c, a, b]].into_iter().find(|&[a, b, c]| kind[a] == kind[b] && kind[b] != kind[c])
}

fn add(mesh: &mut Mesh, place: Place, vertex: Vertex) -> usize {
    mesh.vertices.push(vertex);
    mesh.places.push(place);
    mesh.vertices.len() - 1
}

/// Cuts off the triangles where they reach into the hole around a basepoint, which has a chart of its own.
pub fn trim_holes(map: &Charted, mesh: &mut Mesh) {
    let is_outside = |place| !map.atlas.in_hole(place, HOLE_SHARE);
    let outside: Vec<bool> = mesh.places.iter().copied().map(is_outside).collect();
    let mut cuts = HashMap::new();
    for triangle in std::mem::take(&mut mesh.triangles) {
        let Some([a, b, c]) = odd_one_last(triangle, &outside) else {
            mesh.triangles.extend(outside[triangle[0]].then_some(triangle));
            continue;
        };
        let [on_ac, on_bc] = [a, b].map(|corner| {
            let edge = if outside[c] { [c, corner] } else { [corner, c] };
            *cuts.entry(edge).or_insert_with(|| {
                let place = last_place(mesh, edge, is_outside);
                add(mesh, place, vertex(map, place))
            })
        });
        match outside[c] {
            true => mesh.triangles.push([on_ac, on_bc, c]),
            false => mesh.triangles.extend([[a, b, on_bc], [a, on_bc, on_ac]]),
        }
    }
}

/// A triangle across a contracted curve is twisted in space, and has no side. Its true image lies between the curve's
/// point and the two corners on one side of it, and these images make a fan around that point.
///
/// `is_against` says where the chart's normal points inward. It gains an entry for each new vertex.
pub fn untwist(map: &Charted, mesh: &mut Mesh, is_against: &mut Vec<bool>) {
    let mut poles: Vec<usize> = Vec::new();
    for index in 0..mesh.triangles.len() {
        let Some([a, b, c]) = odd_one_last(mesh.triangles[index], is_against) else { continue };
        let turning_places = [a, b].map(|corner| {
            last_place(mesh, [corner, c], |place| dot(&vertex(map, place).normal, &mesh.vertices[corner].normal) > 0.0)
        });
        let [found, other] = turning_places.map(|place| vertex(map, place).position);
        if distance(&found, &other) < SAME_POINT {
            let near =
                poles.iter().copied().filter(|&pole| distance(&mesh.vertices[pole].position, &found) < SAME_POINT);
            let position = near.clone().next().map_or(found, |pole| mesh.vertices[pole].position);
            let pole = near.clone().find(|&pole| is_against[pole] == is_against[a]).unwrap_or_else(|| {
                is_against.push(is_against[a]);
                poles.push(mesh.vertices.len());
                add(mesh, turning_places[0], Vertex { position, ..mesh.vertices[a] })
            });
            mesh.triangles[index] = [a, b, pole];
        }
    }
}
