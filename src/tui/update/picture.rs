//! The keys of the Picture screen.

use crate::report::explain::Status;
use crate::tui::keys::Action;
use crate::tui::picture::Action as Look;
use crate::tui::state::cursor::cycled;
use crate::tui::state::picture::{Choice, Focus};
use crate::tui::state::search::Request;
use crate::tui::state::{App, Screen};

impl App {
    pub(super) fn act_on_picture(&mut self, action: Action) {
        let Some(opened) = &mut self.opened else { return };
        if let (Action::Look(Look::Sweep(step)), Choice::Member(_)) = (action, opened.choice()) {
            return self.act_on_page(Action::Sweep(step));
        }
        let (focus, picture, search) = (opened.focus(), &mut opened.picture, &mut opened.search);
        match action {
            Action::Look(Look::Sweep(_)) if picture.scene.as_ref().is_some_and(|shown| !shown.scene.moves()) => {
                self.say("Nothing here moves. A sweep needs a family, such as a pencil of conics.");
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
                // A curve that is not real has nothing to show.
                let (rows, first) =
                    (&search.arranged.rows, isize::from(focus != Focus::All && opened.trail.is_empty()));
                let mut places =
                    (first..).take(rows.len()).map(|steps| cycled(search.cursor.at, steps * step, rows.len()));
                let next = places.find(|&place| rows[place].real || rows[place].status != Status::Passed);
                search.cursor.at = next.unwrap_or(search.cursor.at);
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
                let words = self.settings.plot.advance();
                self.say(words);
            }
            Action::Command => self.show_command(),
            Action::Back => self.screen = Screen::Curves,
            _ => {}
        }
    }
}
