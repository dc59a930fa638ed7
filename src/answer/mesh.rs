//! The real surface as faces, and its real curves as segments.

use itertools::{Either, Itertools};

use crate::analysis::Analysis;
use crate::curves::subject::Subject;
use crate::lattice::class::Class;
use crate::picture::figure::{Figure, Item, MEMBERS, parts};
use crate::picture::orient::oriented;
use crate::picture::scene::{Label, Omissions, Scene};
use crate::picture::space::{Space, Trace};
use crate::picture::surface::Surface;
use crate::search::mapped::Mapped;

/// So many members stand for a family.
const MEMBERS_TRACED: usize = 12;

/// A surface in its own affine chart, projected to 3-space if need be, and cut off at a ball.
pub struct Meshed {
    /// Its faces look outward.
    pub space: Space,
    /// Each curve, or some members of each family.
    pub curves: Vec<(Label, Vec<Trace>)>,
    pub omissions: Omissions,
    /// Why there is no face, if that is so.
    pub absence: Option<&'static str>,
}

pub fn mesh(analysis: &Analysis, subject: &Subject) -> Meshed {
    let (figure, labels, omissions) = match analysis.drawn_by_map() {
        Some(model) => {
            let surface = Surface::new(model);
            let (items, nonreal) = items(model, &surface, subject);
            let (labels, items): (Vec<_>, _) = items.into_iter().unzip();
            let nonreal = nonreal.into_iter().map(|class| Label::Class(class, 1)).collect();
            (Figure::new(analysis, surface, items, true), labels, Omissions { nonreal, ..Omissions::default() })
        }
        None => {
            let Scene { figure, entries, omissions, .. } = Scene::build(analysis, subject, &[]);
            (figure, entries.into_iter().map(|entry| entry.label).collect(), omissions)
        }
    };
    let traces = |item: usize| {
        let count = if figure.moves(item) { MEMBERS_TRACED } else { 1 };
        (0..count).map(|member| figure.trace(0, item, member * MEMBERS / count).clone()).collect()
    };
    let space = figure.space(0);
    Meshed {
        space: space.with_mesh(oriented(&figure.surface, space).mesh),
        curves: labels.into_iter().zip((0..).map(traces)).collect(),
        omissions,
        absence: figure.why_empty(0),
    }
}

/// The real curves of a subject, and the components that are not real. Unlike a picture, a mesh has room for all.
fn items(model: &Mapped, surface: &Surface, subject: &Subject) -> (Vec<(Label, Item)>, Vec<Class>) {
    if let Subject::Circles(circles, chosen) = subject {
        let item = |&index: &usize| {
            let item = Item::circles(model, surface, circles, circles.families.get(index)?, None)?;
            Some((Label::Circles(circles.clone(), index, None), item))
        };
        return (chosen.iter().filter_map(item).collect(), Vec::new());
    }
    let classes = subject.classes();
    let parts = classes.iter().flat_map(|class| parts(model, surface, class)).unique_by(|part| part.class.clone());
    let (mut items, nonreal): (Vec<_>, _) = parts.partition_map(|part| match part.pencil {
        Some(pencil) => Either::Left((Label::Class(part.class, 1), Item::Members(pencil))),
        None => Either::Right(part.class),
    });
    for curve in subject.in_space().iter().filter(|curve| curve.has_real_points()) {
        items.push((Label::InSpace(Box::new(curve.clone())), Item::Single(surface.curve_through(&curve.points()))));
    }
    (items, nonreal)
}
