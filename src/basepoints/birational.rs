//! One count modulo a prime proves both that a map is birational and that no basepoint is missing.
//!
//! The hyperplane sections through the image of a point meet in the basepoints, at least Σ m² times,
//! and in the fibre, at least as often as the map's degree. Modulo a prime, and for any choice of
//! sections, the count can only rise. So a count of exactly Σ m² + 1 is a proof.

use super::chart::{Chart, Patch};
use super::frame::tilted;
use super::jet::Jet;
use super::refusal::Refusal;
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::linear::Kernel;
use crate::algebra::place::Place;
use crate::algebra::resultant::common_eliminant;
use crate::algebra::ring::Ring;
use crate::surface::domain::{Degree, Domain};
use crate::surface::map::Map;

/// A refusal rests on this many independent random points, each modulo its own 62-bit prime.
pub const TRIALS: usize = 4;

/// Refuses a map whose differential has a rank below 2 everywhere.
pub fn check_image(map: &Map) -> Result<(), Refusal> {
    let patch = Patch::affine(map.domain());
    let rank = |place: Place| {
        let (field, mut random) = (&place.field, fastrand::Rng::with_seed(place.field.prime()));
        let chart = Chart::at(patch, patch.point(field.one(), [(); 2].map(|()| field.random(&mut random))));
        let rows = Jet::of_forms(field, &place.polynomials(map.forms())?, map.degree(), &chart, 2).into_rows();
        Some(map.forms().len() - Kernel::of(field, map.forms().len(), &rows).dimension())
    };
    match Place::drawn(map.field(), map.forms()).filter_map(rank).take(TRIALS).any(|rank| rank == 3) {
        true => Ok(()),
        false if map.degree().total() == 0 => Err(Refusal::ImageIsAPoint),
        false => Err(Refusal::ImageIsACurve),
    }
}

/// Forms that span the hyperplane sections through the image of a point, which is no basepoint.
fn sections_through<R: Ring>(
    ring: &R,
    forms: &[Bivariate<R::Element>],
    [x, y]: [&R::Element; 2],
) -> Option<Vec<Bivariate<R::Element>>> {
    let polynomials = Bivariates(ring);
    let image: Vec<_> = forms.iter().map(|f| polynomials.evaluate(f, [x, y])).collect();
    let pivot = image.iter().position(|c| !ring.is_zero(c))?;
    let section = |(f, c)| polynomials.sub(&polynomials.scale(f, &image[pivot]), &polynomials.scale(&forms[pivot], c));
    Some(forms.iter().zip(&image).map(section).collect())
}

/// An upper bound for Σ m² plus the degree of the map; `None` for an unlucky choice.
pub fn fibre_count(map: &Map, attempt: usize) -> Option<usize> {
    let place = Place::drawn(map.field(), map.forms()).nth(attempt)?;
    let (field, mut random) = (&place.field, fastrand::Rng::with_seed(place.field.prime()));
    let [a, b, shear, x, y] = [(); 5].map(|()| field.random(&mut random));
    let moved = |form: &Bivariate<_>| match (map.domain(), tilted(field, form, map.degree(), &[a, b])) {
        (Domain::Plane, form) => Bivariates(field).sheared(&form, &shear),
        (Domain::Product, form) => form,
    };
    let forms: Vec<_> = place.polynomials(map.forms())?.iter().map(moved).collect();
    let (common, found) =
        common_eliminant(field, &sections_through(field, &forms, [&x, &y])?, || field.random(&mut random))?;
    let all = match map.degree() {
        Degree::Plane(d) => d * d,
        Degree::Product(a, b) => 2 * a * b,
    };
    // With every intersection in the affine part, none goes uncounted.
    (found == all).then_some(common.degree())
}
