//! Sampling the scene of a picture, and rendering it.

use std::sync::Arc;
use std::time::Duration;

use crate::algebra::cancel::checkpoint;
use crate::answer::points::points;
use crate::curves::subject::Subject;
use crate::picture::scene::{Key, Scene};
use crate::report::captions::Captioned;
use crate::surface::error::InputError;
use crate::tui::config::Settings;
use crate::tui::document::Topic;
use crate::tui::picture::{Canvas, Pixels};
use crate::tui::state::Worker;
use crate::tui::state::opened::{Knowledge, Opened};
use crate::tui::state::picture::{Choice, Focus, Picture};
use crate::tui::worker::{Outcome, Slot};

/// The keys have rested when none has changed the picture for this long.
const REST: Duration = Duration::from_millis(200);

pub fn subject<'a>(known: &Knowledge, topics: impl Iterator<Item = &'a Topic>) -> Subject {
    let (mut classes, mut curves, mut circles) = (Vec::new(), Vec::new(), Vec::new());
    for topic in topics {
        match topic {
            Topic::InSpace(degree, index) => curves.push(known.curve(*degree, *index).clone()),
            Topic::Circle(index, _) => circles.push(*index),
            _ => classes.extend(topic.class().cloned()),
        }
    }
    match (&classes[..], &curves[..], &circles[..]) {
        ([], [], []) => Subject::Nothing,
        (_, [], []) => Subject::Classes(classes),
        (_, _, []) => Subject::InSpace(classes, curves),
        _ => Subject::Circles(known.circles.clone(), circles),
    }
}

pub fn paint(opened: &mut Opened, worker: &mut Worker, is_in_view: bool, settings: &Settings) {
    if is_in_view {
        sample(opened, worker);
        render(opened, worker, settings);
        return refine(&opened.picture, worker);
    }
    worker.abandon(Slot::Image);
    if worker.is_busy(Slot::Scene) {
        worker.abandon(Slot::Scene);
        opened.picture.choice = None;
    }
}

/// Makes the scene of the curves that are chosen now.
pub fn sampler(opened: &Opened) -> impl Fn() -> Outcome<Arc<Captioned>> + Send + Sync + use<> {
    let (known, arranged, choice) = (opened.known.clone(), opened.search.arranged.clone(), opened.choice());
    move || {
        let in_words = |error: InputError| error.to_string();
        let (subject, typed) = match &choice {
            Choice::All(..) => (subject(&known, arranged.accepted()), ""),
            Choice::Member(topic @ Topic::Circle(index, member)) => (
                Subject::Circle(known.circles.clone(), *index, member.choice(&known.analysis).map_err(in_words)?),
                topic.points(),
            ),
            Choice::One(topic) | Choice::Member(topic) => (subject(&known, [topic].into_iter()), topic.points()),
        };
        let through = points(&known.analysis, typed).map_err(in_words)?;
        Ok(Arc::new(Captioned::new(&known.analysis, Scene::build(&known.analysis, &subject, &through))))
    }
}

fn sample(opened: &mut Opened, worker: &mut Worker) {
    // After a turn of a constant, the last picture stays for a moment rather than give way to one without curves.
    // It also leaves the cores to the counts, unless the user has turned on.
    let is_handed_on = opened.picture.scene.is_none() && opened.picture.canvas.is_some();
    let is_young = |slot| worker.elapsed(slot).is_some_and(|elapsed| elapsed < REST);
    let is_counted = opened.dial.counting == opened.dial.shown && opened.dial.wanted == opened.dial.shown;
    if is_handed_on && (is_young(Slot::Search) || is_counted && is_young(Slot::Count)) {
        return;
    }
    let choice = opened.choice();
    if opened.picture.choice.replace(choice.clone()).as_ref() == Some(&choice) {
        return;
    }
    let sample = sampler(opened);
    let work = move |_: &_| sample();
    worker.start(Slot::Scene, work, |app, outcome| {
        app.worker.abandon(Slot::Canvas);
        app.worker.abandon(Slot::Image);
        if let Some(Opened { picture, .. }) = &mut app.opened {
            (picture.error, picture.scene, picture.rendering) = (outcome.clone().err(), outcome.ok(), None);
        }
    });
}

/// A rendering that is under way may end first, so that a held key still shows the surface turning.
fn render(opened: &mut Opened, worker: &mut Worker, settings: &Settings) {
    let key = opened.topic().filter(|_| opened.focus() == Focus::Among).and_then(|topic| match topic {
        Topic::Circle(index, _) => Some(Key::Circles(*index)),
        Topic::InSpace(degree, index) => Some(Key::InSpace(opened.known.curve(*degree, *index).points())),
        _ => topic.class().cloned().map(Key::Class),
    });
    let picture = &mut opened.picture;
    picture.view.focus = picture.scene.as_ref().zip(key).and_then(|(shown, key)| shown.scene.item(&key));
    let (view, size) = (picture.view.clone(), picture.size.get());
    let (glyphs, graphics) = (settings.plot.glyphs, settings.graphics());
    let wanted = Some((view.clone(), size, glyphs, graphics));
    let is_due = picture.rendering != wanted && size.width > 0 && size.height > 0 && !worker.is_busy(Slot::Canvas);
    let Some(scene) = picture.scene.clone().filter(|_| is_due) else { return };
    picture.rendering = wanted;
    worker.abandon(Slot::Image);
    let work = move |_: &_| {
        let near = graphics.filter(|graphics| !graphics.is_remote);
        let pixels = near.map(|graphics| Pixels::render(&scene, &view, size, graphics, false)).transpose()?;
        Ok((Canvas::render(&scene, &view, size.width, size.height, glyphs), pixels))
    };
    worker.start(Slot::Canvas, work, |app, outcome| {
        if let Some(Opened { picture, .. }) = &mut app.opened {
            (picture.error, picture.is_coarse) = (outcome.as_ref().err().cloned(), outcome.is_ok());
            let (canvas, pixels) = outcome.ok().unzip();
            (picture.canvas, picture.pixels) = (canvas, pixels.flatten());
        }
    });
}

/// Replaces the glyphs or the coarse image by a fine one, unless a key changes the picture first.
fn refine(picture: &Picture, worker: &mut Worker) {
    let is_due = picture.is_coarse && !worker.is_busy(Slot::Canvas) && !worker.is_busy(Slot::Image);
    let (true, Some(scene), Some((view, size, _, Some(graphics)))) =
        (is_due, picture.scene.clone(), picture.rendering.clone())
    else {
        return;
    };
    let work = move |_: &_| {
        std::thread::sleep(REST);
        checkpoint();
        Pixels::render(&scene, &view, size, graphics, true)
    };
    worker.start(Slot::Image, work, |app, outcome| {
        if let Some(Opened { picture, .. }) = &mut app.opened {
            (picture.error, picture.pixels, picture.is_coarse) = (outcome.as_ref().err().cloned(), outcome.ok(), false);
        }
    });
}
