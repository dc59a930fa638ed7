//! The keys of forms, menus, questions and notices, and typing and pasting.

use crossterm::event::{Event, KeyEvent};
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

use crate::surface::limits;
use crate::surface::text::printable;
use crate::tui::keys::Action;
use crate::tui::state::App;
use crate::tui::state::cursor::{Motion, cycled};
use crate::tui::state::overlay::{Form, Overlay, paste};
use crate::tui::state::reader::Reader;
use crate::tui::worker::Slot;

impl App {
    pub(super) fn act_on_overlay(&mut self, action: Action) {
        let Some(mut overlay) = self.overlay.take() else { return };
        self.worker.abandon(Slot::Form);
        match (&mut overlay, action) {
            (Overlay::Form(form) | Overlay::Question(form), Action::Open) => {
                let form = Form { error: None, ..form.clone() };
                return self.submit(form, matches!(overlay, Overlay::Question(_)));
            }
            (Overlay::Form(form), Action::Back) => return self.keep_draft(form),
            (Overlay::Form(form), Action::Complete) => self.complete_path(form.value(0).into()),
            (Overlay::Form(form), Action::Cycle(step) | Action::Move(Motion::By(step))) => {
                form.at = cycled(form.at, step, form.fields.len());
            }
            (Overlay::Question(form), Action::Back) => overlay = Overlay::Form(form.clone()),
            (Overlay::Filter(_), Action::Back) => return self.set_filter(String::new()),
            (Overlay::Filter(_), Action::Move(_)) => self.act(action),
            (Overlay::Menu(menu), Action::Move(motion)) => menu.cursor.go(motion, menu.items.len()),
            (Overlay::Menu(menu), Action::Open) => return self.choose(menu.items[menu.cursor.at].1),
            (Overlay::Notice { document, reader, .. }, Action::Move(motion)) => reader.go(motion, document),
            (Overlay::Notice { document, reverse: Some(reverse), reader }, Action::Cycle(_)) => {
                std::mem::swap(document, reverse);
                *reader = Reader::default();
            }
            (_, Action::Open | Action::Back) => return,
            _ => {}
        }
        self.overlay = Some(overlay);
    }

    /// A key that is no command goes to the text being typed.
    pub(super) fn edit(&mut self, key: KeyEvent) {
        match to_input_request(&Event::Key(key)) {
            Some(InputRequest::InsertChar(typed)) if printable(&typed.to_string()).chars().ne([typed]) => {}
            Some(request) => {
                let replaces = matches!(request, InputRequest::InsertChar(_) | InputRequest::DeletePrevChar);
                self.change_text(replaces, |input, _| _ = input.handle(request));
            }
            None => {}
        }
    }

    /// Pasted text is never taken for keys. If nothing is being typed, it opens the form that it suits.
    pub(super) fn paste(&mut self, text: String) {
        if self.opening.is_some() {
            return self.type_ahead(Event::Paste(text));
        }
        if let Err(cause) = limits::check_size(text.len()) {
            return self.warn(format!("Nothing was pasted: {cause}."));
        }
        match self.overlay {
            None if self.shown().is_some()
                && !text.trim().contains([',', ';', '=', '^', 'x', 'y', 'z', '\r', '\n']) =>
            {
                self.ask_for_class()
            }
            None if text.trim().ends_with(".toml") => self.ask_for_path(),
            None => {
                self.ask_for_map();
                self.form().into_iter().for_each(|form| form.fields[0].is_proposal = true);
            }
            Some(_) => {}
        }
        self.change_text(true, |input, has_lines| paste(input, &text, has_lines));
    }

    fn change_text(&mut self, replaces: bool, change: impl FnOnce(&mut tui_input::Input, bool)) {
        match &mut self.overlay {
            Some(Overlay::Form(form)) => {
                let field = &mut form.fields[form.at];
                if std::mem::take(&mut field.is_proposal) && replaces {
                    field.input.reset();
                }
                change(&mut field.input, field.height > 1);
                self.worker.abandon(Slot::Form);
            }
            Some(Overlay::Filter(input)) => {
                change(input, false);
                let filter = input.value().to_string();
                self.set_filter(filter);
            }
            _ => {}
        }
    }
}
