//! The constants of the open surface: the values that the user turns them to, and the counts at each.

use std::cell::Cell;
use std::cmp::Ordering;
use std::sync::Arc;

use itertools::Itertools;

use crate::answer::catalog::Summary;
use crate::surface::constant::{Amount, Step};
use crate::surface::file::SurfaceFile;
use crate::surface::helpers::Setting;
use crate::surface::limits;
use crate::surface::text::{printable, shortened};

/// A constant that follows from no other.
#[derive(Debug)]
pub struct Knob {
    pub name: String,
    pub step: Step,
}

#[derive(Debug)]
pub enum Counts {
    Awaited,
    Known(Summary),
    /// The time for them ran out, before or after the surface was open.
    Stopped(Option<Summary>),
    /// The values give no surface, for this reason.
    Refused(String),
}

/// A value for each knob.
#[derive(Debug)]
pub struct Visit {
    pub values: Vec<Amount>,
    pub counts: Counts,
}

/// Visits are known by their index, and none is ever removed.
#[derive(Debug)]
pub struct Dial {
    /// The surface as it was opened, which is the first visit.
    pub first: Arc<SurfaceFile>,
    pub knobs: Vec<Knob>,
    pub selected: usize,
    pub visits: Vec<Visit>,
    /// The visit that the user has turned to.
    pub wanted: usize,
    /// The one that the screens show. It lags behind, and stays behind at values that give no surface.
    pub shown: usize,
    /// Those that the jobs were last started for.
    pub opening: usize,
    pub counting: usize,
    pub has_strip: bool,
    /// The first column of the strip in the last frame.
    pub scrolled: Cell<usize>,
}

impl Visit {
    pub fn summary(&self) -> Option<&Summary> {
        match &self.counts {
            Counts::Known(summary) | Counts::Stopped(Some(summary)) => Some(summary),
            _ => None,
        }
    }

    pub fn refusal(&self) -> Option<&str> {
        if let Counts::Refused(cause) = &self.counts { Some(cause) } else { None }
    }

    /// A knob's value, short and safe to print.
    pub fn label(&self, knob: usize) -> String {
        printable(&shortened(&self.values[knob].written, 16))
    }
}

impl Dial {
    pub fn new(first: Arc<SurfaceFile>) -> Self {
        let free = first.constants.iter().filter(|constant| !constant.is_derived);
        let (knobs, values) =
            free.map(|own| (Knob { name: own.name.clone(), step: own.value.last_place() }, own.value.clone())).unzip();
        Self {
            first,
            knobs,
            selected: 0,
            visits: vec![Visit { values, counts: Counts::Awaited }],
            wanted: 0,
            shown: 0,
            opening: 0,
            counting: 0,
            has_strip: false,
            scrolled: Cell::default(),
        }
    }

    /// The selected knob's value.
    pub fn value(&self) -> &Amount {
        &self.visits[self.wanted].values[self.selected]
    }

    /// The visit at which the selected knob has this value, and the others have theirs. It is added if it is new.
    pub fn visit(&mut self, value: Amount) -> Result<usize, String> {
        let mut values = self.visits[self.wanted].values.clone();
        values[self.selected] = value;
        match self.visits.iter().position(|visit| visit.values.iter().zip(&values).all(|(a, b)| a.is_same(b))) {
            Some(known) => Ok(known),
            None if self.visits.len() > limits::VALUES => Err(limits::exceeded("the number of values", limits::VALUES)),
            None => {
                self.visits.push(Visit { values, counts: Counts::Awaited });
                Ok(self.visits.len() - 1)
            }
        }
    }

    /// Counts that ran out of time get another try.
    pub fn turn_to(&mut self, visit: usize) {
        (self.wanted, self.has_strip) = (visit, self.has_strip || self.visits.len() <= 2);
        if matches!(self.visits[visit].counts, Counts::Stopped(_)) {
            self.visits[visit].counts = Counts::Awaited;
        }
    }

    /// What makes a visit's surface of the first one.
    pub fn settings(&self, visit: usize) -> Vec<Setting> {
        let changed = self.differences(visit, 0).map(|knob| (&self.knobs[knob], &self.visits[visit].values[knob]));
        changed.map(|(knob, value)| Setting { name: knob.name.clone(), formula: value.written.clone() }).collect()
    }

    /// The knobs that tell two visits apart.
    pub fn differences(&self, a: usize, b: usize) -> impl Iterator<Item = usize> {
        self.visits[a].values.iter().zip(&self.visits[b].values).positions(|(a, b)| !a.is_same(b))
    }

    /// Such as "R = 2, r = 1": the values of a visit, where they are not those of another.
    pub fn contrast(&self, visit: usize, other: usize) -> String {
        let equation = |knob: usize| format!("{} = {}", self.knobs[knob].name, self.visits[visit].label(knob));
        self.differences(visit, other).map(equation).join(", ")
    }

    /// The knobs that have been turned, and last the selected one.
    pub fn turned(&self) -> Vec<usize> {
        let turned = (1..self.visits.len()).flat_map(|visit| self.differences(visit, 0));
        turned.filter(|&knob| knob != self.selected).unique().sorted().chain([self.selected]).collect()
    }

    /// The visits in the order of the strip, where the selected knob runs fastest.
    pub fn in_order(&self) -> Vec<usize> {
        let knobs = self.turned();
        let compare = |&a: &usize, &b: &usize| {
            let value = |visit: usize, knob: usize| self.visits[visit].values[knob].approximate();
            let orders = knobs.iter().map(|&knob| value(a, knob).total_cmp(&value(b, knob)));
            orders.fold(Ordering::Equal, Ordering::then)
        };
        (0..self.visits.len()).sorted_by(compare).collect()
    }

    /// The wanted visit if it awaits its counts, and else the nearest in the strip that does.
    pub fn next_to_count(&self) -> Option<usize> {
        let order = self.in_order();
        let place = order.iter().position(|&visit| visit == self.wanted)?;
        let awaited =
            order.iter().enumerate().filter(|&(_, &visit)| matches!(self.visits[visit].counts, Counts::Awaited));
        awaited.min_by_key(|(other, _)| other.abs_diff(place)).map(|(_, &visit)| visit)
    }
}
