//! The members of a pencil of conics.
//!
//! The residual of the pencil is one line on a cubic, and two that meet on a cyclide. A hyperplane through the residual
//! and one more point cuts out a member. That point is taken on a line of anchors, which so parametrizes the pencil.

use std::f64::consts::PI;

use itertools::Itertools;

use super::ByLines;
use super::embedding::{combined, conjugated, kernel};
use super::point::SpacePoint;
use super::series::Residual;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::determinant::cross_product;
use crate::algebra::embedding::refine;
use crate::algebra::limit::Limit;
use crate::algebra::number::Number;
use crate::algebra::quaternary::{Quaternaries, Quaternary};
use crate::algebra::real_form::{Pair, RealLine, fixed_points};
use crate::algebra::ring::{Field, Ring};
use crate::in_space::locus::{TERMS, discriminant};
use crate::in_space::{ConicType, Enclosure, Exact, Locus, Need, SMALL_FIELD, SpaceCurve};
use crate::lattice::class::Class;
use crate::space::arrangement::Line;

/// The precision at which members are tried out. One that it does not show to be smooth is passed over.
const TRIAL_BITS: u64 = 256;

/// Weights of the anchors that give a short equation.
const SMALL_WEIGHTS: [[i64; 2]; 8] = [[1, 0], [0, 1], [1, 1], [1, -1], [1, 2], [2, 1], [1, -2], [2, -1]];

/// A member of a pencil.
pub enum Member {
    Conic(Box<SpaceCurve>),
    /// It falls into the lines of these classes.
    Lines([Class; 2]),
}

/// How to find a plane through the axis of a pencil on a cubic.
struct Plane<Through> {
    /// Gives the axis over the field of the plane, and a third point that spans the plane with it.
    through: Through,
    /// The most that this field's degree can be over that of the axis.
    degree: usize,
}

/// A pencil at one precision.
pub(super) struct Pencil<'a> {
    surface: &'a ByLines,
    pub balls: BigBalls,
    class: Class,
    residual: Residual,
    /// A basis of the hyperplanes through the residual.
    hyperplanes: Vec<Vec<BigBall>>,
    /// If the pencil has real members, they pass through the real combinations of these two points.
    anchors: [Vec<BigBall>; 2],
    has_real_members: bool,
}

/// The conic that a cubic cuts on the plane of three points, apart from the line through the first two, by its
/// coefficients of [`TERMS`] in their weights.
pub(super) fn residual_conic<R: Ring>(
    ring: &R,
    cubic: &Quaternary<R::Element>,
    points: &[Vec<R::Element>],
) -> Vec<R::Element> {
    let forms = Quaternaries(ring);
    let coordinate = |i: usize| forms.linear(&points.iter().map(|point| point[i].clone()).collect_vec());
    let section = cubic.at(&forms, |c| forms.constant(c.clone()), &[0, 1, 2, 3].map(coordinate));
    let coefficient = |factors: [usize; 2]| {
        let mut exponents = [0, 0, 1, 0];
        factors.into_iter().for_each(|factor| exponents[factor] += 1);
        section.coefficient(exponents).cloned().unwrap_or_else(|| ring.zero())
    };
    TERMS.map(coefficient).to_vec()
}

pub(super) fn axis<R: Ring>(ring: &R, index: usize) -> Vec<R::Element> {
    (0..4).map(|other| ring.small((other == index).into())).collect()
}

/// Two coordinate points that span P³ together with a line.
pub(super) fn complement(line: &Line) -> [usize; 2] {
    let (field, [p, q]) = (&line.orbit.field, &line.orbit.points);
    let is_pivot = |&[i, j]: &[usize; 2]| field.mul(&p[i], &q[j]) != field.mul(&p[j], &q[i]);
    let pivots = (0..4).array_combinations().find(is_pivot).unwrap_or([0, 1]);
    (0..4).filter(|index| !pivots.contains(index)).collect_array().unwrap_or([2, 3])
}

/// Integer weights for an angle.
pub(super) fn weights_at(angle: f64) -> [i64; 2] {
    [angle.cos(), angle.sin()].map(|weight| (weight * 1e15) as i64)
}

impl<'a> Pencil<'a> {
    /// `class` is that of a pencil of conics. `None` if the precision is too low.
    pub fn new(surface: &'a ByLines, balls: BigBalls, class: &Class) -> Option<Self> {
        let residual = surface.residual(class).ok()?;
        let hyperplanes = kernel(&balls, surface.embedding.degree() + 1, &surface.conditions(&balls, &residual)?, 2)?;
        let anchors = match surface.is_cubic() {
            true => complement(surface.line_of(&residual.lines[0].0)?).map(|index| axis(&balls, index)),
            false => {
                let is_free =
                    |&line: &usize| !Self::is_in(&residual, &surface.classes[surface.arrangement.conjugate(line)]);
                let line = Self::sections(surface, class, &residual).into_iter().find(is_free)?;
                // In echelon form the two points are far apart and of one size, so that small weights reach all members.
                Enclosure::spanned(&balls, &surface.span(&balls, line), 2)?.basis.into_iter().collect_array()?
            }
        };
        let has_real_members = surface.lattice().is_real(class);
        let pencil = Self { surface, balls, class: class.clone(), residual, hyperplanes, anchors, has_real_members };
        if has_real_members && !surface.is_cubic() { pencil.with_real_anchors() } else { Some(pencil) }
    }

    /// The pencil at the first precision from [`TRIAL_BITS`] on that is enough for it.
    pub fn for_trials(surface: &'a ByLines, class: &Class) -> Self {
        refine(TRIAL_BITS, |balls| Self::new(surface, *balls, class))
    }

    fn is_in(residual: &Residual, line: &Class) -> bool {
        residual.lines.iter().any(|(own, _)| own == line)
    }

    /// The lines outside the residual that meet each member once.
    fn sections(surface: &ByLines, class: &Class, residual: &Residual) -> Vec<usize> {
        let mut lines = surface.lines_with(class, 1);
        lines.retain(|&line| !Self::is_in(residual, &surface.classes[line]));
        lines
    }

    /// Conjugation sends the member through a point to that through the conjugate point.
    fn with_real_anchors(self) -> Option<Self> {
        let balls = &self.balls;
        let images = self.anchors.each_ref().map(|anchor| self.weights_through(&conjugated(balls, anchor)));
        Some(match fixed_points(balls, &images)? {
            RealLine::SpannedBy(pair) => {
                Self { anchors: pair.map(|weights| combined(balls, &weights, &self.anchors)), ..self }
            }
            RealLine::WithoutPoints => Self { has_real_members: false, ..self },
        })
    }

    /// The hyperplane through the residual that satisfies a linear condition, such as to hold a point.
    fn hyperplane(&self, condition: &[BigBall]) -> Vec<BigBall> {
        let [a, b] = [0, 1].map(|index| self.balls.dot(&self.hyperplanes[index], condition));
        combined(&self.balls, &[b, self.balls.neg(&a)], &self.hyperplanes)
    }

    /// The weights of the point in which a hyperplane cuts the line through two points.
    fn cut(&self, hyperplane: &[BigBall], [p, q]: &[Vec<BigBall>; 2]) -> Pair {
        [self.balls.dot(hyperplane, q), self.balls.neg(&self.balls.dot(hyperplane, p))]
    }

    fn weights_through(&self, condition: &[BigBall]) -> Pair {
        self.cut(&self.hyperplane(condition), &self.anchors)
    }

    /// The member through a combination of the anchors; `None` unless it is seen to be a smooth conic.
    ///
    /// On a cyclide it is the circle through its points on three disjoint lines.
    fn conic(&self, weights: &[BigBall]) -> Option<Enclosure> {
        let (surface, balls) = (self.surface, &self.balls);
        let anchor = combined(balls, weights, &self.anchors);
        if surface.is_cubic() {
            let [p, q] = surface.line_of(&self.residual.lines[0].0)?.points(balls);
            let cubic = surface.equation.form().map(balls, |c| surface.embedding.coefficients.ball(c, balls.bits));
            let points = [p, q, anchor];
            return Enclosure::through(balls, &points, &residual_conic(balls, &cubic, &points));
        }
        let are_disjoint = |lines: &[usize; 3]| {
            lines.iter().array_combinations().all(|[&a, &b]| surface.classes[a].dot(&surface.classes[b]) == 0)
        };
        let lines =
            Self::sections(surface, &self.class, &self.residual).into_iter().array_combinations().find(are_disjoint)?;
        let hyperplane = self.hyperplane(&anchor);
        let points = lines
            .map(|line| surface.span(balls, line))
            .map(|span| combined(balls, &self.cut(&hyperplane, &span), &span));
        let on_sphere = |[i, j]: [usize; 2]| {
            let (p, q) = (&points[i], &points[j]);
            let mixed = balls.add(&balls.mul(&p[0], &q[4]), &balls.mul(&p[4], &q[0]));
            if i == j {
                balls.zero()
            } else {
                balls.sub(&balls.times_power_of_two(&balls.dot(&p[1..4], &q[1..4]), 1), &mixed)
            }
        };
        Enclosure::through(balls, &points.each_ref().map(|point| point[..4].to_vec()), &TERMS.map(on_sphere))
    }

    pub fn at(&self, weights: [i64; 2]) -> Option<Enclosure> {
        self.conic(&weights.map(|weight| self.balls.small(weight)))
    }

    pub fn through(&self, point: &SpacePoint) -> Option<Enclosure> {
        self.conic(&self.weights_through(&self.surface.through(&self.balls, &self.residual, point)?))
    }

    /// The member with these weights, if it is a smooth conic with real points that does not lie at infinity.
    fn visible(&self, weights: [i64; 2]) -> Option<Enclosure> {
        let balls = &self.balls;

        let conic = self.at(weights).filter(|conic| conic.is_sharp(balls) && !conic.lies_at_infinity())?;
        (conic.real_type(balls, |number| balls.real_sign(number)) != Some(ConicType::NoRealPoints)).then_some(conic)
    }

    /// The ranges of angles between one real reducible member and the next, in which the members have real points.
    pub fn visible_ranges(&self) -> Vec<[f64; 2]> {
        let (surface, balls) = (self.surface, &self.balls);
        let angle = |[line, _]: [Class; 2]| {
            let span = surface.embedding.span(balls, surface.line_of(&line)?);
            let weights = span.iter().map(|point| self.weights_through(point));
            let ratio = |w: &[BigBall]| Some(balls.approximate(&balls.mul(&w[1], &balls.inverse(&w[0])?)).re.atan());
            let weights = weights.into_iter().find(|weights| weights.iter().any(|w| !balls.may_be_zero(w)))?;
            Some(ratio(&weights).unwrap_or(PI / 2.0))
        };
        let is_real = |pair: &[Class; 2]| pair.contains(&surface.lattice().conjugate(&pair[0]));
        let reducible = surface.reducible_members(&self.class).into_iter().filter(is_real);
        let mut ends = reducible.filter_map(angle).pad_using(1, |_| 0.0).sorted_by(f64::total_cmp).collect_vec();
        ends.push(ends[0] + PI);
        let is_visible = |[from, to]: &[f64; 2]| self.visible(weights_at(from + 0.49 * (to - from))).is_some();
        ends.into_iter()
            .tuple_windows()
            .map(|(from, to)| [from, to])
            .filter(|range| self.has_real_members && is_visible(range))
            .collect()
    }

    /// The weights of a member with real points. They come round once as the share goes from 0 to 1.
    pub fn weights_in(ranges: &[[f64; 2]], share: f64) -> Option<[i64; 2]> {
        let place = share.rem_euclid(1.0) * ranges.len() as f64;
        let [from, to] = ranges.get(place as usize)?;
        Some(weights_at(from + (0.01 + 0.97 * place.fract()) * (to - from)))
    }
}

impl ByLines {
    pub fn is_pencil(&self, class: &Class) -> bool {
        self.lattice().degree(class) == 2 && class.square() == 0
    }

    /// The classes of all pencils of conics, each the sum of two lines that meet.
    pub fn pencils(&self) -> Vec<Class> {
        let sums = self.classes.iter().array_combinations().map(|[a, b]| a.plus(1, b));
        sums.filter(|sum| self.is_pencil(sum)).sorted().dedup().collect()
    }

    /// The absolute, on a cyclide. Its preimage is the section of Y by y0 = 0, which has degree 4.
    pub fn double_conic(&self) -> Option<SpaceCurve> {
        let field = self.equation.field();
        let sum_of_squares = TERMS.map(|[i, j]| field.small((i == j).into()));
        let locus = Locus::spanned_by(field, &[1, 2, 3].map(|index| axis(field, index)), &sum_of_squares);
        let absolute = Exact::new(&self.embedding.coefficients, &locus.filter(|_| !self.is_cubic())?);
        Some(SpaceCurve { sheets: Some(2), ..SpaceCurve::exactly(absolute) })
    }

    /// The members of a pencil that fall into two lines.
    pub fn reducible_members(&self, class: &Class) -> Vec<[Class; 2]> {
        let lines = self.lines_with(class, 0).into_iter().map(|line| &self.classes[line]);
        lines.map(|line| [line.clone(), class.minus(line)]).filter(|[a, b]| a < b).sorted().collect()
    }

    /// On a cubic, the line whose planes cut out a pencil.
    pub fn axis_of(&self, class: &Class) -> Option<&Line> {
        self.line_of(&self.lattice().h.minus(class))
    }

    /// The conic of a cubic in a plane through a line, where that is cheap or needed.
    fn exact_conic(
        &self,
        class: &Class,
        need: Need,
        plane: &Plane<impl Fn(&Line) -> (Line, Vec<Number>)>,
    ) -> Option<Exact> {
        let is_cheap = |line: &Line| line.orbit.field.degree() * plane.degree <= SMALL_FIELD;
        let (line, third) =
            (plane.through)(self.axis_of(class).filter(|line| need == Need::Infinity || is_cheap(line))?);
        let (field, [p, q]) = (&line.orbit.field, line.orbit.points.clone());
        let points = [p, q, third];
        let form = residual_conic(field, &self.equation.form().map(field, |c| line.embed(c)), &points);
        Some(Exact::new(&line.subfield, &Locus::spanned_by(field, &points, &form)?))
    }

    /// A member, with real points if it is real, which `enclose` gives in balls. On a cubic, it lies in `plane`.
    fn conic_in_space(
        &self,
        class: &Class,
        enclose: impl Fn(&BigBalls) -> Option<Enclosure>,
        plane: Plane<impl Fn(&Line) -> (Line, Vec<Number>)>,
    ) -> Result<SpaceCurve, Limit> {
        let exact = |need| Ok(self.exact_conic(class, need, &plane));
        let curve = SpaceCurve::enclosed(self.lattice().is_real(class), enclose, exact)?;
        Ok(SpaceCurve {
            conic: curve.conic.or_else(|| self.is_of_circles(class).then_some(ConicType::Circle)),
            ..curve
        })
    }

    /// A member with real points of a real pencil, with a short equation if one of the first few has them.
    pub fn sample(&self, class: &Class) -> Option<SpaceCurve> {
        let pencil = Some(Pencil::for_trials(self, class)).filter(|pencil| pencil.has_real_members)?;
        let between = std::iter::once_with(|| Pencil::weights_in(&pencil.visible_ranges(), 0.21)).flatten();
        let mut trials = SMALL_WEIGHTS.into_iter().chain(between);
        let (weights, conic) = trials.find_map(|weights| Some((weights, pencil.visible(weights)?)))?;
        let through = |line: &Line| {
            let field = &line.orbit.field;
            let anchors = complement(line).map(|index| axis(field, index));
            (line.clone(), combined(field, &weights.map(|weight| field.small(weight)), &anchors))
        };
        self.conic_in_space(class, |_| Some(conic.clone()), Plane { through, degree: 1 }).ok()
    }

    /// So many members with real points of a real pencil, in their order.
    pub fn sweep(&self, class: &Class, count: usize) -> Vec<Enclosure> {
        let pencil = Pencil::for_trials(self, class);
        let ranges = pencil.visible_ranges();
        (0..count)
            .filter_map(|step| pencil.at(Pencil::weights_in(&ranges, (step as f64 + 0.5) / count as f64)?))
            .collect()
    }

    /// The two lines into which the member through a point of the surface falls, if it does.
    pub(super) fn lines_through(&self, class: &Class, point: &SpacePoint) -> Option<[Class; 2]> {
        let holds = |line: &Class| self.line_of(line).is_some_and(|line| point.lies_on(line));
        self.reducible_members(class).into_iter().find(|pair| pair.iter().any(holds))
    }

    /// The member through a real point of the surface. On a cyclide, that must not lie at infinity.
    pub fn member(&self, class: &Class, point: &SpacePoint) -> Result<Member, Limit> {
        if let Some(lines) = self.lines_through(class, point) {
            return Ok(Member::Lines(lines));
        }
        // Through a point of the line itself, the plane is the tangent plane.
        let through = |line: &Line| {
            let (line, point) = point.with_line(line);
            let (field, [p, q]) = (&line.orbit.field, &line.orbit.points);
            let (forms, cubic) = (Quaternaries(field), self.equation.form().map(field, |c| line.embed(c)));
            let plane = match line.passes_through(&point) {
                true => (0..4).map(|i| forms.evaluate(&forms.derivative(&cubic, i), &point)).collect(),
                false => cross_product(field, [p, q, &point]),
            };
            let [i, j] = complement(&line);
            let third = combined(field, &[plane[j].clone(), field.neg(&plane[i])], &[axis(field, i), axis(field, j)]);
            (line, third)
        };
        let enclose = |balls: &BigBalls| Pencil::new(self, *balls, class)?.through(point);
        Ok(Member::Conic(Box::new(self.conic_in_space(class, enclose, Plane { through, degree: point.degree })?)))
    }

    /// Whether the surface has a real point. A cubic has, and so has a cyclide on which two conjugate lines meet.
    /// On any other cyclide the members of a real pencil are all smooth, so each real one has real points, or none has.
    pub fn has_real_points(&self) -> bool {
        if self.is_cubic() || self.classes.iter().any(|line| line.dot(&self.lattice().conjugate(line)) == 1) {
            return true;
        }
        let has_points = |class: &Class| {
            refine(TRIAL_BITS, |balls| {
                let pencil = Pencil::new(self, *balls, class)?;
                if !pencil.has_real_members {
                    return Some(false);
                }
                let mut members = SMALL_WEIGHTS.into_iter().filter_map(|weights| pencil.at(weights));
                let circle = members.find(|circle| !circle.lies_at_infinity())?;
                Some(balls.real_sign(&balls.mul(&circle.form[3], &discriminant(balls, &circle.form)))?.is_lt())
            })
        };
        self.pencils().iter().find(|class| self.lattice().is_real(class)).is_some_and(has_points)
    }
}
