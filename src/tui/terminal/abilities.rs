//! What the environment says that the terminal can show, and how to make do with less.

use ratatui::style::Color;

use crate::report::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    None,
    Sixteen,
    Indexed,
    True,
}

/// The palette colours in the order of their codes, as xterm shows them.
pub const PALETTE: [(Color, [u8; 3]); 16] = [
    (Color::Black, [0, 0, 0]),
    (Color::Red, [205, 0, 0]),
    (Color::Green, [0, 205, 0]),
    (Color::Yellow, [205, 205, 0]),
    (Color::Blue, [0, 0, 238]),
    (Color::Magenta, [205, 0, 205]),
    (Color::Cyan, [0, 205, 205]),
    (Color::Gray, [229, 229, 229]),
    (Color::DarkGray, [127, 127, 127]),
    (Color::LightRed, [255, 0, 0]),
    (Color::LightGreen, [0, 255, 0]),
    (Color::LightYellow, [255, 255, 0]),
    (Color::LightBlue, [92, 92, 255]),
    (Color::LightMagenta, [255, 0, 255]),
    (Color::LightCyan, [0, 255, 255]),
    (Color::White, [255, 255, 255]),
];

pub fn variable(name: &str) -> Option<String> {
    std::env::var_os(name).map(|value| value.to_string_lossy().into_owned()).filter(|value| !value.is_empty())
}

pub fn has_utf8() -> bool {
    let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
    locale.map_or(cfg!(windows), |locale| locale.to_lowercase().replace('-', "").contains("utf8"))
}

impl Colours {
    pub fn detect() -> Self {
        let terminal = variable("TERM").unwrap_or_default();
        let has = |words: &[&str]| words.iter().any(|word| terminal.contains(word));
        if variable("NO_COLOR").is_some() || has(&["vt100", "vt220", "mono"]) {
            Self::None
        } else if matches!(variable("COLORTERM").as_deref(), Some("truecolor" | "24bit")) || has(&["direct"]) {
            Self::True
        } else if has(&["256", "kitty", "alacritty", "foot", "ghostty", "wezterm"]) {
            Self::Indexed
        } else {
            Self::Sixteen
        }
    }

    /// The nearest colour that the terminal has.
    pub fn fit(self, colour: Color) -> Color {
        let wanted = match (self, colour) {
            (Self::None, _) => return Color::Reset,
            (_, Color::Indexed(index @ 0..16)) => return PALETTE[usize::from(index)].0,
            (Self::Sixteen, Color::Indexed(index)) => components(index),
            (Self::Sixteen | Self::Indexed, Color::Rgb(red, green, blue)) => [red, green, blue],
            _ => return colour,
        };
        let distance = |&(_, rgb): &(Color, [u8; 3])| -> u32 {
            rgb.iter().zip(wanted).map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
        };
        let nearest = if self == Self::Indexed {
            (16..=255).map(|index| (Color::Indexed(index), components(index))).min_by_key(distance)
        } else {
            // A pale colour is nearest to grey, but its hue is what tells it from the others.
            let is_grey = |rgb: [u8; 3]| rgb[0].abs_diff(rgb[1]).max(rgb[1].abs_diff(rgb[2])) < 32;
            PALETTE.into_iter().filter(|(_, rgb)| is_grey(*rgb) == is_grey(wanted)).min_by_key(distance)
        };
        nearest.map_or(colour, |(colour, _)| colour)
    }
}

/// Red, green and blue, unless they depend on the terminal's settings.
pub fn rgb(colour: Color) -> Option<[u8; 3]> {
    match colour {
        Color::Rgb(red, green, blue) => Some([red, green, blue]),
        Color::Indexed(index @ 16..) => Some(components(index)),
        _ => None,
    }
}

/// The size of a cell in pixels, if the terminal has told the system.
pub fn cell_size() -> Option<[usize; 2]> {
    let size = crossterm::terminal::window_size().ok()?;
    let cell = [size.width.checked_div(size.columns)?, size.height.checked_div(size.rows)?];
    cell.iter().all(|side| (4..=512).contains(side)).then_some(cell.map(usize::from))
}

/// The colour of an index from 16 on: a cube of side 6, then 24 greys.
fn components(index: u8) -> [u8; 3] {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match index.saturating_sub(16) {
        cube @ 0..216 => [cube / 36, cube / 6 % 6, cube % 6].map(level),
        grey => [8 + 10 * (grey - 216); 3],
    }
}

/// The explorer's marks and the report's symbols, for a terminal without UTF-8.
pub fn ascii(words: &str) -> String {
    let marks = words.chars().map(|character| match character {
        '▸' | '›' => '>',
        '◂' => '<',
        '▾' | '▼' => 'v',
        '▲' => '^',
        '─' => '-',
        '│' | '├' => '|',
        '└' => '`',
        '█' => '#',
        '░' => '.',
        '•' => '*',
        '↵' => ';',
        other => other,
    });
    text::ascii(&marks.collect::<String>().replace("←↑↓→", "hjkl").replace("↑↓", "j/k").replace("←→", "h/l"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn colours_keep_their_hue_on_a_poorer_terminal() {
        assert_eq!(Colours::Indexed.fit(Color::Rgb(255, 135, 0)), Color::Indexed(208));
        assert_eq!(Colours::Sixteen.fit(Color::Indexed(28)), Color::Green);
        assert_eq!(Colours::Sixteen.fit(Color::Indexed(234)), Color::Black);
        assert_eq!(Colours::None.fit(Color::Red), Color::Reset);
    }
}
