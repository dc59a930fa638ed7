//! Taking things away: exporting, copying and saving.

use std::sync::Arc;

use itertools::Itertools;

use super::surface::selected_class;
use crate::answer::Watch;
use crate::answer::export::{Selection, gather};
use crate::curves::subject::Subject;
use crate::lattice::class::Class;
use crate::report::export::{Format, export};
use crate::report::search::incomplete_reason;
use crate::tui::jobs::picture::subject;
use crate::tui::state::cursor::Cursor;
use crate::tui::state::opened::Opened;
use crate::tui::state::overlay::{Content, Curves, Field, Item, Menu, Overlay, Purpose};
use crate::tui::state::rows::Row;
use crate::tui::state::surface::Pane;
use crate::tui::state::{App, Screen};
use crate::tui::transcript;

fn description(format: Format) -> &'static str {
    match format {
        Format::Json => "JSON: the lattice, lines, conics and circles",
        Format::Latex => "LaTeX document",
        Format::Sage => "Sage script",
        Format::Singular => "Singular script",
        Format::Macaulay2 => "Macaulay2 script",
        Format::Obj => "OBJ mesh of the real surface",
        Format::Dot => "DOT graph of which curves meet",
        Format::Forest => "DOT graph of the basepoints",
    }
}

/// A name for a file about the surface, without its extension.
pub(super) fn stem(opened: &Opened) -> String {
    let name = opened.short_name();
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(8).join("-");
    if words.is_empty() { "surface".into() } else { words.to_lowercase() }
}

impl App {
    fn offer(&mut self, title: &str, items: impl IntoIterator<Item = (String, Item)>) {
        let menu = Menu { title: title.into(), items: items.into_iter().collect(), cursor: Cursor::default() };
        self.overlay = Some(Overlay::Menu(menu));
    }

    fn offer_to_save(&mut self, purpose: Purpose, title: &str, name: String, note: &str) {
        self.present(purpose, title, vec![Field::new("file", "a path", name).proposing()], note);
    }

    pub(super) fn offer_formats(&mut self) {
        let formats = Format::ALL.map(|format| (description(format).into(), Item::Format(format)));
        let has_lattice = self.shown().is_some_and(|opened| opened.known.analysis.model().is_ok());
        let formats =
            formats.into_iter().filter(|(_, item)| has_lattice || !matches!(item, Item::Format(Format::Forest)));
        let others = [("PNG picture", Item::Picture), ("Surface file, to edit and open again", Item::SurfaceFile)];
        self.offer("Export as", formats.chain(others.map(|(words, item)| (words.into(), item))));
    }

    pub(super) fn offer_to_save_surface(&mut self) {
        let Some(opened) = &self.opened else { return };
        let (file, name) = (opened.known.analysis.file.clone(), format!("{}.toml", stem(opened)));
        let purpose = Purpose::SaveSurface(Arc::new(move || Ok(file.text.clone())));
        self.offer_to_save(purpose, "Save the surface", name, "");
    }

    fn class_in_focus(&self) -> Option<Class> {
        let opened = self.shown()?;
        if self.screen == Screen::Surface {
            return selected_class(opened);
        }
        let linked =
            opened.trail.last().zip(opened.document()).and_then(|(page, document)| page.reader.linked(document));
        linked.or(opened.topic()?.class()).cloned()
    }

    pub(super) fn choose(&mut self, item: Item) {
        let (Some(opened), selected) = (&self.opened, self.class_in_focus()) else { return };
        match item {
            Item::SurfaceFile => self.offer_to_save_surface(),
            Item::Picture => self.offer_to_save_picture(),
            Item::Format(Format::Forest) => self.choose(Item::Export(Format::Forest, Curves::None)),
            Item::Format(format) => {
                let (search, item) = (&opened.search, |curves| Item::Export(format, curves));
                let has_curves = search.found + search.multiple > 0 && !search.is_running();
                let listed = has_curves.then(|| {
                    (format!("The accepted rows of the list: {}", search.request.title()), item(Curves::Listed))
                });
                let selected = selected.map(|class| (format!("Only {class}"), item(Curves::Selected)));
                let always = [
                    (
                        if opened.known.analysis.model().is_ok() { "All lines and conics" } else { "All lines" }.into(),
                        item(Curves::LinesAndConics),
                    ),
                    ("None".into(), item(Curves::None)),
                ];
                self.offer("With which curves?", listed.into_iter().chain(selected).chain(always));
            }
            Item::Export(format, curves) => {
                let (known, arranged) = (opened.known.clone(), opened.search.arranged.clone());
                let analysis = known.analysis.clone();
                let name = format!(
                    "{}{}{}.{}",
                    stem(opened),
                    if analysis.on_sphere { "-sphere" } else { "" },
                    if format == Format::Forest { "-forest" } else { "" },
                    format.extension()
                );
                let content = move || {
                    let selection = match curves {
                        Curves::Listed => Selection::These(subject(&known, arranged.accepted())),
                        Curves::Selected => Selection::These(Subject::Classes(selected.iter().cloned().collect())),
                        Curves::LinesAndConics => Selection::LinesAndConics,
                        Curves::None => Selection::These(Subject::Nothing),
                    };
                    let gathered = gather(&analysis, selection, format.needs(), Watch::NOBODY);
                    Ok(export(&analysis, format, &gathered.map_err(|reason| incomplete_reason(&reason))?))
                };
                self.offer_to_save(Purpose::Save(Arc::new(content)), "Export to", name, "");
            }
        }
    }

    pub(super) fn offer_to_save_text(&mut self) {
        let name = format!("{}.txt", self.shown().map_or("catalog".into(), stem));
        match transcript::of(self) {
            Some((what, content)) => {
                self.offer_to_save(Purpose::Save(content), &format!("Save the {what} as text"), name, "")
            }
            None => self.warn("There is nothing to save yet."),
        }
    }

    /// A row or a link gives its class, and anything else its whole text.
    pub(super) fn copy_selection(&mut self) {
        let is_on_class = |opened: &Opened| match self.screen {
            Screen::Surface => opened.view.pane == Pane::Lattice,
            Screen::Curves => opened.trail.last().is_none_or(|page| page.reader.link.is_some()),
            _ => false,
        };
        let short = match self.shown() {
            None => self.catalog.selected().map(|row| row.entry.id.clone()),
            Some(opened) if is_on_class(opened) => self
                .class_in_focus()
                .map(|class| class.to_string())
                .or_else(|| opened.search.selected().filter(|_| self.screen == Screen::Curves).map(Row::formula)),
            Some(_) => None,
        };
        let content = short.map(|text| Arc::new(move || Ok(text.clone())) as Content);
        match content.or_else(|| Some(transcript::of(self)?.1)) {
            Some(content) => self.copy(content),
            None => self.warn("There is nothing to copy yet."),
        }
    }
}
