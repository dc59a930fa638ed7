//! The `export` command: which curves, which format, and where it goes.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, bail, ensure};
use clap::Args;

use crate::analysis::Analysis;
use crate::answer::export::Selection;
use crate::answer::picture::Pick;
use crate::curves::subject::Subject;
use crate::report::export::Format;
use crate::report::save::{check_writable, typed_path, write_atomically};
use crate::surface::error::InputError;
use crate::surface::text::printable;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text(Format),
    Png,
}

impl Kind {
    /// By its name or its extension.
    pub fn parse(text: &str) -> Result<Self, String> {
        let kind = Format::named(text).map(Self::Text).or(text.eq_ignore_ascii_case("png").then_some(Self::Png));
        kind.ok_or_else(|| format!("expected one of {}, png", Format::ALL.map(Format::name).join(", ")))
    }
}

#[derive(Debug, Args)]
#[group(id = "which-curves")]
pub struct Curves {
    /// The curves to include [default: all lines and conics; in a graph the lines; in a picture the first of the
    /// lines, circles and conics of which any are seen]
    classes: Vec<String>,
    /// Include the lines
    #[arg(long)]
    lines: bool,
    /// Include the conics
    #[arg(long)]
    conics: bool,
    /// Include the circles: in OBJ and PNG themselves, and otherwise their conic families
    #[arg(long)]
    circles: bool,
    /// The surface alone
    #[arg(long, conflicts_with_all = ["classes", "lines", "conics", "circles"])]
    no_curves: bool,
}

impl Curves {
    /// What a picture shows, which may be any mixture.
    pub fn picks(&self, analysis: &Analysis) -> Result<Vec<Pick>, InputError> {
        if self.conics || self.circles {
            analysis.needed_model()?;
        }
        let kinds = [
            (self.lines, Pick::Lines),
            (self.conics, Pick::Conics),
            (self.circles, Pick::Circles),
            (self.no_curves, Pick::Nothing),
        ];
        let kinds = kinds.into_iter().filter_map(|(is_asked, pick)| is_asked.then_some(Ok(pick)));
        let named = |name: &String| Pick::numbered(name).map_or_else(|| analysis.class(name).map(Pick::Class), Ok);
        kinds.chain(self.classes.iter().map(named)).collect()
    }

    /// What any other format has.
    pub fn selection(&self, analysis: &Analysis, format: Format) -> anyhow::Result<Selection> {
        if format == Format::Forest {
            analysis.needed_model()?;
        }
        let picks = self.picks(analysis)?;
        let class = |pick: &Pick| if let Pick::Class(class) = pick { Some(class.clone()) } else { None };
        Ok(match &picks[..] {
            [] if format == Format::Dot => Selection::Lines,
            [] if format == Format::Forest => Selection::These(Subject::Nothing),
            [] | [Pick::Lines, Pick::Conics] => Selection::LinesAndConics,
            [pick @ (Pick::Lines | Pick::Conics | Pick::Circles | Pick::Nothing)] => pick.selection(),
            _ => match picks.iter().map(class).collect() {
                Some(classes) => Selection::These(Subject::Classes(classes)),
                None => bail!(
                    "only a PNG picture takes these curves: give either classes, or --circles, or --lines and --conics"
                ),
            },
        })
    }
}

/// It is settled before any work is done.
pub struct Destination {
    pub kind: Kind,
    /// `None` for standard output.
    file: Option<PathBuf>,
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", printable(&path.display().to_string()))
}

impl Destination {
    pub fn new(format: Option<Kind>, output: Option<&Path>, json: bool) -> anyhow::Result<Self> {
        let file = output.filter(|path| path.as_os_str() != "-").map(typed_path);
        let extension = file.as_deref().and_then(Path::extension).map(|extension| extension.to_string_lossy());
        let kind = format.or_else(|| Kind::parse(&extension?).ok()).or(json.then_some(Kind::Text(Format::Json)));
        let kind = kind.context(match file {
            Some(_) => "the file's extension names no format: add --format",
            None => "standard output has no extension to name a format: add --format",
        })?;
        if let Some(path) = &file {
            check_writable(path).with_context(|| cannot_write(path))?;
        }
        let floods = kind == Kind::Png && file.is_none() && io::stdout().is_terminal();
        ensure!(!floods, "a PNG file is not for a terminal: add -o FILE, or a pipe");
        Ok(Self { kind, file })
    }

    /// Writes the file, if there is one. What is left is for standard output.
    pub fn deliver(&self, bytes: Vec<u8>) -> anyhow::Result<Vec<u8>> {
        let Some(path) = &self.file else { return Ok(bytes) };
        write_atomically(path, &bytes).with_context(|| cannot_write(path))?;
        Ok(Vec::new())
    }
}
