//! The minimal model, verdicts, families and circles. A search emits events and can be cancelled.

pub mod analysis;
pub mod circles;
pub mod contact;
mod contracted;
pub mod cuts;
mod decompose;
pub mod families;
pub mod model;
mod moving;
pub mod progress;
pub mod ramification;
mod reach;
mod rigid;
mod sweep;
mod symmetry;
pub mod verdict;
