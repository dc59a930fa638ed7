//! A point that picks a member, whose coordinates may need roots that the equation lacks.

use std::sync::Arc;

use itertools::Itertools;

use super::ByLines;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::compositum::Compositum;
use crate::algebra::determinant::cross_product;
use crate::algebra::embedding::Subfield;
use crate::algebra::number::Number;
use crate::algebra::ring::Ring;
use crate::basepoints::point::Point;
use crate::space::arrangement::Line;
use crate::space::orbit::LineOrbit;

/// A real point of a surface in P³.
#[derive(Clone, Debug)]
pub struct SpacePoint {
    /// The field of its coordinates. It is that of the equation, if that holds them.
    subfield: Subfield,
    coordinates: Vec<Number>,
    /// The degree that they have over the field of the equation.
    pub(super) degree: usize,
}

impl ByLines {
    /// A point of the surface, which is given by its coordinates in space.
    pub fn point(&self, point: &Point) -> SpacePoint {
        let over = Compositum::of(&self.embedding.coefficients, &point.subfield);
        let degree = over.field().degree() / self.equation.field().degree();
        if degree > 1 {
            return SpacePoint { subfield: point.subfield.clone(), coordinates: point.coordinates().to_vec(), degree };
        }
        let coordinates = point.coordinates().iter().map(|c| over.of_second(c)).collect();
        SpacePoint { subfield: over.subfield, coordinates, degree }
    }
}

impl SpacePoint {
    pub(super) fn lies_at_infinity(&self) -> bool {
        self.subfield.field().is_zero(&self.coordinates[0])
    }

    pub(super) fn balls(&self, balls: &BigBalls) -> Vec<BigBall> {
        self.coordinates.iter().map(|c| self.subfield.ball(c, balls.bits)).collect()
    }

    /// A line of the surface and this point, both over the field that they generate together.
    pub(super) fn with_line(&self, line: &Line) -> (Line, Vec<Number>) {
        if self.degree == 1 {
            return (line.clone(), self.coordinates.iter().map(|c| line.embed(c)).collect());
        }
        let over = Compositum::of(&line.subfield, &self.subfield);
        let points = line.orbit.points.each_ref().map(|point| point.iter().map(|c| over.of_first(c)).collect_vec());
        let orbit = LineOrbit::new(over.field().clone(), over.of_first(&line.orbit.coefficient_generator), points);
        let coordinates = self.coordinates.iter().map(|c| over.of_second(c)).collect();
        (Line::new(Arc::new(orbit), over.subfield), coordinates)
    }

    /// Balls refute it, and exact numbers prove it.
    pub(super) fn lies_on(&self, line: &Line) -> bool {
        let balls = &BigBalls { bits: 128 };
        let [p, q] = line.points(balls);
        cross_product(balls, [&p, &q, &self.balls(balls)]).iter().all(|minor| balls.may_be_zero(minor)) && {
            let (line, point) = self.with_line(line);
            line.passes_through(&point)
        }
    }
}
