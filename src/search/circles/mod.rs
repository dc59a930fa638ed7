//! Real circles: the real conics whose two points at infinity lie on the absolute.
//!
//! The points of Y over the absolute are the basepoints of the sphere model. So both maps are
//! resolved together, and a conic class c of X is compared with the sphere's hyperplane class h'.
//! If h'·c = 2, the family meets a curve on the absolute twice, and all of it is circles. If
//! h'·c = 4, the circles are its members through a conjugate pair of those points.

mod geometry;
mod infinity;
mod multiple;
mod single;

use std::cell::OnceCell;

pub use geometry::{Choice, Circle};

use super::families::{Candidate, Event, Incomplete, Observer, Query, attempt};
use super::mapped::Mapped;
use super::progress::{Advance, Phase};
use crate::basepoints::forest::Forest;
use crate::in_space::SpaceCurve;
use crate::lattice::Lattice;
use crate::lattice::class::Class;
use crate::model::conjugation::conjugate_basis;
use crate::series::Limit;
use crate::series::restrict::RigidCurve;
use crate::series::sections::Sections;

#[derive(Clone, Debug)]
pub struct CircleFamily {
    /// The class of the conics on X, or of the whole preimage of a multiple circle.
    pub class: Class,
    /// h⁰ of those conics, and of the circles among them.
    pub conic_sections: usize,
    pub sections: usize,
    /// The conjugate points of the absolute that pick the circles, as directions. None are needed if
    /// every conic of the class is a circle.
    pub pair: Vec<Vec<num_complex::Complex64>>,
    /// For a single circle.
    pub circle: Option<Circle>,
    /// For a circle on several sheets, the index of the entry that stands for it: an earlier one, or a family that has it.
    pub same_as: Option<usize>,
    /// The circle with its sheets, in the one entry that is about all of them.
    pub multiple: Option<SpaceCurve>,
    /// The class of the circles on the common blow-up.
    joint: Class,
}

impl CircleFamily {
    /// One circle in a pencil of conics, or with `None` the whole pencil.
    pub fn among_pencil(class: Class, circle: Option<Circle>) -> Self {
        let sections = if circle.is_some() { 1 } else { 2 };
        Self {
            joint: class.clone(),
            class,
            conic_sections: 2,
            sections,
            pair: Vec::new(),
            circle,
            same_as: None,
            multiple: None,
        }
    }
}

/// A real line, or a real family of lines.
#[derive(Clone, Debug)]
pub struct RealLine {
    pub family: Candidate,
    /// The line or a member, once it has been looked at in space.
    pub curve: Option<SpaceCurve>,
    /// As for a [`CircleFamily`].
    pub same_as: Option<usize>,
    /// Whether the class is that of all the sheets over a multiple line.
    pub is_whole_preimage: bool,
}

impl From<Candidate> for RealLine {
    fn from(family: Candidate) -> Self {
        Self { family, curve: None, same_as: None, is_whole_preimage: false }
    }
}

#[derive(Debug, Default)]
pub struct Circles {
    pub families: Vec<CircleFamily>,
    /// The real lines that are neither at infinity nor members of a family of circles.
    pub lines: Vec<RealLine>,
    /// Single real conics through the absolute that have no real point.
    pub pointless: Vec<CircleFamily>,
    pub incomplete: Option<Incomplete>,
    /// The blow-up in the basepoints of X and of its sphere model.
    joint: Option<Sections>,
}

/// The common blow-up, seen from Y.
struct Joint<'a> {
    model: &'a Mapped,
    sections: &'a Sections,
    /// The hyperplane class of the sphere model.
    sphere: Class,
    at_infinity: OnceCell<Vec<Class>>,
}

impl Mapped {
    /// The circles that the classes give: a multiple one is there once for each sheet that is a real conic.
    /// A cancellation ends the search early, with what was found until then.
    pub fn circles(&self, observer: Option<Observer>) -> Circles {
        let mut circles = Circles::default();
        if !self.map.forms()[0].is_zero() {
            circles.incomplete = attempt(|| self.find_circles(&mut circles, observer));
        }
        circles
    }

    fn find_circles(&self, circles: &mut Circles, observer: Option<Observer>) -> Result<(), Incomplete> {
        let advance = |advance| observer.into_iter().for_each(|observer| observer(Event::Advance(advance)));
        let steps = |event| {
            if let Event::Advance(steps @ Advance::Steps { .. }) = event {
                advance(steps);
            }
        };
        let families = |query| self.search(query, false, observer.and(Some(&steps))).complete();
        advance(Advance::Phase(Phase::Conics));
        let (lines, conics) = (families(Query::new(1, 0))?, families(Query { real_only: true, ..Query::new(2, 0) })?);
        let conics = self.possible_circles(conics)?;
        if !conics.is_empty() {
            advance(Advance::Phase(Phase::Absolute));
            let (forest, sphere) = self.beside_the_sphere()?;
            let sections = circles.joint.insert(Sections::new(forest));
            let joint = Joint { model: self, sphere, sections, at_infinity: OnceCell::new() };
            let pairs = joint.pairs()?;
            advance(Advance::Phase(Phase::Circles));
            for (done, conic) in (0..).zip(&conics) {
                advance(Advance::Steps { done, of: conics.len() as u128 });
                for family in joint.circles_among(conic, &pairs, &lines)? {
                    let pointless = family.circle.as_ref().is_some_and(|circle| !circle.has_real_points);
                    let list = if pointless { &mut circles.pointless } else { &mut circles.families };
                    list.push(family);
                }
            }
        }
        for line in lines.into_iter().filter(|line| line.real) {
            let curve = RigidCurve::new(&self.sections, &self.map, &line.class, self.exceptional_point(&line.class));
            if !(circles.has_member(self, &line.class)? || line.sections == Some(1) && curve.lies_at_infinity()?) {
                circles.lines.push(line.into());
            }
        }
        Ok(())
    }

    /// The basepoints of X and of its sphere model together, with the hyperplane class h' of that model.
    /// All conics of a class c are circles, where they are real and finite, if h'·c = 2.
    pub fn beside_the_sphere(&self) -> Result<(Forest, Class), Limit> {
        let sphere = self.map.on_sphere();
        let forest = Forest::resolve(&[&self.map, &sphere])
            .map_err(|_| Limit("the points on the absolute are past the limit for basepoints".into()))?;
        let multiplicities = (0..forest.len()).map(|point| forest.orbit(point).multiplicities[1]);
        let class = Class::new(sphere.degree().into(), multiplicities.collect());
        Ok((forest, class))
    }

    fn sections_of(&self, class: &Class) -> Result<usize, Limit> {
        Ok(self.decompose(class)?.count.sections)
    }
}

/// The families that are not an earlier circle over again.
pub fn distinct(families: &[CircleFamily]) -> impl Iterator<Item = &CircleFamily> {
    families.iter().filter(|family| family.same_as.is_none())
}

impl Circles {
    /// The answer of a search that could not begin.
    pub fn unknown(why: Incomplete) -> Self {
        Self { incomplete: Some(why), ..Self::default() }
    }

    fn has_member(&self, model: &Mapped, line: &Class) -> Result<bool, Limit> {
        for (joint, family) in self.joint.iter().cycle().zip(&self.families).filter(|(_, family)| family.sections > 1) {
            if model.sections_of(&family.class.minus(line))? > 0
                && (family.pair.is_empty()
                    || joint.has_at_least(&family.joint.minus(&line.resized(joint.forest.len())), 1)?)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Joint<'_> {
    fn lifted(&self, class: &Class) -> Class {
        class.resized(self.sections.forest.len())
    }

    /// The lattice with a σ that is true on the blow-up of Y in the basepoints of the sphere model.
    fn real_lattice(&self, blown_down: &[Class]) -> Result<Lattice, Limit> {
        let forest = &self.sections.forest;
        let Some(conjugation) = self.model.map.conjugation() else { return Ok(forest.lattice.clone()) };
        let needless: Vec<_> = blown_down.iter().filter(|class| self.sphere.dot(class) == 0).cloned().collect();
        let lattice =
            conjugate_basis(forest, conjugation, &needless).map(|images| forest.lattice.with_involution(images));
        lattice
            .and_then(Result::ok)
            .ok_or_else(|| Limit("the conjugates of the points on the absolute were not found".into()))
    }

    /// The conjugate pairs of points of Y that are simple basepoints of the sphere model, as their
    /// exceptional classes. A conic through a multiple one, or through one infinitely near, would meet
    /// the hyperplane at infinity more than twice.
    fn pairs(&self) -> Result<Vec<[Class; 2]>, Limit> {
        let (forest, own) = (&self.sections.forest, self.model.forest().len());
        let blown_down: Vec<_> = self.model.blown_down.iter().map(|class| self.lifted(class)).collect();
        let new = (own..forest.len()).filter(|&point| forest.parent(point).is_none_or(|parent| parent < own));
        let (lattice, mut pairs) = (self.real_lattice(&blown_down)?, Vec::new());
        for point in blown_down.iter().cloned().chain(new.map(|point| forest.lattice.e(point))) {
            let conjugate = lattice.conjugate(&point);
            if point < conjugate && self.sphere.dot(&point) == 1 {
                let mut others = blown_down.iter().filter(|&other| *other != point);
                if !others
                    .try_fold(false, |near, other| Ok(near || self.sections.has_at_least(&other.minus(&point), 1)?))?
                {
                    pairs.push([point, conjugate]);
                }
            }
        }
        Ok(pairs)
    }

    fn circles_among(
        &self,
        conic: &Candidate,
        pairs: &[[Class; 2]],
        lines: &[Candidate],
    ) -> Result<Vec<CircleFamily>, Limit> {
        let (class, mut found) = (self.lifted(&conic.class), Vec::new());
        match self.sphere.dot(&class) {
            2 => found.push((class, conic.sections.unwrap_or(0), &[][..])),
            4 => {
                for pair in pairs {
                    let through = class.minus(&pair[0]).minus(&pair[1]);
                    let at_infinity = self.at_infinity.get_or_init(|| self.curves_at_infinity());
                    if self.has_no_irreducible_member(&conic.class, &through, at_infinity) {
                        continue;
                    }
                    let sections = self.sections.count(&through)?.sections;
                    if sections > 0
                        && (conic.sections == Some(1) || !self.falls_apart(&conic.class, pair, sections, lines)?)
                    {
                        found.push((through, sections, &pair[..]));
                    }
                }
            }
            _ => {}
        }
        let mut families = Vec::new();
        for (joint, sections, pair) in found {
            let single = (sections == 1).then(|| rigid_curve(self.model, self.sections, &joint)).transpose()?;
            if single.as_ref().map(RigidCurve::lies_at_infinity).transpose()? != Some(true) {
                let circle = single.as_ref().map(Circle::of);
                let pair = pair.iter().map(|point| self.direction(point)).collect();
                let (class, conic_sections) = (conic.class.clone(), conic.sections.unwrap_or(0));
                families.push(CircleFamily {
                    class,
                    conic_sections,
                    sections,
                    pair,
                    circle,
                    same_as: None,
                    multiple: None,
                    joint,
                });
            }
        }
        Ok(families)
    }

    /// Whether the general conic of a class through a pair is reducible. It would then contain a curve
    /// of degree at most 1, with the two points shared out between that curve and the rest.
    fn falls_apart(
        &self,
        class: &Class,
        pair: &[Class; 2],
        sections: usize,
        lines: &[Candidate],
    ) -> Result<bool, Limit> {
        let contracted = self.model.contracted.iter().map(|curve| (curve, 1));
        for (part, part_sections) in
            contracted.chain(lines.iter().map(|line| (&line.class, line.sections.unwrap_or(1))))
        {
            let rest = class.minus(part);
            let rest_sections = self.model.sections_of(&rest)?;
            for shares in [[&pair[..], &[]], [&pair[..1], &pair[1..]], [&pair[1..], &pair[..1]], [&[], &pair[..]]] {
                let count = |class: &Class, sections: usize, points: &[Class]| match (sections, points) {
                    (0, _) | (_, []) => Ok(sections),
                    _ => Ok(self
                        .sections
                        .count(&points.iter().fold(self.lifted(class), |c, point| c.minus(point)))?
                        .sections),
                };
                let first = if rest_sections == 0 { 0 } else { count(part, part_sections, shares[0])? };
                let second = if first == 0 { 0 } else { count(&rest, rest_sections, shares[1])? };
                if second > 0 && first + second > sections {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn direction(&self, point: &Class) -> Vec<num_complex::Complex64> {
        geometry::image_of_point(self.sections, &self.model.map, point)
    }
}

/// The single conic of a class on the common blow-up.
fn rigid_curve<'a>(model: &'a Mapped, joint: &'a Sections, class: &'a Class) -> Result<RigidCurve<'a>, Limit> {
    for point in 0..model.forest().len() {
        let curve = joint.forest.exceptional_curve(point);
        if joint.forest.lattice.degree(&curve) == 2 && joint.has_at_least(&class.minus(&curve), 1)? {
            return Ok(RigidCurve::new(joint, &model.map, class, Some(point)));
        }
    }
    Ok(RigidCurve::new(joint, &model.map, class, None))
}
