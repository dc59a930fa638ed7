//! From the state to a frame. Each panel has a file, and none of them computes anything.

mod candidates;
mod catalog;
mod chrome;
mod curves;
mod dial;
mod forest;
mod frame;
mod input;
mod matrix;
mod overlay;
mod picture;
mod prose;
mod surface;
mod table;
mod wrap;

use ratatui::layout::{Constraint, Layout, Size};

use super::state::{App, Screen};
use super::theme::Role;
pub use frame::Frame;

pub fn draw(app: &App, size: Size) -> Frame<'_> {
    let mut frame = Frame::new(size, &app.settings);
    let rows = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(1), Constraint::Length(1)];
    let [header, body, status, hints] = Layout::vertical(rows).areas(frame.buffer.area);
    chrome::header(&mut frame, header, app);
    let screen = app.shown().map_or(body, |opened| dial::draw(&mut frame, body, &opened.dial));
    match (&app.opening, app.shown(), app.screen) {
        (Some(opening), ..) => {
            let inside = frame.pane(body, &format!("Opening {}", opening.name), false);
            frame.put(inside, " Reading the map and finding its basepoints…", Role::Muted);
        }
        (_, None, _) => catalog::draw(&mut frame, body, &app.catalog),
        (_, Some(opened), Screen::Curves) => curves::draw(&mut frame, screen, opened),
        (_, Some(opened), Screen::Picture) => picture::draw(&mut frame, screen, opened, app.overlay.is_some()),
        (_, Some(opened), _) => surface::draw(&mut frame, screen, opened),
    }
    let spare = chrome::status(&mut frame, status, app);
    if let Some(overlay) = &app.overlay {
        frame.targets.clear();
        overlay::draw(&mut frame, body, status, overlay);
    }
    chrome::hints(&mut frame, hints, spare, app);
    frame
}
