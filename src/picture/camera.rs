//! From points in space to dots.

use itertools::Itertools;

use super::space::Space;
use super::vector::{Point, between, cross, dot, norm};
use super::view::View;

/// To the right and downwards, and then towards the eye.
pub type Dot = [f64; 3];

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
    pub fn new(space: &Space, reach: &[Point], view: &View, size: [usize; 2]) -> Self {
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

    /// The same, with everything drawn smaller about the middle of a picture of this size.
    pub fn shrunk(self, factor: f64, size: [usize; 2]) -> Self {
        let origin = between(size.map(|size| size as f64 / 2.0), self.origin, factor);
        Self { scale: factor * self.scale, origin, ..self }
    }

    /// The centre of the ball.
    pub fn centre(&self) -> Dot {
        [self.origin[0], self.origin[1], 0.0]
    }

    pub fn turned(&self, vector: Point) -> Point {
        self.axes.map(|axis| dot(&axis, &vector))
    }

    pub fn dot(&self, point: Point) -> Dot {
        let [x, y, depth] = self.turned(point).map(|c| c * self.scale);
        [self.origin[0] + x, self.origin[1] + y, depth]
    }
}
