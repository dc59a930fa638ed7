//! A searcher whose model comes from a map, for all that needs equations in the domain.

use std::ops::Deref;
use std::sync::Arc;

use super::searcher::Searcher;
use crate::basepoints::forest::Forest;
use crate::basepoints::refusal::Refusal;
use crate::model::Model;
use crate::series::sections::Sections;
use crate::surface::map::Map;

/// A clone is cheap.
#[derive(Clone, Debug)]
pub struct Mapped {
    searcher: Searcher,
    pub map: Arc<Map>,
    pub sections: Arc<Sections>,
}

impl Deref for Mapped {
    type Target = Searcher;

    fn deref(&self) -> &Searcher {
        &self.searcher
    }
}

impl Searcher {
    /// `None` if the model has no map.
    pub fn mapped(&self) -> Option<Mapped> {
        let resolution = self.resolution()?;
        Some(Mapped { searcher: self.clone(), map: resolution.map.clone(), sections: resolution.sections.clone() })
    }
}

impl Mapped {
    pub fn new(map: Map, forest: Forest) -> Result<Self, Refusal> {
        Searcher::new(Model::of_map(map, forest)?).mapped().ok_or(Refusal::Unproved)
    }

    pub fn forest(&self) -> &Forest {
        &self.sections.forest
    }
}
