//! What a picture shows: a surface, and curves with their names.

use itertools::Itertools;

use super::canvas::Ink;
use crate::curves::lines::MultipleLine;
use crate::curves::sample::curve::Surface;
use crate::curves::sample::figure::{Figure, Item, MEMBERS, Part, parts};
use crate::curves::subject::Subject;
use crate::lattice::class::Class;
use crate::report::lines::multiple_line_label;
use crate::search::analysis::Analysis;
use crate::search::circles::Circles;
use crate::search::model::Model;

/// More curves than this would only blacken a picture.
const MOST_DRAWN: usize = 120;

/// Up to this many curves each have a letter and a line in the legend.
const MOST_NAMED: usize = 8;

/// A curve or a family. Its index is that of its item in the figure, and of its ink.
#[derive(Debug)]
pub(super) struct Entry {
    pub name: String,
    /// The basepoint of the domain that it lies over, if it is exceptional.
    pub over: Option<usize>,
}

#[derive(Debug)]
pub struct Scene {
    pub(super) figure: Figure,
    pub(super) entries: Vec<Entry>,
    /// What the entries are, in the plural.
    noun: &'static str,
    /// What was asked for and is not drawn.
    notes: Vec<String>,
    pub(super) nonreal_points: usize,
}

struct Draft<'a> {
    model: &'a Model,
    surface: Surface,
    drawn: Vec<(Entry, Item)>,
    nonreal: Vec<String>,
    memberless: Vec<String>,
    left_out: usize,
}

impl Draft<'_> {
    fn add_part(&mut self, Part { class, multiplicity, pencil }: Part) {
        let name = if multiplicity == 1 { class.to_string() } else { format!("{multiplicity}({class})") };
        let Some(pencil) = pencil else { return self.nonreal.push(name) };
        let point = class.multiplicities().iter().position(|&m| m < 0).filter(|_| class.head().is_zero());
        let over = point.map(|point| self.model.forest().path(point)[0]);
        self.drawn.push((Entry { name, over }, Item::Members(pencil)));
    }

    fn add_classes(&mut self, classes: &[Class]) {
        for class in classes {
            // A class that is not real can have real components, but a long list is one of curves.
            if classes.len() > MOST_NAMED && !self.model.lattice().is_real(class) {
                self.nonreal.push(class.to_string());
            } else if self.drawn.len() >= MOST_DRAWN {
                self.left_out += 1;
            } else {
                let parts = parts(self.model, &self.surface, class);
                self.memberless.extend(parts.is_empty().then(|| class.to_string()));
                parts.into_iter().for_each(|part| self.add_part(part));
            }
        }
    }

    fn add_circles(&mut self, circles: &Circles, chosen: &[usize]) {
        self.left_out += chosen.len().saturating_sub(MOST_DRAWN);
        for family in chosen.iter().take(MOST_DRAWN).filter_map(|&index| circles.families.get(index)) {
            // Several circles can have one class.
            let radius = family.circle.as_ref().map(|circle| format!(", radius {:.4}", circle.radius));
            let name = format!("{}{}", family.class, radius.unwrap_or_default());
            match Item::circles(self.model, &self.surface, circles, family) {
                Some(item) => self.drawn.push((Entry { name, over: None }, item)),
                None => self.memberless.push(name),
            }
        }
    }

    fn add_multiple_line(&mut self, line: &MultipleLine) {
        let name = multiple_line_label(line);
        if line.real {
            self.drawn.push((Entry { name, over: None }, Item::Single(self.surface.line(&line.approximate_points()))));
        } else {
            self.nonreal.push(name);
        }
    }

    fn notes(&self) -> Vec<String> {
        let listed = |names: &[String], reason: &str| match names.len() {
            0 => None,
            1 | 2 => Some(format!("{}: {reason}", names.join(", "))),
            count => Some(format!("{count} classes: {reason}")),
        };
        let left_out = (self.left_out > 0).then(|| format!("{} more are left out", self.left_out));
        [listed(&self.nonreal, "not real"), listed(&self.memberless, "no member to draw"), left_out]
            .into_iter()
            .flatten()
            .collect()
    }
}

impl Scene {
    pub fn build(analysis: &Analysis, subject: &Subject) -> Self {
        let (model, surface) = (&analysis.model, Surface::new(&analysis.model));
        let nonreal_points = model.forest().len() - surface.sites().len();
        let mut draft =
            Draft { model, surface, drawn: Vec::new(), nonreal: Vec::new(), memberless: Vec::new(), left_out: 0 };
        let noun = match subject {
            Subject::Nothing => "curves",
            Subject::Classes(classes) => {
                draft.add_classes(classes);
                match classes.iter().map(|class| model.lattice().degree(class)).all_equal_value() {
                    Ok(1) => "real lines",
                    Ok(2) => "real conics",
                    _ => "real curves",
                }
            }
            Subject::Circles(circles, chosen) => {
                draft.add_circles(circles, chosen);
                "real circles"
            }
            Subject::Lines(classes, multiple) => {
                // A line that is covered several times is drawn once.
                let is_single = |class: &&Class| multiple.iter().all(|line| !line.classes.contains(class));
                draft.add_classes(&classes.iter().filter(is_single).cloned().collect::<Vec<_>>());
                multiple.iter().for_each(|line| draft.add_multiple_line(line));
                "real lines"
            }
        };
        let mut notes = draft.notes();
        if draft.drawn.is_empty() {
            notes.insert(0, format!("no {noun} to draw"));
        }
        let (entries, items) = draft.drawn.into_iter().unzip();
        let figure = Figure::new(analysis, draft.surface, items, matches!(subject, Subject::Circles(..)));
        let scene = Self { figure, entries, noun, notes, nonreal_points };
        // So that the first frame is as quick as the others.
        scene.figure.space(0);
        for (item, member, _) in scene.shown(0) {
            scene.figure.trace(0, item, member);
        }
        scene
    }

    /// The items and members to draw, and whether each is the member that the sweep stands at.
    pub(super) fn shown(&self, sweep: usize) -> Vec<(usize, usize, bool)> {
        let items = 0..self.entries.len();
        let each = match items.clone().filter(|&item| self.figure.moves(item)).count() {
            0 | 1 => 8,
            2 => 6,
            _ => 1,
        };
        let members = |item| {
            let count = if self.figure.moves(item) { each } else { 1 };
            (0..count).map(move |i| (item, sweep + i * MEMBERS / count, i == 0))
        };
        items.flat_map(members).collect()
    }

    /// The letter that marks an entry, so that it can be told without colour.
    pub(super) fn letter(&self, item: usize) -> Option<char> {
        ('a'..).nth(item).filter(|_| (2..=MOST_NAMED).contains(&self.entries.len()))
    }

    /// Whether there is room for heavy strokes.
    pub(super) fn is_sparse(&self) -> bool {
        self.entries.len() <= MOST_NAMED
    }

    /// The entries, each with a remark on how it appears, and then the notes.
    pub(super) fn legend(&self, sweep: usize, remarks: &[Option<String>]) -> Vec<(Ink, String)> {
        let mut legend = Vec::new();
        if self.is_sparse() {
            for (item, (entry, remark)) in self.entries.iter().zip(remarks).enumerate() {
                let letter = self.letter(item).map_or(String::new(), |letter| format!("{letter} "));
                let member = self.figure.moves(item).then(|| format!("member {}/{MEMBERS}", sweep + 1));
                let remark = remark.clone().or(member).map_or(String::new(), |remark| format!(": {remark}"));
                legend.push((Ink::Curve(item), format!("{letter}{}{remark}", entry.name)));
            }
        } else {
            let families = (0..self.entries.len()).filter(|&item| self.figure.moves(item)).count();
            let total = match (self.entries.len() - families, families) {
                (single, 0) => format!("{single} {}", self.noun),
                (0, _) => format!("{families} families of {}, one member of each", self.noun),
                (single, _) => format!("{single} {}, and families: {families}", self.noun),
            };
            legend.push((Ink::Curve(0), total));
            let mut kinds: Vec<_> = remarks.iter().flatten().collect();
            kinds.sort();
            let counted = kinds.chunk_by(|a, b| a == b).map(|same| format!("{} of them: {}", same.len(), same[0]));
            legend.extend(counted.map(|line| (Ink::Label, line)));
        }
        legend.extend(self.notes.iter().map(|note| (Ink::Label, note.clone())));
        legend
    }
}
