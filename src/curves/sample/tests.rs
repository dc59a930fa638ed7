use std::sync::Arc;

use crate::lattice::class::Class;
use crate::search::analysis::Analysis;
use crate::search::families::Query;
use crate::surface::file::SurfaceFile;

pub fn analysis(id: &str) -> Analysis {
    Analysis::new(Arc::new(SurfaceFile::open(id).unwrap())).unwrap()
}

pub fn families(analysis: &Analysis, degree: u32) -> Vec<Class> {
    analysis.model.search(Query::new(degree, 0), false, None).families.into_iter().map(|family| family.class).collect()
}
