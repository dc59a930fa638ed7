//! The real circles among the conics.
//!
//! Every conic of a cyclide lies on the sphere, so each real pencil is one of circles. On a cubic, the conics of a
//! real pencil lie in the real planes through a real line, and to be a circle is two conditions on that plane.

use std::f64::consts::PI;

use itertools::Itertools;

use super::ByLines;
use super::embedding::combined;
use super::pencil::{Pencil, axis, complement, residual_conic};
use super::point::SpacePoint;
use crate::algebra::embedding::{Embeddings, refine};
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::number::Number;
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::quaternary::Quaternary;
use crate::algebra::resultant::resultant;
use crate::algebra::ring::Ring;
use crate::in_space::Locus;
use crate::in_space::locus::polar;
use crate::lattice::class::Class;
use crate::search::circles::{Choice, Circle, CircleFamily, Circles};
use crate::search::families::Candidate;
use crate::space::arrangement::Line;

/// The planes through a line, each by three points, of which the last depends on t. All but one of them lie at infinity.
struct Planes<E> {
    points: [Vec<Poly<E>>; 3],
    line_is_finite: bool,
}

impl<E: Clone> Planes<E> {
    /// `span` is the image of the line's points in the ring.
    fn new<R: Ring<Element = E>>(ring: &R, line: &Line, mut span: [Vec<E>; 2]) -> Self {
        let line_is_finite = !line.lies_at_infinity();
        if line.orbit.field.is_zero(&line.orbit.points[0][0]) {
            span.reverse();
        }
        if line_is_finite {
            span[1] = combined(ring, &[span[1][0].clone(), ring.neg(&span[0][0])], &span);
        }
        let ([p, q], [first, second]) = (span, complement(line).map(|index| axis(ring, index)));
        let constant = |point: Vec<E>| point.into_iter().map(|c| Polys(ring).constant(c)).collect();
        let moving = first.into_iter().zip(second).map(|(a, b)| Polys(ring).from(vec![a, b])).collect();
        Self { points: [constant(p), constant(q), moving], line_is_finite }
    }

    /// The degrees of the two conditions, as forms on the projective line of t.
    fn degrees(&self) -> [usize; 2] {
        if self.line_is_finite { [2, 3] } else { [1, 1] }
    }

    /// Two polynomials in t. For a real line, they vanish where the residual conic is a multiple of the Euclidean form on
    /// its plane's line at infinity.
    fn conditions<R: Ring<Element = E>>(&self, ring: &R, cubic: &Quaternary<E>) -> [Poly<E>; 2] {
        let polys = Polys(ring);
        let form = residual_conic(&polys, &cubic.map(&polys, |c| polys.constant(c.clone())), &self.points);
        let other = if self.line_is_finite { 2 } else { 0 };
        let conic = |i: usize, j: usize| polar(&polys, &form, &axis(&polys, i), &axis(&polys, j));
        let euclid = |i: usize, j: usize| polys.dot(&self.points[i][1..], &self.points[j][1..]);
        [(1, other), (other, other)]
            .map(|(i, j)| polys.sub(&polys.mul(&conic(i, j), &euclid(1, 1)), &polys.mul(&conic(1, 1), &euclid(i, j))))
    }
}

/// Which conics in the planes through a line are circles.
enum Circular {
    All,
    /// Those in the planes through these points, each over an extension of the line's field.
    Only(Vec<(Extension, Vec<Number>)>),
}

impl ByLines {
    /// Whether the conditions are proved to have no common root, modulo a prime. Most lines end here.
    fn plainly_has_no_circle(&self, line: &Line) -> bool {
        let at = |place: Place| {
            let [p, q] =
                line.orbit.points.each_ref().map(|point| point.iter().map(|c| place.number(c)).collect::<Option<_>>());
            let cubic = self.equation.form().try_map(&place.field, |c| place.number(&line.embed(c)))?;
            let planes = Planes::new(&place.field, line, [p?, q?]);
            Some(!place.field.is_zero(&resultant(
                &place.field,
                planes.conditions(&place.field, &cubic),
                planes.degrees(),
            )?))
        };
        Place::all(&line.orbit.field).find_map(at) == Some(true)
    }

    /// The line is real. The answer is the same for its whole orbit.
    fn circular(&self, line: &Line) -> Circular {
        if self.plainly_has_no_circle(line) {
            return Circular::Only(Vec::new());
        }
        let field = &line.orbit.field;
        let planes = Planes::new(field, line, line.orbit.points.clone());
        let conditions = planes.conditions(field, &self.equation.form().map(field, |c| line.embed(c)));
        let common = gcd::univariate(field, &conditions);
        if common.is_zero() {
            return Circular::All;
        }
        let third = |t: Extension| {
            let value = |c: &Poly<Number>| Polys(&t.field).evaluate(&c.map(&t.field, |c| t.embed(c)), &t.root);
            let point = planes.points[2].iter().map(value).collect();
            (t, point)
        };
        // The last plane through a line at infinity is the plane at infinity.
        let has_last =
            planes.line_is_finite && conditions.iter().zip(planes.degrees()).all(|(c, full)| c.degree() < full);
        let last = has_last.then(|| (Extension::within(field, field.zero()), axis(field, complement(line)[1])));
        Circular::Only(roots(field, &common).into_iter().map(third).chain(last).collect())
    }

    /// Whether all smooth real members of a real pencil pass through the absolute twice.
    pub(super) fn is_of_circles(&self, class: &Class) -> bool {
        self.axis_of(class).is_none_or(|line| matches!(self.circular(line), Circular::All))
    }

    /// The smooth real conics in the planes through a real line and a point over an extension of its field.
    fn single_circles(&self, line: &Line, (over, third): &(Extension, Vec<Number>)) -> Vec<Circle> {
        let field = &over.field;
        let [p, q] = line.orbit.points.each_ref().map(|point| point.iter().map(|c| over.embed(c)).collect());
        let points = [p, q, third.clone()];
        let form = residual_conic(field, &self.equation.form().map(field, |c| over.embed(&line.embed(c))), &points);
        let Some(conic) = Locus::spanned_by(field, &points, &form) else { return Vec::new() };
        let real = Embeddings::of(field).over(&line.subfield, &over.base_generator).into_iter().filter(|s| s.is_real());
        real.map(|subfield| refine(128, |balls| Circle::of_conic(balls, &conic.enclosure(&subfield, balls)?))).collect()
    }

    /// Adds all real circles, and the real lines that are no members of their families.
    pub fn find_circles(&self, circles: &mut Circles) {
        let real_pencils = self.pencils().into_iter().filter(|class| self.lattice().is_real(class));
        let mut known: Vec<(&Line, Circular)> = Vec::new();
        let has_real_points = self.has_real_points();
        for class in real_pencils.filter(|_| has_real_points) {
            let Some(line) = self.axis_of(&class) else {
                circles.families.push(CircleFamily::among_pencil(class, None));
                continue;
            };
            let place = known.iter().position(|(other, _)| other.is_in_orbit_of(line)).unwrap_or(known.len());
            known.extend((place == known.len()).then(|| (line, self.circular(line))));
            let Circular::Only(planes) = &known[place].1 else {
                circles.families.push(CircleFamily::among_pencil(class, None));
                continue;
            };
            for circle in planes.iter().flat_map(|plane| self.single_circles(line, plane)) {
                let list = if circle.has_real_points { &mut circles.families } else { &mut circles.pointless };
                list.push(CircleFamily::among_pencil(class.clone(), Some(circle)));
            }
        }
        let is_member = |line: &Class| circles.families.iter().any(|own| own.sections > 1 && own.class.dot(line) == 0);
        let lines = self.classes.iter().zip(&self.arrangement.lines);
        let lines = lines.filter(|(class, line)| line.is_real() && !line.lies_at_infinity() && !is_member(class));

        circles.lines =
            lines.map(|(class, _)| class).sorted().map(|class| Candidate::real_line(class.clone()).into()).collect();
    }

    /// The member of a pencil of circles that a choice picks, if it is a circle.
    pub fn circle(&self, class: &Class, choice: &Choice) -> Option<Circle> {
        match choice {
            Choice::Angle(angle) => self.circle_at(class, *angle),
            Choice::Through(points) => self.circle_through(class, &self.point(points.iter().exactly_one().ok()?)),
        }
    }

    /// A member with real points of a pencil of circles. They come round once as the angle goes from 0 to π.
    pub(super) fn circle_at(&self, class: &Class, angle: f64) -> Option<Circle> {
        let pencil = Pencil::for_trials(self, class);
        Circle::of_conic(&pencil.balls, &pencil.at(Pencil::weights_in(&pencil.visible_ranges(), angle / PI)?)?)
    }

    /// The member of a pencil of circles through a finite real point of the surface, unless it falls apart.
    fn circle_through(&self, class: &Class, point: &SpacePoint) -> Option<Circle> {
        let is_circle = self.lines_through(class, point).is_none() && !point.lies_at_infinity();
        is_circle
            .then(|| refine(256, |balls| Circle::of_conic(balls, &Pencil::new(self, *balls, class)?.through(point)?)))
    }
}
