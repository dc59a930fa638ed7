//! The keys of the Picture screen.

use crate::tui::config::PLOTS;
use crate::tui::keys::Action;
use crate::tui::state::cursor::cycled;
use crate::tui::state::search::Request;
use crate::tui::state::{App, Screen};

impl App {
    pub(super) fn act_on_picture(&mut self, action: Action) {
        let Some(opened) = &mut self.opened else { return };
        let (picture, search) = (&mut opened.picture, &mut opened.search);
        match action {
            Action::Look(look) => picture.view.handle(look),
            Action::AllCurves => picture.is_single ^= true,
            Action::Cycle(step) => {
                if picture.is_single && opened.trail.is_empty() {
                    search.cursor.at = cycled(search.cursor.at, step, search.arranged.rows.len());
                }
                picture.is_single = true;
                opened.trail.clear();
            }
            Action::NextRequest => match search.request {
                Request::LINES => self.ask(Request::CONICS),
                Request::CONICS => self.ask(Request::Circles),
                _ => self.ask(Request::LINES),
            },
            Action::NextPlot if self.settings.ascii => self.warn("Without UTF-8, pictures are in ASCII."),
            Action::NextPlot => {
                let place = PLOTS.iter().position(|&(_, glyphs)| glyphs == self.settings.plot).unwrap_or(0);
                let (name, glyphs) = PLOTS[cycled(place, 1, PLOTS.len())];
                self.settings.plot = glyphs;
                self.say(format!("Glyphs: {name}"));
            }
            Action::Back => self.screen = Screen::Curves,
            _ => {}
        }
    }
}
