//! The centre, the radius and the plane of a circle, in any dimension.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::{CircleFamily, Circles};
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::compare::Flat;
use crate::algebra::embedding::{decimal, overlap, refine};
use crate::algebra::linear::{Kernel, row_space, transposed};
use crate::algebra::ring::{Field, Ring};
use crate::basepoints::point::Point;
use crate::in_space::Enclosure;
use crate::lattice::class::Class;
use crate::search::mapped::Mapped;
use crate::series::Limit;
use crate::series::restrict::{RigidCurve, coefficient_vectors, remainders, span};
use crate::series::sections::Sections;
use crate::surface::domain::Degree;
use crate::surface::map::{Map, lifted};

#[derive(Clone, Debug, PartialEq)]
pub struct Circle {
    pub center: Vec<f64>,
    /// Without real points, the radius is i times this.
    pub radius: f64,
    pub has_real_points: bool,
    /// Orthonormal directions in its plane.
    pub axes: [Vec<f64>; 2],
    /// The plane: each row c is the equation c0 + c1·x1 + … + cn·xn = 0.
    pub plane: Vec<Vec<f64>>,
    /// Balls around the square of the radius, and around a basis of the span of its points (1, x, |x|²).
    enclosure: (BigBall, Vec<Vec<BigBall>>),
}

/// One member of a family.
#[derive(Clone, Debug)]
pub enum Choice {
    /// The members of a pencil come round once as the angle goes from 0 to π.
    Angle(f64),
    /// With fewer points than the family's dimension, any member through them.
    Through(Vec<Point>),
}

impl Choice {
    /// So many steps lead round a pencil.
    pub const STEPS: u8 = 24;

    pub fn step(step: u8) -> Self {
        Self::Angle(std::f64::consts::PI * f64::from(step) / f64::from(Self::STEPS))
    }
}

fn lift<R: Ring>(ring: &R, forms: &[Bivariate<R::Element>], degree: Degree) -> (Vec<Bivariate<R::Element>>, Degree) {
    (lifted(&Bivariates(ring), forms), degree.doubled())
}

/// The span of the points (1, x, |x|²) of a curve. Two circles are equal exactly if these are.
pub(super) fn lifted_span(curve: &RigidCurve) -> Result<Flat, Limit> {
    let (subfield, coordinates) = curve.exact_coordinates(lift)?;
    let basis = row_space(subfield.field(), coordinates.len(), &coefficient_vectors(subfield.field(), &coordinates));
    Ok(Flat::new(subfield, &basis))
}

impl Circle {
    /// The curve is an irreducible conic that meets the absolute twice and is not at infinity.
    pub(super) fn of(curve: &RigidCurve) -> Self {
        refine(128, |balls| {
            Self::from_lift(balls, &curve.coordinates(balls, |forms, degree| lift(balls, forms, degree))?)
        })
    }

    /// The circle of a conic that is known to be one; `None` if the precision is too low.
    pub fn of_conic(balls: &BigBalls, conic: &Enclosure) -> Option<Self> {
        Self::spanned(balls, &conic.lifted(balls)?)
    }

    /// False only if the two are different circles.
    pub(super) fn may_equal(&self, other: &Self) -> bool {
        let (balls, (square, points), (other_square, others)) =
            (BigBalls { bits: 128 }, &self.enclosure, &other.enclosure);
        let width = self.center.len() + 2;
        overlap(&balls, square, other_square)
            && Kernel::of(&balls, width, &[&points[..], others].concat()).dimension() + 3 >= width
    }

    /// The points (1, x, |x|²) of a circle span a plane. It is `None` unless the balls prove that plane.
    fn from_lift(balls: &BigBalls, coordinates: &[Bivariate<BigBall>]) -> Option<Self> {
        Self::spanned(balls, &coefficient_vectors(balls, coordinates))
    }

    /// The circle whose points (1, x, |x|²) span the same plane as these vectors.
    pub fn spanned(balls: &BigBalls, vectors: &[Vec<BigBall>]) -> Option<Self> {
        let (width, last) = (vectors.first()?.len(), vectors.first()?.len() - 1);
        let mut basis = span(balls, width, vectors, 3)?;
        let quality = |i: &usize| balls.pivot_quality(&basis[*i][0]).unwrap_or(f64::NEG_INFINITY);
        let origin = basis.remove((0..3).max_by(|a, b| quality(a).total_cmp(&quality(b)))?);
        let combined = |sum: &[BigBall], factor: &BigBall, other: &[BigBall]| -> Vec<BigBall> {
            sum.iter().zip(other).map(|(s, o)| balls.add(s, &balls.mul(factor, o))).collect()
        };
        let origin = combined(&vec![balls.zero(); width], &balls.inverse(&origin[0])?, &origin);
        let dot = |a: &[BigBall], b: &[BigBall]| balls.dot(&a[1..last], &b[1..last]);
        let [first, second] = [0, 1].map(|i| combined(&basis[i], &balls.neg(&basis[i][0]), &origin));
        let along = balls.mul(&dot(&first, &second), &balls.inverse(&dot(&first, &first))?);
        let axes = [combined(&second, &balls.neg(&along), &first), first];
        // On the plane, |x|² is the linear function in the last coordinate. Complete the squares.
        let (mut center, mut square) = (origin.clone(), balls.sub(&origin[last], &dot(&origin, &origin)));
        for axis in &axes {
            let linear = balls.sub(&balls.times_power_of_two(&axis[last], -1), &dot(&origin, axis));
            let shift = balls.mul(&linear, &balls.inverse(&dot(axis, axis))?);
            balls.add_product(&mut square, &shift, &linear);
            center = combined(&center, &shift, axis);
        }
        let scale = balls.log2_size(&square);
        (balls.log2_radius(&square) < scale - 60.0
            && center[1..last].iter().all(|c| balls.log2_radius(c) < scale / 2.0 - 60.0))
        .then_some(())?;
        let reals = |vector: &[BigBall]| vector.iter().map(|c| decimal(balls, c).re).collect::<Vec<_>>();
        let unit = |axis: &Vec<BigBall>| {
            let axis = reals(&axis[1..last]);
            let length = axis.iter().fold(0.0, |length: f64, c| length.hypot(*c));
            axis.iter().map(|c| c / length).collect()
        };
        let points = [&origin, &axes[0], &axes[1]].map(|vector| vector[..last].to_vec());
        let half = (scale / 2.0) as i64;
        Some(Self {
            center: reals(&center[1..last]),
            radius: balls.approximate(&balls.times_power_of_two(&square, -2 * half)).re.abs().sqrt()
                * (half as f64).exp2(),
            has_real_points: balls.real_sign(&square)? == Ordering::Greater,
            axes: axes.each_ref().map(unit),
            plane: Kernel::of(balls, last, &points).into_basis().iter().map(|equation| reals(equation)).collect(),
            enclosure: (square, [origin].into_iter().chain(axes).collect()),
        })
    }
}

/// The precisions at which a member is sought. One that none of them proves to be a circle is taken for none.
const PRECISIONS: [BigBalls; 3] = [BigBalls { bits: 256 }, BigBalls { bits: 1024 }, BigBalls { bits: 4096 }];

impl Circles {
    /// A basis of the family's forms, or the form of its chosen member, as decimals, and their class on Y.
    /// That is the family's class, less any curves that are blown down to the pair.
    pub fn equations(
        &self,
        model: &Mapped,
        family: &CircleFamily,
        choice: Option<&Choice>,
    ) -> (Class, Vec<Vec<Complex64>>) {
        let decimals = |balls: &BigBalls| {
            Some(self.equation(balls, model, family, choice?)?.iter().map(|c| decimal(balls, c)).collect())
        };
        let basis = match choice {
            Some(_) => PRECISIONS.iter().find_map(decimals).into_iter().collect(),
            None => {
                self.joint.iter().flat_map(|joint| joint.approximate_basis(&family.joint, family.sections)).collect()
            }
        };
        (family.joint.resized(model.forest().len()), basis)
    }

    fn equation(
        &self,
        balls: &BigBalls,
        model: &Mapped,
        family: &CircleFamily,
        choice: &Choice,
    ) -> Option<Vec<BigBall>> {
        let degree = family.joint.head().degree()?;
        let mut basis = self.joint.as_ref()?.enclosure(balls, degree, &family.joint, family.sections)?;
        let weights = match choice {
            Choice::Angle(angle) => {
                basis = model.real_basis(balls, degree, basis)?;
                let weights = [angle.cos(), angle.sin()]
                    .into_iter()
                    .chain((2..).map(|i| (angle * f64::from(i)).sin() / f64::from(i)));
                weights.take(basis.len()).map(|weight| balls.small((weight * 1e12) as i64)).collect()
            }
            Choice::Through(points) => {
                let values = |point: &Point| point.values(balls, &family.joint, &basis);
                Kernel::of(balls, basis.len(), &points.iter().map(values).collect::<Option<Vec<_>>>()?)
                    .into_basis()
                    .pop()?
            }
        };
        Some(transposed(balls, &basis).iter().map(|column| balls.dot(&weights, column)).collect())
    }

    /// The basepoint whose exceptional curve is a member of the family through the points.
    fn exceptional_member(&self, model: &Mapped, family: &CircleFamily, points: &[Point]) -> Option<usize> {
        let (joint, basepoint) = (self.joint.as_ref()?, model.exceptional_member(&family.class, points)?);
        let rest = family.joint.minus(&joint.forest.exceptional_curve(basepoint));
        (joint.has_at_least(&rest, 1) == Ok(true)).then_some(basepoint)
    }

    /// `None` if the member is no circle: a line, a point, or a curve at infinity.
    pub fn member(&self, model: &Mapped, family: &CircleFamily, choice: &Choice) -> Option<Circle> {
        let (joint, degree) = (self.joint.as_ref()?, family.joint.head().degree()?);
        if family.sections == 1 {
            return family.circle.clone();
        }
        if let Choice::Through(points) = choice
            && let Some(basepoint) = self.exceptional_member(model, family, points)
        {
            let curve = RigidCurve::new(joint, &model.map, &family.joint, Some(basepoint));
            let lifted = |balls: &BigBalls| curve.coordinates(balls, |forms, degree| lift(balls, forms, degree));
            return PRECISIONS.iter().find_map(|balls| Circle::from_lift(balls, &lifted(balls)?));
        }
        PRECISIONS.iter().find_map(|balls| {
            let terms = degree.monomials().into_iter().zip(self.equation(balls, model, family, choice)?);
            let (forms, form_degree) = lift(balls, &joint.forms(balls, model.map.forms()), model.map.degree());
            Circle::from_lift(
                balls,
                &remainders(balls, (&Bivariates(balls).sum_of(terms), degree), (&forms, form_degree))?,
            )
        })
    }
}

/// The image under the map of a point of Y, given by its exceptional class. Its largest coordinate is 1.
pub(super) fn image_of_point(sections: &Sections, map: &Map, class: &Class) -> Vec<Complex64> {
    let exceptional = class.multiplicities().iter().position(|&m| m < 0).filter(|_| class.head().is_zero());
    let curve = RigidCurve::new(sections, map, class, exceptional);
    refine(128, |balls| {
        let values = coefficient_vectors(balls, &curve.coordinates(balls, |forms, degree| (forms.to_vec(), degree))?);
        // All these vectors are multiples of the point, so the one with the best entry will do.
        let entries = values
            .iter()
            .flat_map(|vector| vector.iter().filter_map(move |c| Some((balls.pivot_quality(c)?, c, vector))));
        let (_, largest, vector) = entries.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let inverse = balls.inverse(largest)?;
        let point: Vec<_> = vector.iter().map(|c| balls.mul(c, &inverse)).collect();
        point.iter().all(|c| balls.log2_radius(c) < -60.0).then(|| point.iter().map(|c| decimal(balls, c)).collect())
    })
}
