//! The settings: from the command line, the configuration file and the environment, in that order.

use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::Options;
use super::picture::Glyphs;
use super::plot::Plot;
use super::terminal::abilities::{has_utf8, variable};
use super::terminal::graphics::Graphics;
use super::theme::{Role, Theme};
use crate::report::save::typed_path;
use crate::surface::document::{self, Table, Value};
use crate::surface::error::{Fault, InputError};

#[derive(Clone)]
pub struct Settings {
    /// The one in use is the first.
    pub themes: Vec<Theme>,
    pub ascii: bool,
    pub mouse: bool,
    /// Show long numbers exactly, rather than as decimals.
    pub exact: bool,
    pub plot: Plot,
}

#[derive(Default)]
struct Config {
    theme: Option<String>,
    ascii: Option<bool>,
    mouse: bool,
    exact: bool,
    plot: Option<Plot>,
}

impl Settings {
    pub fn from_environment(options: &Options) -> Result<Self, InputError> {
        let given = variable("XDG_CONFIG_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let home = given.or_else(|| Some(std::env::home_dir()?.join(".config")));
        Self::load(options, home.map(|home| home.join("ratsurf")).as_deref(), has_utf8())
    }

    /// `folder` holds `config.toml` and `themes/`, if the user has them.
    pub fn load(options: &Options, folder: Option<&Path>, has_utf8: bool) -> Result<Self, InputError> {
        let path = folder.map(|folder| folder.join("config.toml")).filter(|path| path.is_file());
        let config = path.map(|path| document::read(&path, Config::parse)).transpose()?.unwrap_or_default();
        let mut themes = Theme::built_in()?;
        let beside_config = |name: String| {
            let path = folder.map(|folder| folder.join(&name)).filter(|path| path.is_file());
            path.map_or(name, |path| path.display().to_string())
        };
        let in_home = |name: &String| typed_path(name).display().to_string();
        if let Some(wanted) =
            options.theme.as_ref().map(in_home).or(config.theme.as_ref().map(in_home).map(beside_config))
        {
            let theme = Theme::find(&wanted, &themes, folder.map(|folder| folder.join("themes")).as_deref())?;
            themes.retain(|other| other.name != theme.name);
            themes.insert(0, theme);
        }
        let ascii = options.ascii || config.ascii.unwrap_or(!has_utf8);
        let plot = if ascii { Plot::of(Glyphs::Ascii) } else { config.plot.unwrap_or_else(Plot::unchosen) };
        Ok(Self { themes, ascii, mouse: options.mouse || config.mouse, exact: config.exact, plot })
    }

    pub fn theme(&self) -> &Theme {
        &self.themes[0]
    }

    /// How pictures are sent, if they are made of pixels.
    pub fn graphics(&self) -> Option<Graphics> {
        self.plot.graphics(self.theme().style(Role::Text).bg)
    }
}

impl Config {
    fn parse(text: &str) -> Result<Self, Fault> {
        let entries = document::parse(text)?;
        let table = Table::root(text, &entries);
        table.allow(&["theme", "ascii", "mouse", "exact", "plot"])?;
        let truth = |value: Value| {
            let found = [true, false].into_iter().find(|truth| value.is_word(&truth.to_string()));
            found.ok_or_else(|| value.expected("true or false"))
        };
        let plot = |value: Value| {
            let found = Plot::choices().find(|(name, _)| value.is_word(name));
            let names = || Plot::choices().map(|(name, _)| format!("\"{name}\"")).join(", ");
            found.map(|(_, plot)| plot).ok_or_else(|| value.expected(&format!("one of {}", names())))
        };
        let switch = |key| table.get(key).map(truth).transpose();
        Ok(Self {
            theme: table.get("theme").map(|value| value.string().map(String::from)).transpose()?,
            ascii: switch("ascii")?,
            mouse: switch("mouse")?.unwrap_or(false),
            exact: switch("exact")?.unwrap_or(false),
            plot: table.get("plot").map(plot).transpose()?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tui::tests::damaged;

    fn load(config: &str, options: &Options) -> Result<Settings, String> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("themes")).unwrap();
        std::fs::write(folder.path().join("themes/mine.toml"), "base = 'light'").unwrap();
        std::fs::write(folder.path().join("config.toml"), config).unwrap();
        Settings::load(options, Some(folder.path()), true).map_err(|error| error.to_string())
    }

    #[test]
    fn the_command_line_wins_over_the_file() {
        let config = "theme = 'mine'\nmouse = true\nplot = 'blocks'";
        let settings = load(config, &Options::default()).unwrap();
        assert_eq!((&*settings.theme().name, settings.mouse, settings.plot.glyphs), ("mine", true, Glyphs::HalfBlocks));
        let settings =
            load(config, &Options { theme: Some("dark".into()), ascii: true, ..Options::default() }).unwrap();
        assert_eq!((&*settings.theme().name, settings.plot.glyphs), ("dark", Glyphs::Ascii));
    }

    #[test]
    fn damaged_files_are_read_or_refused_with_a_place() {
        let sample = "theme = \"dark\"\nascii = false\nmouse = true # clicks\nexact = true\nplot = 'blocks'\n";
        for text in damaged(sample) {
            if let Err(fault) = Config::parse(&text) {
                let error = InputError::in_text("own", &text, fault).to_string();
                assert!(error.starts_with("own:") && !error.contains('\u{1b}'), "{error}");
            }
        }
    }

    #[test]
    fn the_manual_shows_a_file_that_loads() {
        let manual = include_str!("../../docs/explorer.md");
        let [config, theme] =
            [1, 2].map(|index| manual.split("```toml").nth(index).unwrap().split("```").next().unwrap());
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("mine.toml"), theme).unwrap();
        std::fs::write(folder.path().join("config.toml"), config).unwrap();
        let options =
            Options { theme: Some(folder.path().join("mine.toml").display().to_string()), ..Options::default() };
        assert_eq!(Settings::load(&options, Some(folder.path()), true).unwrap().theme().name, "mine");
    }

    #[test]
    fn mistakes_are_placed_and_named() {
        let cases = [
            ("mose = true", "config.toml:1:1: unknown key `mose`: did you mean `mouse`?"),
            ("ascii = 2", "config.toml:1:9: `ascii` takes true or false"),
            ("theme = 'ligth'", "did you mean `light`?"),
        ];
        for (config, expected) in cases {
            let error = load(config, &Options::default()).err().unwrap();
            assert!(error.contains(expected), "{error}");
        }
    }
}
