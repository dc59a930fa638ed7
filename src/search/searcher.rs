//! A model, together with what the searches on it have found out.

use std::collections::HashMap;
use std::ops::Deref;
use std::sync::{Arc, Mutex, OnceLock};

use crate::lattice::class::{Class, Head};
use crate::lattice::subspace::Subspace;
use crate::lattice::sweep::cuts::HeadBound;
use crate::model::{Model, SMALL_RANK};

/// A degree and a genus, ordered as they are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stage {
    pub degree: i64,
    pub genus: i64,
}

/// Irreducible curves, among them every rigid one of a stage before `next`.
#[derive(Clone, Debug)]
pub(super) struct RigidCurves {
    pub curves: Arc<Vec<Class>>,
    pub next: Stage,
}

/// Bounds on the heads, and the curves to which they do not apply.
#[derive(Clone, Debug, Default)]
pub struct HeadBounds {
    pub bounds: Vec<HeadBound>,
    /// The irreducible curves of Z that are known by now.
    pub(super) on_z: Vec<Class>,
    /// The curves of Y among them that have a positive degree and a negative square. The exceptions are among these, as
    /// an irreducible curve meets an effective class negatively only if its own square is negative.
    pub exceptions: Vec<Class>,
}

impl HeadBounds {
    /// False only if every irreducible curve with this head and this degree is one of the exceptions.
    pub fn allow(&self, head: Head, degree: i64) -> bool {
        self.bounds.iter().all(|bound| bound.allows(head, degree))
    }
}

/// What one search leaves for the next. None of it depends on σ.
#[derive(Debug)]
pub(super) struct Memory {
    /// The classes of Y among those of Z.
    pub subspace: Subspace,
    /// One list for each bound on the total of the heads.
    pub rigid: Mutex<HashMap<i64, RigidCurves>>,
    /// The bounds that were sought for lines, and those that were then sought for conics.
    pub head_bounds: [OnceLock<HeadBounds>; 2],
    anticanonical: OnceLock<bool>,
}

/// Searches a model and judges its classes. A clone is cheap, and shares all that was found.
#[derive(Clone, Debug)]
pub struct Searcher {
    model: Arc<Model>,
    pub(super) memory: Arc<Memory>,
}

impl Deref for Searcher {
    type Target = Model;

    fn deref(&self) -> &Model {
        &self.model
    }
}

impl Searcher {
    pub fn new(model: Model) -> Self {
        let memory = Memory {
            subspace: Subspace::new(&model.lattice().h, &model.blown_down),
            rigid: Mutex::default(),
            head_bounds: Default::default(),
            anticanonical: OnceLock::new(),
        };
        Self { model: Arc::new(model), memory: Arc::new(memory) }
    }

    pub(super) fn stage(&self, class: &Class) -> Stage {
        Stage { degree: self.lattice().degree(class), genus: self.lattice().genus(class) }
    }

    /// Whether -k of Y is known to be effective. By Riemann-Roch it is if k² ≥ 0.
    pub(super) fn is_anticanonical(&self) -> bool {
        *self.memory.anticanonical.get_or_init(|| {
            self.minimal_rank() <= SMALL_RANK || self.has_at_least(&self.anticanonical_class(), 1) == Ok(true)
        })
    }
}
