//! From a surface file to its model.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use crate::algebra::embedding::{Embeddings, Subfield};
use crate::algebra::limit::Limit;
use crate::basepoints::forest::Forest;
use crate::basepoints::refusal::Refusal;
use crate::by_lines::ByLines;
use crate::lattice::class::{Class, Head};
use crate::model::real_structure::RealPoints;
use crate::parametrize::cover::{Cover, Mended, likely_sheets, mend};
use crate::parametrize::equation::{Parametrization, of_equation};
use crate::search::circles::{Choice, Circle, CircleFamily, Circles};
use crate::search::families::Incomplete;
use crate::search::mapped::Mapped;
use crate::search::searcher::Searcher;
use crate::series::prescribed::{Surprise, complete_series, surprises};
use crate::space::arrangement::Arrangement;
use crate::space::components::{Components, components};
use crate::space::implicit::equation_of_cover;
use crate::space::lines::{Step, lines};
use crate::space::ruled::is_cone;
use crate::space::smooth::{Mild, has_smooth_section, mild_singularities};
use crate::surface::definition::Definition;
use crate::surface::domain::Domain;
use crate::surface::equation::Equation;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;
use crate::surface::limits::BASEPOINTS;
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
    /// How the formulas cover the surface, unless they are birational.
    pub cover: Option<Arc<Cover>>,
    /// The irreducible equation, if the surface was reached through one. Every surface without a map has it.
    pub equation: Option<Equation>,
    /// How the map was found, if it comes from an equation.
    pub parametrization: Option<Arc<Parametrization>>,
    /// The given equation is this power of that one.
    pub power: usize,
    /// Whether the minimal model has a real point. It says nothing where there is no model.
    has_real_points: bool,
    pub surprises: Vec<Surprise>,
    /// The lines on the equation, once they have been found.
    lines: Arc<OnceLock<Arrangement>>,
}

/// How much is known of a surface, and from what.
#[derive(Clone, Debug)]
pub enum Route {
    /// A birational map, and the lattice of its basepoints.
    Map(Mapped),
    /// No map, but the lattice that the lines give.
    Lines(Arc<ByLines>),
    /// Only the equation.
    Equation(NoLattice),
}

/// Why a surface has no lattice, and so no classes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoLattice {
    #[error("the surface has no lattice, as no rational parametrization was found")]
    NotFound,
    #[error("the surface has no lattice: it is smooth of degree {0}, and so it is not rational")]
    Smooth(usize),
    #[error("the surface has no lattice: it has degree {0} and is smooth but for nodes, and so it is not rational")]
    Nodal(usize),
    #[error("the surface has no lattice: it is a cone over a smooth curve of degree {0}, and so it is not rational")]
    Cone(usize),
    #[error(
        "the surface has no lattice: it is rational, but the map that was found has more than {BASEPOINTS} basepoints"
    )]
    TooManyBasepoints,
}

impl NoLattice {
    /// A surface of degree 4 or more with at most nodes has a regular 2-form, and a cone over a smooth curve of degree 3
    /// or more has a regular 1-form. A rational surface has neither.
    fn of(equation: &Equation) -> Self {
        let degree = equation.degree();
        match (degree >= 4).then(|| mild_singularities(equation)).flatten() {
            Some(Mild::Smooth) => Self::Smooth(degree),
            Some(Mild::Nodes) => Self::Nodal(degree),
            None if degree >= 3 && is_cone(equation) && has_smooth_section(equation) => Self::Cone(degree),
            None => Self::NotFound,
        }
    }
}

impl From<NoLattice> for Incomplete {
    fn from(why: NoLattice) -> Self {
        Limit(why.to_string()).into()
    }
}

impl Analysis {
    pub fn new(file: Arc<SurfaceFile>) -> Result<Self, Refusal> {
        match &file.clone().definition {
            Definition::Map(map) => Self::from_formulas(file, std::slice::from_ref(map)),
            Definition::Affine { maps, .. } => Self::from_formulas(file, maps),
            Definition::Equation(equation) => Self::from_equation(file, equation.clone()),
            Definition::Basepoints { field, degree, orbits } => {
                let map = complete_series(field, *degree, orbits)?;
                let forest = Forest::resolve(&[&map])?;
                let surprises = surprises(&forest, *degree, orbits);
                Ok(Self { surprises, ..Self::by(Route::Map(Mapped::new(map, forest)?), file) })
            }
        }
    }

    /// The image of one map, given in one or more homogenizations. One fibre is far cheaper than the basepoints,
    /// so it is asked first whether the map is a cover.
    fn from_formulas(file: Arc<SurfaceFile>, maps: &[Map]) -> Result<Self, Refusal> {
        let sheets = match likely_sheets(&maps[0]) {
            Some(sheets @ 2..) => sheets,
            _ => match simplest(maps) {
                Err(Refusal::NotBirational(sheets)) => sheets,
                resolved => {
                    let (map, forest) = resolved?;
                    return Ok(Self::by(Route::Map(Mapped::new(map, forest)?), file));
                }
            },
        };
        Self::from_cover(file, &maps[0], sheets)
    }

    /// The image of a map with so many points in a general fibre: by new parameters, or else by its equation.
    fn from_cover(file: Arc<SurfaceFile>, map: &Map, sheets: usize) -> Result<Self, Refusal> {
        let cover = |parameters| Some(Arc::new(Cover { sheets, parameters }));
        if let Some(Mended { parameters, forms }) = mend(map, sheets)
            && let Ok((map, forest)) =
                simplest(&[Domain::Plane, Domain::Product].map(|domain| Map::new(domain, map.field().clone(), &forms)))
        {
            return Ok(Self {
                cover: cover(Some(parameters)),
                ..Self::by(Route::Map(Mapped::new(map, forest)?), file)
            });
        }
        let equation = (map.ambient_dimension() == 3).then(|| equation_of_cover(map, sheets).ok());
        let equation = equation.flatten().ok_or(Refusal::NotBirational(sheets))?;
        Ok(Self { cover: cover(None), ..Self::from_equation(file, equation)? })
    }

    /// The surface with this equation, by the first route that applies.
    pub fn from_equation(file: Arc<SurfaceFile>, equation: Equation) -> Result<Self, Refusal> {
        let (equation, power) = match components(&equation) {
            Components::One { equation, power } => (equation, power),
            Components::Several(factors) => return Err(Refusal::Factors(factors)),
            Components::Conjugate(count) => return Err(Refusal::ConjugateFactors(count)),
        };
        let bare =
            Self { equation: Some(equation.clone()), power, ..Self::by(Route::Equation(NoLattice::NotFound), file) };
        let all_lines = || bare.lines(&|_| {}).ok();
        let orbits = || all_lines().map_or(Vec::new(), Arrangement::orbits);
        let found = of_equation(&equation, &orbits).map(Arc::new);
        // Where the lines give the lattice, a map is only better if it is real.
        if found.as_ref().is_none_or(|found| !found.is_real())
            && let Some(surface) = ByLines::new(&equation, || all_lines().cloned())
        {
            let has_real_points = surface.has_real_points();
            return Ok(Self { has_real_points, route: Route::Lines(Arc::new(surface)), ..bare });
        }
        let Some(found) = found else { return Ok(Self { route: Route::Equation(NoLattice::of(&equation)), ..bare }) };
        let route = match simplest(&found.maps) {
            Ok((map, forest)) => Route::Map(Mapped::new(map, forest)?),
            Err(Refusal::TooManyBasepoints) => Route::Equation(NoLattice::TooManyBasepoints),
            Err(_) => return Ok(bare),
        };
        Ok(Self { route, has_real_points: found.has_real_points, parametrization: Some(found), ..bare })
    }

    fn by(route: Route, file: Arc<SurfaceFile>) -> Self {
        let (surprises, lines) = Default::default();
        Self {
            file,
            on_sphere: false,
            route,
            cover: None,
            equation: None,
            parametrization: None,
            power: 1,
            has_real_points: true,
            surprises,
            lines,
        }
    }

    /// The lines of a surface that was reached through its equation. They are searched for once.
    pub fn lines(&self, report: &dyn Fn(Step)) -> Result<&Arrangement, Limit> {
        if let Some(known) = self.lines.get() {
            return Ok(known);
        }
        let equation = self.equation.as_ref().ok_or_else(|| Limit("the surface has no equation".into()))?;
        // No lock is held during the search, which may be cancelled.
        let found = Arrangement::new(equation, lines(equation, report)?);
        Ok(self.lines.get_or_init(|| found))
    }

    /// The same surface, moved onto the unit sphere.
    pub fn sphere_model(&self) -> Result<Self, Refusal> {
        let map = &self.mapped().ok_or(Refusal::NoMapForSphere)?.map;
        if map.forms()[0].is_zero() {
            return Err(Refusal::AllAtInfinity);
        }
        let map = map.on_sphere();
        let forest = Forest::resolve(&[&map])?;
        Ok(Self {
            on_sphere: true,
            cover: self.cover.clone(),
            parametrization: self.parametrization.clone(),
            has_real_points: self.has_real_points,
            ..Self::by(Route::Map(Mapped::new(map, forest)?), self.file.clone())
        })
    }

    /// The minimal model, for all that needs only classes.
    pub fn model(&self) -> Result<&Searcher, NoLattice> {
        match &self.route {
            Route::Map(model) => Ok(model),
            Route::Lines(surface) => Ok(&surface.model),
            Route::Equation(why) => Err(*why),
        }
    }

    /// The model with its map, for all that needs equations in the domain.
    pub fn mapped(&self) -> Option<&Mapped> {
        if let Route::Map(model) = &self.route { Some(model) } else { None }
    }

    /// The model with its map, if the real points are drawn from that and not from the equation.
    pub fn drawn_by_map(&self) -> Option<&Mapped> {
        self.mapped().filter(|model| model.map.is_real() || self.equation.is_none())
    }

    /// The surface, if it is known by its lines.
    pub fn by_lines(&self) -> Option<&ByLines> {
        if let Route::Lines(surface) = &self.route { Some(surface) } else { None }
    }

    /// The member of a moving family of circles that a choice picks, if that is a circle.
    pub fn circle(&self, circles: &Circles, family: &CircleFamily, choice: &Choice) -> Option<Circle> {
        match &self.route {
            Route::Map(model) => circles.member(model, family, choice),
            Route::Lines(surface) => surface.circle(&family.class, choice),
            Route::Equation(_) => None,
        }
    }

    /// The real points of the minimal model, if there is such a model.
    pub fn real_points(&self) -> Option<RealPoints> {
        self.model().ok().map(|model| if self.has_real_points { model.real_points() } else { RealPoints::None })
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

    /// The field of the map, or else of the equation. Every surface has one of them.
    pub fn coefficients(&self) -> Option<Subfield> {
        let of_equation = || Some(Embeddings::of(self.equation.as_ref()?.field()).principal());
        self.mapped().map(|model| model.forest().coefficients.clone()).or_else(of_equation)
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
