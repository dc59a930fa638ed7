//! From a choice of curves to a scene, on a surface that has no real map.

use std::sync::Arc;

use itertools::Itertools;

use super::figure::MEMBERS;
use super::given::{Given, Outline};
use super::scene::{Key, Kind, Label, MOST_DRAWN, MOST_NAMED, Scene};
use super::surface::Surface;
use crate::analysis::{Analysis, Route};
use crate::basepoints::point::Point;
use crate::by_lines::ByLines;
use crate::by_lines::series::SpaceSeries;
use crate::curves::image::Images;
use crate::curves::subject::Subject;
use crate::in_space::{Enclosure, SpaceCurve};
use crate::lattice::class::Class;
use crate::place::member;
use crate::search::circles::{Choice, Circle, Circles};
use crate::search::mapped::Mapped;
use crate::space::meetings::near_pairs;
use crate::surface::equation::Equation;

const NOTHING: Outline = Outline::Members(Vec::new());

fn of_curve(curve: &SpaceCurve) -> Outline {
    match (curve.real, curve.has_real_points()) {
        (_, true) => Outline::Through(curve.points()),
        (true, false) => NOTHING,
        (false, false) => Outline::NotReal,
    }
}

fn of_members(members: &[Enclosure]) -> Outline {
    Outline::Members(members.iter().map(|member| member.decimals().points()).collect())
}

fn of_circle(circle: &Circle) -> Outline {
    let point = |step: u8| {
        let (sin, cos) = f64::from(step).sin_cos();
        let along = |i: usize| circle.center[i] + circle.radius * (cos * circle.axes[0][i] + sin * circle.axes[1][i]);
        [1.0].into_iter().chain((0..3).map(along)).map(Into::into).collect()
    };
    if circle.has_real_points { Outline::Through((0..12).map(point).collect()) } else { NOTHING }
}

/// A pencil within a real series: two sums of its basis with unequal weights, so that no member is special.
fn of_series(series: &SpaceSeries, degree: i64) -> Outline {
    let form = |speed: f64| {
        let weight = |index: usize| (speed * (index + 1) as f64).cos();
        let coefficient = |term: usize| series.basis.iter().enumerate().map(|(i, f)| weight(i) * f[term].re).sum();
        series.in_space((0..series.monomials.len()).map(coefficient))
    };
    let is_real = series.basis.iter().flatten().all(|c| c.im == 0.0);
    if is_real { Outline::Pencil([form(1.0), form(2.3)], degree) } else { NOTHING }
}

/// The real members of a real irreducible class, on a surface that is known by its lines.
fn by_lines(surface: &ByLines, class: &Class) -> Outline {
    if let Some(line) = surface.line_in_space(class) {
        of_curve(&line)
    } else if surface.is_pencil(class) {
        of_members(&surface.sweep(class, MEMBERS))
    } else {
        let series = surface.model.count(class).and_then(|count| surface.series(class, count.sections, &[]));
        series.map_or(NOTHING, |series| of_series(&series, surface.model.lattice().degree(class)))
    }
}

/// The same where the map is not real. Only lines and conics are drawn.
fn by_map(model: &Mapped, class: &Class) -> Outline {
    let (images, sections) = (Images::new(model), model.count(class).map(|count| count.sections));
    match (model.lattice().degree(class), sections) {
        (1 | 2, Ok(1)) => images.of_rigid(class).map_or(NOTHING, |curve| of_curve(&curve)),
        (1 | 2, Ok(2)) => of_members(&images.real_members(class, MEMBERS)),
        _ => NOTHING,
    }
}

/// The member through the points of a family of lines or conics; `None` if there is nothing to pick.
fn picked(analysis: &Analysis, class: &Class, through: &[Point]) -> Option<Outline> {
    let model = analysis.model().ok().filter(|model| !through.is_empty() && model.lattice().degree(class) <= 2)?;
    let sections = Some(model.count(class).ok()?.sections).filter(|&sections| sections > 1)?;
    Some(member(analysis, class, sections, through).ok().flatten().map_or(NOTHING, |curve| of_curve(&curve)))
}

fn of_class(analysis: &Analysis, class: &Class) -> Outline {
    match &analysis.route {
        _ if analysis.model().is_ok_and(|model| !model.lattice().is_real(class)) => Outline::NotReal,
        Route::Lines(surface) => by_lines(surface, class),
        Route::Map(model) => by_map(model, class),
        Route::Equation(_) => NOTHING,
    }
}

fn classes(analysis: &Analysis, classes: &[Class], through: &[Point]) -> Vec<Given> {
    let Ok(model) = analysis.model() else { return Vec::new() };
    let given = |class: &Class, times, outline| {
        Given::new(Label::Class(class.clone(), times), outline, vec![Key::Class(class.clone())])
    };
    let (mut all, mut drawn) = (Vec::new(), 0);
    for class in classes {
        // A class that is not real can have real components, but a long list is one of curves.
        if classes.len() > MOST_NAMED && !model.lattice().is_real(class) {
            all.push(given(class, 1, Outline::NotReal));
            continue;
        }
        let parts = if drawn < MOST_DRAWN { model.verdict(class).components } else { Vec::new() };
        all.extend(parts.is_empty().then(|| given(class, 1, NOTHING)));
        let outline = |class| picked(analysis, class, through).unwrap_or_else(|| of_class(analysis, class));
        all.extend(parts.iter().map(|part| given(&part.class, part.multiplicity, outline(&part.class))));
        drawn += parts.len();
    }
    all
}

fn circles(analysis: &Analysis, circles: &Arc<Circles>, index: usize, choice: Option<&Choice>) -> Given {
    let family = &circles.families[index];
    let member = choice.filter(|_| family.sections > 1).map(|choice| analysis.circle(circles, family, choice));
    let outline = match (&family.circle, &member) {
        (Some(circle), _) | (_, Some(Some(circle))) => of_circle(circle),
        (_, Some(None)) => NOTHING,
        (None, None) => of_class(analysis, &family.class),
    };
    let place = member.flatten().map(|circle| (circle.center, circle.radius));
    Given::new(Label::Circles(circles.clone(), index, place), outline, vec![Key::Circles(index)])
}

fn curves(analysis: &Analysis, subject: &Subject, through: &[Point]) -> Vec<Given> {
    let in_space = |curve: &SpaceCurve| {
        let keys = curve.classes.iter().cloned().map(Key::Class).chain([Key::InSpace(curve.points())]);
        Given::new(Label::InSpace(Box::new(curve.clone())), of_curve(curve), keys.collect())
    };
    let points = (!through.is_empty()).then(|| Choice::Through(through.to_vec()));
    let own = match subject {
        Subject::Circles(all, chosen) => {
            chosen.iter().map(|&index| circles(analysis, all, index, points.as_ref())).collect()
        }
        Subject::Circle(all, index, choice) => vec![circles(analysis, all, *index, Some(choice))],
        _ => classes(analysis, &subject.classes_apart(), through),
    };
    own.into_iter().chain(subject.in_space().iter().map(in_space)).collect()
}

/// Without classes, lines are shown to meet where they are seen to.
fn mark_meetings(given: &mut [Given]) {
    let line = |(index, curve): (usize, &Given)| match &curve.label {
        Label::InSpace(line) if line.degree() == 1 && line.real && line.classes.is_empty() => {
            Some((index, *line.clone()))
        }
        _ => None,
    };
    let (indices, lines): (Vec<_>, Vec<_>) = given.iter().enumerate().filter_map(line).unzip();
    for [a, b] in near_pairs(&lines).into_iter().map(|pair| pair.map(|line| indices[line])) {
        given[a].meets.push(b);
        given[b].meets.push(a);
    }
}

/// The equation is that of the analysis.
pub(super) fn scene(
    analysis: &Analysis,
    equation: &Equation,
    subjects: &[Subject],
    through: &[Point],
    kind: Kind,
) -> Scene {
    let mut given = subjects.iter().flat_map(|subject| curves(analysis, subject, through)).collect_vec();
    mark_meetings(&mut given);
    Scene::in_space(Surface::of_equation(equation), given, kind)
}
