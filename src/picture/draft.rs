//! From a choice of classes, circles or lines to a scene.

use std::sync::Arc;

use itertools::Itertools;

use super::by_equation;
use super::figure::{Figure, Item, Part, parts};
use super::scene::{Entry, Key, Kind, Label, MOST_DRAWN, MOST_NAMED, Omissions, Scene};
use super::surface::Surface;
use crate::analysis::Analysis;
use crate::basepoints::point::Point;
use crate::curves::subject::Subject;
use crate::in_space::SpaceCurve;
use crate::lattice::class::Class;
use crate::search::circles::{Choice, Circles};
use crate::search::mapped::Mapped as Model;

struct Draft<'a> {
    model: &'a Model,
    surface: Surface,
    drawn: Vec<(Entry, Item)>,
    omissions: Omissions,
}

impl Draft<'_> {
    fn add_part(&mut self, Part { class, multiplicity, pencil }: Part) {
        let label = Label::Class(class.clone(), multiplicity);
        match pencil {
            Some(pencil) => {
                let point = class.multiplicities().iter().position(|&m| m < 0).filter(|_| class.head().is_zero());
                let over = point.map(|point| self.model.forest().path(point)[0]);
                self.drawn.push((
                    Entry { label, over, keys: vec![Key::Class(class)], meets: Vec::new() },
                    Item::Members(pencil),
                ));
            }
            None if self.model.lattice().is_real(&class) => self.omissions.memberless.push(label),
            None => self.omissions.nonreal.push(label),
        }
    }

    fn add_classes(&mut self, classes: &[Class]) {
        for class in classes {
            // A class that is not real can have real components, but a long list is one of curves.
            if classes.len() > MOST_NAMED && !self.model.lattice().is_real(class) {
                self.omissions.nonreal.push(Label::Class(class.clone(), 1));
            } else if self.drawn.len() >= MOST_DRAWN {
                self.omissions.surplus += 1;
            } else {
                let parts = parts(self.model, &self.surface, class);
                self.omissions.memberless.extend(parts.is_empty().then(|| Label::Class(class.clone(), 1)));
                parts.into_iter().for_each(|part| self.add_part(part));
            }
        }
    }

    fn add_circles(&mut self, circles: &Arc<Circles>, chosen: &[usize], choice: Option<&Choice>) {
        self.omissions.surplus += chosen.len().saturating_sub(MOST_DRAWN);
        for &index in chosen.iter().take(MOST_DRAWN) {
            let family = &circles.families[index];
            let member = choice.and_then(|choice| circles.member(self.model, family, choice));
            let label = Label::Circles(circles.clone(), index, member.map(|circle| (circle.center, circle.radius)));
            match Item::circles(self.model, &self.surface, circles, family, choice) {
                Some(item) => self
                    .drawn
                    .push((Entry { label, over: None, keys: vec![Key::Circles(index)], meets: Vec::new() }, item)),
                None => self.omissions.memberless.push(label),
            }
        }
    }

    fn add_in_space(&mut self, curve: &SpaceCurve) {
        let label = Label::InSpace(Box::new(curve.clone()));
        if !curve.has_real_points() {
            return if curve.real { &mut self.omissions.memberless } else { &mut self.omissions.nonreal }.push(label);
        }
        let points = curve.points();
        let item = Item::Single(self.surface.curve_through(&points));
        let keys = curve.classes.iter().cloned().map(Key::Class).chain([Key::InSpace(points)]).collect();
        self.drawn.push((Entry { label, over: None, keys, meets: Vec::new() }, item));
    }

    fn add(&mut self, subject: &Subject) {
        match subject {
            Subject::Nothing => {}
            Subject::Classes(_) | Subject::InSpace(..) => {
                self.add_classes(&subject.classes_apart());
                subject.in_space().iter().for_each(|curve| self.add_in_space(curve));
            }
            Subject::Circles(circles, chosen) => self.add_circles(circles, chosen, None),
            Subject::Circle(circles, index, choice) => self.add_circles(circles, &[*index], Some(choice)),
        }
    }
}

/// What the curves of a subject are.
fn kind_of(analysis: &Analysis, subject: &Subject) -> Kind {
    match subject {
        Subject::Nothing => Kind::Nothing,
        Subject::Circles(..) | Subject::Circle(..) => Kind::Circles,
        Subject::Classes(classes) | Subject::InSpace(classes, _) => {
            let degrees = classes.iter().filter_map(|class| Some(analysis.model().ok()?.lattice().degree(class)));
            match degrees.chain(subject.in_space().iter().map(|curve| curve.degree() as i64)).all_equal_value() {
                Ok(1) => Kind::Lines,
                Ok(2) => Kind::Conics,
                _ => Kind::Curves,
            }
        }
    }
}

impl Scene {
    /// Of a family, it has the members through the given points of the domain.
    pub fn build(analysis: &Analysis, subject: &Subject, through: &[Point]) -> Self {
        Self::of_all(analysis, std::slice::from_ref(subject), through).prepared()
    }

    /// The curves of several subjects together. No view is worked out before it is asked for.
    pub fn of_all(analysis: &Analysis, subjects: &[Subject], through: &[Point]) -> Self {
        let kinds = subjects.iter().map(|subject| kind_of(analysis, subject)).collect_vec();
        let kind = kinds.iter().copied().all_equal_value().unwrap_or(Kind::Curves);
        let model = match (analysis.drawn_by_map(), &analysis.equation) {
            (Some(model), _) => model,
            (_, Some(equation)) => return by_equation::scene(analysis, equation, subjects, through, kind),
            _ => unreachable!("a surface without a map has an equation"),
        };
        let surface = Surface::new(model).through(through);
        let nonreal_points = model.forest().len() - surface.atlas().map_or(0, |atlas| atlas.sites.len());
        let mut draft = Draft { model, surface, drawn: Vec::new(), omissions: Omissions::default() };
        subjects.iter().for_each(|subject| draft.add(subject));
        let (entries, items) = draft.drawn.into_iter().unzip();
        let figure = Figure::new(analysis, draft.surface, items, kinds.contains(&Kind::Circles));
        Self { figure, entries, kind, omissions: draft.omissions, nonreal_points }
    }
}
