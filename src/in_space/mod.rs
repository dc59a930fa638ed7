//! Lines and conics as sets of points of Pⁿ. Nothing here knows a map, so every route to a surface shares it.

pub mod census;
mod enclosure;
mod exact;
pub mod locus;
#[cfg(test)]
mod tests;

pub use enclosure::Enclosure;
pub use exact::Exact;
pub use locus::{ConicType, Locus};

use num_complex::Complex64;

use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::embedding::{Subfield, refine};
use crate::algebra::limit::Limit;
use crate::algebra::number::Number;
use crate::lattice::class::Class;

/// Over a field of a higher degree a curve is too long to read, and slow to bring into its least field.
pub const SMALL_FIELD: usize = 8;

/// A line, or a smooth conic.
#[derive(Clone, Debug)]
pub struct SpaceCurve {
    /// Balls that are sharper than doubles. A curve at infinity is marked by its pivots, and that is proved.
    pub enclosure: Enclosure,
    /// Only where it is cheap, or was needed to decide something.
    pub exact: Option<Exact>,
    pub real: bool,
    /// `None` for a line, and for a real conic whose type would take too large a field to decide.
    pub conic: Option<ConicType>,
    /// How many points of the smooth model lie over a general point of it; `None` where there is no such model.
    pub sheets: Option<usize>,
    /// The classes with a single curve that maps onto it one to one.
    pub classes: Vec<Class>,
}

/// Why an exact curve is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// Only to be shown, so it is wanted if it costs next to nothing.
    Show,
    /// Balls cannot tell the type of the conic. It may stay open.
    Type,
    /// Balls cannot tell the curve from one at infinity. That has to be decided.
    Infinity,
}

impl SpaceCurve {
    /// A curve on one sheet, with no class yet.
    pub fn exactly(exact: Exact) -> Self {
        let enclosure = sharp(exact.locus.lies_at_infinity(), |balls| exact.locus.enclosure(&exact.subfield, balls));
        let (real, conic) = (exact.is_real(), exact.conic_type());
        Self { enclosure, exact: Some(exact), real, conic, sheets: Some(1), classes: Vec::new() }
    }

    /// The line through two different points over a field of any size, whose reality the caller knows.
    pub fn line(subfield: &Subfield, points: &[Vec<Number>], real: bool) -> Self {
        let enclosed = |point: &Vec<Number>, bits| point.iter().map(|c| subfield.ball(c, bits)).collect();
        Self::enclosed_line(subfield, points, real, |balls| points.iter().map(|p| enclosed(p, balls.bits)).collect())
    }

    /// [`SpaceCurve::line`], for a caller that has balls around the points at hand.
    pub fn enclosed_line(
        subfield: &Subfield,
        points: &[Vec<Number>],
        real: bool,
        enclose: impl Fn(&BigBalls) -> Vec<Vec<BigBall>>,
    ) -> Self {
        let field = subfield.field();
        if let Some(locus) = (field.degree() <= SMALL_FIELD).then(|| Locus::spanned_by(field, points, &[])).flatten() {
            return Self::exactly(Exact::new(subfield, &locus));
        }
        let at_infinity = points.iter().all(|point| point[0].numerator().is_zero());
        let enclosure = sharp(at_infinity, |balls| Enclosure::through(balls, &enclose(balls), &[]));
        Self { enclosure, exact: None, real, conic: None, sheets: Some(1), classes: Vec::new() }
    }

    /// A curve that `enclose` gives at every high enough precision, and whose reality the caller knows. Balls prove that
    /// a number is not zero. Where one may be, `exact` is asked, and it declines with `None` if that costs too much.
    pub fn enclosed(
        real: bool,
        enclose: impl Fn(&BigBalls) -> Option<Enclosure>,
        exact: impl Fn(Need) -> Result<Option<Exact>, Limit>,
    ) -> Result<Self, Limit> {
        if let Ok(Some(exact)) = exact(Need::Show) {
            return Ok(Self::exactly(exact));
        }
        let (enclosure, balls) = refine(128, |balls| Some((enclose(balls).filter(|e| e.is_sharp(balls))?, *balls)));
        if enclosure.lies_at_infinity() {
            let undecided = || Limit("whether a curve lies at infinity could not be decided".into());
            return exact(Need::Infinity)?.map(Self::exactly).ok_or_else(undecided);
        }
        let is_conic = enclosure.degree() == 2;
        let conic = match real {
            true => enclosure.real_type(&balls, |number| balls.real_sign(number)),
            false => is_conic.then_some(ConicType::NotReal),
        };
        if is_conic
            && conic.is_none()
            && let Ok(Some(exact)) = exact(Need::Type)
        {
            return Ok(Self::exactly(exact));
        }
        Ok(Self { enclosure, exact: None, real, conic, sheets: Some(1), classes: Vec::new() })
    }

    pub fn degree(&self) -> usize {
        self.enclosure.degree()
    }

    /// Decimals of points that determine it: two of a line, and sixteen of a conic. They need not be real.
    pub fn points(&self) -> Vec<Vec<Complex64>> {
        if self.degree() == 1 { self.enclosure.spanning_points() } else { self.enclosure.decimals().points() }
    }

    pub fn has_real_points(&self) -> bool {
        self.real && self.conic != Some(ConicType::NoRealPoints)
    }

    pub fn lies_at_infinity(&self) -> bool {
        self.enclosure.lies_at_infinity()
    }

    /// Whether the smooth model covers it more than once.
    pub fn is_multiple(&self) -> bool {
        self.sheets.is_some_and(|sheets| sheets > 1)
    }
}

/// Sharp balls around a curve of which it is known whether it lies at infinity.
fn sharp(at_infinity: bool, enclose: impl Fn(&BigBalls) -> Option<Enclosure>) -> Enclosure {
    refine(128, |balls| enclose(balls).filter(|e| e.is_sharp(balls) && e.lies_at_infinity() == at_infinity))
}
