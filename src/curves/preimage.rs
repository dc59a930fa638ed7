//! The curves of the domain that a map to P³ sends into lines, however often they cover them.

use std::cell::OnceCell;

use itertools::Itertools;

use super::inverse::Parametrization;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::linear::{exact_kernel, row_space};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::resultant::eliminate_y;
use crate::algebra::ring::Ring;
use crate::model::contact::{TestLine, line_directions};
use crate::model::ramification::contracted_curve;
use crate::series::Limit;
use crate::series::restrict::coefficient_vectors;
use crate::surface::domain::{Degree, Form};
use crate::surface::map::Map;

/// Test lines that pass through a special point are rare, and rarer with each attempt.
const ATTEMPTS: u64 = 24;

/// A line with all its conjugates: two points in reduced echelon form.
pub struct LineOrbit {
    pub field: NumberField,
    pub coefficient_generator: Number,
    pub points: Vec<Vec<Number>>,
}

/// The map in a frame in which no line's preimage lies outside the affine part.
struct Frame {
    forms: Vec<Form>,
    degree: Degree,
    contracted: OnceCell<Option<Form>>,
}

/// The lines that are images of curves of the domain, on a surface that is not ruled.
pub fn lines_of_curves(map: &Map) -> Result<Vec<LineOrbit>, Limit> {
    let mut attempts = (0..ATTEMPTS).zip(Place::drawn(map.field(), map.forms()));
    let found = attempts.find_map(|(attempt, place)| on_test_line(map, TestLine::new(attempt), place));
    found.ok_or_else(|| {
        Limit(format!("no test line in general position was found within the limit of {ATTEMPTS} attempts"))
    })
}

/// `None` if the test line is not in general position, or the prime is unlucky.
fn on_test_line(map: &Map, line: TestLine, place: Place) -> Option<Vec<LineOrbit>> {
    let base = map.field();
    let forms = line.tilted(base, map.forms(), map.degree());
    let modular = line.obstructions(&place.field, &place.polynomials(&forms)?, map.degree())?;
    let common =
        modular.iter().try_fold(Polys(&place.field).zero(), |all, next| Polys(&place.field).euclid(&all, next))?;
    let mut lines = Vec::new();
    if common.degree() > 0 {
        let frame = Frame { forms, degree: map.degree(), contracted: OnceCell::new() };
        for x in roots(base, &gcd::univariate(base, &line.obstructions(base, &frame.forms, map.degree())?)) {
            let y = Polys(&x.field).evaluate(&Polys(&x.field).of(&[line.offset, line.slope]), &x.root);
            let points = frame.line_at(base, &x, &y)?;
            lines.extend(points.map(|points| LineOrbit {
                field: x.field,
                coefficient_generator: x.base_generator,
                points,
            }));
        }
    }
    Some(lines)
}

impl Frame {
    /// The line whose preimage passes through a point, if any; `None` if the point is too special to tell.
    fn line_at(&self, base: &NumberField, x: &Extension, y: &Number) -> Option<Option<Vec<Vec<Number>>>> {
        let (field, ring) = (&x.field, Bivariates(&x.field));
        let forms = field.substitute_all(&self.forms, &x.base_generator);
        let at = |f: &Form| ring.evaluate(f, [&x.root, y]);
        let image = forms.iter().map(at).collect_vec();
        let line_towards = |direction: [Number; 2]| {
            let tangent = forms.iter().map(|f| field.dot(&ring.gradient(f).each_ref().map(at), &direction));
            Some(row_space(field, 4, &[image.clone(), tangent.collect()])).filter(|points| points.len() == 2)
        };
        let split = |points: &[Vec<Number>]| gcd::bivariate(field, &sections_through(field, &forms, points));
        let directions = line_directions(field, &forms, self.degree, [x.root.clone(), y.clone()]);
        match directions.as_ref().map(Poly::coefficients) {
            Some([_]) => Some(None),
            Some([constant, _]) => {
                let line = line_towards([field.neg(constant), field.one()])?;
                Some(field.is_zero(&at(&split(&line).common)).then_some(line))
            }
            // The lines through the image are the curves that the projection from it contracts.
            _ => {
                image.iter().find(|c| !field.is_zero(c))?;
                let always = self.contracted.get_or_init(|| contracted_curve(base, &self.forms)).as_ref()?;
                let now = contracted_curve(field, &split(std::slice::from_ref(&image)).cofactors)?;
                let curve =
                    gcd::bivariate(field, &[now, always.map_entries(field, |c| x.embed(c))]).cofactors.remove(0);
                let [by_x, by_y] = ring.gradient(&curve).each_ref().map(at);
                if field.is_zero(&at(&curve)) { line_towards([by_y, field.neg(&by_x)]).map(Some) } else { Some(None) }
            }
        }
    }
}

/// Forms that span the plane sections through some points.
fn sections_through(field: &NumberField, forms: &[Form], points: &[Vec<Number>]) -> Vec<Form> {
    exact_kernel(field, 4, points).iter().map(|plane| Bivariates(field).combination(plane, forms)).collect()
}

impl LineOrbit {
    /// The span of a curve, which has two points only if it is a line.
    pub fn spanned_by(curve: &Parametrization) -> Self {
        let (field, coefficient_generator) = (curve.field().clone(), curve.coefficient_generator.clone());
        Self { points: row_space(&field, 4, &coefficient_vectors(&field, &curve.map)), field, coefficient_generator }
    }

    /// How often the curves of the domain cover the line: the number of moving points in which they
    /// meet a plane that turns, counted modulo primes. An unlucky one can only lower the count.
    pub fn sheets(&self, map: &Map) -> usize {
        let field = &self.field;
        let forms = field.substitute_all(map.forms(), &self.coefficient_generator);
        // Only finitely many frames have a part of the preimage outside the affine part.
        let in_frame = |attempt| {
            let forms = TestLine::new(attempt).tilted(field, &forms, map.degree());
            let sections = sections_through(field, &forms, &self.points);
            (map.domain().degree_of(&sections) == map.degree()).then_some((forms, sections))
        };
        let (forms, sections) = (0..).find_map(in_frame).unwrap_or_default();
        let curve = gcd::reduced_curve(field, &gcd::bivariate(field, &sections).common);
        let count = |place: Place| {
            let (prime, ring) = (&place.field, Bivariates(&place.field));
            let mut random = fastrand::Rng::with_seed(prime.prime());
            let (shear, forms) = (prime.random(&mut random), place.polynomials(&forms)?);
            let curve = ring.sheared(&place.polynomials(std::slice::from_ref(&curve))?[0], &shear);
            let [first, second] = [(); 2].map(|()| {
                let plane = ring.combination(&[(); 4].map(|()| prime.random(&mut random)), &forms);
                eliminate_y(prime, [&curve, &ring.sheared(&plane, &shear)])
            });
            let (first, second) = (first?, second?);
            first.degree().checked_sub(Polys(prime).euclid(&first, &second)?.degree())
        };
        Place::drawn(field, map.forms()).filter_map(count).take(3).max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::surface::tests::map;

    #[test]
    fn an_unlucky_frame_is_detected() {
        let roman = map("map = ['x0^2+x1^2+x2^2', 'x0*x1', 'x1*x2', 'x0*x2']");
        let place = Place::all(roman.field()).next().unwrap();
        // Each coordinate line covers a double line. One lies outside the affine part, or two cross on the test line.
        assert!(on_test_line(&roman, TestLine { tilt: [0, 0], slope: 2, offset: 3 }, place).is_none());
        assert!(on_test_line(&roman, TestLine { tilt: [1, 5], slope: 2, offset: 0 }, place).is_none());
        let lines = lines_of_curves(&roman).unwrap();
        assert_eq!(lines.iter().map(|line| line.sheets(&roman)).collect_vec(), [2, 2, 2]);
    }

    #[test]
    fn a_surface_that_is_ruled_only_modulo_the_first_prime_keeps_its_lines() {
        let steiner = |c: u64| map(&format!("map = ['x0^2+{c}x1^2', 'x0*x1', 'x1*x2', 'x2^2']"));
        let place = Place::all(steiner(1).field()).next().unwrap();
        let unlucky = steiner(place.field.prime());
        assert!(on_test_line(&unlucky, TestLine::new(5), place).is_none());
        let sheets = |map: &Map| lines_of_curves(map).unwrap().iter().map(|line| line.sheets(map)).collect_vec();
        assert_eq!([sheets(&unlucky), sheets(&steiner(2))], [[2, 2], [2, 2]]);
    }
}
