//! The question `series`: the forms of a class, and its curves on the surface.

use super::Watch;
use super::cut_out::{CutOut, cut_out};
pub use super::half::Half;
use crate::analysis::Analysis;
use crate::basepoints::point::Point;
use crate::curves::decimals::{self, Coefficients, DecimalCurves, may_be_short};
use crate::curves::family::Curves;
use crate::curves::pencil_in_space::PencilInSpace;
use crate::lattice::class::Class;
use crate::lattice::configuration::Singularity;
use crate::search::families::{Incomplete, attempt};
use crate::search::progress::Phase;
use crate::search::verdict::Kind;
use crate::series::exact::{Defined, Series};

/// In which numbers the forms and the curves are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Numbers {
    Exact,
    /// Exact where that may be short, and otherwise certified decimals, which are far quicker.
    Readable,
}

#[derive(Debug)]
pub struct SeriesAnswer {
    pub class: Class,
    pub kind: Kind,
    /// h⁰, unless the class is undecided.
    pub sections: Option<usize>,
    pub series: Option<Series>,
    /// Only a family has them.
    pub curves: Option<Curves>,
    /// These take the place of `series` and of `curves`, where only decimals were computed.
    pub decimal_basis: Option<Vec<Coefficients>>,
    pub decimal_curves: Option<DecimalCurves>,
    pub in_space: Option<PencilInSpace>,
    /// The singular points of the normalization that every curve of the class passes through.
    pub passes: Vec<Singularity>,
    /// It takes the place of the series and the curves, on a surface that is known by its lines.
    pub cut_out: Option<CutOut>,
    pub incomplete: Option<Incomplete>,
}

/// The points `through` pick one member of a family that moves.
pub fn series(
    analysis: &Analysis,
    class: &Class,
    through: &[Point],
    half: Half,
    numbers: Numbers,
    watch: Watch,
) -> SeriesAnswer {
    let mut passes = analysis.model().map_or(Vec::new(), |model| model.singularities());
    passes.retain(|point| point.curves.iter().any(|curve| curve.dot(class) > 0));
    let mut answer = SeriesAnswer {
        class: class.clone(),
        kind: Kind::Undecided,
        sections: None,
        series: None,
        curves: None,
        decimal_basis: None,
        decimal_curves: None,
        in_space: None,
        passes,
        cut_out: None,
        incomplete: None,
    };
    answer.incomplete = attempt(|| answer.fill_in(analysis, through, half, numbers, watch));
    answer
}

impl SeriesAnswer {
    fn fill_in(
        &mut self,
        analysis: &Analysis,
        through: &[Point],
        half: Half,
        numbers: Numbers,
        watch: Watch,
    ) -> Result<(), Incomplete> {
        let (model, class) = (analysis.model()?, &self.class);
        watch.phase(Phase::Judging);
        let verdict = model.verdict(class);
        (self.kind, self.sections) = (verdict.kind, verdict.sections());
        if let Some(surface) = analysis.by_lines() {
            watch.phase(Phase::Series);
            self.cut_out = Some(cut_out(surface, (class, self.kind, verdict.count?.sections), through, half)?);
            return Ok(());
        }
        let Some(model) = analysis.mapped() else { return Ok(()) };
        let (readable, mut defined) = (numbers == Numbers::Readable, None);
        if half != Half::Curves {
            watch.phase(Phase::Series);
            let sections = self.sections.filter(|&sections| readable && (sections == 0 || !may_be_short(model, class)));
            self.decimal_basis = sections.and_then(|sections| decimals::basis(model, class, sections));
            if self.decimal_basis.is_none() {
                self.series = Some(defined.insert(Defined::of(model.forest(), class)?).series.clone());
            }
        }
        if half == Half::Basis {
            return Ok(());
        }
        let sections = verdict.count?.sections;
        if self.kind == Kind::Irreducible {
            watch.phase(Phase::Parametrizing);
            self.decimal_curves = if readable { DecimalCurves::of(model, class, sections, through)? } else { None };
            if self.decimal_curves.is_none() {
                self.curves = Some(Curves::of(model, class, sections, through, defined)?);
            }
            if sections == 2 && through.is_empty() {
                self.in_space = PencilInSpace::of(model, class, self.curves.as_ref().and_then(Curves::parametrization));
            }
        }
        Ok(())
    }

    /// Whether some of its numbers are known in decimals alone.
    pub fn lacks_exact(&self) -> bool {
        self.decimal_curves.is_some()
            || self.decimal_basis.as_ref().is_some_and(|basis| !basis.is_empty() && !self.class.head().is_zero())
    }

    /// How many points pick a member; `None` if the class is no family.
    pub fn freedom(&self) -> Option<usize> {
        self.sections.filter(|_| self.kind == Kind::Irreducible).map(|sections| sections - 1)
    }

    /// The answer, or the reason why it is not whole.
    pub fn complete(self) -> Result<Self, Incomplete> {
        self.incomplete.clone().map_or(Ok(self), Err)
    }
}
