//! The real points of a surface in P³, reached through its equation.

pub mod framing;
pub mod locus;
pub mod polynomial;
pub mod sections;
#[cfg(test)]
pub mod tests;
pub mod tetrahedra;
