//! Sampling the scene of a picture, and rendering it.

use std::sync::Arc;

use crate::curves::subject::Subject;
use crate::picture::scene::{Key, Scene};
use crate::report::captions::Captioned;
use crate::surface::error::InputError;
use crate::surface::point::parse_points;
use crate::tui::document::Topic;
use crate::tui::picture::{Canvas, Glyphs};
use crate::tui::state::Worker;
use crate::tui::state::opened::{Knowledge, Opened};
use crate::tui::state::picture::{Choice, Focus};
use crate::tui::worker::Slot;

pub fn subject<'a>(known: &Knowledge, topics: impl Iterator<Item = &'a Topic>) -> Subject {
    let (mut classes, mut lines, mut circles) = (Vec::new(), Vec::new(), Vec::new());
    for topic in topics {
        match topic {
            Topic::MultipleLine(index) => lines.push(known.census.multiple[*index].clone()),
            Topic::Circle(index, _) => circles.push(*index),
            _ => classes.extend(topic.class().cloned()),
        }
    }
    match (&classes[..], &lines[..], &circles[..]) {
        ([], [], []) => Subject::Nothing,
        (_, [], []) => Subject::Classes(classes),
        (_, _, []) => Subject::Lines(classes, lines),
        _ => Subject::Circles(known.circles.clone(), circles),
    }
}

pub fn paint(opened: &mut Opened, worker: &mut Worker, is_in_view: bool, glyphs: Glyphs) {
    if is_in_view {
        sample(opened, worker);
        render(opened, worker, glyphs);
    } else if worker.is_busy(Slot::Scene) {
        worker.abandon(Slot::Scene);
        opened.picture.choice = None;
    }
}

fn sample(opened: &mut Opened, worker: &mut Worker) {
    let choice = opened.choice();
    if opened.picture.choice.replace(choice.clone()).as_ref() == Some(&choice) {
        return;
    }
    let (known, arranged) = (opened.known.clone(), opened.search.arranged.clone());
    let work = move |_: &_| {
        let (domain, in_words) = (known.analysis.domain(), |error: InputError| error.to_string());
        let (subject, typed) = match &choice {
            Choice::All(..) => (subject(&known, arranged.accepted()), ""),
            Choice::Member(topic @ Topic::Circle(index, member)) => (
                Subject::Circle(known.circles.clone(), *index, member.choice(domain).map_err(in_words)?),
                topic.points(),
            ),
            Choice::One(topic) | Choice::Member(topic) => (subject(&known, [topic].into_iter()), topic.points()),
        };
        let through = parse_points(typed, domain).map_err(in_words)?;
        Ok(Arc::new(Captioned::new(&known.analysis, Scene::build(&known.analysis, &subject, &through))))
    };
    worker.start(Slot::Scene, work, |app, outcome| {
        app.worker.abandon(Slot::Canvas);
        if let Some(Opened { picture, .. }) = &mut app.opened {
            (picture.error, picture.scene, picture.rendering) = (outcome.clone().err(), outcome.ok(), None);
        }
    });
}

/// A rendering that is under way may end first, so that a held key still shows the surface turning.
fn render(opened: &mut Opened, worker: &mut Worker, glyphs: Glyphs) {
    let key = opened.topic().filter(|_| opened.focus() == Focus::Among).and_then(|topic| match topic {
        Topic::Circle(index, _) => Some(Key::Circles(*index)),
        Topic::MultipleLine(index) => {
            Some(Key::MultipleLine(opened.known.census.multiple[*index].approximate_points()))
        }
        _ => topic.class().cloned().map(Key::Class),
    });
    let picture = &mut opened.picture;
    picture.view.focus = picture.scene.as_ref().zip(key).and_then(|(shown, key)| shown.scene.item(&key));
    let (view, size) = (picture.view.clone(), picture.size.get());
    let wanted = Some((view.clone(), size, glyphs));
    let is_due = picture.rendering != wanted && size.width > 0 && size.height > 0 && !worker.is_busy(Slot::Canvas);
    let Some(scene) = picture.scene.clone().filter(|_| is_due) else { return };
    picture.rendering = wanted;
    let work = move |_: &_| Ok(Canvas::render(&scene, &view, size.width, size.height, glyphs));
    worker.start(Slot::Canvas, work, |app, outcome| {
        if let Some(Opened { picture, .. }) = &mut app.opened {
            (picture.error, picture.canvas) = (outcome.as_ref().err().cloned(), outcome.ok());
        }
    });
}
