//! Verdicts, families and circles on a model. A search emits events and can be cancelled.

pub mod circles;
mod decompose;
pub mod families;
mod head_bounds;
pub mod mapped;
pub mod progress;
mod rigid;
pub mod searcher;
pub mod verdict;

pub(crate) use crate::analysis;
pub use crate::lattice::sweep::cuts;
pub use crate::model::contact;

pub mod model {
    pub use super::mapped::Mapped as Model;
}

pub mod ramification {
    pub use crate::algebra::determinant::determinant;
    pub use crate::model::ramification::contracted_curve;
}
