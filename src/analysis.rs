//! From a surface file to its model.

use std::sync::Arc;

use itertools::Itertools;

use crate::basepoints::forest::Forest;
use crate::basepoints::refusal::Refusal;
use crate::lattice::class::Head;
use crate::search::mapped::Mapped;
use crate::series::prescribed::{Surprise, complete_series, surprises};
use crate::surface::definition::Definition;
use crate::surface::file::SurfaceFile;
use crate::surface::map::Map;

/// If two forms of a homogenization meet in more points than this, it is only a last resort.
const LARGEST_ALTERNATIVE: i64 = 400;

/// A surface with everything that is known of it before any search. A clone is cheap, and shares what searches find.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub file: Arc<SurfaceFile>,
    /// Whether this is the sphere model of the file's surface.
    pub on_sphere: bool,
    pub model: Mapped,
    pub surprises: Vec<Surprise>,
}

impl Analysis {
    pub fn new(file: Arc<SurfaceFile>) -> Result<Self, Refusal> {
        let (map, forest) = match &file.definition {
            Definition::Map(map) => (map.clone(), Forest::resolve(&[map])?),
            Definition::Affine { maps, .. } => simplest(maps)?,
            Definition::Equation(_) => return Err(Refusal::Limit("an equation has no map".into())),
            Definition::Basepoints { field, degree, orbits } => {
                let map = complete_series(field, *degree, orbits)?;
                let forest = Forest::resolve(&[&map])?;
                (map, forest)
            }
        };
        let surprises = match &file.definition {
            Definition::Basepoints { degree, orbits, .. } => surprises(&forest, *degree, orbits),
            _ => Vec::new(),
        };
        Ok(Self { model: Mapped::new(map, forest)?, file, on_sphere: false, surprises })
    }

    /// The same surface, moved onto the unit sphere.
    pub fn sphere_model(&self) -> Result<Self, Refusal> {
        if self.model.map.forms()[0].is_zero() {
            return Err(Refusal::AllAtInfinity);
        }
        let map = self.model.map.on_sphere();
        let forest = Forest::resolve(&[&map])?;
        Ok(Self { model: Mapped::new(map, forest)?, file: self.file.clone(), on_sphere: true, surprises: Vec::new() })
    }
}

/// Among homogenizations of one map, that whose lattice has the least rank; the earlier on a tie.
fn simplest(maps: &[Map]) -> Result<(Map, Forest), Refusal> {
    let size = |map: &Map| Head::from(map.degree()).dot(map.degree().into());
    let allowed = maps.iter().map(size).min().unwrap_or(0).max(LARGEST_ALTERNATIVE);
    let mut best: Result<(Map, Forest), Refusal> = Err(Refusal::ImageIsAPoint);
    for map in maps.iter().sorted_by_key(|map| size(map) > allowed) {
        if size(map) > allowed && best.is_ok() {
            break;
        }
        let rank = |forest: &Forest| forest.lattice.basis().len();
        best = match (Forest::resolve(&[map]), best) {
            (Ok(forest), Ok(best)) if rank(&best.1) <= rank(&forest) => Ok(best),
            (Ok(forest), _) => Ok((map.clone(), forest)),
            (Err(Refusal::TooManyBasepoints), best) => best.or(Err(Refusal::TooManyBasepoints)),
            (Err(refusal), _) => return Err(refusal),
        };
    }
    best
}
