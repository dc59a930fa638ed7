//! A surface with chosen curves. Each view and each member is worked out when it is first asked for.

use std::sync::OnceLock;

use itertools::Itertools;

use super::curve::{Curve, Pencil};
use super::fine::FineSpace;
use super::projection::{OwnChart, Projection, projections};
use super::space::{Space, Trace};
use super::surface::Surface;
use crate::algebra::cancel::cached;
use crate::analysis::Analysis;
use crate::lattice::class::Class;
use crate::search::circles::{Choice, CircleFamily, Circles};
use crate::search::mapped::Mapped as Model;
use crate::surface::definition::Definition;

/// A sweep through a family returns to its start after so many members.
pub const MEMBERS: usize = 48;

/// One irreducible component of a class.
#[derive(Debug)]
pub struct Part {
    pub class: Class,
    pub multiplicity: i64,
    /// `None` if it is not real.
    pub pencil: Option<Pencil>,
}

/// The components of a class, or none if it has no member or is undecided.
pub fn parts(model: &Model, surface: &Surface, class: &Class) -> Vec<Part> {
    let verdict = model.verdict(class);
    let sections = |part: &Class| if part == class { verdict.sections() } else { model.verdict(part).sections() };
    let pencil = |part: &Class| surface.series(model, part, sections(part)?);
    let parts = verdict.components.iter().map(|component| Part {
        class: component.class.clone(),
        multiplicity: component.multiplicity,
        pencil: Some(&component.class).filter(|part| model.lattice().is_real(part)).and_then(pencil),
    });
    parts.collect()
}

#[derive(Debug)]
pub enum Item {
    Members(Pencil),
    Single(Curve),
    /// Members of a family, in their order. There is at least one.
    Listed(Vec<Curve>),
}

impl Item {
    /// `None` if the family has no member to draw.
    pub fn circles(
        model: &Model,
        surface: &Surface,
        circles: &Circles,
        family: &CircleFamily,
        choice: Option<&Choice>,
    ) -> Option<Self> {
        if let Some(curve) = &family.multiple {
            return Some(Self::Single(surface.curve_through(&curve.points())));
        }
        let (class, basis) = circles.equations(model, family, choice);
        surface.pencil(model, &class, &basis).map(Self::Members)
    }
}

#[derive(Debug)]
struct Member {
    curve: OnceLock<Curve>,
    /// For each projection, on the coarse and on the fine mesh.
    traces: Vec<[OnceLock<Trace>; 2]>,
    angle: f64,
}

#[derive(Debug)]
pub struct Figure {
    pub surface: Surface,
    items: Vec<(Item, Vec<Member>)>,
    /// The curves that do not move. The ball is fitted to them.
    rigid: Vec<Curve>,
    views: Vec<(Projection, OnceLock<Space>, OnceLock<FineSpace>)>,
}

impl Figure {
    /// With `is_metric`, the first view is the surface's own affine chart, whatever that hides.
    pub fn new(analysis: &Analysis, surface: Surface, items: Vec<Item>, is_metric: bool) -> Self {
        let own = match analysis.file.definition {
            _ if is_metric => OwnChart::Required,
            Definition::Affine { .. } | Definition::Equation(_) => OwnChart::Required,
            Definition::Basepoints { .. } if !analysis.on_sphere => OwnChart::Arbitrary,
            _ => OwnChart::Preferred,
        };
        Self::in_chart(surface, items, own)
    }

    pub(super) fn in_chart(surface: Surface, items: Vec<Item>, own: OwnChart) -> Self {
        let settled = |item| match item {
            Item::Members(pencil) if !pencil.moves() => Item::Single(surface.member(&pencil, 0.0)),
            item => item,
        };
        let items = items.into_iter().map(settled).collect_vec();
        let rigid = items.iter().filter_map(|item| if let Item::Single(curve) = item { Some(curve) } else { None });
        let rigid = rigid.collect_vec();
        let views = projections(&surface, &rigid, items.len() - rigid.len(), own)
            .into_iter()
            .map(|view| (view, OnceLock::new(), OnceLock::new()))
            .collect();
        let mut figure = Self { rigid: rigid.into_iter().cloned().collect(), surface, items: Vec::new(), views };
        for item in items {
            let angles = match &item {
                Item::Members(pencil) => figure.space(0).spread(pencil, MEMBERS),
                Item::Single(_) => vec![0.0],
                Item::Listed(_) => vec![0.0; MEMBERS],
            };
            let traces = || figure.views.iter().map(|_| Default::default()).collect();
            let members = angles.into_iter().map(|angle| Member { curve: OnceLock::new(), traces: traces(), angle });
            let members = members.collect();
            figure.items.push((item, members));
        }
        figure
    }

    /// The number of projections. Views, like members, are numbered cyclically.
    pub fn views(&self) -> usize {
        self.views.len()
    }

    pub fn space(&self, view: usize) -> &Space {
        let (projection, space, _) = &self.views[view % self.views.len()];
        cached(space, || Space::new(&self.surface, projection, &self.rigid.iter().collect_vec()))
    }

    pub(super) fn fine_space(&self, view: usize) -> &FineSpace {
        cached(&self.views[view % self.views.len()].2, || FineSpace::new(&self.surface, self.space(view)))
    }

    /// Why a view has nothing of the surface, if that is so.
    pub fn why_empty(&self, view: usize) -> Option<&'static str> {
        self.space(view).mesh.inner_triangles().next().is_none().then(|| self.surface.absence())
    }

    pub fn moves(&self, item: usize) -> bool {
        self.items[item].1.len() > 1
    }

    fn member(&self, item: usize, member: usize) -> &Member {
        let members = &self.items[item].1;
        &members[member % members.len()]
    }

    pub fn curve(&self, item: usize, member: usize) -> &Curve {
        let Member { curve, angle, .. } = self.member(item, member);
        match &self.items[item].0 {
            Item::Members(pencil) => cached(curve, || self.surface.member(pencil, *angle)),
            Item::Single(curve) => curve,
            Item::Listed(curves) => &curves[member % MEMBERS * curves.len() / MEMBERS],
        }
    }

    pub fn trace(&self, view: usize, item: usize, member: usize) -> &Trace {
        let [trace, _] = &self.member(item, member).traces[view % self.views.len()];
        let (projection, curve) = (&self.views[view % self.views.len()].0, self.curve(item, member));
        // A curve at infinity needs no mesh.
        cached(trace, || {
            if projection.is_at_infinity(&curve.points) { Trace::AtInfinity } else { self.space(view).trace(curve) }
        })
    }

    pub(super) fn fine_trace(&self, view: usize, item: usize, member: usize) -> &Trace {
        let [_, trace] = &self.member(item, member).traces[view % self.views.len()];
        cached(trace, || self.fine_space(view).space.trace(self.curve(item, member)))
    }
}
