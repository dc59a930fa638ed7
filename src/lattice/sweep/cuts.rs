//! The reasons for which a walk passes over whole groups of candidates, and the facts that those rest on.

use crate::lattice::class::{Class, Head};
use crate::lattice::subspace::Subspace;
use crate::lattice::symmetry::Symmetry;
use crate::surface::domain::Degree;

/// What is true of a group of candidates, and settles them all.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cut {
    /// They meet this irreducible curve negatively.
    Meets(Class),
    /// They meet this class negatively, which is a sum of other curves and a nef class.
    Beyond(Class),
    /// They are not pulled back from the minimal model.
    BlownDown,
    /// Their first multiplicities already leave no form.
    NoSections,
    /// Only real families were asked for.
    NotReal,
    /// They are Galois conjugate to a class that was judged in their place.
    Conjugate,
    /// They meet one of their own Galois conjugates negatively.
    MeetsConjugate,
    /// Their heads, with those of their conjugates, add up to more than this bound, which the lines of high contact give.
    Contact(i64),
    /// They passed every cut, and were judged one by one.
    Judged,
}

/// The facts that one walk may use. Each is optional, and with none the walk reaches every candidate.
#[derive(Clone, Copy, Default)]
pub struct Cuts<'a> {
    /// The degree of the candidates.
    pub degree: i64,
    /// Irreducible curves, none of them in the shells.
    pub known: &'a [Class],
    /// The classes that are orthogonal to the blown-down ones.
    pub subspace: Option<&'a Subspace>,
    /// With it, only one class among its rearrangements is reached.
    pub symmetry: Option<&'a Symmetry>,
    /// The conjugate of each basepoint. With it, only real classes are reached.
    pub conjugates: Option<&'a [usize]>,
    pub budget: Option<Budget>,
    pub head_bounds: &'a [HeadBound],
    /// The known curves in the shells that those bounds rule out. The walk does not reach them, and counts them as judged.
    pub exceptions: &'a [Class],
    pub ranks: Option<&'a dyn Ranks>,
    pub ledger: Option<Ledger<'a>>,
}

impl Cuts<'_> {
    /// The cut that takes the whole shell of a head, if there is one.
    pub fn rules_out(&self, head: Head) -> Option<Cut> {
        if let Some(bound) = self.head_bounds.iter().find(|bound| !bound.allows(head, self.degree)) {
            return Some(Cut::Beyond(bound.class.clone()));
        }
        self.budget.filter(|budget| !budget.allows(head, 1)).map(|budget| Cut::Contact(budget.total))
    }
}

/// Receives the numbers of candidates that were settled, by reason.
pub type Ledger<'a> = &'a (dyn Fn(Vec<(Cut, u128)>) + Sync);

/// A bound on the curves that a walk looks for, all taken together.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The sum of the totals of their heads, as curves of the domain.
    pub total: i64,
    /// How much larger the total of a class can be than that of its curve, through blown-down curves.
    pub slack: i64,
}

impl Budget {
    /// False only if there are not so many curves with this head.
    pub fn allows(self, head: Head, curves: usize) -> bool {
        (head.total() - self.slack) * curves as i64 <= self.total
    }
}

/// The fact that D = multiple·h - less is a sum of known curves and a nef class.
///
/// Any other irreducible curve c has c·D ≥ 0, which says c·less ≤ multiple·(h·c).
#[derive(Clone, Debug)]
pub struct HeadBound {
    /// D.
    pub class: Class,
    pub multiple: i64,
    pub less: Head,
}

impl HeadBound {
    /// False only if no irreducible curve but the known ones has this head and this degree.
    pub fn allows(&self, head: Head, degree: i64) -> bool {
        head.dot(self.less) <= self.multiple * degree
    }
}

/// Knows where the basepoints are, and so how many forms pass through the first of them.
pub trait Ranks: Sync {
    /// `None` if the degree is too high for quick bounds.
    fn descent(&self, degree: Degree) -> Option<Box<dyn Descent + '_>>;
}

/// Upper bounds for h⁰ along a depth-first walk, which share the work for a common prefix.
pub trait Descent {
    /// Forgets the multiplicities from this point on.
    fn back_to(&mut self, point: usize);

    /// The bound for the first multiplicities, which begin with those that are not forgotten.
    fn bound(&mut self, prefix: &[i64]) -> usize;
}
