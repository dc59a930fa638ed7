//! Giving up, with a reason.

/// A question that cannot be settled within a limit. It says which.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Limit(pub String);
