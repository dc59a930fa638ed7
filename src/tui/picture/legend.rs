//! The letters beside the curves, and the lines that say what they are.

use itertools::Itertools;

use super::ink::Ink;
use super::sheet::Sheet;
use crate::picture::figure::MEMBERS;
use crate::picture::scene::{MOST_NAMED, Scene};
use crate::picture::view::View;
use crate::report::captions::Captioned;

/// What became of the member that the sweep stands at.
pub struct Painted {
    /// Dots that its letter may stand beside.
    pub anchors: Vec<[f64; 2]>,
    /// How it appears, or why it does not.
    pub remark: Option<String>,
}

/// What tells the entries apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Marks {
    Letters,
    Colours,
}

/// The letter that marks an entry, so that it can be told without colour.
fn letter(scene: &Scene, item: usize, view: &View) -> Option<char> {
    match scene.entries.len() {
        2..=MOST_NAMED => ('a'..).nth(item),
        _ => (view.focus == Some(item)).then_some('a'),
    }
}

/// Puts the letters beside the curves. It gives the legend.
pub fn annotate(captioned: &Captioned, sheet: &mut Sheet, view: &View, painted: &[Painted]) -> Vec<(Ink, String)> {
    let scene = &captioned.scene;
    for (item, letter) in (0..scene.entries.len()).filter_map(|item| Some((item, letter(scene, item, view)?))) {
        sheet.tag(&painted[item].anchors, letter, Ink::Curve(scene.colour(item, view)));
    }
    listed(captioned, view, &painted.iter().map(|curve| curve.remark.clone()).collect_vec(), Marks::Letters)
}

/// The entries with their remarks, and then the notes.
pub fn listed(captioned: &Captioned, view: &View, remarks: &[Option<String>], marks: Marks) -> Vec<(Ink, String)> {
    let (scene, items) = (&captioned.scene, 0..captioned.scene.entries.len());
    let named = |item: usize| {
        let colour = scene.colour(item, view);
        let (ink, letter) = match (marks, letter(scene, item, view)) {
            (Marks::Colours, _) => (Ink::Tube(colour), "■ ".into()),
            (Marks::Letters, letter) => (Ink::Curve(colour), letter.map(|a| format!("({a}) ")).unwrap_or_default()),
        };
        let member = scene.figure.moves(item).then(|| format!("member {}/{MEMBERS}", view.sweep + 1));
        let remark = remarks[item].clone().or(member).map_or(String::new(), |remark| format!(": {remark}"));
        let mark = if view.focus == Some(item) { "> " } else { "" };
        (ink, format!("{mark}{letter}{}{remark}", captioned.names[item]))
    };
    let mut legend =
        items.clone().filter(|&item| scene.is_sparse() || view.focus == Some(item)).map(named).collect_vec();
    let mut lines = Vec::new();
    let met = view.focus.map_or(0, |focus| items.clone().filter(|&item| scene.meet(focus, item)).count());
    let (look, each) = if marks == Marks::Letters { ("solid", ", one member of each") } else { ("in colour", "") };
    lines.extend((met > 0).then(|| format!("{look}: {met} of those drawn, which meet it")));
    if !scene.is_sparse() {
        let families = items.filter(|&item| scene.figure.moves(item)).count();
        lines.push(match (scene.entries.len() - families, families) {
            (single, 0) => format!("{single} {}", captioned.noun),
            (0, _) => format!("{families} families of {}{each}", captioned.noun),
            (single, _) => format!("{single} {}, and families: {families}", captioned.noun),
        });
        let kinds = remarks.iter().flatten().sorted().dedup_with_count();
        lines.extend(kinds.map(|(count, remark)| format!("{count} of them: {remark}")));
    }
    legend.extend(lines.into_iter().chain(captioned.notes.clone()).map(|line| (Ink::Label, line)));
    legend
}
