//! A choice of curves, to draw or to export.

use std::sync::Arc;

use itertools::Itertools;

use crate::in_space::SpaceCurve;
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
    /// Classes, and lines or conics that are given by their points. A class that maps onto one of those is not drawn again.
    InSpace(Vec<Class>, Vec<SpaceCurve>),
}

impl Subject {
    pub fn in_space(&self) -> &[SpaceCurve] {
        if let Self::InSpace(_, curves) = self { curves } else { &[] }
    }

    /// Circles give the classes of their conics, and a curve in space gives none.
    pub fn classes(&self) -> Vec<Class> {
        match self {
            Self::Nothing => Vec::new(),
            Self::Classes(classes) | Self::InSpace(classes, _) => classes.clone(),
            Self::Circle(circles, index, _) => vec![circles.families[*index].class.clone()],
            Self::Circles(circles, chosen) => {
                chosen.iter().filter_map(|&index| Some(circles.families.get(index)?.class.clone())).unique().collect()
            }
        }
    }
}
