//! The keys of the Picture screen.

use crate::tui::config::PLOTS;
use crate::tui::keys::Action;
use crate::tui::picture::Action as Look;
use crate::tui::state::cursor::cycled;
use crate::tui::state::picture::Focus;
use crate::tui::state::search::Request;
use crate::tui::state::{App, Screen};

impl App {
    pub(super) fn act_on_picture(&mut self, action: Action) {
        let Some(opened) = &mut self.opened else { return };
        let (focus, picture, search) = (opened.focus(), &mut opened.picture, &mut opened.search);
        match action {
            Action::Look(Look::Sweep(_)) if picture.scene.as_ref().is_some_and(|scene| !scene.moves()) => {
                self.say("These curves are rigid. A sweep moves through a family, such as a pencil of conics.");
            }
            Action::Look(look) => picture.view.handle(look),
            Action::AllCurves => {
                picture.focus = match focus {
                    Focus::All => Focus::Among,
                    Focus::Among => Focus::Alone,
                    Focus::Alone => Focus::All,
                }
            }
            Action::Cycle(step) => {
                if focus != Focus::All && opened.trail.is_empty() {
                    search.cursor.at = cycled(search.cursor.at, step, search.arranged.rows.len());
                }
                picture.follow_selection();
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
