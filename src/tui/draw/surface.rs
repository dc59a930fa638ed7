//! The Surface screen: where its four panes go.

use ratatui::layout::Rect;

use super::frame::{Frame, split, stack};
use super::{forest, matrix, prose};
use crate::tui::state::Target;
use crate::tui::state::opened::Opened;
use crate::tui::state::surface::{Pane, SurfaceView};

/// Below this size, only the pane with the focus is shown.
const SMALLEST: (u16, u16) = (56, 12);

fn layout(area: Rect, view: &SurfaceView) -> [Rect; 4] {
    let (width, height) = (usize::from(area.width), usize::from(area.height));
    let wanted = (view.points.len() + 5).max(view.matrix.size() + 4);
    let (top, bottom) =
        stack(area, wanted.clamp(height * 2 / 5, if height < 30 { height * 4 / 7 } else { height * 7 / 10 }));
    let room = width.saturating_sub(matrix::width(&view.matrix));
    let beside = room.clamp(if view.matrix.is_of_basis() { width * 11 / 20 } else { width * 2 / 5 }, width * 3 / 5);
    let (points, matrix) = split(top, if view.panes.contains(&Pane::Points) { beside } else { 0 });
    let (map, lattice) = split(bottom, width / 2);
    [points, matrix, map, lattice]
}

pub fn draw(frame: &mut Frame, area: Rect, opened: &Opened) {
    let view = &opened.view;
    let is_alone = opened.is_zoomed || area.width < SMALLEST.0 || area.height < SMALLEST.1;
    let panes =
        if is_alone { vec![(view.pane, area)] } else { Pane::ALL.into_iter().zip(layout(area, view)).collect() };
    for (pane, area) in panes.into_iter().filter(|(pane, _)| view.panes.contains(pane)) {
        let has_focus = pane == view.pane;
        frame.targets.push((area, Target::Pane(pane)));
        match pane {
            Pane::Points => forest::draw(frame, area, view, has_focus),
            Pane::Matrix => matrix::draw(frame, area, opened, has_focus),
            Pane::Map => prose::draw(frame, area, &view.map.0, &view.map.1, has_focus),
            Pane::Lattice => prose::draw(frame, area, &view.lattice.0, &view.lattice.1, has_focus),
        }
    }
}
