//! From an event to a change of the state.

mod catalog;
mod curves;
mod dial;
mod export;
mod forms;
mod lists;
mod mouse;
mod overlay;
mod picture;
mod scopes;
mod snapshot;
mod surface;

use std::path::Path;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

use super::help::help;
use super::jobs::open::Source;
use super::keys::{self, Action};
use super::state::opened::Opened;
use super::state::{App, Effect, Occasion, Screen};
use super::worker::Slot;

/// More keys than this are not kept while a surface opens.
const MOST_TYPED_AHEAD: usize = 256;

impl App {
    pub fn handle(&mut self, event: Event) {
        match event {
            // Over a slow line, Esc and the next key arrive together, and then read as Alt and that key.
            Event::Key(key @ KeyEvent { code: KeyCode::Char(_), modifiers, .. })
                if modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT =>
            {
                self.press(KeyCode::Esc.into());
                self.refresh();
                self.press(KeyEvent { modifiers: modifiers - KeyModifiers::ALT, ..key });
            }
            Event::Key(key) => self.press(key),
            Event::Paste(text) => self.paste(text),
            Event::Mouse(mouse) => self.point(mouse),
            Event::Resize(..) | Event::FocusGained | Event::FocusLost => {}
        }
        self.refresh();
    }

    fn press(&mut self, key: KeyEvent) {
        self.message = None;
        match keys::code(key).and_then(|code| keys::action(&self.scopes(), code)) {
            Some(action) => self.act(action),
            None if self.opening.is_some() => self.type_ahead(Event::Key(key)),
            None => self.edit(key),
        }
    }

    fn type_ahead(&mut self, event: Event) {
        if let Some(opening) = self.opening.as_mut().filter(|opening| opening.typed_ahead.len() < MOST_TYPED_AHEAD) {
            opening.typed_ahead.push(event);
        }
    }

    pub fn act(&mut self, action: Action) {
        match action {
            Action::Quit => self.effects.push(Effect::Quit),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Repaint => self.effects.push(Effect::Repaint),
            #[cfg(debug_assertions)]
            Action::Fault(on_worker) => self.fault(on_worker),
            _ if self.overlay.is_some() => self.act_on_overlay(action),
            Action::Stop if self.opening.is_some() => self.stop_opening(),
            _ if self.opening.is_some() => {}
            Action::Stop => self.worker.interrupt(Slot::Search),
            Action::Show(screen) => self.show(screen),
            Action::Help => self.overlay = Some(help(self.screen, self.settings.ascii)),
            Action::Filter | Action::ClearFilter | Action::SortBy(_) | Action::Reverse => self.act_on_listing(action),
            Action::Ask(_) | Action::Query | Action::Explain | Action::Sphere | Action::Export
                if self.screen == Screen::Catalog =>
            {
                self.act_on_selected(action);
            }
            Action::Ask(request) => {
                self.ask(request);
                self.screen = if self.screen == Screen::Picture { Screen::Picture } else { Screen::Curves };
            }
            Action::Query => self.ask_for_query(),
            Action::Explain => self.ask_for_class(),
            Action::OpenFile => self.ask_for_path(),
            Action::NewMap => self.ask_for_map(),
            Action::Export => self.offer_formats(),
            Action::SaveSurface => self.offer_to_save_surface(),
            Action::Copy => self.copy_selection(),
            Action::SaveText if self.screen == Screen::Picture => self.offer_to_save_picture(),
            Action::SaveText => self.offer_to_save_text(),
            Action::Sphere => self.switch_model(),
            Action::Dial(turn) => self.turn(turn),
            Action::Reload => self.reload(),
            Action::Zoom => self.opened.iter_mut().for_each(|opened| opened.is_zoomed ^= true),
            Action::Exact => {
                self.settings.exact ^= true;
                // A page that is being written starts again, in the other numbers.
                self.opened.iter_mut().for_each(|opened| opened.awaited = None);
                self.say(if self.settings.exact { "Long numbers are exact." } else { "Long numbers are decimals." });
            }
            Action::NextTheme => {
                self.settings.themes.rotate_left(1);
                self.say(format!("Theme: {}", self.settings.theme().name));
            }
            Action::Mouse => {
                self.settings.mouse ^= true;
                self.effects.push(Effect::Mouse(self.settings.mouse));
                self.say(if self.settings.mouse { "The mouse clicks and scrolls." } else { "The mouse selects text." });
            }
            _ => match self.screen {
                Screen::Catalog => self.act_on_catalog(action),
                Screen::Surface => self.act_on_surface(action),
                Screen::Curves => self.act_on_curves(action),
                Screen::Picture => self.act_on_picture(action),
            },
        }
    }

    /// From the catalog, the other screens are about the selected surface once the selection has moved.
    fn show(&mut self, screen: Screen) {
        self.opened.iter_mut().for_each(Opened::end_detour);
        let is_other = self.opened.is_none() || self.catalog.has_moved && self.catalog.selected().is_some();
        if self.screen == Screen::Catalog && screen != Screen::Catalog && is_other {
            self.open_selected(screen);
        } else {
            self.screen = screen;
        }
    }

    /// A key about a surface, pressed in the catalog, opens the surface first.
    fn act_on_selected(&mut self, action: Action) {
        self.show(Screen::Curves);
        match &mut self.opening {
            Some(opening) => opening.then = Some(action),
            None if self.screen == Screen::Curves => self.act(action),
            None => {}
        }
    }

    fn switch_model(&mut self) {
        if self.shown().is_some_and(|opened| opened.view.detour.is_some()) {
            self.show(Screen::Curves);
        }
        if let Some(opened) = self.shown() {
            let analysis = &opened.known.analysis;
            let (name, source) = (analysis.file.name.clone(), Source::File(analysis.file.clone(), opened.path.clone()));
            self.open(name, source, !analysis.on_sphere, self.screen, Occasion::Again);
        }
    }

    fn reload(&mut self) {
        let (path, sphere, occasion) = match self.shown() {
            Some(opened) => (opened.path.as_deref(), opened.known.analysis.on_sphere, Occasion::Again),
            None => (self.catalog.folder.as_deref(), false, Occasion::Browsing),
        };
        let settings = self.shown().map_or(Vec::new(), |opened| opened.known.analysis.file.settings.clone());
        match path.map(Path::to_owned) {
            Some(path) => {
                self.open(path.display().to_string(), Source::Path(path, settings), sphere, self.screen, occasion)
            }
            None => self.warn("This comes from no file, so there is nothing to reload."),
        }
    }

    #[cfg(debug_assertions)]
    fn fault(&mut self, on_worker: bool) {
        let fail = || panic!("a fault was asked for");
        if on_worker { self.copy(std::sync::Arc::new(fail)) } else { drop(fail()) }
    }
}
