//! A cover of a surface is mended, and changes no count.

use std::sync::Arc;

use fastrand::Rng;

use super::invariance::counts;
use super::random::pick;
use super::transform::{composed, linear_parameters, monomials};
use super::{analysed, built_in, for_seeds};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::ring::Ring;
use crate::analysis::Analysis;
use crate::report::cover::new_parameters;
use crate::surface::definition::Definition;
use crate::surface::domain::Domain;
use crate::surface::file::SurfaceFile;
use crate::surface::map::Map;

/// The map after a random cover of its domain, between two random linear changes, and the degree of that cover.
fn covered(map: &Map, random: &mut Rng) -> (Map, usize) {
    let (map, ring) = (linear_parameters(map, random), Bivariates(map.field()));
    let [one, x, y, xx, xy, yy, xxx] = monomials(&map, [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2], [3, 0]]);
    let c = ring.small(random.i64(1..=3));
    let ([first, second], sheets) = match random.usize(..6) {
        0 => ([xx, y], 2),
        1 => ([ring.add(&x, &y), xy], 2),
        2 => ([ring.add(&xx, &ring.mul(&c, &yy)), xy], 4),
        3 => ([ring.add(&xxx, &ring.mul(&c, &xy)), y], 3),
        4 => ([ring.add(&xx, &y), ring.add(&yy, &ring.mul(&c, &x))], 4),
        _ => ([ring.add(&xx, &ring.mul(&c, &yy)), ring.add(&y, &x)], 2),
    };
    let parameters = match map.domain() {
        Domain::Plane => vec![one, first, second],
        Domain::Product => vec![one.clone(), first, one, second],
    };
    let cover = composed(&map, Domain::Plane, &parameters);
    (if random.bool() { linear_parameters(&cover, random) } else { cover }, sheets)
}

#[test]
fn a_random_cover_of_a_catalog_surface_changes_no_count() {
    for_seeds(10, |random| {
        let id = pick(random, &["roman", "two-nodes", "cayley", "hyperboloid", "torus", "fermat", "whitney"]);
        let given = built_in(id);
        let (cover, sheets) = covered(&given.mapped().unwrap().map, random);
        let file = SurfaceFile { definition: Definition::Map(cover), ..SurfaceFile::clone(&given.file) };
        let mended = Analysis::new(Arc::new(file)).unwrap();
        let cover = mended.cover.as_ref().unwrap();
        assert_eq!((cover.sheets, cover.parameters.is_some()), (sheets, true), "{id}");
        assert_eq!(counts(mended.mapped().unwrap()), counts(given.mapped().unwrap()), "{id}");
    });
}

#[test]
fn the_new_parameters_are_written_in_the_variables_of_the_file() {
    let written =
        |text: &str| new_parameters(&analysed(text).unwrap()).unwrap().map(|(name, f)| format!("{name} = {f}"));
    assert_eq!(written("variables = ['m', 'v']\nmap = ['m^2', 'v', 'm^2v']"), ["f = v", "g = m^2"]);
    assert_eq!(written("map = ['x0^2', 'x1^2', 'x0*x2', 'x2^2']"), ["m = x2/x0", "n = x1^2/x0^2"]);
}
