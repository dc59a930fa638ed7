//! Verdicts, families and circles on a model. A search emits events and can be cancelled.

pub mod circles;
mod decompose;
pub mod families;
mod genus;
mod head_bounds;
pub mod mapped;
pub mod progress;
mod real_basis;
mod reider;
mod rigid;
pub mod searcher;
pub mod verdict;
