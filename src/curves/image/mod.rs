//! From a curve of the model to its line or conic in space.

mod members;

use std::sync::OnceLock;

use itertools::Itertools;

use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::Subfield;
use crate::algebra::limit::Limit;
use crate::algebra::linear::{Kernel, exact_kernel, transposed};
use crate::algebra::poly::{Poly, Polys};
use crate::in_space::locus::quadratic_terms;
use crate::in_space::{Enclosure, Exact, Locus, Need, SMALL_FIELD, SpaceCurve};
use crate::lattice::class::Class;
use crate::search::mapped::Mapped;
use crate::series::conjugates::most_conjugates;
use crate::series::exact::Series;
use crate::series::restrict::{RigidCurve, along, coefficient_vectors, exceptional_image};
use crate::surface::domain::Form;

/// The precision of the first attempt, which nearly always suffices.
const USUAL: BigBalls = BigBalls { bits: 128 };
/// What balls have not shown at these precisions is left to exact algebra.
const PRECISIONS: [BigBalls; 3] = [USUAL, BigBalls { bits: 512 }, BigBalls { bits: 2048 }];
/// Up to this many conjugates, the type of a conic is decided exactly where balls cannot tell it.
const MOST_CONJUGATES_FOR_A_TYPE: u64 = 64;
/// Beyond square roots, an exact curve is short only if its conjugates times the bits of the map are at most this.
const SHORT_BITS: u64 = 40;
/// A conic is determined by five points, and a curve of the domain meets each test line at least once.
const TEST_LINES: usize = 5;

/// A line of the domain, or on P¹×P¹ a diagonal, with the map along it.
struct TestLine {
    /// The homogeneous coordinates, as linear polynomials.
    coordinates: Vec<[i64; 2]>,
    forms: Vec<Poly<BigBall>>,
}

/// Part of a curve: the polynomial of some points of it, unless it is the whole, and the coordinates there.
type Piece = (Option<Poly<BigBall>>, Vec<Poly<BigBall>>);

/// Finds the images of the curves of one model.
pub struct Images<'a> {
    model: &'a Mapped,
    usual_lines: OnceLock<Vec<TestLine>>,
    /// The hyperplane class of the sphere model, unless that is past the limits.
    sphere: OnceLock<Option<Class>>,
}

/// The line or conic of this degree from its coordinates on some pieces of it, each a polynomial modulo that piece's own.
/// The coefficients of a piece span the same space as its points. `None` unless the balls show a curve of that degree.
fn enclosure_of(balls: &BigBalls, degree: usize, pieces: &[Piece]) -> Option<Enclosure> {
    let polys = Polys(balls);
    let span = Enclosure::spanned(
        balls,
        &pieces.iter().flat_map(|(_, coordinates)| vectors(balls, coordinates)).collect_vec(),
        degree + 1,
    )?;
    let [a, b, c] = span.pivots[..] else { return Some(span) };
    let conditions = pieces.iter().flat_map(|(modulus, coordinates)| {
        let products = quadratic_terms(&polys, [&coordinates[a], &coordinates[b], &coordinates[c]]);
        vectors(
            balls,
            &products.map(|f| modulus.as_ref().map_or_else(|| f.clone(), |modulus| polys.rem_monic(&f, modulus))),
        )
    });
    let form = Kernel::of(balls, 6, &conditions.collect_vec()).into_basis().into_iter().exactly_one().ok()?;
    span.with_form(balls, &form)
}

fn vectors(balls: &BigBalls, polynomials: &[Poly<BigBall>]) -> Vec<Vec<BigBall>> {
    transposed(balls, &polynomials.iter().map(|f| f.coefficients().to_vec()).collect_vec())
}

/// The image of a curve if it is a line or a smooth conic. `restrict` takes forms of the map's degree, or of twice that,
/// to polynomials that have the same linear relations as they have on the curve.
fn exact_image(subfield: &Subfield, forms: &[Form], restrict: impl Fn(&[Form], usize) -> Vec<Form>) -> Option<Exact> {
    let field = subfield.field();
    let mut locus = Locus::span_of(field, &coefficient_vectors(field, &restrict(forms, 1)))?;
    if let [a, b, c] = locus.pivots[..] {
        let products = restrict(&quadratic_terms(&Bivariates(field), [&forms[a], &forms[b], &forms[c]]), 2);
        let form = exact_kernel(field, 6, &coefficient_vectors(field, &products)).into_iter().exactly_one().ok()?;
        locus = locus.with_equation(field, &form)?;
    }
    Some(Exact::new(subfield, &locus))
}

impl<'a> Images<'a> {
    pub fn new(model: &'a Mapped) -> Self {
        Self { model, usual_lines: OnceLock::new(), sphere: OnceLock::new() }
    }

    /// They differ with the precision, so that no line that is special for a curve stays in the way.
    fn test_lines(&self, balls: &BigBalls) -> Vec<TestLine> {
        let (map, mut random) = (&self.model.map, fastrand::Rng::with_seed(balls.bits));
        let forms = self.model.sections.forms(balls, map.forms());
        let line = |_| {
            let coordinates =
                map.domain().coordinates().iter().map(|_| [(); 2].map(|()| random.i64(-999..1000))).collect_vec();
            TestLine { forms: forms.iter().map(|f| along(balls, &coordinates, map.degree(), f)).collect(), coordinates }
        };
        (0..TEST_LINES).map(line).collect()
    }

    /// The image of the curve in the domain that has these coefficients of its class's monomials, from its points on the
    /// test lines. The class has degree 1 or 2, which bounds the span and puts the image on a conic.
    fn enclosure_of_form(&self, balls: &BigBalls, class: &Class, coefficients: Vec<BigBall>) -> Option<Enclosure> {
        let own = OnceLock::new();
        let lines =
            if balls.bits == USUAL.bits { &self.usual_lines } else { &own }.get_or_init(|| self.test_lines(balls));
        self.enclosure_on(balls, lines, class, coefficients)
    }

    fn enclosure_on(
        &self,
        balls: &BigBalls,
        lines: &[TestLine],
        class: &Class,
        form: Vec<BigBall>,
    ) -> Option<Enclosure> {
        let (polys, degree) = (Polys(balls), class.head().degree()?);
        let equation = Bivariates(balls).sum_of(degree.monomials().into_iter().zip(form));
        let piece = |line: &TestLine| {
            let points = polys.monic(&along(balls, &line.coordinates, degree, &equation))?;
            let coordinates = line.forms.iter().map(|f| polys.rem_monic(f, &points)).collect();
            Some((Some(points), coordinates))
        };
        enclosure_of(balls, self.degree(class), &lines.iter().filter_map(piece).collect_vec())
    }

    fn degree(&self, class: &Class) -> usize {
        self.model.lattice().degree(class) as usize
    }

    /// The coordinates of an exceptional curve, as polynomials in the slope.
    fn cones(&self, balls: &BigBalls, class: &Class, point: usize) -> Option<Vec<Poly<BigBall>>> {
        let curve = RigidCurve::new(&self.model.sections, &self.model.map, class, Some(point));
        let cones = curve.coordinates(balls, |forms, degree| (forms.to_vec(), degree))?;
        Some(cones.iter().map(|cone| Polys(&Polys(balls)).coefficient(cone, 0)).collect())
    }

    fn enclose_exceptional(&self, balls: &BigBalls, class: &Class, point: usize) -> Option<Enclosure> {
        enclosure_of(balls, self.degree(class), &[(None, self.cones(balls, class, point)?)])
    }

    /// Balls around the image of a basepoint's exceptional curve, whose class on Y has degree 1 or 2.
    /// The class alone does not tell the curve, as it may move on Y.
    pub fn enclosure_of_exceptional(&self, class: &Class, point: usize) -> Option<Enclosure> {
        PRECISIONS.iter().find_map(|balls| self.enclose_exceptional(balls, class, point))
    }

    fn enclose_rigid(&self, balls: &BigBalls, class: &Class) -> Option<Enclosure> {
        if let Some(point) = self.model.exceptional_point(class) {
            return self.enclose_exceptional(balls, class, point);
        }
        self.enclosure_of_form(
            balls,
            class,
            self.model.sections.enclosure(balls, class.head().degree()?, class, 1)?.pop()?,
        )
    }

    /// Balls around the image of a single curve of degree 1 or 2; `None` if they do not soon show that it has that degree.
    fn enclosure_of_rigid(&self, class: &Class) -> Option<Enclosure> {
        PRECISIONS.iter().find_map(|balls| self.enclose_rigid(balls, class))
    }

    /// False only if the image of an exceptional curve is no line, or no conic.
    pub fn may_cover(&self, class: &Class, point: usize, degree: usize) -> bool {
        let cones = self.cones(&USUAL, class, point);
        let is_flat = |cones: Vec<Poly<BigBall>>| {
            Kernel::of(&USUAL, cones.len(), &vectors(&USUAL, &cones)).dimension() + degree + 1 >= cones.len()
        };
        self.degree(class).is_multiple_of(degree) && cones.is_none_or(is_flat)
    }

    /// The image of a single curve, if that is a line or a conic.
    pub fn exact_of_rigid(&self, class: &Class) -> Result<Option<Exact>, Limit> {
        Ok(match self.model.exceptional_point(class) {
            Some(point) => self.exact_of_exceptional(point),
            None => self.exact_of_form(&Series::of(self.model.forest(), class)?),
        })
    }

    /// The image of a basepoint's exceptional curve, if that is a line or a conic.
    pub fn exact_of_exceptional(&self, point: usize) -> Option<Exact> {
        let (forest, map) = (self.model.forest(), &self.model.map);
        let subfield = &forest.point(point).subfield;
        let forms =
            exceptional_image(map, forest, point).into_iter().map(|f| Polys(&Polys(subfield.field())).constant(f));
        exact_image(subfield, &forms.collect_vec(), |forms, _| forms.to_vec())
    }

    /// The image of the zeros of the first form of a series.
    pub fn exact_of_form(&self, series: &Series) -> Option<Exact> {
        let (map, equation) = (&self.model.map, series.basis.first()?);
        let degree = |factors| if factors == 1 { map.degree() } else { map.degree().doubled() };
        exact_image(&series.subfield, &series.embed(map.forms()), |forms, factors| {
            series.remainders(equation, forms, degree(factors))
        })
    }

    /// A bound for the degree of the field over which a class has its series.
    fn field_size(&self, class: &Class) -> u64 {
        let forest = self.model.forest();
        most_conjugates(forest, class).saturating_mul(forest.coefficients.field().degree() as u64)
    }

    /// Whether a need is worth the exact algebra that a class takes.
    fn is_worth(&self, class: &Class, need: Need) -> bool {
        let size = self.field_size(class);
        let bits = || self.model.map.forms().iter().flat_map(|f| f.entries()).map(|(_, c)| c.bits()).max().unwrap_or(0);
        match need {
            Need::Show => size <= 2 || size <= SMALL_FIELD as u64 && size * bits() <= SHORT_BITS,
            Need::Type => size <= MOST_CONJUGATES_FOR_A_TYPE,
            Need::Infinity => true,
        }
    }

    /// The image of a single curve of degree 1 or 2. One of degree 2 may cover a line twice, and then gives that line.
    pub fn of_rigid(&self, class: &Class) -> Result<SpaceCurve, Limit> {
        let exact = |need| if self.is_worth(class, need) { self.exact_of_rigid(class) } else { Ok(None) };
        let seen = (!self.is_worth(class, Need::Show)).then(|| self.enclosure_of_rigid(class)).flatten();
        let curve = match seen {
            Some(seen) => {
                let enclose = |balls: &BigBalls| {
                    if balls.bits == USUAL.bits { Some(seen.clone()) } else { self.enclose_rigid(balls, class) }
                };
                SpaceCurve::enclosed(self.model.lattice().is_real(class), enclose, exact)?
            }
            None => SpaceCurve::exactly(
                self.exact_of_rigid(class)?.ok_or_else(|| Limit(format!("the image of {class} was not found")))?,
            ),
        };
        Ok(SpaceCurve { classes: vec![class.clone()], ..curve })
    }
}
