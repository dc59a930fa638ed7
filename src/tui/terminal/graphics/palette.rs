//! The few colours that stand best for those of an image.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use itertools::Itertools;

use crate::algebra::cancel::checkpoint;

/// A colour of the image, and how much it counts.
type Entry = ([u8; 3], f64);

pub struct Palette {
    pub colours: Vec<[u8; 3]>,
    indices: HashMap<[u8; 3], u8, FixedState>,
}

/// Some of the colours, which one will stand for.
struct Group {
    entries: Vec<Entry>,
    mean: [f64; 3],
    /// The sum of the squared errors in each channel.
    errors: [f64; 3],
}

impl Group {
    fn new(entries: Vec<Entry>) -> Self {
        let sum =
            |term: &dyn Fn([f64; 3]) -> f64| entries.iter().map(|(c, weight)| weight * term(c.map(f64::from))).sum();
        let total: f64 = sum(&|_| 1.0);
        let mean = [0, 1, 2].map(|i| sum(&|colour| colour[i]) / total);
        Self { errors: [0, 1, 2].map(|i| sum(&|colour| (colour[i] - mean[i]).powi(2))), mean, entries }
    }

    fn error(&self) -> f64 {
        self.errors.iter().sum()
    }

    /// The parts below and above the mean, in the channel that varies most.
    fn halves(self) -> [Self; 2] {
        let channel = self.errors.iter().position_max_by(|a, b| a.total_cmp(b)).unwrap_or(0);
        let is_below = |(colour, _): &&Entry| f64::from(colour[channel]) < self.mean[channel];
        let (below, above) = self.entries.iter().partition(is_below);
        [below, above].map(Self::new)
    }
}

impl Palette {
    /// The group with the largest error is halved until there are `most`, or 256. The commonest colour is the
    /// background, which must match the terminal's, so it has an entry to itself.
    pub fn new(pixels: &[[u8; 4]], most: usize) -> Self {
        let mut counts = HashMap::<_, f64, FixedState>::default();
        for (count, &[red, green, blue, _]) in pixels.iter().dedup_with_count() {
            *counts.entry([red, green, blue]).or_default() += count as f64;
        }
        let mut entries = counts.into_iter().sorted_by(|a, b| a.1.total_cmp(&b.1)).collect_vec();
        let parts = [entries.split_off(entries.len().saturating_sub(1)), entries];
        let mut groups = parts.into_iter().filter(|part| !part.is_empty()).map(Group::new).collect_vec();
        while groups.len() < most.min(256)
            && let Some(worst) = groups.iter().position_max_by(|a, b| a.error().total_cmp(&b.error()))
            && groups[worst].error() > 0.1
        {
            checkpoint();
            let halves = groups.swap_remove(worst).halves();
            groups.extend(halves);
        }
        let indexed = groups.iter().zip(0..=u8::MAX);
        Self {
            indices: indexed.flat_map(|(group, i)| group.entries.iter().map(move |entry| (entry.0, i))).collect(),
            colours: groups.iter().map(|group| group.mean.map(|c| c.round() as u8)).collect(),
        }
    }

    /// The index of the colour that stands for a pixel of the image.
    pub fn index(&self, [red, green, blue, _]: [u8; 4]) -> u8 {
        self.indices.get(&[red, green, blue]).copied().unwrap_or(0)
    }
}
