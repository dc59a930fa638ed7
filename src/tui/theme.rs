//! Themes: a style for each role, read from TOML.

use std::path::Path;

use include_dir::{Dir, include_dir};
use itertools::Itertools;
use ratatui::style::{Color, Modifier, Style};

use crate::surface::document::{self, Table, Value};
use crate::surface::error::{Fault, InputError};
use crate::surface::text::{closest, printable, quoted};

static THEMES: Dir = include_dir!("$CARGO_MANIFEST_DIR/themes");

/// What a piece of the screen is for. The order is that of [`ROLES`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Text,
    Muted,
    Heading,
    Border,
    Focus,
    Selected,
    Key,
    Link,
    Formula,
    Accepted,
    Rejected,
    Warning,
    Lit,
    Conjugate,
    Basepoint,
}

const ROLES: [&str; 15] = [
    "text",
    "muted",
    "heading",
    "border",
    "focus",
    "selected",
    "key",
    "link",
    "formula",
    "accepted",
    "rejected",
    "warning",
    "lit",
    "conjugate",
    "basepoint",
];

const ATTRIBUTES: [(&str, Modifier); 5] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underlined", Modifier::UNDERLINED),
    ("reversed", Modifier::REVERSED),
];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Theme {
    pub name: String,
    roles: [Style; ROLES.len()],
    /// The curves of a picture take these in turn.
    curves: Vec<Style>,
    /// The surface in a picture, from near to far.
    surface: Vec<Style>,
}

impl Theme {
    /// The embedded themes, the default first.
    pub fn built_in() -> Result<Vec<Self>, InputError> {
        let files = THEMES.files().filter_map(|file| Some((file.path().file_stem()?.to_str()?, file.contents_utf8()?)));
        let mut themes = Vec::new();
        for (name, text) in files.sorted_by_key(|&(name, _)| (name != "default", name)) {
            themes.push(Self::parse(name, text, &themes).map_err(|fault| InputError::in_text(name, text, fault))?);
        }
        Ok(themes)
    }

    /// A theme by its name, by its path, or by the name of a file in the user's `folder`.
    pub fn find(wanted: &str, built_in: &[Self], folder: Option<&Path>) -> Result<Self, InputError> {
        let own = folder.map(|folder| folder.join(format!("{wanted}.toml"))).filter(|path| path.is_file());
        let path = match (own, built_in.iter().find(|theme| theme.name == wanted)) {
            (Some(path), _) => path,
            (None, Some(theme)) => return Ok(theme.clone()),
            (None, None) if Path::new(wanted).is_file() => wanted.into(),
            (None, None) => return Err(InputError::new(wanted, unknown(wanted, built_in, "theme or theme file"))),
        };
        let name = printable(&path.file_stem().unwrap_or_default().to_string_lossy());
        document::read(&path, |text| Self::parse(&name, text, built_in))
    }

    /// What the text does not name comes from its `base`, or else from the first of `bases`.
    fn parse(name: &str, text: &str, bases: &[Self]) -> Result<Self, Fault> {
        let entries = document::parse(text)?;
        let table = Table::root(text, &entries);
        table.allow(&[&["base", "curves", "surface"][..], &ROLES].concat())?;
        let mut theme = match table.get("base") {
            Some(base) => {
                let wanted = base.string()?;
                let found = bases.iter().find(|theme| theme.name == wanted);
                found.ok_or_else(|| base.fault(unknown(wanted, bases, "built-in theme")))?.clone()
            }
            None => bases.first().cloned().unwrap_or_default(),
        };
        theme.name = name.into();
        for (role, style) in ROLES.iter().zip(&mut theme.roles) {
            *style = table.get(role).map_or(Ok(*style), read_style)?;
        }
        for (key, styles) in [("curves", &mut theme.curves), ("surface", &mut theme.surface)] {
            if let Some(value) = table.get(key) {
                *styles = value.one_or_more().into_iter().map(read_style).try_collect()?;
                if styles.is_empty() {
                    return Err(value.expected("at least one style"));
                }
            }
        }
        Ok(theme)
    }

    pub fn style(&self, role: Role) -> Style {
        self.roles[role as usize]
    }

    pub fn curve(&self, index: usize) -> Style {
        self.curves.get(index % self.curves.len().max(1)).copied().unwrap_or_default()
    }

    pub fn surface(&self, depth: usize) -> Style {
        self.surface.get(depth).or(self.surface.last()).copied().unwrap_or_default()
    }
}

fn unknown(wanted: &str, themes: &[Theme], what: &str) -> String {
    let mut names = themes.iter().map(|theme| theme.name.as_str());
    match closest(wanted, names.clone()) {
        Some(meant) => format!("no such {what}: did you mean `{meant}`?"),
        None => format!("no such {what}: the themes are {}", names.join(", ")),
    }
}

/// Such as `bold yellow on #202020`.
fn read_style(value: Value) -> Result<Style, Fault> {
    let colour = |word: &str| {
        word.parse::<Color>().map_err(|_| {
            let attributes = ATTRIBUTES.iter().map(|(name, _)| name).join(", ");
            value.fault(format!(
                "{} is not a colour (such as red, light-blue, 208 or #ff8700) and not one of {attributes}",
                quoted(word)
            ))
        })
    };
    let (mut style, mut words) = (Style::new(), value.string()?.split_whitespace());
    while let Some(word) = words.next() {
        style = match ATTRIBUTES.iter().find(|(name, _)| *name == word) {
            Some(&(_, attribute)) => style.add_modifier(attribute),
            None if word == "on" => style.bg(colour(words.next().ok_or_else(|| value.fault("`on` needs a colour"))?)?),
            None if style.fg.is_some() => {
                colour(word)?;
                return Err(value.fault("there are two colours: write `on` before the background"));
            }
            None => style.fg(colour(word)?),
        };
    }
    Ok(style)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::tests::damaged;

    fn parse(text: &str) -> Result<Theme, String> {
        Theme::parse("own", text, &Theme::built_in().unwrap())
            .map_err(|fault| InputError::in_text("own", text, fault).to_string())
    }

    #[test]
    fn a_file_overrides_only_what_it_names() {
        let dark = Theme::find("dark", &Theme::built_in().unwrap(), None).unwrap();
        let own = parse("base = 'dark'\nbasepoint = 'bold light-blue on #102030'").unwrap();
        assert_eq!(own.style(Role::Basepoint), Style::new().bold().fg(Color::LightBlue).bg(Color::Rgb(16, 32, 48)));
        assert_eq!((own.style(Role::Rejected), own.curve(9)), (dark.style(Role::Rejected), dark.curve(9)));
    }

    #[test]
    fn the_default_theme_keeps_to_the_palette_and_the_background_of_the_terminal() {
        let theme = &Theme::built_in().unwrap()[0];
        for style in theme.roles.iter().chain(&theme.curves).chain(&theme.surface) {
            let is_risky = matches!(style.fg, Some(Color::Indexed(_) | Color::Rgb(..) | Color::White | Color::Black));
            assert!(style.bg.is_none() && !is_risky, "{style:?}");
        }
    }

    #[test]
    fn mistakes_are_placed_and_named() {
        let cases = [
            ("\nacepted = 'red'", "own:2:1: unknown key `acepted`: did you mean `accepted`?"),
            ("link = 'blu'", "own:1:8: `blu` is not a colour"),
            ("link = 'red blue'", "write `on` before"),
            ("link = 'red on'", "`on` needs a colour"),
            ("link = 3", "`link` takes text in quotes"),
            ("curves = []", "at least one style"),
            ("base = 'drak'", "did you mean `dark`?"),
        ];
        for (text, expected) in cases {
            assert!(parse(text).unwrap_err().contains(expected), "{text}: {:?}", parse(text));
        }
    }

    #[test]
    fn damaged_files_are_read_or_refused_with_a_place() {
        for text in THEMES.files().flat_map(|file| damaged(file.contents_utf8().unwrap())) {
            if let Err(error) = parse(&text) {
                assert!(error.starts_with("own:") && !error.contains('\u{1b}'), "{error}");
            }
        }
    }
}
