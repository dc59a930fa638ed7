//! Taking the picture away: as a PNG file, or as the command that makes that file.

use std::path::Path;
use std::sync::Arc;

use super::export::stem;
use crate::answer::picture::Pick;
use crate::picture::render::render;
use crate::picture::render::shot::{Shot, parse_size};
use crate::picture::scene::MOST_DRAWN;
use crate::picture::view::View;
use crate::report::picture::{command, file, key};
use crate::report::save::typed_path;
use crate::tui::document::{Member, Topic};
use crate::tui::jobs::picture::sampler;
use crate::tui::state::opened::Opened;
use crate::tui::state::overlay::{Field, Form, Overlay, Purpose};
use crate::tui::state::picture::Choice;
use crate::tui::state::rows::Verdicts;
use crate::tui::state::search::Request;
use crate::tui::state::{App, Effect, Screen};
use crate::tui::transcript;

fn pick(topic: &Topic) -> Option<Pick> {
    match topic {
        Topic::InSpace(1, index) => Some(Pick::Line(*index)),
        Topic::InSpace(_, index) => Some(Pick::Conic(*index)),
        Topic::Circle(index, _) => Some(Pick::Circle(*index, None)),
        _ => topic.class().cloned().map(Pick::Class),
    }
}

/// The curves of the picture as the command line names them, and the points that pick members.
fn picks(opened: &Opened) -> (Vec<Pick>, String) {
    let (search, listing) = (&opened.search, &opened.search.listing);
    let is_whole = listing.filter.is_empty() && (listing.column, listing.reversed) == (0, false);
    let kind = match search.request {
        _ if !is_whole || search.verdicts == Verdicts::Rejected => None,
        Request::LINES => Some(Pick::Lines),
        Request::CONICS => Some(Pick::Conics),
        Request::Circles => Some(Pick::Circles),
        Request::Curves(_) => None,
    };
    let (picks, points): (Vec<_>, _) = match (opened.choice(), kind) {
        (Choice::All(..), Some(kind)) => (vec![kind], String::new()),
        (Choice::All(..), None) => {
            let is_real = |topic: &&Topic| {
                topic
                    .class()
                    .is_none_or(|class| opened.known.analysis.model().is_ok_and(|model| model.lattice().is_real(class)))
            };
            (search.arranged.accepted().filter(is_real).filter_map(pick).take(MOST_DRAWN).collect(), String::new())
        }
        (Choice::Member(Topic::Circle(index, Member::Turn(step))), _) => {
            (vec![Pick::Circle(index, Some(step))], String::new())
        }
        (Choice::One(topic) | Choice::Member(topic), _) => (pick(&topic).into_iter().collect(), topic.points().into()),
    };
    (if picks.is_empty() { vec![Pick::Nothing] } else { picks }, points)
}

/// What the command line calls the surface. One that is in no file has the name that saving it proposes.
fn surface_words(opened: &Opened) -> Vec<String> {
    let analysis = &opened.known.analysis;
    let name = match &opened.path {
        Some(path) => path.display().to_string(),
        None if !opened.is_unsaved() => analysis.file.origin.clone(),
        None => format!("{}.toml", stem(opened)),
    };
    let constants = analysis.file.constants.iter().filter(|constant| !constant.is_derived);
    let settings = constants.map(|constant| format!("--set={}={}", constant.name, constant.value.written));
    [name].into_iter().chain(settings).chain(analysis.on_sphere.then(|| "--sphere".into())).collect()
}

impl App {
    /// The picture as it is seen, to the digits that the command has.
    fn shot(&self, opened: &Opened) -> Shot {
        let (view, scene) = (&opened.picture.view, opened.picture.scene.as_ref().map(|shown| &shown.scene));
        let is_seen = self.screen == Screen::Picture;
        let is_sparse = is_seen && self.settings.graphics().is_none() && scene.is_some_and(|scene| scene.is_sparse());
        let view = View {
            projection: view.projection % scene.map_or(1, |scene| scene.figure.views()),
            in_plane: view.in_plane && scene.is_some_and(|scene| scene.figure.surface.atlas().is_some()),
            focus: view.focus.filter(|_| is_seen),
            ..view.clone().posed(view.pose())
        };
        Shot { skin: view.skin(is_sparse), ..Shot::new(view) }
    }

    /// The command for the picture, and what must be done before it works.
    fn picture_command(&self, opened: &Opened) -> (String, &'static str) {
        let ((picks, points), name) = (picks(opened), format!("{}.png", stem(opened)));
        let advice = if opened.is_unsaved() { "\nSave the surface first, with W." } else { "" };
        (command(&surface_words(opened), &picks, &points, &self.shot(opened), &name), advice)
    }

    pub(super) fn show_command(&mut self) {
        let Some((command, advice)) = self.shown().map(|opened| self.picture_command(opened)) else { return };
        let words = format!("{command}\n\nIt is on the clipboard, if the terminal allows OSC 52.{advice}");
        self.overlay = Some(Overlay::notice("The command for this picture", &words));
        self.effects.push(Effect::Copy(command));
    }

    pub(super) fn offer_to_save_picture(&mut self) {
        let Some(opened) = self.shown() else { return };
        let ((command, advice), [width, height]) = (self.picture_command(opened), self.shot(opened).size);
        let fields = [
            Field::new("file", "a path", format!("{}.png", stem(opened))),
            Field::new("size", "such as 1600x1200", format!("{width}x{height}")),
        ];
        let note = format!(
            "↓ goes to the size. A name that ends in .txt saves the glyphs as text. The same picture by a command:\n{command}{advice}"
        );
        self.present(Purpose::SavePicture, "Save the picture", fields.map(Field::proposing).into(), &note);
    }

    pub(super) fn save_picture(&mut self, form: &Form, overwrite: bool) -> Result<(), String> {
        let Some(opened) = self.shown() else { return Ok(()) };
        let mut path = typed_path(form.value(0));
        match Path::extension(&path).map(|extension| extension.to_string_lossy().to_lowercase()).as_deref() {
            Some("txt") => {
                let text = transcript::picture(opened).ok_or("there are no glyphs yet: look at the picture first")?;
                self.save(path, text, overwrite);
                return Ok(());
            }
            Some("png") => {}
            Some(_) => return Err("a picture is saved as .png, or as .txt".into()),
            None => _ = path.is_dir() || path.set_extension("png"),
        }
        let size = parse_size(form.value(1)).map_err(|error| format!("size: {error}"))?;
        let (shot, sample, name) =
            (Shot { size, ..self.shot(opened) }, sampler(opened), opened.known.analysis.file.name.clone());
        let content = move || {
            let captioned = sample()?;
            let focus = shot.view.focus.filter(|&item| item < captioned.names.len());
            let shot = Shot { view: View { focus, ..shot.view.clone() }, ..shot.clone() };
            let rendering = render(&captioned.scene, &shot);
            file(&name, &key(&captioned, &shot.view, &rendering), &rendering).map_err(|error| error.to_string())
        };
        self.save(path, Arc::new(content), overwrite);
        Ok(())
    }
}
