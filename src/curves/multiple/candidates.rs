//! The lines or conics in the double curve, from their images modulo primes.

use std::cell::Cell;

use itertools::Itertools;

use super::double_curve::DoubleCurve;
use super::germs::{Germs, order_for};
use super::moving_surfaces::{MovingSurfaces, Reduced};
use crate::algebra::by_places::lift_by_places;
use crate::algebra::extension::{Extension, roots};
use crate::algebra::limit::Limit;
use crate::algebra::number::Number;
use crate::algebra::place::Place;
use crate::algebra::poly::{Poly, Polys};
use crate::algebra::prime::{PrimeField, Residue};
use crate::algebra::ring::Ring;
use crate::algebra::span::Span;
use crate::basepoints::frame::tilted;
use crate::in_space::Locus;
use crate::surface::map::Map;

/// Unlucky choices are so rare that this many mean a fault.
const MOST_FAILURES: usize = 12;
/// Small weights keep the numbers short, but may be special. They are drawn from a wider range each time.
const FRAMES: u64 = 40;

/// A line or a conic with all its conjugates, over the field that it generates together with the map's.
pub struct Candidate {
    pub extension: Extension,
    pub locus: Locus<Number>,
}

/// The map modulo a prime, with the boundary of the domain in general position, and the choices for that prime.
fn reduced(map: &Map, place: &Place) -> Option<(Reduced, fastrand::Rng)> {
    let (field, mut random) = (place.field, fastrand::Rng::with_seed(place.field.prime()));
    let tilt = [(); 2].map(|()| field.random(&mut random));
    let forms = place.polynomials(map.forms())?.iter().map(|f| tilted(&field, f, map.degree(), &tilt)).collect();
    Some((Reduced { field, forms, degree: map.degree() }, random))
}

fn germs(map: &Reduced, surfaces: &MovingSurfaces, degree: usize, random: &mut fastrand::Rng) -> Option<Vec<Germs>> {
    DoubleCurve::near_a_line(map, surfaces, order_for(degree), random)?.germs_of_degree(degree, random)
}

fn point_count(germs: &[Germs]) -> usize {
    germs.iter().map(|germs| germs.points.modulus.degree()).sum()
}

/// Candidates that include every line, or every conic, that has a curve of the domain over it and a second sheet.
///
/// One prime tells in how many points a line of the domain meets the curves over them. `explain` is given guesses and that
/// number, and returns its answer once exact algebra has found curves that account for all those points.
pub fn explained<Answer: Default>(
    map: &Map,
    degree: usize,
    explain: impl Fn(Vec<Candidate>, usize) -> Option<Answer>,
) -> Result<Answer, Limit> {
    let unlucky = || Limit(format!("the double curve was not found within the limit of {MOST_FAILURES} attempts"));
    let mut places = Place::drawn(map.field(), map.forms()).skip(1).take(MOST_FAILURES);
    let (degrees, first) = loop {
        let Some((map, mut random)) = reduced(map, &places.next().ok_or_else(unlucky)?) else { continue };
        let surfaces = map.separating_surfaces(&mut random)?;
        if let Some(germs) = germs(&map, &surfaces, degree, &mut random) {
            break (surfaces.degrees, germs);
        }
    };
    let Some(prime) = first.first().map(|germs| germs.points.base) else { return Ok(Answer::default()) };
    let mut frames = (0..FRAMES).map(|attempt| Frame::new(degree, map.forms().len(), attempt));
    let frame = frames.find(|frame| frame.described(&prime, &first).is_some()).ok_or_else(unlucky)?;

    let (points, failures, mut previous) = (point_count(&first), Cell::new(0), Vec::new());
    let has_failed = || failures.replace(failures.get() + 1) >= MOST_FAILURES;
    let image = |place: &Place| {
        let described = reduced(map, place).and_then(|(map, mut random)| {
            let found = germs(&map, &map.moving_surfaces(degrees, &mut random), degree, &mut random);
            frame.described(&place.field, &found.filter(|found| point_count(found) == points)?)
        });
        described.or_else(|| has_failed().then(Default::default))
    };
    lift_by_places(map.field(), image, |&count, guess, _| {
        let answer = (count > 0)
            .then(|| frame.candidates(map, count, &guess))
            .flatten()
            .and_then(|found| explain(found, points));
        let is_stuck = count == 0 || std::mem::replace(&mut previous, guess) == previous;
        answer.map(Ok).or_else(|| is_stuck.then(|| Err(unlucky())))
    })
}

/// Linear forms that are coordinates on the span of each curve, and the weights of a sum θ of its invariants.
struct Frame {
    linear_forms: Vec<Vec<i64>>,
    weights: Vec<i64>,
}

impl Frame {
    fn new(degree: usize, width: usize, attempt: u64) -> Self {
        let (mut random, reach) = (fastrand::Rng::with_seed(attempt), 2 + (attempt * attempt) as i64);
        let mut draw = |count: usize| (0..count).map(|_| random.i64(-reach..=reach)).collect_vec();
        Self {
            linear_forms: (0..=degree).map(|_| draw(width)).collect(),
            weights: draw((degree + 1) * width + 6 * (degree - 1)),
        }
    }

    /// The number of curves, and the coefficients of polynomials in θ: first of the monic one m whose roots are its
    /// values, and then of m'(θ) times each invariant. None of this depends on the line of the domain. `None` if the frame
    /// is special, or θ does not tell the curves apart.
    fn described(&self, field: &PrimeField, all: &[Germs]) -> Option<(usize, Vec<Residue>)> {
        let (polys, small) = (Polys(field), |row: &Vec<i64>| row.iter().map(|&n| field.small(n)).collect_vec());
        let linear_forms = self.linear_forms.iter().map(small).collect_vec();
        let invariants = all.iter().map(|germs| germs.invariants(&linear_forms)).collect::<Option<Vec<_>>>()?;
        let weights = self.weights.iter().map(|&weight| polys.small(weight)).collect_vec();
        let thetas = invariants.iter().map(|own| polys.dot(&weights, own)).collect_vec();
        // The values of a function at all points, from its remainder for each set of them.
        let values = |function: &dyn Fn(usize) -> Poly<Residue>| {
            (0..all.len()).flat_map(|set| polys.padded(&function(set), all[set].points.modulus.degree())).collect_vec()
        };
        let mut powers = Span::new(*field, point_count(all));
        let lower = (0..).find_map(|power| powers.insert(&values(&|set| all[set].points.pow(&thetas[set], power))))?;
        let minimal = polys.from(lower.iter().map(|c| field.neg(c)).chain([field.one()]).collect());
        let derivative = polys.derivative(&minimal).map(&polys, |&c| polys.constant(c));
        let scales = all
            .iter()
            .zip(&thetas)
            .map(|(germs, theta)| Polys(&germs.points).evaluate(&derivative, theta))
            .collect_vec();
        let mut coefficients = minimal.into_coefficients();
        for (index, _) in weights.iter().enumerate() {
            coefficients
                .extend(powers.express(&values(&|set| all[set].points.mul(&invariants[set][index], &scales[set])))?);
        }
        Some((lower.len(), coefficients))
    }

    /// The curves that a guess of [`Frame::described`] stands for; `None` if it stands for none.
    fn candidates(&self, map: &Map, count: usize, guess: &[Number]) -> Option<Vec<Candidate>> {
        let ((minimal, invariants), width) = (guess.split_at(count + 1), map.forms().len());
        let candidate = |extension: Extension| {
            let (field, polys) = (&extension.field, Polys(&extension.field));
            let value = |f: &[Number]| {
                polys.evaluate(&polys.from(f.iter().map(|c| extension.embed(c)).collect()), &extension.root)
            };
            let values = invariants.chunks(count).map(value).collect_vec();
            let (points, form) = values.split_at(self.linear_forms.len() * width);
            let locus = Locus::spanned_by(field, &points.chunks(width).map(<[_]>::to_vec).collect_vec(), form)?;
            Some(Candidate { extension, locus })
        };
        roots(map.field(), &Polys(map.field()).from(minimal.to_vec())).into_iter().map(candidate).collect()
    }
}
