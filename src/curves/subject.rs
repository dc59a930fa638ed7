//! A choice of curves, to draw or to export.

use std::sync::Arc;

use itertools::Itertools;

use super::lines::MultipleLine;
use crate::lattice::class::Class;
use crate::search::circles::{Choice, Circles};

#[derive(Clone, Debug)]
pub enum Subject {
    Nothing,
    Classes(Vec<Class>),
    /// With indices into the families.
    Circles(Arc<Circles>, Vec<usize>),
    /// One member of the family with this index.
    Circle(Arc<Circles>, usize, Choice),
    Lines(Vec<Class>, Vec<MultipleLine>),
}

impl Subject {
    pub fn multiple_lines(&self) -> &[MultipleLine] {
        if let Self::Lines(_, multiple) = self { multiple } else { &[] }
    }

    /// Circles give the classes of their conics, and a multiple line gives none.
    pub fn classes(&self) -> Vec<Class> {
        match self {
            Self::Nothing => Vec::new(),
            Self::Classes(classes) | Self::Lines(classes, _) => classes.clone(),
            Self::Circle(circles, index, _) => vec![circles.families[*index].class.clone()],
            Self::Circles(circles, chosen) => {
                chosen.iter().filter_map(|&index| Some(circles.families.get(index)?.class.clone())).unique().collect()
            }
        }
    }
}
