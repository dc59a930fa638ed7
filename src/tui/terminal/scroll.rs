//! Letting the terminal move a band of rows, which costs far fewer bytes than writing them again.

use ratatui::buffer::{Buffer, Cell};

/// The codes that move the most promising band up (`step` = 1) or down (-1) by a row, and the screen after that.
pub fn scroll(shown: &Buffer, frame: &Buffer, step: isize) -> Option<(String, Buffer)> {
    let width = usize::from(frame.area.width);
    let old: Vec<_> = shown.content.chunks(width).collect();
    let differences = |a: &[Cell], b: &[Cell]| a.iter().zip(b).filter(|(a, b)| a != b).count() as isize;
    // The run of rows that gains the most from taking their neighbour's cells.
    let (mut best, mut start, mut gain) = ((0, 0, 0), 0, 0);
    for (y, new) in frame.content.chunks(width).enumerate() {
        let neighbour = y.checked_add_signed(step).and_then(|from| old.get(from));
        gain = neighbour.map_or(0, |neighbour| gain + differences(old[y], new) - differences(neighbour, new));
        if gain <= 0 {
            (start, gain) = (y + 1, 0);
        }
        best = best.max((gain, start, y));
    }
    let (1.., first, last) = best else { return None };
    let (top, bottom) = if step > 0 { (first, last + 1) } else { (first - 1, last) };
    let mut scrolled = shown.clone();
    let band = &mut scrolled.content[top * width..(bottom + 1) * width];
    // A line feed and a reverse one move the band when the cursor stands at its edge.
    let (edge, code) = if step > 0 { (bottom, "\n") } else { (top, "\x1bM") };
    if step > 0 {
        band.rotate_left(width)
    } else {
        band.rotate_right(width)
    }
    scrolled.content[edge * width..][..width].fill(Cell::EMPTY);
    Some((format!("\x1b[{};{}r\x1b[{};1H{code}\x1b[r", top + 1, bottom + 1, edge + 1), scrolled))
}
