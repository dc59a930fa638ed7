//! From a surface file to its model.

use std::sync::Arc;

use itertools::Itertools;

use crate::algebra::limit::Limit;
use crate::basepoints::forest::Forest;
use crate::basepoints::refusal::Refusal;
use crate::lattice::class::{Class, Head};
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped;
use crate::search::searcher::Searcher;
use crate::series::prescribed::{Surprise, complete_series, surprises};
use crate::surface::definition::Definition;
use crate::surface::domain::Domain;
use crate::surface::equation::Equation;
use crate::surface::error::InputError;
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
    pub route: Route,
    /// The irreducible equation, if the surface was reached through one. Every surface without a map has it.
    pub equation: Option<Equation>,
    pub surprises: Vec<Surprise>,
}

/// How much is known of a surface, and from what.
#[derive(Clone, Debug)]
pub enum Route {
    /// A birational map, and the lattice of its basepoints.
    Map(Mapped),
    /// No map, but the lattice that the lines give.
    Lines(Searcher),
    /// Only the equation.
    Equation(NoLattice),
}

/// Why a surface has no lattice, and so no classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoLattice {
    #[error("the surface has no lattice, as no rational parametrization was found")]
    NotFound,
}

impl From<NoLattice> for Incomplete {
    fn from(why: NoLattice) -> Self {
        Limit(why.to_string()).into()
    }
}

impl Analysis {
    pub fn new(file: Arc<SurfaceFile>) -> Result<Self, Refusal> {
        let (map, forest) = match &file.definition {
            Definition::Map(map) => (map.clone(), Forest::resolve(&[map])?),
            Definition::Affine { maps, .. } => simplest(maps)?,
            Definition::Equation(equation) => return Self::from_equation(file.clone(), equation.clone()),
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
        Ok(Self { surprises, ..Self::by(Route::Map(Mapped::new(map, forest)?), file) })
    }

    /// The surface with this equation, by the first route that applies.
    pub fn from_equation(file: Arc<SurfaceFile>, equation: Equation) -> Result<Self, Refusal> {
        Ok(Self { equation: Some(equation), ..Self::by(Route::Equation(NoLattice::NotFound), file) })
    }

    fn by(route: Route, file: Arc<SurfaceFile>) -> Self {
        Self { file, on_sphere: false, route, equation: None, surprises: Vec::new() }
    }

    /// The same surface, moved onto the unit sphere.
    pub fn sphere_model(&self) -> Result<Self, Refusal> {
        let map = &self.mapped().ok_or(Refusal::NoMapForSphere)?.map;
        if map.forms()[0].is_zero() {
            return Err(Refusal::AllAtInfinity);
        }
        let map = map.on_sphere();
        let forest = Forest::resolve(&[&map])?;
        Ok(Self { on_sphere: true, ..Self::by(Route::Map(Mapped::new(map, forest)?), self.file.clone()) })
    }

    /// The minimal model, for all that needs only classes.
    pub fn model(&self) -> Result<&Searcher, NoLattice> {
        match &self.route {
            Route::Map(model) => Ok(model),
            Route::Lines(model) => Ok(model),
            Route::Equation(why) => Err(*why),
        }
    }

    /// The model with its map, for all that needs equations in the domain.
    pub fn mapped(&self) -> Option<&Mapped> {
        if let Route::Map(model) = &self.route { Some(model) } else { None }
    }

    /// The model, or an error that says why the surface has none.
    pub fn needed_model(&self) -> Result<&Searcher, InputError> {
        let cause = |why| format!("{why}. Its lines, its equation and its picture need none");
        self.model().map_err(|why| InputError::new(&self.file.origin, cause(why)))
    }

    /// Reads a class written in the basis, h and k.
    pub fn class(&self, text: &str) -> Result<Class, InputError> {
        self.needed_model()?.lattice().parse(text)
    }

    pub fn degree(&self) -> i64 {
        let of_equation = || self.equation.as_ref().map_or(0, |equation| equation.degree() as i64);
        self.model().map_or_else(|_| of_equation(), |model| model.degree())
    }

    /// The n of the Pⁿ in which the surface lies.
    pub fn ambient_dimension(&self) -> usize {
        self.model().map_or(3, |model| model.ambient_dimension())
    }

    /// That of the map. A lattice from lines is that of a blown-up plane.
    pub fn domain(&self) -> Domain {
        self.mapped().map_or(Domain::Plane, |model| model.map.domain())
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
