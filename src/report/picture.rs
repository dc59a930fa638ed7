//! A picture as a file: its key in words, and the command that makes it.

use itertools::Itertools;
use png::{Compression, EncodingError};

use super::captions::Captioned;
use super::png::png;
use crate::answer::picture::Pick;
use crate::picture::render::colour;
use crate::picture::render::shot::{Rendering, Shot};
use crate::picture::view::{Pose, Skin, View};
use crate::surface::point::IN_SPACE;

/// What is seen in which colour, and what is not seen.
pub fn key(Captioned { scene, names, noun, notes, .. }: &Captioned, view: &View, rendering: &Rendering) -> Vec<String> {
    let entry = |item: usize| {
        let colour = colour::name(scene.colour(item, view)).filter(|_| !scene.is_faint(item, view)).unwrap_or("grey");
        let remark = rendering.remarks[item].map(|remark| format!(": {remark}")).unwrap_or_default();
        format!("{} ({colour}){remark}", names[item])
    };
    let mut lines = Vec::new();
    if scene.is_sparse() {
        lines.extend((0..names.len()).map(entry));
    } else {
        let families = (0..names.len()).filter(|&item| scene.figure.moves(item)).count();
        lines.extend((families < names.len()).then(|| format!("{} {noun}", names.len() - families)));
        lines.extend((families > 0).then(|| format!("families of {noun}: {families}")));
        let remarks = rendering.remarks.iter().flatten().sorted().dedup_with_count();
        lines.extend(remarks.map(|(count, remark)| format!("{count} of them: {remark}")).chain(view.focus.map(entry)));
    }
    lines.extend(notes.iter().cloned());
    if !view.in_plane {
        lines.extend(scene.figure.why_empty(view.projection).map(String::from));
        let (number, count) = (view.projection % scene.figure.views() + 1, scene.figure.views());
        lines.push(format!("projection {number} of {count}: {}", scene.figure.space(view.projection).projection.name));
    }
    lines
}

/// The PNG file, which carries the surface's name and the key.
pub fn file(name: &str, key: &[String], rendering: &Rendering) -> Result<Vec<u8>, EncodingError> {
    let remarks = [("Title", name.into()), ("Description", key.join("\n")), ("Software", "ratsurf".into())];
    // On a large image, good compression would take a third of all the time.
    let compression = if rendering.image.pixels.len() > 1_000_000 { Compression::Fast } else { Compression::Balanced };
    png(&rendering.image, &remarks, compression)
}

/// A word as a shell takes it.
fn quoted(word: &str) -> String {
    let is_plain = !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "+,-./:=_".contains(c));
    if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

/// The command that draws these curves in this way. `surface` has the words that name the surface.
pub fn command(surface: &[String], picks: &[Pick], through: &str, shot: &Shot, file: &str) -> String {
    let (view, usual) = (&shot.view, Shot::new(View::default()));
    let (Pose { turn, zoom, pan }, first) = (view.pose(), Pose::default());
    let skin = Skin::NAMED.iter().find(|(_, skin)| *skin == shot.skin && shot.skin != usual.skin);
    let in_space = [
        (view.projection > 0).then(|| format!("--projection={}", view.projection + 1)),
        (turn != first.turn).then(|| format!("--view={}", turn.iter().format(","))),
        skin.map(|(name, _)| format!("--fill={name}")),
    ];
    let anywhere = [
        view.in_plane.then(|| "--plane".into()),
        (zoom != first.zoom).then(|| format!("--zoom={zoom}")),
        (pan != first.pan).then(|| format!("--pan={}", pan.iter().format(","))),
        view.focus.map(|item| format!("--focus={}", item + 1)),
        (view.sweep > 0).then(|| format!("--sweep={}", view.sweep + 1)),
        match through.strip_prefix(IN_SPACE) {
            Some(points) => Some(format!("--at={points}")),
            None => (!through.is_empty()).then(|| format!("--through={through}")),
        },
        (shot.size != usual.size).then(|| format!("--size={}", shot.size.iter().format("x"))),
    ];
    let flags = in_space.into_iter().filter(|_| !view.in_plane).chain(anywhere).flatten();
    // A class that begins with a minus would be taken for a flag.
    let pick = |pick: &Pick| match pick.to_string() {
        class if matches!(pick, Pick::Class(_)) && class.starts_with('-') => format!("({class})"),
        word => word,
    };
    let words = surface.iter().cloned().chain(picks.iter().map(pick)).chain(flags).chain(["-o".into(), file.into()]);
    format!("ratsurf export {}", words.map(|word| quoted(&word)).format(" "))
}
