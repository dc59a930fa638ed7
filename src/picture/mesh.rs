//! Triangles that cover a real surface, and how fine they should be.

use super::map::atlas::Place;
use super::vector::{Point, between, distance, dot, minus, norm, unit};

/// How finely to divide. Points are unit vectors of R⁴ here, so that infinity is a place like any other.
#[derive(Clone, Copy, Debug)]
pub struct Detail {
    pub longest: f64,
    /// How far the middle of an edge's image may be from the straight edge.
    pub sag: f64,
    /// Whether only the unit ball matters.
    pub clipped: bool,
    /// Refinement stops at so many points.
    pub most: usize,
}

impl Detail {
    pub const SURVEY: Self = Self { longest: 0.2, sag: 0.006, clipped: false, most: 60_000 };
    pub const SURFACE: Self = Self { longest: 0.09, sag: 0.0011, clipped: true, most: 60_000 };
    pub const FINE: Self = Self { longest: 0.05, sag: 0.0002, clipped: true, most: 150_000 };

    /// Whether the arc through three unit vectors is too long, or too far from the great circle through its ends.
    /// Great circles are the lines of P³, so this measures the bend of the image alone.
    pub fn must_split(self, [a, middle, b]: [[f64; 4]; 3]) -> bool {
        let length = distance(&a, &middle) + distance(&middle, &b);
        // The unit ball is the cap where the first coordinate is at least √½.
        if self.clipped && [a, middle, b].iter().all(|point| point[0].abs() + 0.7 * length < 0.7) {
            return length > 0.5;
        }
        let cos = dot(&a, &b);
        let across = unit(minus(b, a.map(|c| c * cos)));
        let sag = (1.0 - dot(&middle, &a).powi(2) - dot(&middle, &across).powi(2)).max(0.0).sqrt();
        let overshoot = (length - distance(&a, &b)) / 4.0;
        length > self.longest || sag.max(overshoot) > self.sag
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub position: Point,
    /// A unit vector, of either sign.
    pub normal: Point,
}

#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    /// Some reach a little beyond the unit ball.
    pub triangles: Vec<[usize; 3]>,
    /// The preimage of each vertex, if the surface has a map.
    pub(super) places: Vec<Place>,
}

impl Mesh {
    pub fn corners(&self, triangle: [usize; 3]) -> [Point; 3] {
        triangle.map(|index| self.vertices[index].position)
    }

    pub(super) fn centroid(&self, triangle: [usize; 3]) -> Point {
        let [a, b, c] = self.corners(triangle);
        between(between(a, b, 0.5), c, 1.0 / 3.0)
    }

    /// The place in the middle of a triangle.
    pub(super) fn place(&self, triangle: [usize; 3]) -> Place {
        let [a, b, c] = triangle.map(|index| self.places[index]);
        Place { at: between(between(a.at, b.at, 0.5), c.at, 1.0 / 3.0), ..a }
    }

    /// The triangles whose centroids lie in the unit ball.
    pub(super) fn inner_triangles(&self) -> impl Iterator<Item = [usize; 3]> {
        self.triangles.iter().copied().filter(|&triangle| norm(&self.centroid(triangle)) <= 1.0)
    }
}
