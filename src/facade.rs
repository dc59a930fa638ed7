//! What the library offers. Everything here must keep working in every later release.

use std::fmt;
use std::sync::Arc;

use num_complex::Complex64;

use crate::analysis::Analysis;
use crate::answer::Watch;
use crate::answer::circles::circles;
use crate::answer::explain::explain;
use crate::answer::families::{Extras, families, lines};
use crate::answer::open::open;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::report::explain::explanation;
use crate::report::refusal::refused;
use crate::report::search::incomplete_reason;
use crate::search::families::{Incomplete, Query};
use crate::search::verdict::Kind;
use crate::surface::error::InputError;
use crate::surface::file::SurfaceFile;

/// Input that is refused. Its message names the place and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(InputError);

/// A surface file that has been read and checked, but not yet analysed.
#[derive(Clone, Debug)]
pub struct Source(Arc<SurfaceFile>);

impl Source {
    /// Loads a file by its path, a built-in surface by its name, or standard input for `-`. The argument may also be
    /// the formulas or the equation themselves.
    ///
    /// ```
    /// assert_eq!(ratsurf::Source::load("roman")?.name(), "Roman surface");
    /// let error = ratsurf::Source::load("romen").unwrap_err();
    /// assert!(error.to_string().contains("roman"));
    /// # Ok::<(), ratsurf::Error>(())
    /// ```
    pub fn load(path_or_name: &str) -> Result<Self, Error> {
        SurfaceFile::open(path_or_name).map(Arc::new).map(Self).map_err(Error)
    }

    /// Reads the text of a surface file.
    ///
    /// ```
    /// let saddle = ratsurf::Source::parse("variables = ['u', 'v']\nmap = ['u', 'v', 'u*v']")?;
    /// assert_eq!(saddle.analyse()?.degree(), 2);
    /// # Ok::<(), ratsurf::Error>(())
    /// ```
    pub fn parse(toml: &str) -> Result<Self, Error> {
        SurfaceFile::parse(toml.as_bytes(), "surface").map(Arc::new).map(Self).map_err(Error)
    }

    /// The name that the file gives, or else its stem.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Finds the basepoints and the minimal smooth model. A map that covers its surface several times is
    /// replaced by a birational one, and one whose image is no surface is refused.
    pub fn analyse(&self) -> Result<Surface, Error> {
        open(self.0.clone(), false, Watch::NOBODY).map(Surface).map_err(|refusal| Error(refused(&self.0, &refusal)))
    }
}

/// A surface, with its lattice if it has one, ready to be searched from any number of threads.
#[derive(Debug)]
pub struct Surface(Analysis);

/// A class whose general member is an irreducible curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Family {
    /// Its class, pulled back from the minimal model.
    pub class: Class,
    /// h⁰: 1 for a single curve, 2 for a pencil.
    pub sections: usize,
    /// Whether complex conjugation fixes the class.
    pub real: bool,
    /// That of its general member, unless it is undecided. It is below the genus of the query if that member is singular
    /// on the minimal model.
    pub geometric_genus: Option<i64>,
}

/// The lines on a surface, as sets of points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lines {
    /// Each line once. On a ruled surface, those outside the rulings and those that are covered more than once.
    pub lines: Vec<Line>,
    /// Whether infinitely many lines cover the surface.
    pub ruled: bool,
    /// Why there may be more lines; `None` if it is proved that there are none.
    pub incomplete: Option<String>,
}

/// A line in space.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Two points that span it, in homogeneous coordinates of which the first is 0 at infinity.
    /// Each coordinate is a real and an imaginary part, rounded from a certified value.
    pub points: Vec<Vec<[f64; 2]>>,
    /// Whether complex conjugation fixes it.
    pub real: bool,
    /// How many times the smooth model covers it; `None` on a surface without a lattice.
    pub sheets: Option<usize>,
    /// The classes whose single curve maps onto it one to one.
    pub classes: Vec<Class>,
}

/// The result of a search.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// The families, in the same order on every run.
    pub families: Vec<Family>,
    /// Why there may be more families; `None` if it is proved that there are none.
    pub incomplete: Option<String>,
}

/// The verdict on a class. Displaying it gives the steps that lead there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// What the class is.
    pub verdict: Kind,
    /// h⁰, unless the class is undecided.
    pub sections: Option<usize>,
    /// Classes with multiplicities that sum to the class, if it has a section.
    pub components: Vec<(Class, i64)>,
    steps: String,
}

impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.steps)
    }
}

impl Found {
    fn new(families: impl Iterator<Item = Family>, incomplete: Option<&Incomplete>) -> Self {
        Self { families: families.collect(), incomplete: incomplete.map(incomplete_reason) }
    }
}

impl Surface {
    /// The degree h² of the surface.
    pub fn degree(&self) -> i64 {
        self.0.degree()
    }

    /// The number of basepoints, with complex and infinitely near ones.
    pub fn basepoints(&self) -> usize {
        self.0.model().map_or(0, |model| model.lattice().points())
    }

    /// The irreducible curves of the minimal model that are mapped to points.
    pub fn contracted(&self) -> &[Class] {
        self.0.model().map_or(&[], |model| &model.contracted)
    }

    /// Reads a combination of the basis, `h` and `k`.
    ///
    /// ```
    /// let cubic = ratsurf::Source::load("fermat")?.analyse()?;
    /// assert_eq!(cubic.class("h")?, cubic.class("-k")?);
    /// assert_eq!(cubic.class("h")?.dot(&cubic.class("e0 - e1")?), 2);
    /// # Ok::<(), ratsurf::Error>(())
    /// ```
    pub fn class(&self, text: &str) -> Result<Class, Error> {
        self.0.class(text).map_err(Error)
    }

    /// Finds the families that a query asks for. Under a [`Cancel`](crate::Cancel) token that is cancelled, it
    /// returns those found so far. On a surface without a lattice it finds none, and `incomplete` says why.
    ///
    /// ```
    /// let mut real_lines = ratsurf::Query::new(1, 0);
    /// real_lines.real_only = true;
    /// let found = ratsurf::Source::load("fermat")?.analyse()?.search(real_lines);
    /// assert_eq!((found.families.len(), found.incomplete), (3, None));
    /// # Ok::<(), ratsurf::Error>(())
    /// ```
    pub fn search(&self, query: Query) -> Found {
        let answer = families(&self.0, query, Extras::default(), Watch::NOBODY);
        let families = answer.findings.into_iter().flat_map(|findings| findings.families);
        let families = families.filter_map(|c| {
            Some(Family { sections: c.sections?, real: c.real, geometric_genus: c.geometric_genus, class: c.class })
        });
        Found::new(families, answer.incomplete.or(self.0.model().err().map(Incomplete::from)).as_ref())
    }

    /// The lines in space. They need no lattice, so a surface that is not rational has them too.
    ///
    /// ```
    /// let schur = ratsurf::Source::load("x^4 - x y^3 = z^4 - z w^3")?.analyse()?;
    /// let found = schur.lines();
    /// assert_eq!((found.lines.len(), found.ruled, found.incomplete), (64, false, None));
    /// assert_eq!(found.lines.iter().filter(|line| line.real).count(), 8);
    /// assert!(schur.search(ratsurf::Query::new(1, 0)).incomplete.is_some_and(|why| why.contains("not rational")));
    /// # Ok::<(), ratsurf::Error>(())
    /// ```
    pub fn lines(&self) -> Lines {
        let answer = lines(&self.0, Watch::NOBODY);
        let census = answer.census.unwrap_or_default();
        let parts = |point: Vec<Complex64>| point.iter().map(|c| [c.re, c.im]).collect();
        let line = |line: SpaceCurve| Line {
            points: line.points().into_iter().map(parts).collect(),
            real: line.real,
            sheets: line.sheets,
            classes: line.classes,
        };
        Lines {
            lines: census.curves.into_iter().map(line).collect(),
            ruled: census.moves,
            incomplete: answer.incomplete.as_ref().map(incomplete_reason),
        }
    }

    /// The families of real circles. Each has the class of its conics, and h⁰ of the circles among them.
    /// A circle on several sheets is given once: by a sheet that is a real conic, or else by its whole preimage.
    ///
    /// ```
    /// let torus = ratsurf::Source::load("torus")?.analyse()?;
    /// assert_eq!(torus.circles().families.iter().filter(|family| family.sections == 2).count(), 4);
    /// # Ok::<(), ratsurf::Error>(())
    /// ```
    pub fn circles(&self) -> Found {
        let circles = circles(&self.0, Watch::NOBODY);
        let families = circles.families.into_iter().filter(|family| family.same_as.is_none());
        let families = families.map(|family| Family {
            class: family.class,
            sections: family.sections,
            real: true,
            geometric_genus: Some(0),
        });
        Found::new(families, circles.incomplete.as_ref())
    }

    /// Judges a class. One that uses a basis element which this surface lacks is refused.
    pub fn explain(&self, class: &Class) -> Result<Explanation, Error> {
        let explained = explain(&self.0, &self.class(&class.to_string())?, Watch::NOBODY).map_err(Error)?;
        let (sections, verdict) = (explanation(&self.0, &explained).sections(), explained.verdict);
        Ok(Explanation {
            verdict: verdict.kind,
            sections: verdict.sections(),
            components: verdict.components.into_iter().map(|part| (part.class, part.multiplicity)).collect(),
            steps: itertools::join(&sections, "\n"),
        })
    }
}
