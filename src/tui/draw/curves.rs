//! The Curves screen: the queries or the breadcrumb, the list, and the page.

use ratatui::layout::Rect;

use super::frame::{Frame, split, stack};
use super::{candidates, prose};
use crate::tui::keys::{self, Action, Scope};
use crate::tui::state::opened::Opened;
use crate::tui::state::reader::Reader;
use crate::tui::state::search::Request;
use crate::tui::state::{Screen, Target};
use crate::tui::theme::Role;

/// From this width on, the list stays in view however deep the reader goes.
const WIDE: u16 = 140;
/// Below this width no two panes fit side by side, and below this height not one above the other.
const NARROW: u16 = 60;
const LOW: u16 = 14;

pub fn draw(frame: &mut Frame, area: Rect, opened: &Opened) {
    let (bar, body) = stack(area, 1);
    let (width, page) = (usize::from(body.width), opened.trail.last());
    match page {
        None => queries(frame, bar, opened),
        Some(_) => breadcrumb(frame, bar, opened),
    }
    let is_of_row = page.is_none_or(|page| opened.search.selected().is_some_and(|row| row.topic == page.topic));
    let (least, wanted) = candidates::widths(frame, &opened.search);
    // Classes that differ only at their ends must not be cut off, so long ones go above the page.
    let is_beside = least <= width / 2;
    let (left, right) = match (opened.is_zoomed || area.width < NARROW || area.height < LOW && !is_beside, page) {
        _ if opened.topic().is_none() => split(body, width),
        (true, None) => split(body, width),
        (true, Some(_)) => split(body, 0),
        (false, None) if !is_beside => stack(body, usize::from(body.height) / 2),
        _ if !is_beside || area.width < WIDE && !is_of_row => split(body, 0),
        _ => split(body, wanted.clamp(width * 3 / 10, width / 2)),
    };
    candidates::draw(frame, left, &opened.search, page.is_none());
    match (opened.document(), opened.topic()) {
        (Some(document), _) => {
            prose::draw(frame, right, document, page.map_or(&Reader::default(), |page| &page.reader), page.is_some());
        }
        (None, Some(topic)) => {
            let inside = frame.pane(right, &topic.crumb(), page.is_some());
            frame.put(inside, " computing…", Role::Muted);
        }
        (None, None) => {}
    }
}

fn queries(frame: &mut Frame, area: Rect, opened: &Opened) {
    let request = opened.search.request;
    let is_custom = ![Request::LINES, Request::CONICS, Request::Circles].contains(&request);
    let mut rest = split(area, 1).1;
    for binding in keys::TABLE.iter().filter(|binding| binding.scope == Scope::Queries) {
        let action = binding.keys[0].1;
        let is_on = match action {
            Action::Ask(own) => own == request,
            Action::Query => is_custom,
            _ => action == Action::Sphere && opened.known.analysis.on_sphere,
        };
        let hint = if is_on { format!("[{}]", binding.hint) } else { binding.hint.into() };
        let parts =
            [(binding.label, Role::Key), (" ", Role::Text), (&hint, if is_on { Role::Heading } else { Role::Text })];
        rest = split(frame.button(rest, &parts, Target::Action(action)), 2).1;
    }
}

/// If it is too long, its beginning is left out.
fn breadcrumb(frame: &mut Frame, area: Rect, opened: &Opened) {
    let first = opened.trail.first().map(|page| page.from).filter(|&from| from != Screen::Curves);
    let root = first.map_or_else(|| opened.search.request.title(), |screen| format!("{screen:?}"));
    let mut crumbs: Vec<_> = [root].into_iter().chain(opened.trail.iter().map(|page| page.topic.crumb())).collect();
    let last = crumbs.pop().unwrap_or_default();
    let mut way = String::new();
    for crumb in crumbs.iter().rev() {
        if frame.width(crumb) + frame.width(&way) + frame.width(&last) + 10 > area.width.into() {
            way.insert_str(0, "… › ");
            break;
        }
        way.insert_str(0, &format!("{crumb} › "));
    }
    let rest = frame.button(split(area, 1).1, &[(&way, Role::Muted)], Target::Action(Action::Back));
    frame.put(rest, &last, Role::Heading);
}
