//! What is known of a surface before any search.

use crate::analysis::Analysis;
use crate::lattice::configuration::Singularity;

pub struct Info<'a> {
    /// The map, the basepoints and the lattice.
    pub analysis: &'a Analysis,
    /// The singular points of the normalization.
    pub singularities: Vec<Singularity>,
    /// Whether the surface is singular along a curve; `None` outside P³, or without a lattice.
    pub singular_curve: Option<bool>,
}

/// Opening the surface has done the work, so this takes no time and has no progress to tell.
pub fn info(analysis: &Analysis) -> Info<'_> {
    let model = analysis.model().ok();
    let singularities = model.map_or(Vec::new(), |model| model.singularities());
    Info { analysis, singularities, singular_curve: model.and_then(|model| model.has_singular_curve()) }
}
