//! The verdict on any class, with its evidence. Words are made from it in `report`.

use super::decompose::Decomposition;
use super::searcher::Searcher;
use crate::lattice::class::Class;
pub use crate::model::unloading::Removal;
use crate::series::Limit;
use crate::series::sections::{Count, Proof};

/// What a class is. The first that applies is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// It has no section.
    Empty,
    /// It is the part of a larger series of the minimal model that passes through a point.
    Subfamily,
    /// It has the same members as its pull-back from the minimal model, which is counted instead.
    SameCurve,
    /// Its curve in the domain is irreducible, but passes through basepoints more often than it says.
    UnassignedBasepoints,
    /// It has a fixed component that is not all of it.
    Reducible,
    /// Its members are sums of several members of one pencil.
    MultipleOfPencil,
    /// It is mapped to a point.
    Contracted,
    /// It is a family: its general member is an irreducible curve.
    Irreducible,
    /// Nothing could be proved within the limits.
    Undecided,
}

impl Kind {
    /// The name in the JSON output, such as `multiple-of-pencil`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Subfamily => "subfamily",
            Self::SameCurve => "same-curve",
            Self::UnassignedBasepoints => "unassigned-basepoints",
            Self::Reducible => "reducible",
            Self::MultipleOfPencil => "multiple-of-pencil",
            Self::Contracted => "contracted",
            Self::Irreducible => "irreducible",
            Self::Undecided => "undecided",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A rigid irreducible curve.
    Fixed,
    /// An irreducible curve that moves.
    Moving,
    /// What is left of a class that is not pulled back from the minimal model. It is not split further.
    Remainder,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component {
    pub class: Class,
    pub multiplicity: i64,
    pub role: Role,
}

/// Why a class is not one of the minimal model.
#[derive(Clone, Debug)]
pub struct PullBack {
    /// A blown-down class whose product with it is not zero.
    pub blown_down: Class,
    pub class: Class,
    pub sections: usize,
}

#[derive(Clone, Debug)]
pub struct Verdict {
    pub class: Class,
    pub kind: Kind,
    /// h⁰ and its proof, or why the class is undecided.
    pub count: Result<Count, Limit>,
    /// The fixed curves in the order in which they were found, and what they leave.
    pub removals: Vec<Removal>,
    pub rest: Class,
    /// They sum to the class, if it has a section.
    pub components: Vec<Component>,
    pub pull_back: Option<PullBack>,
}

impl Verdict {
    pub fn sections(&self) -> Option<usize> {
        self.count.as_ref().ok().map(|count| count.sections)
    }
}

fn components(Decomposition { count, removals, rest, times }: &Decomposition, role: Role) -> Vec<Component> {
    let fixed = removals.iter().map(|removal| (removal.curve.clone(), removal.times, Role::Fixed));
    let last = (*times > 0).then(|| rest.divided(*times)).flatten().map(|part| (part, *times, role));
    let mut components: Vec<Component> = Vec::new();
    for (class, multiplicity, role) in last.into_iter().chain(fixed).filter(|_| count.sections > 0) {
        match components.iter_mut().find(|component| component.class == class) {
            Some(component) => component.multiplicity += multiplicity,
            None => components.push(Component { class, multiplicity, role }),
        }
    }
    components
}

impl Searcher {
    /// The verdict on any class of Z.
    pub fn verdict(&self, class: &Class) -> Verdict {
        let judged = match self.blown_down.iter().find(|e| class.dot(e) != 0) {
            Some(blown_down) => self.verdict_on_z(class, blown_down),
            None => self.verdict_on_y(class),
        };
        judged.unwrap_or_else(|limit| Verdict {
            class: class.clone(),
            kind: Kind::Undecided,
            count: Err(limit),
            removals: Vec::new(),
            rest: class.clone(),
            components: Vec::new(),
            pull_back: None,
        })
    }

    /// For a class that is pulled back from Y. The kind is read off its components.
    fn verdict_on_y(&self, class: &Class) -> Result<Verdict, Limit> {
        let found = self.decompose(class)?;
        let components = components(&found, if found.count.sections > 1 { Role::Moving } else { Role::Fixed });
        let in_domain: Vec<_> = components.iter().filter(|component| !component.class.head().is_zero()).collect();
        let kind = match &components[..] {
            _ if found.count.sections == 0 => Kind::Empty,
            [] => Kind::Contracted,
            [only] if only.multiplicity == 1 && self.lattice().degree(class) == 0 => Kind::Contracted,
            [only] if only.multiplicity == 1 => Kind::Irreducible,
            [only] if only.role == Role::Moving => Kind::MultipleOfPencil,
            _ if matches!(in_domain[..], [curve] if curve.multiplicity == 1)
                && self.exceptional.iter().all(|(_, curve)| class.dot(curve) >= 0) =>
            {
                Kind::UnassignedBasepoints
            }
            _ => Kind::Reducible,
        };
        let Decomposition { count, removals, rest, .. } = found;
        Ok(Verdict { class: class.clone(), kind, count: Ok(count), removals, rest, components, pull_back: None })
    }

    /// For a class that meets a blown-down class, and so is no family. Its h⁰ is compared with that of its pull-back.
    fn verdict_on_z(&self, class: &Class, blown_down: &Class) -> Result<Verdict, Limit> {
        let pulled = self.pull_back(class);
        let (above, mut removals) = (self.decompose(&pulled)?.count.sections, Vec::new());
        let rest = self.unload(class, &self.curves_of_z, &mut removals);
        // The sections of a class are among those of its pull-back.
        let count = if above == 0 || self.is_plainly_empty(&rest) {
            Count { sections: 0, proof: Proof::Lattice }
        } else if self.lattice().euler_characteristic(&rest) == above as i64 {
            Count { sections: above, proof: Proof::Lattice }
        } else if self.pull_back(&rest) == rest {
            self.decompose(&rest)?.count
        } else {
            self.count(&rest)?
        };
        let kind = match count.sections {
            0 => Kind::Empty,
            sections if sections < above => Kind::Subfamily,
            _ if pulled.is_zero() => Kind::Contracted,
            _ => Kind::SameCurve,
        };
        let found = Decomposition { count, times: i64::from(!rest.is_zero()), removals, rest };
        let pull_back = Some(PullBack { blown_down: blown_down.clone(), class: pulled, sections: above });
        let components = components(&found, Role::Remainder);
        Ok(Verdict {
            class: class.clone(),
            kind,
            count: Ok(count),
            removals: found.removals,
            rest: found.rest,
            components,
            pull_back,
        })
    }
}
