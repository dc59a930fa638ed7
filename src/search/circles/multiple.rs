//! Circles and lines that the surface covers more than once.
//!
//! The search by classes finds such a curve once for each sheet that is a real conic or line, which may be never. So each
//! gets an entry of its own, and all entries with the same points refer to one of them.

use super::geometry::lifted_span;
use super::{Circle, CircleFamily, Circles, RealLine, rigid_curve};
use crate::algebra::compare::Flat;
use crate::algebra::embedding::refine;
use crate::algebra::linear::row_space;
use crate::in_space::{Exact, SpaceCurve};
use crate::lattice::class::Class;
use crate::search::families::Candidate;
use crate::search::mapped::Mapped;
use crate::series::Limit;

/// Whether one of the sheets is a whole curve of an irreducible class: it has the full degree, and the rest is effective.
fn has_sheet(model: &Mapped, class: &Class, sheets: &[Class]) -> Result<bool, Limit> {
    let degree = |class| model.lattice().degree(class);
    let mut whole = sheets.iter().filter(|sheet| degree(sheet) == degree(class));
    whole.try_fold(false, |found, sheet| Ok(found || model.sections_of(&class.minus(sheet))? > 0))
}

fn sum(model: &Mapped, sheets: &[Class]) -> Class {
    sheets.iter().fold(model.lattice().zero(), |sum, sheet| sum.plus(1, sheet))
}

impl Circles {
    /// Adds a curve with the classes of its sheets, if it is a real circle or a real line off infinity.
    pub fn add_multiple(&mut self, model: &Mapped, curve: SpaceCurve, sheets: &[Class]) -> Result<(), Limit> {
        match curve.exact.clone().filter(|_| curve.real && !curve.lies_at_infinity()) {
            Some(_) if curve.degree() == 1 => self.add_line(model, curve, sheets),
            Some(exact) if exact.locus.is_circular(exact.field()) => self.add_circle(model, curve, &exact, sheets),
            _ => Ok(()),
        }
    }

    fn add_line(&mut self, model: &Mapped, curve: SpaceCurve, sheets: &[Class]) -> Result<(), Limit> {
        let (mut same, mut is_among_circles) = (Vec::new(), false);
        for (index, line) in self.lines.iter().enumerate().filter(|(_, line)| !line.is_whole_preimage) {
            same.extend(has_sheet(model, &line.family.class, sheets)?.then_some(index));
        }
        for sheet in sheets.iter().filter(|sheet| model.lattice().degree(sheet) == 1) {
            is_among_circles |= self.has_member(model, sheet)?;
        }
        if is_among_circles {
            same.into_iter().rev().for_each(|index| self.remove_line(index));
            return Ok(());
        }
        // A family that moves stands for its members.
        let first = same.iter().copied().min_by_key(|&index| self.lines[index].family.sections == Some(1));
        same.into_iter().filter(|&index| Some(index) != first).for_each(|index| self.lines[index].same_as = first);
        let family = Candidate::real_line(sum(model, sheets));
        self.lines.push(RealLine { family, curve: Some(curve), same_as: first, is_whole_preimage: true });
        Ok(())
    }

    /// Takes a single line off the list, to which no other refers.
    fn remove_line(&mut self, index: usize) {
        if self.lines[index].family.sections == Some(1) {
            self.lines.remove(index);
            let later = self.lines.iter_mut().filter_map(|line| line.same_as.as_mut()).filter(|other| **other > index);
            later.for_each(|other| *other -= 1);
        }
    }

    fn add_circle(&mut self, model: &Mapped, curve: SpaceCurve, exact: &Exact, sheets: &[Class]) -> Result<(), Limit> {
        let circle = refine(128, |balls| Circle::of_conic(balls, &exact.locus.enclosure(&exact.subfield, balls)?));
        let lifted = exact.locus.lifted(exact.field()).unwrap_or_default();
        let span = Flat::new(exact.subfield.clone(), &row_space(exact.field(), circle.center.len() + 2, &lifted));
        let list = if circle.has_real_points { &mut self.families } else { &mut self.pointless };
        let mut same = Vec::new();
        for (index, family) in list.iter().enumerate().filter(|(_, family)| family.multiple.is_none()) {
            let is_same = match (&family.circle, &self.joint) {
                // Only on a plane or a quadric does a pair on the absolute leave a family that moves.
                _ if family.pair.is_empty() => has_sheet(model, &family.class, sheets)?,
                (Some(own), Some(joint)) if own.may_equal(&circle) => {
                    lifted_span(&rigid_curve(model, joint, &family.joint)?)? == span
                }
                _ => false,
            };
            same.extend(is_same.then_some(index));
        }
        let first = same.iter().copied().min_by_key(|&index| list[index].sections == 1);
        for index in same.into_iter().filter(|&index| Some(index) != first) {
            list[index].same_as = first.filter(|_| list[index].sections == 1);
        }
        let entry = CircleFamily::among_pencil(sum(model, sheets), Some(circle));
        list.push(CircleFamily { conic_sections: 1, same_as: first, multiple: Some(curve), ..entry });
        Ok(())
    }
}
