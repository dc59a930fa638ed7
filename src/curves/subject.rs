//! A choice of curves, to draw or to export.

use std::borrow::Cow;
use std::sync::Arc;

use itertools::Itertools;

use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::search::circles::{Choice, CircleFamily, Circles};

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
    fn circles(&self) -> Vec<&CircleFamily> {
        match self {
            Self::Circle(circles, index, _) => circles.families.get(*index).into_iter().collect(),
            Self::Circles(circles, chosen) => chosen.iter().filter_map(|&index| circles.families.get(index)).collect(),
            _ => Vec::new(),
        }
    }

    /// The curves that are given by their points, such as multiple circles.
    pub fn in_space(&self) -> Cow<'_, [SpaceCurve]> {
        match self {
            Self::InSpace(_, curves) => curves.into(),
            _ => self.circles().into_iter().filter_map(|family| family.multiple.clone()).collect(),
        }
    }

    /// The classes that do not map onto one of its curves in space, so that each curve is drawn once.
    pub fn classes_apart(&self) -> Vec<Class> {
        let is_apart = |class: &Class| self.in_space().iter().all(|curve| !curve.classes.contains(class));
        self.classes().into_iter().filter(is_apart).collect()
    }

    /// Circles give the classes of their conics, and a curve in space gives none.
    pub fn classes(&self) -> Vec<Class> {
        match self {
            Self::Classes(classes) | Self::InSpace(classes, _) => classes.clone(),
            _ => {
                let by_class = self.circles().into_iter().filter(|family| family.multiple.is_none());
                by_class.map(|family| family.class.clone()).unique().collect()
            }
        }
    }
}
