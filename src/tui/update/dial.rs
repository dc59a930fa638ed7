//! The keys that turn the constants, and the form that sets one.

use crate::report::text::sentence;
use crate::surface::constant::{Amount, Step};
use crate::surface::error::InputError;
use crate::surface::range;
use crate::tui::keys::Turn;
use crate::tui::state::App;
use crate::tui::state::cursor::cycled;
use crate::tui::state::dial::Dial;
use crate::tui::state::overlay::{Field, Form, Purpose};
use crate::tui::worker::{Outcome, Slot};

/// The values to visit, and the step to go on with.
type Answer = (Vec<Amount>, Step);

/// Unless another step was typed, it becomes fine enough to have reached the value.
fn read(values: &str, typed_step: &str, step: &Step) -> Result<Answer, InputError> {
    let values: Vec<_> = range::values(values)?.iter().map(|value| Amount::read(value)).collect::<Result<_, _>>()?;
    let step = match &values[..] {
        _ if !typed_step.is_empty() && typed_step != step.written() => Step::read(typed_step)?,
        [first, second, ..] => first.step_to(second).unwrap_or_else(|| step.clone()),
        [single] => step.fitted_to(single),
        [] => step.clone(),
    };
    Ok((values, step))
}

impl Dial {
    fn set(&mut self, (values, step): Answer) -> Result<(), String> {
        let visits: Vec<_> = values.into_iter().map(|value| self.visit(value)).collect::<Result<_, _>>()?;
        visits.into_iter().take(1).for_each(|first| self.turn_to(first));
        (self.knobs[self.selected].step, self.has_strip) = (step, true);
        Ok(())
    }
}

impl App {
    pub(super) fn turn(&mut self, turn: Turn) {
        let Some(dial) = self.opened.as_mut().map(|opened| &mut opened.dial).filter(|dial| !dial.knobs.is_empty())
        else {
            return self.say("This surface has no constant. Name one under [where] in its file, or with n.");
        };
        match turn {
            Turn::By(steps) => match dial.visit(dial.value().moved(&dial.knobs[dial.selected].step, steps.into())) {
                Ok(visit) => dial.turn_to(visit),
                Err(cause) => self.warn(sentence(&cause)),
            },
            Turn::To(visit) if visit < dial.visits.len() => dial.turn_to(visit),
            Turn::Select(knob) if knob < dial.knobs.len() => dial.selected = knob,
            Turn::To(_) | Turn::Select(_) => {}
            Turn::Next => dial.selected = cycled(dial.selected, 1, dial.knobs.len()),
            Turn::Strip => dial.has_strip ^= true,
            Turn::Set => {
                let knob = &dial.knobs[dial.selected];
                let fields = [
                    Field::new("value", "such as 2.5, sqrt(2) or pi/3", dial.value().written.clone()),
                    Field::new("step", "such as 0.1, 1/4 or pi/12", knob.step.written()),
                ];
                let note =
                    "A range such as 1..3:0.5, or a list such as 1, sqrt(2), 2, puts all its values in the strip.";
                let title = format!("Set {}", knob.name);
                self.present(Purpose::Constant, &title, fields.map(Field::proposing).into(), note);
            }
        }
    }

    pub(super) fn set_constant(&mut self, form: &Form) {
        let Some(dial) = self.opened.as_ref().map(|opened| &opened.dial) else { return };
        let Some(knob) = dial.knobs.get(dial.selected) else { return };
        let (values, typed_step, step) = (form.value(0).to_owned(), form.value(1).to_owned(), knob.step.clone());
        let work = move |_: &_| read(&values, &typed_step, &step).map_err(|error| error.unplaced().to_string());
        self.worker.start(Slot::Form, work, |app, outcome: Outcome<Answer>| {
            match outcome.and_then(|answer| app.opened.as_mut().map_or(Ok(()), |opened| opened.dial.set(answer))) {
                Ok(()) => app.overlay = None,
                Err(error) => app.refuse_form(error),
            }
        });
    }
}
