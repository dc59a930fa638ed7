//! From a surface file to the analysis that every other question starts from.

use std::sync::Arc;

use super::Watch;
use crate::analysis::Analysis;
use crate::basepoints::refusal::Refusal;
use crate::search::progress::Phase;
use crate::surface::file::SurfaceFile;

/// The file's surface, or with `sphere` its sphere model.
pub fn open(file: Arc<SurfaceFile>, sphere: bool, watch: Watch) -> Result<Analysis, Refusal> {
    watch.phase(Phase::Analysing);
    let flat = Analysis::new(file)?;
    if sphere { sphere_model(&flat, watch) } else { Ok(flat) }
}

/// The sphere model of a surface that is open already.
pub fn sphere_model(flat: &Analysis, watch: Watch) -> Result<Analysis, Refusal> {
    watch.phase(Phase::Absolute);
    flat.sphere_model()
}
