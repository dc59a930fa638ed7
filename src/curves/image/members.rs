//! The members of a family of lines or conics, in space.

use itertools::Itertools;

use super::{Images, PRECISIONS, USUAL};
use crate::algebra::ball::{Balls, BigBalls};
use crate::algebra::cancel::cached;
use crate::algebra::limit::Limit;
use crate::algebra::linear::{Kernel, transposed};
use crate::algebra::ring::Ring;
use crate::basepoints::point::Point;
use crate::curves::member::member_through;
use crate::in_space::census::Members;
use crate::in_space::{ConicType, Enclosure, Exact, SMALL_FIELD, SpaceCurve};
use crate::lattice::class::Class;
use crate::series::exact::Series;

impl Images<'_> {
    /// So many members with real points of a real pencil of lines or conics, in their order, and fewer if they are rare.
    pub fn real_members(&self, class: &Class, count: usize) -> Vec<Enclosure> {
        const TRIALS: usize = 96;
        let balls = &PRECISIONS[1];
        let real_basis =
            |degree| self.model.real_basis(balls, degree, self.model.sections.enclosure(balls, degree, class, 2)?);
        let Some(basis) = class.head().degree().and_then(real_basis) else { return Vec::new() };
        let (columns, lines) = (transposed(balls, &basis), self.test_lines(balls));
        let member = |step: usize| {
            let angle = std::f64::consts::PI * (step as f64 + 0.37) / TRIALS as f64;
            let weights = [angle.cos(), angle.sin()].map(|weight| balls.small((weight * 1e12) as i64));
            let curve =
                self.enclosure_on(balls, &lines, class, columns.iter().map(|c| balls.dot(&weights, c)).collect())?;
            (curve.real_type(balls, |number| balls.real_sign(number)) != Some(ConicType::NoRealPoints)).then_some(curve)
        };
        let seen = (0..TRIALS).filter_map(member).collect_vec();
        let count = count.min(seen.len());
        (0..count).map(|index| seen[(2 * index + 1) * seen.len() / (2 * count)].clone()).collect()
    }

    fn enclose_member(&self, balls: &BigBalls, class: &Class, sections: usize, points: &[Point]) -> Option<Enclosure> {
        let basis = self.model.sections.enclosure(balls, class.head().degree()?, class, sections)?;
        let conditions = points.iter().map(|point| point.values(balls, class, &basis)).collect::<Option<Vec<_>>>()?;
        let weights = Kernel::of(balls, sections, &conditions).into_basis().into_iter().exactly_one().ok()?;
        let form = transposed(balls, &basis).iter().map(|column| balls.dot(&weights, column)).collect();
        self.enclosure_of_form(balls, class, form)
    }

    /// The real member of a class that these balls hold, if the class has a large field and only circles. Balls never
    /// prove that a conic is a circle, and the sphere model does it far sooner than the exact curve.
    pub fn as_circle(&self, class: &Class, seen: &Enclosure) -> Option<SpaceCurve> {
        (self.field_size(class) > SMALL_FIELD as u64 && seen.is_sharp(&USUAL)).then_some(())?;
        let has_only_circles = || {
            let sphere = cached(&self.sphere, || Some(self.model.beside_the_sphere().ok()?.1));
            sphere.as_ref().is_some_and(|sphere| sphere.dot(&class.resized(sphere.multiplicities().len())) == 2)
        };
        let conic = seen.real_type_knowing(&USUAL, |number| USUAL.real_sign(number), has_only_circles);
        (conic == Some(ConicType::Circle)).then(|| SpaceCurve {
            enclosure: seen.clone(),
            exact: None,
            real: true,
            conic,
            sheets: Some(1),
            classes: Vec::new(),
        })
    }

    /// False only if the member of a real family through these real points of the domain is not real, or has no real
    /// point. Under a map that is not real that is the usual case, and balls see it far sooner than exact algebra.
    pub fn member_may_be_real(&self, class: &Class, sections: usize, points: &[Point]) -> bool {
        let may_be_real = |seen: Enclosure| {
            seen.may_equal(&seen.map(|entry| USUAL.conjugate(entry)))
                && seen.real_type(&USUAL, |number| USUAL.real_sign(number)) != Some(ConicType::NoRealPoints)
        };
        self.model.map.is_real()
            || self.model.exceptional_member(class, points).is_some()
            || PRECISIONS[..2]
                .iter()
                .find_map(|balls| self.enclose_member(balls, class, sections, points))
                .is_none_or(may_be_real)
    }

    /// The member through some points of a family of lines or conics with this h⁰. `None` unless it is proved
    /// that it does not fall apart, and that the points leave no choice.
    pub fn member(
        &self,
        class: &Class,
        sections: usize,
        points: &[Point],
        wanted: Members,
    ) -> Result<Option<SpaceCurve>, Limit> {
        if class.head().degree().is_none() {
            return Ok(None);
        }
        let exact_member = || {
            let member = member_through(&Series::of(self.model.forest(), class)?, class, points);
            Ok(member.and_then(|member| self.exact_of_form(&member.series)))
        };
        let whole = |image: Option<Exact>| {
            image.filter(|image| image.locus.degree() == self.degree(class)).map(SpaceCurve::exactly)
        };
        if let Some(point) = self.model.exceptional_member(class, points) {
            return Ok(whole(self.exact_of_exceptional(point)));
        }
        // Balls cannot prove that a member passes through more points than it takes.
        if points.len() >= sections {
            return exact_member().map(whole);
        }
        let enclose = |balls: &BigBalls| self.enclose_member(balls, class, sections, points);
        let Some(seen) = PRECISIONS[..2].iter().find_map(enclose) else { return Ok(None) };
        let is_real = self.model.lattice().is_real(class);
        // On a map that is not real, only the exact curve tells whether a member of a real family is real.
        let is_open = is_real && !self.model.forest().coefficients.is_real();
        if is_open {
            return exact_member().map(whole);
        }
        let exact = |need| if self.is_worth(class, need) { exact_member() } else { Ok(None) };
        let enclose = |balls: &BigBalls| if balls.bits == USUAL.bits { Some(seen.clone()) } else { enclose(balls) };
        let circle = || {
            let sharp = PRECISIONS[..2].iter().find_map(|balls| enclose(balls).filter(|seen| seen.is_sharp(balls)))?;
            self.as_circle(class, &sharp)
        };
        if wanted == Members::ToShow
            && is_real
            && let Some(circle) = circle()
        {
            return Ok(Some(circle));
        }
        SpaceCurve::enclosed(is_real, enclose, exact).map(Some)
    }
}
