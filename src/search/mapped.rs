//! A searcher whose model comes from a map, for all that needs equations in the domain.

use std::ops::Deref;
use std::sync::Arc;

use super::searcher::Searcher;
use crate::basepoints::forest::Forest;
use crate::basepoints::point::Point;
use crate::basepoints::refusal::Refusal;
use crate::lattice::class::Class;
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

impl Mapped {
    /// The basepoint whose exceptional curve is a member of the class through all the points, of which there are some.
    /// The form of that member vanishes only on curves that are blown down, and so does not show it.
    pub fn exceptional_member(&self, class: &Class, points: &[Point]) -> Option<usize> {
        let has_all = |basepoint: &usize| points.iter().all(|point| point.on_exceptional.contains(basepoint));
        let of_the_class = self.exceptional.iter().filter(|(_, own)| own == class && !points.is_empty());
        of_the_class.map(|&(basepoint, _)| basepoint).find(has_all)
    }
}
