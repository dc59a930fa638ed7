//! What a picture shows: a surface, curves with what they stand for, and how much each stands out.

use std::sync::Arc;

use itertools::Itertools;
use num_complex::Complex64;

use super::figure::{Figure, MEMBERS};
use super::space::Trace;
use super::vector::Point;
use super::view::View;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::search::circles::Circles;

/// More curves than this would only blacken a picture.
pub const MOST_DRAWN: usize = 120;

/// Up to this many curves each have a letter and a line in the legend.
pub const MOST_NAMED: usize = 8;

/// What an entry of a scene is looked up by.
#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    Class(Class),
    /// An index into the families of circles.
    Circles(usize),
    /// By its approximate points.
    InSpace(Vec<Vec<Complex64>>),
    /// An index into the curves that were given in space.
    Given(usize),
}

/// What a curve of a scene stands for.
#[derive(Clone, Debug)]
pub enum Label {
    /// With its multiplicity as a component.
    Class(Class, i64),
    /// The family with this index, and the centre and the radius of the member, if one was chosen.
    Circles(Arc<Circles>, usize, Option<(Vec<f64>, f64)>),
    InSpace(Box<SpaceCurve>),
}

/// What all the curves of a scene are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Nothing,
    Lines,
    Conics,
    Circles,
    Curves,
}

/// How much a curve stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stress {
    Heavy,
    Plain,
    /// A member beside the one that the sweep stands at.
    Light,
    /// It has nothing to do with the curve in focus.
    Faint,
}

/// One member of one entry.
pub struct Shown {
    pub item: usize,
    pub member: usize,
    pub stress: Stress,
}

/// A curve or a family. Its index is that of its item in the figure.
#[derive(Debug)]
pub struct Entry {
    pub label: Label,
    /// The basepoint of the domain that it lies over, if it is exceptional.
    pub over: Option<usize>,
    /// A curve in space has its own, and one for each class that covers it.
    pub(super) keys: Vec<Key>,
    /// The curves that it meets, where no classes say so.
    pub(super) meets: Vec<Key>,
}

/// What was asked for and is not drawn.
#[derive(Debug, Default)]
pub struct Omissions {
    pub nonreal: Vec<Label>,
    pub memberless: Vec<Label>,
    /// How many came after the first [`MOST_DRAWN`].
    pub surplus: usize,
}

#[derive(Debug)]
pub struct Scene {
    pub figure: Figure,
    pub entries: Vec<Entry>,
    pub kind: Kind,
    pub omissions: Omissions,
    pub nonreal_points: usize,
}

impl Scene {
    /// Works out the first view, so that the first frame is as quick as the others.
    pub(super) fn prepared(self) -> Self {
        self.figure.space(0);
        for Shown { item, member, .. } in self.shown(&View::default()) {
            self.figure.trace(0, item, member);
        }
        self
    }

    pub fn item(&self, key: &Key) -> Option<usize> {
        self.entries.iter().position(|entry| entry.keys.contains(key))
    }

    /// Whether a sweep has anything to move.
    pub fn moves(&self) -> bool {
        (0..self.entries.len()).any(|item| self.figure.moves(item))
    }

    /// Whether two different entries are single curves that meet.
    pub fn meet(&self, a: usize, b: usize) -> bool {
        let mut pairs = self.entries[a].keys.iter().cartesian_product(&self.entries[b].keys);
        let is_rigid = !self.figure.moves(a) && !self.figure.moves(b);
        let is_listed = self.entries[a].meets.iter().any(|key| self.entries[b].keys.contains(key));
        a != b
            && is_rigid
            && (is_listed || pairs.any(|pair| matches!(pair, (Key::Class(a), Key::Class(b)) if a.dot(b) > 0)))
    }

    /// Whether an entry has nothing to do with the one in focus.
    pub fn is_faint(&self, item: usize, view: &View) -> bool {
        view.focus.is_some_and(|focus| focus != item && !self.meet(focus, item))
    }

    /// Whether the first view has any curve in it.
    pub fn shows_a_curve(&self) -> bool {
        let is_seen = |shown: &Shown| matches!(self.figure.trace(0, shown.item, shown.member), Trace::Segments(_));
        self.shown(&View::default()).iter().any(is_seen)
    }

    /// Points that the camera must hold beside the surface. Only a curve that is known by points can stick out of it.
    pub fn reach(&self, view: &View) -> Vec<Point> {
        let given = (0..self.entries.len())
            .filter(|&item| !self.figure.moves(item) && self.figure.curve(item, 0).equation().is_none());
        let ends = |item| match self.figure.trace(view.projection, item, 0) {
            Trace::Segments(segments) => segments.as_flattened(),
            _ => &[],
        };
        given.flat_map(ends).copied().collect()
    }

    /// The members that a terminal's cells have room for.
    pub fn shown(&self, view: &View) -> Vec<Shown> {
        self.shown_with(view, |families| [8, 8, 6].get(families).copied().unwrap_or(1))
    }

    /// The members to draw, where `each` says how many of a family go with so many families.
    /// Each entry's first is the one that the sweep stands at.
    pub(super) fn shown_with(&self, view: &View, each: impl Fn(usize) -> usize) -> Vec<Shown> {
        let items = 0..self.entries.len();
        let is_swept = |item: usize| self.figure.moves(item) && view.focus.is_none_or(|focus| focus == item);
        let each = each(items.clone().filter(|&item| is_swept(item)).count());
        let members = |item| {
            let first = match view.focus {
                Some(focus) if focus == item => Stress::Heavy,
                _ if self.is_faint(item, view) => Stress::Faint,
                None if self.is_sparse() => Stress::Heavy,
                _ => Stress::Plain,
            };
            let count = if is_swept(item) { each } else { 1 };
            let stress = move |i| if i == 0 { first } else { Stress::Light };
            (0..count).map(move |i| Shown { item, member: view.sweep + i * MEMBERS / count, stress: stress(i) })
        };
        items.flat_map(members).collect()
    }

    /// The index of an entry's ink. Among many curves, one in focus keeps a colour to itself.
    pub fn colour(&self, item: usize, view: &View) -> usize {
        view.focus.filter(|_| !self.is_sparse()).map_or(item, |focus| usize::from(focus == item))
    }

    /// Whether there is room for heavy strokes.
    pub fn is_sparse(&self) -> bool {
        self.entries.len() <= MOST_NAMED
    }
}
