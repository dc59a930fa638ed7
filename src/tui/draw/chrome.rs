//! What surrounds every screen: the header, the status line and the hints.

use std::time::Duration;

use ratatui::layout::Rect;

use super::frame::{Frame, split};
use crate::report::search::phase_name;
use crate::report::summary::LEGEND;
use crate::surface::text::printable;
use crate::tui::keys::{self, Action, Binding, Scope};
use crate::tui::state::opened::Opened;
use crate::tui::state::search::{Request, Search, Stage};
use crate::tui::state::{App, Screen, Target};
use crate::tui::theme::Role;
use crate::tui::worker::Slot;

const BAR: usize = 16;

/// Work that ends sooner than this is not worth a word.
const NOTICEABLE: Duration = Duration::from_millis(80);

pub fn header(frame: &mut Frame, area: Rect, app: &App) {
    let tabs = Screen::ALL.map(|screen| {
        let name = format!("{} {screen:?}", screen as usize + 1);
        match (screen == app.screen, area.width < 60) {
            (true, _) => format!("[{name}]"),
            (false, false) => format!(" {name} "),
            (false, true) => format!(" {} ", &name[..1]),
        }
    });
    let (left, mut rest) = split(area, usize::from(area.width).saturating_sub(tabs.concat().len()));
    for (screen, tab) in Screen::ALL.into_iter().zip(&tabs) {
        let role = if screen == app.screen { Role::Key } else { Role::Muted };
        rest = frame.button(rest, &[(tab, role)], Target::Action(Action::Show(screen)));
    }
    let left = split(split(left, usize::from(left.width).saturating_sub(1)).0, 1).1;
    let Some(opened) = app.shown() else { return frame.put(left, "ratsurf", Role::Heading) };
    // The long name gives way to the file's, and that is cut before the facts are.
    let (file, room) =
        (&opened.known.analysis.file, usize::from(left.width).saturating_sub(frame.width(&opened.headline) + 2));
    let name = if frame.width(&file.name) <= room { file.name.clone() } else { opened.short_name() };
    let width = frame.width(&name).min(room.max(9));
    frame.put(split(left, width).0, &name, Role::Heading);
    frame.put(split(left, width + 2).1, &opened.headline, Role::Text);
}

fn seconds(time: Duration) -> String {
    if time.as_secs() == 0 { format!("{} ms", time.as_millis().max(1)) } else { format!("{:.1} s", time.as_secs_f64()) }
}

/// Where the share is not known, a block runs along the bar.
fn bar(share: Option<f64>, elapsed: Duration) -> String {
    let start = (elapsed.as_millis() / 100) as usize % BAR;
    let full = share.map_or(start..start + 2, |share| 0..(share * BAR as f64) as usize);
    let cells: String = (0..BAR).map(|cell| if full.contains(&cell) { '█' } else { '░' }).collect();
    cells + &share.map(|share| format!(" {:.0}%", (share * 100.0).floor())).unwrap_or_default()
}

fn progress(search: &Search, elapsed: Duration) -> String {
    let (phase, bar) = (phase_name(search.progress.phase), bar(search.progress.share, elapsed));
    // Circles, and lines without classes, are listed only at the end.
    let found = if search.request == Request::Circles || !search.has_classes {
        String::new()
    } else {
        format!(" {} found,", search.found)
    };
    format!("{bar} {phase},{found} {:.1} s", elapsed.as_secs_f64())
}

fn state_of_work(app: &App) -> (Role, String) {
    let jobs = [
        (Slot::Open, "opening"),
        (Slot::Turn, "opening at the new value"),
        (Slot::Form, "working"),
        (Slot::Copy, "copying"),
        (Slot::Page, "computing the page"),
        (Slot::Scene, "sampling the surface"),
        (Slot::Canvas, "drawing"),
        (Slot::Matrix, "gathering the matrix"),
        (Slot::Count, "counting for the strip"),
    ];
    let is_slow =
        |(slot, name): (Slot, &'static str)| Some((name, app.worker.elapsed(slot).filter(|&time| time > NOTICEABLE)?));
    if let Some((name, time)) = jobs.into_iter().find_map(is_slow) {
        return (Role::Text, format!("{name}… {:.1} s", time.as_secs_f64()));
    }
    let is_searching = |opened: &&Opened| opened.search.is_running() && app.opening.is_none();
    let Some(search) = app.shown().or(app.opened.as_ref().filter(is_searching)).map(|opened| &opened.search) else {
        let rows = &app.catalog.rows;
        return match rows.iter().filter(|row| row.allowance().is_none()).count() {
            _ if app.opening.is_some() => (Role::Text, String::new()),
            done if done < rows.len() => {
                (Role::Muted, format!("computing: {done} of {} done. Counts are real/all families.", rows.len()))
            }
            _ => (Role::Muted, LEGEND.into()),
        };
    };
    match &search.stage {
        Stage::Waiting | Stage::Running(_) => {
            let title = if app.screen == Screen::Curves { String::new() } else { search.request.title() + " " };
            (Role::Text, title + &progress(search, app.worker.elapsed(Slot::Search).unwrap_or_default()))
        }
        Stage::Partial(reason) => (Role::Warning, format!("The list is partial: {reason}. Ask again to start over.")),
        Stage::Refused(_) => (Role::Muted, search.title()),
        Stage::Done(_) if app.worker.is_busy(Slot::Arrange) => (Role::Text, "sorting…".into()),
        Stage::Done(time) if app.screen == Screen::Curves => (Role::Muted, format!("done in {}", seconds(*time))),
        Stage::Done(_) => (Role::Muted, search.title()),
    }
}

/// Gives the room that is left for more hints. There is none beside news, which changes in length.
pub fn status(frame: &mut Frame, area: Rect, app: &App) -> Rect {
    let (role, words) = app.message.clone().unwrap_or_else(|| state_of_work(app));
    let rest = frame.lead(split(area, 1).1, &printable(&words), role);
    if role == Role::Muted && app.overlay.is_none() { split(rest, 3).1 } else { Rect::ZERO }
}

fn hint_width(frame: &Frame, binding: &Binding) -> usize {
    frame.width(binding.label) + frame.width(binding.hint) + 3
}

/// Takes as many of the bindings as fit, and gives the room that they leave.
fn fitting<'a>(frame: &Frame, bindings: &mut Vec<&'a Binding>, mut room: usize) -> (Vec<&'a Binding>, usize) {
    let mut count = 0;
    while let Some(left) = bindings.get(count).and_then(|binding| room.checked_sub(hint_width(frame, binding))) {
        (count, room) = (count + 1, left);
    }
    (bindings.drain(..count).collect(), room)
}

fn draw_hints<'a>(frame: &mut Frame, area: Rect, bindings: impl IntoIterator<Item = &'a Binding>) {
    bindings.into_iter().fold(split(area, 1).1, |rest, binding| {
        let parts = [(binding.label, Role::Key), (" ", Role::Text), (binding.hint, Role::Text)];
        split(frame.button(rest, &parts, Target::Action(binding.keys[0].1)), 2).1
    });
}

/// Help and quit always have their place, at the end. What does not fit before them goes in `spare`.
pub fn hints(frame: &mut Frame, area: Rect, spare: Rect, app: &App) {
    let scopes = app.scopes();
    let is_in_bar = |binding: &&Binding| binding.scope == Scope::Queries && scopes.contains(&Scope::Candidates);
    let is_last = |binding: &&Binding| matches!(binding.keys[0].1, Action::Help | Action::Quit);
    let (last, mut others): (Vec<_>, Vec<_>) =
        keys::hints(&scopes).into_iter().filter(|binding| !is_in_bar(binding)).partition(is_last);
    let room = usize::from(area.width + 1).saturating_sub(last.iter().map(|binding| hint_width(frame, binding)).sum());
    let (first, _) = fitting(frame, &mut others, room);
    draw_hints(frame, area, first.into_iter().chain(last));
    let (more, gap) = fitting(frame, &mut others, spare.width.into());
    draw_hints(frame, split(spare, gap).1, more);
}
