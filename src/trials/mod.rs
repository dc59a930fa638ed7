//! Seeded trials of the whole engine on random surfaces.
//!
//! `RATSURF_CASES` sets how many surfaces each trial takes, and `RATSURF_SEED` the first seed.
//! A trial prints each surface before it starts on it, so the last one printed is the one that failed.

mod circles;
mod covers;
mod cuts;
mod equations;
mod genus;
mod invariance;
mod models;
mod parametrizations;
mod planted;
mod random;
mod transform;
mod verdicts;

use std::sync::Arc;

use fastrand::Rng;

use crate::analysis::Analysis;
use crate::basepoints::forest::Forest;
use crate::basepoints::refusal::Refusal;
use crate::search::families::{Candidate, Query};
use crate::search::mapped::Mapped as Model;
use crate::surface::file::SurfaceFile;
use crate::surface::map::Map;
use crate::surface::tests::cases;

fn analysed(text: &str) -> Result<Analysis, Refusal> {
    Analysis::new(Arc::new(SurfaceFile::parse(text.as_bytes(), "trial").unwrap_or_else(|error| panic!("{error}"))))
}

fn built_in(id: &str) -> Analysis {
    Analysis::new(Arc::new(SurfaceFile::open(id).unwrap())).unwrap()
}

fn model_of(map: Map) -> Model {
    let forest = Forest::resolve(&[&map]).unwrap();
    Model::new(map, forest).unwrap()
}

fn families(model: &Model, degree: u32, genus: u32) -> Vec<Candidate> {
    model.all_families(Query::new(degree, genus)).unwrap()
}

/// Runs `trial` with one generator for each seed.
fn for_seeds(quick: usize, mut trial: impl FnMut(&mut Rng)) {
    let first = std::env::var("RATSURF_SEED").map_or(0, |seed| seed.parse().unwrap());
    for seed in first..first + cases(quick) as u64 {
        eprintln!("RATSURF_SEED={seed}");
        trial(&mut Rng::with_seed(seed));
    }
}

/// Draws files until one is a birational map onto a surface.
fn draw(random: &mut Rng, file: impl Fn(&mut Rng) -> String) -> Analysis {
    loop {
        let text = file(random);
        eprintln!("{text}");
        match analysed(&text) {
            Ok(analysis) if analysis.cover.is_none() => return analysis,
            Err(Refusal::Limit(limit)) => panic!("{limit}"),
            Err(Refusal::Unproved) => panic!("the basepoints are not proved"),
            _ => {}
        }
    }
}

/// Runs `trial` on surfaces of every kind that [`random`] knows.
fn for_surfaces(quick: usize, trial: impl Fn(&Analysis, &mut Rng)) {
    for_seeds(quick, |random| trial(&draw(random, random::surface), random));
}
