//! A scene from a surface and curves that are known in space, with no model.

use itertools::Itertools;
use num_complex::Complex64;

use super::curve::{Equations, Pencil};
use super::figure::{Figure, Item};
use super::forms::Forms;
use super::projection::OwnChart;
use super::scene::{Entry, Key, Kind, Label, MOST_DRAWN, Omissions, Scene};
use super::surface::Surface;

/// A point of Pⁿ, whose first coordinate is zero at infinity.
pub type Decimals = Vec<Complex64>;

/// The real points of a curve or a family.
#[derive(Clone, Debug)]
pub enum Outline {
    /// A real line by two points, or a real conic by five or more. The points need not be real.
    Through(Vec<Decimals>),
    /// Members of a family of lines or conics, in their order, each by its points.
    Members(Vec<Vec<Decimals>>),
    /// The curves of this degree that two real forms in P³ and their combinations cut on a surface that is given by its
    /// equation, apart from the curves on which both vanish. A form is given by its terms.
    Pencil([Vec<([usize; 4], f64)>; 2], i64),
    NotReal,
}

/// A curve or a family to draw.
#[derive(Clone, Debug)]
pub struct Given {
    pub label: Label,
    pub outline: Outline,
    /// What it is looked up by, beside [`Key::Given`] with its index.
    pub keys: Vec<Key>,
    /// The indices of the given curves that it meets, unless classes among the keys say so.
    pub meets: Vec<usize>,
}

impl Given {
    pub fn new(label: Label, outline: Outline, keys: Vec<Key>) -> Self {
        Self { label, outline, keys, meets: Vec::new() }
    }
}

/// `None` if there is nothing to draw.
fn item(surface: &Surface, outline: &Outline) -> Option<Item> {
    Some(match outline {
        Outline::Through(points) => Item::Single(surface.curve_through(points)),
        Outline::Members(members) => {
            members.first()?;
            Item::Listed(members.iter().map(|points| surface.curve_through(points)).collect())
        }
        Outline::Pencil(forms, degree) => {
            let forms = Forms::in_space(forms).stretched(surface.factors().map(f64::recip).collect_array()?);
            Item::Members(Pencil { equations: Equations::InSpace(forms), degree: *degree })
        }
        Outline::NotReal => return None,
    })
}

impl Scene {
    /// Its first view is the surface's own affine chart.
    pub fn in_space(surface: Surface, curves: Vec<Given>, kind: Kind) -> Self {
        let (mut entries, mut items, mut omissions) = (Vec::new(), Vec::new(), Omissions::default());
        for (index, Given { label, outline, mut keys, meets }) in curves.into_iter().enumerate() {
            match item(&surface, &outline) {
                Some(_) if items.len() >= MOST_DRAWN => omissions.surplus += 1,
                Some(item) => {
                    keys.push(Key::Given(index));
                    entries.push(Entry { label, over: None, keys, meets: meets.into_iter().map(Key::Given).collect() });
                    items.push(item);
                }
                None if matches!(outline, Outline::NotReal) => omissions.nonreal.push(label),
                None => omissions.memberless.push(label),
            }
        }
        let figure = Figure::in_chart(surface, items, OwnChart::Required);
        Self { figure, entries, kind, omissions, nonreal_points: 0 }
    }
}
