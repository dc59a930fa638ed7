//! What a picture shows: a surface, and curves with their names.

use itertools::Itertools;

use super::canvas::Ink;
use super::sheet::{Sheet, Stress};
use super::view::View;
use crate::curves::lines::MultipleLine;
use crate::curves::sample::curve::Surface;
use crate::curves::sample::figure::{Figure, Item, MEMBERS, Part, parts};
use crate::curves::subject::Subject;
use crate::lattice::class::Class;
use crate::report::circles::family_number;
use crate::report::lines::{multiple_line_equations, multiple_line_label};
use crate::report::notation::{real, tuple};
use crate::report::surface::chart;
use crate::report::text::counted;
use crate::search::analysis::Analysis;
use crate::search::circles::{Choice, Circles};
use crate::search::model::Model;
use crate::surface::point::Point;

/// More curves than this would only blacken a picture.
pub const MOST_DRAWN: usize = 120;

/// Up to this many curves each have a letter and a line in the legend.
const MOST_NAMED: usize = 8;

/// What an entry of a scene stands for.
#[derive(Clone, Debug, PartialEq)]
pub enum Key {
    Class(Class),
    /// An index into the families of circles.
    Circles(usize),
    /// By its equations.
    MultipleLine(String),
}

/// One member of one entry.
pub(super) struct Shown {
    pub item: usize,
    pub member: usize,
    pub stress: Stress,
}

/// What became of the member that the sweep stands at.
pub(super) struct Painted {
    /// Dots that its letter may stand beside.
    pub anchors: Vec<[f64; 2]>,
    /// How it appears, or why it does not.
    pub remark: Option<String>,
}

/// A curve or a family. Its index is that of its item in the figure.
#[derive(Debug)]
pub(super) struct Entry {
    pub name: String,
    /// The basepoint of the domain that it lies over, if it is exceptional.
    pub over: Option<usize>,
    /// A multiple line has its own, and one for each class that covers it.
    keys: Vec<Key>,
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
    /// What x and y are in the parameter plane.
    pub(super) chart: [String; 2],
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
        let Some(pencil) = pencil else {
            return if self.model.lattice().is_real(&class) { &mut self.memberless } else { &mut self.nonreal }
                .push(name);
        };
        let point = class.multiplicities().iter().position(|&m| m < 0).filter(|_| class.head().is_zero());
        let over = point.map(|point| self.model.forest().path(point)[0]);
        self.drawn.push((Entry { name, over, keys: vec![Key::Class(class)] }, Item::Members(pencil)));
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

    fn add_circles(&mut self, circles: &Circles, chosen: &[usize], choice: Option<&Choice>) {
        self.left_out += chosen.len().saturating_sub(MOST_DRAWN);
        for &index in chosen.iter().take(MOST_DRAWN) {
            let family = &circles.families[index];
            let member = choice.and_then(|choice| circles.member(self.model, family, choice));
            let place = member.map(|circle| {
                format!(", centre {}, radius {}", tuple(circle.center.iter().map(|&c| real(c))), real(circle.radius))
            });
            let name = format!("{}{}{}", family.class, family_number(circles, family), place.unwrap_or_default());
            match Item::circles(self.model, &self.surface, circles, family, choice) {
                Some(item) => self.drawn.push((Entry { name, over: None, keys: vec![Key::Circles(index)] }, item)),
                None => self.memberless.push(name),
            }
        }
    }

    fn add_multiple_line(&mut self, line: &MultipleLine) {
        let name = multiple_line_label(line);
        if line.real {
            let equations = multiple_line_equations(line);
            let keys = line.classes.iter().cloned().map(Key::Class).chain([Key::MultipleLine(equations.clone())]);
            let entry = Entry { name: format!("{name} {equations}"), over: None, keys: keys.collect() };
            self.drawn.push((entry, Item::Single(self.surface.line(&line.approximate_points()))));
        } else {
            self.nonreal.push(name);
        }
    }

    fn notes(&self) -> Vec<String> {
        let listed = |names: &[String], reason: &str| match names {
            [] => None,
            [first, _, ..] if names.iter().all_equal() => Some(format!("{}: {reason}", counted(names.len(), first))),
            [_] | [_, _] => Some(format!("{}: {reason}", names.join(", "))),
            _ => Some(format!("{} curves: {reason}", names.len())),
        };
        let left_out = (self.left_out > 0).then(|| format!("{} more are left out", self.left_out));
        [listed(&self.nonreal, "not real"), listed(&self.memberless, "no member to draw"), left_out]
            .into_iter()
            .flatten()
            .collect()
    }
}

impl Scene {
    /// Of a family, it has the members through the given points of the domain.
    pub fn build(analysis: &Analysis, subject: &Subject, through: &[Point]) -> Self {
        let (model, surface) = (&analysis.model, Surface::new(&analysis.model).through(&analysis.model, through));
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
                draft.add_circles(circles, chosen, None);
                "real circles"
            }
            Subject::Circle(circles, index, choice) => {
                draft.add_circles(circles, &[*index], Some(choice));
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
        let figure =
            Figure::new(analysis, draft.surface, items, matches!(subject, Subject::Circles(..) | Subject::Circle(..)));
        let scene = Self { figure, entries, noun, notes, nonreal_points, chart: chart(analysis) };
        // So that the first frame is as quick as the others.
        scene.figure.space(0);
        for Shown { item, member, .. } in scene.shown(&View::default()) {
            scene.figure.trace(0, item, member);
        }
        scene
    }

    pub fn item(&self, key: &Key) -> Option<usize> {
        self.entries.iter().position(|entry| entry.keys.contains(key))
    }

    /// Whether a sweep has anything to move.
    pub fn moves(&self) -> bool {
        (0..self.entries.len()).any(|item| self.figure.moves(item))
    }

    /// Whether two different entries are single curves that meet on the minimal model.
    fn meet(&self, a: usize, b: usize) -> bool {
        let mut pairs = self.entries[a].keys.iter().cartesian_product(&self.entries[b].keys);
        let is_rigid = !self.figure.moves(a) && !self.figure.moves(b);
        a != b && is_rigid && pairs.any(|pair| matches!(pair, (Key::Class(a), Key::Class(b)) if a.dot(b) > 0))
    }

    /// The members to draw. Each entry's first is the one that the sweep stands at.
    pub(super) fn shown(&self, view: &View) -> Vec<Shown> {
        let items = 0..self.entries.len();
        let is_swept = |item: usize| self.figure.moves(item) && view.focus.is_none_or(|focus| focus == item);
        let each = match items.clone().filter(|&item| is_swept(item)).count() {
            0 | 1 => 8,
            2 => 6,
            _ => 1,
        };
        let members = |item| {
            let first = match view.focus {
                Some(focus) if focus == item => Stress::Heavy,
                Some(focus) if !self.meet(focus, item) => Stress::Faint,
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
    pub(super) fn colour(&self, item: usize, view: &View) -> usize {
        view.focus.filter(|_| !self.is_sparse()).map_or(item, |focus| usize::from(focus == item))
    }

    /// The letter that marks an entry, so that it can be told without colour.
    fn letter(&self, item: usize, view: &View) -> Option<char> {
        match self.entries.len() {
            2..=MOST_NAMED => ('a'..).nth(item),
            _ => (view.focus == Some(item)).then_some('a'),
        }
    }

    /// Whether there is room for heavy strokes.
    pub(super) fn is_sparse(&self) -> bool {
        self.entries.len() <= MOST_NAMED
    }

    /// Puts the letters beside the curves. It gives the legend: the entries with their remarks, and then the notes.
    pub(super) fn annotate(&self, sheet: &mut Sheet, view: &View, painted: &[Painted]) -> Vec<(Ink, String)> {
        let items = 0..self.entries.len();
        for (item, letter) in items.clone().filter_map(|item| Some((item, self.letter(item, view)?))) {
            sheet.tag(&painted[item].anchors, letter, Ink::Curve(self.colour(item, view)));
        }
        let named = |item: usize| {
            let letter = self.letter(item, view).map_or(String::new(), |letter| format!("({letter}) "));
            let member = self.figure.moves(item).then(|| format!("member {}/{MEMBERS}", view.sweep + 1));
            let remark = painted[item].remark.clone().or(member).map_or(String::new(), |remark| format!(": {remark}"));
            let mark = if view.focus == Some(item) { "> " } else { "" };
            (Ink::Curve(self.colour(item, view)), format!("{mark}{letter}{}{remark}", self.entries[item].name))
        };
        let mut legend =
            items.clone().filter(|&item| self.is_sparse() || view.focus == Some(item)).map(named).collect_vec();
        let mut lines = Vec::new();
        let met = view.focus.map_or(0, |focus| items.clone().filter(|&item| self.meet(focus, item)).count());
        lines.extend((met > 0).then(|| format!("solid: {met} of those drawn, which meet it")));
        if !self.is_sparse() {
            let families = items.filter(|&item| self.figure.moves(item)).count();
            lines.push(match (self.entries.len() - families, families) {
                (single, 0) => format!("{single} {}", self.noun),
                (0, _) => format!("{families} families of {}, one member of each", self.noun),
                (single, _) => format!("{single} {}, and families: {families}", self.noun),
            });
            let kinds = painted.iter().flat_map(|curve| &curve.remark).sorted().dedup_with_count();
            lines.extend(kinds.map(|(count, remark)| format!("{count} of them: {remark}")));
        }
        legend.extend(lines.into_iter().chain(self.notes.clone()).map(|line| (Ink::Label, line)));
        legend
    }
}
