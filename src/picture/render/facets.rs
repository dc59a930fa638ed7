//! The nearest point of a mesh behind a point of the picture.

use super::bins::Bins;
use crate::picture::camera::{Camera, Dot};
use crate::picture::mesh::Mesh;
use crate::picture::relief::Spot;
use crate::picture::vector::{Point, cross, distance, dot, minus, unit};

/// Two charts leave cracks of up to this width between them, in a ball of radius 1.
const CRACK: f64 = 0.0005;

/// A normal that leans less than this towards the eye, or away from it, belongs to the outline.
const GRAZING: f64 = 0.1;

/// A triangle as it is seen. Its corners' weights at (x, y) are affine functions, given by their coefficients.
struct Facet {
    weights: [[f32; 3]; 3],
    /// How far below 0 each weight is at a crack's width outside the triangle.
    slack: [f32; 3],
    depths: [f32; 3],
}

pub struct Facets<'a> {
    mesh: &'a Mesh,
    camera: &'a Camera,
    facets: Vec<Facet>,
    bins: Bins,
}

impl Facet {
    fn new(corners: [Dot; 3], crack: f64) -> Self {
        let [a, b, c] = corners;
        let whole = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
        let weight = |[p, q]: [Dot; 2]| [p[1] - q[1], q[0] - p[0], p[0] * q[1] - p[1] * q[0]].map(|c| c / whole);
        let weights = [[b, c], [c, a], [a, b]].map(weight);
        // At the outline a crack is too narrow to be seen, and the far side would show beyond the near one.
        let crack = if unit(cross(minus(b, a), minus(c, a)))[2].abs() < 3.0 * GRAZING { 0.0 } else { crack };
        Self {
            weights: weights.map(|weight| weight.map(|c| c as f32)),
            slack: weights.map(|[x, y, _]| (crack * (x * x + y * y).sqrt()).min(0.5) as f32),
            depths: corners.map(|corner| corner[2] as f32),
        }
    }
}

impl<'a> Facets<'a> {
    pub fn new(mesh: &'a Mesh, camera: &'a Camera, size: [usize; 2]) -> Self {
        let dots: Vec<_> = mesh.vertices.iter().map(|vertex| camera.dot(vertex.position)).collect();
        let (corners, crack) =
            (mesh.triangles.iter().map(|triangle| triangle.map(|index| dots[index])), CRACK * camera.scale);
        let facets = corners.clone().map(|corners| Facet::new(corners, crack)).collect();
        let bins = Bins::new(size, (camera.scale / 150.0).max(1.0), corners.map(|corners| (corners, crack)));
        Self { mesh, camera, facets, bins }
    }

    /// The normal points to the outside of the surface. A triangle that just misses counts as a little farther away,
    /// so that it shows only through a crack.
    pub fn hit(&self, x: f64, y: f64) -> Option<Spot> {
        let (centre, radius) = (self.camera.centre(), self.camera.scale);
        let half_chord = radius * radius - distance(&[x, y], &centre[..2]).powi(2);
        let (mut nearest, mut best, at) = (f32::NEG_INFINITY, None, [x as f32, y as f32]);
        for &index in self.bins.at(x, y) {
            let Facet { weights, slack, depths } = &self.facets[index as usize];
            let [u, v, w] = weights.map(|[a, b, c]| a * at[0] + b * at[1] + c);
            if (u >= -slack[0]) & (v >= -slack[1]) & (w >= -slack[2]) {
                let depth = (u * depths[0] + v * depths[1] + w * depths[2]) / (u + v + w);
                let rank = if u.min(v).min(w) < 0.0 { depth - 0.02 * radius as f32 } else { depth };
                if rank > nearest && f64::from(depth * depth) <= half_chord {
                    (nearest, best) = (rank, Some((index, depth, [u, v, w])));
                }
            }
        }
        let (index, depth, weights) = best?;
        let normals = self.mesh.triangles[index as usize].map(|corner| self.mesh.vertices[corner].normal);
        let mut normal = self.camera.turned(blended(normals, weights.map(f64::from)));
        // At the outline a blended normal can tip over a little, though the triangle still faces the eye.
        if normal[2].abs() < GRAZING {
            let [a, b, c] = self.mesh.triangles[index as usize].map(|corner| self.mesh.vertices[corner].position);
            let flat = self.camera.turned(cross(minus(b, a), minus(c, a)));
            normal[2] = normal[2].copysign(flat[2] * dot(&flat, &normal));
        }
        Some(Spot { depth: depth.into(), normal })
    }
}

/// The normal between three others. Across a node they turn over, and the heaviest one decides the side.
fn blended(normals: [Point; 3], weights: [f64; 3]) -> Point {
    let heaviest =
        normals[if weights[0] > weights[1].max(weights[2]) { 0 } else { 1 + usize::from(weights[2] > weights[1]) }];
    let [u, v, w] = [0, 1, 2].map(|i| if dot(&normals[i], &heaviest) < 0.0 { -weights[i] } else { weights[i] });
    unit([0, 1, 2].map(|i| u * normals[0][i] + v * normals[1][i] + w * normals[2][i]))
}
