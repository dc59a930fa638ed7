//! Curves as tubes: the points within a radius of their segments.

use super::bins::Bins;
use super::colour::Colour;
use crate::picture::camera::Dot;
use crate::picture::relief::Spot;
use crate::picture::vector::{Point, distance, dot, minus, unit};

/// A segment with round ends, in pixels. If the ends coincide, it is a ball.
pub struct Tube {
    ends: [Dot; 2],
    direction: Point,
    length: f64,
    radius: f64,
    colour: Colour,
}

pub struct Tubes {
    tubes: Vec<Tube>,
    bins: Bins,
}

impl Tube {
    pub fn new(ends @ [a, b]: [Dot; 2], radius: f64, colour: Colour) -> Self {
        Self { ends, direction: unit(minus(b, a)), length: distance(&a, &b), radius, colour }
    }

    /// Where a ray enters the infinite cylinder decides whether it enters the tube there, or at the ball on one end.
    fn hit(&self, x: f64, y: f64) -> Option<Spot> {
        let (offset, direction) = ([x - self.ends[0][0], y - self.ends[0][1], 0.0], self.direction);
        let (along, flat) = (dot(&offset, &direction), (1.0 - direction[2] * direction[2]).max(1e-12));
        let lean = direction[2] * along;
        let discriminant = lean * lean - flat * (dot(&offset, &offset) - along * along - self.radius * self.radius);
        let entry = (lean + Some(discriminant).filter(|&square| square >= 0.0)?.sqrt()) / flat;
        let way = (along + entry * direction[2]).clamp(0.0, self.length);
        let [right, down] = [0, 1].map(|i| (offset[i] - way * direction[i]) / self.radius);
        // The normal's third part is not negative where a ray enters.
        let height = Some(1.0 - right * right - down * down).filter(|&square| square >= 0.0)?.sqrt();
        Some(Spot { depth: self.ends[0][2] + way * direction[2] + height * self.radius, normal: [right, down, height] })
    }
}

impl Tubes {
    pub fn new(tubes: Vec<Tube>, size: [usize; 2]) -> Self {
        let side = (size[0].max(size[1]) as f64 / 250.0).max(2.0);
        Self { bins: Bins::new(size, side, tubes.iter().map(|tube| (tube.ends, tube.radius))), tubes }
    }

    /// The nearest tube behind a point of the picture.
    pub fn hit(&self, x: f64, y: f64) -> Option<(Spot, Colour)> {
        let near = self.bins.at(x, y).iter().map(|&index| &self.tubes[index as usize]);
        near.filter_map(|tube| Some((tube.hit(x, y)?, tube.colour))).max_by(|a, b| a.0.depth.total_cmp(&b.0.depth))
    }
}
