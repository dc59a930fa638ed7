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

/// The letter that marks an entry, so that it can be told without colour.
fn letter(scene: &Scene, item: usize, view: &View) -> Option<char> {
    match scene.entries.len() {
        2..=MOST_NAMED => ('a'..).nth(item),
        _ => (view.focus == Some(item)).then_some('a'),
    }
}

/// Puts the letters beside the curves. It gives the legend: the entries with their remarks, and then the notes.
pub fn annotate(captioned: &Captioned, sheet: &mut Sheet, view: &View, painted: &[Painted]) -> Vec<(Ink, String)> {
    let scene = &captioned.scene;
    let items = 0..scene.entries.len();
    for (item, letter) in items.clone().filter_map(|item| Some((item, letter(scene, item, view)?))) {
        sheet.tag(&painted[item].anchors, letter, Ink::Curve(scene.colour(item, view)));
    }
    let named = |item: usize| {
        let letter = letter(scene, item, view).map_or(String::new(), |letter| format!("({letter}) "));
        let member = scene.figure.moves(item).then(|| format!("member {}/{MEMBERS}", view.sweep + 1));
        let remark = painted[item].remark.clone().or(member).map_or(String::new(), |remark| format!(": {remark}"));
        let mark = if view.focus == Some(item) { "> " } else { "" };
        (Ink::Curve(scene.colour(item, view)), format!("{mark}{letter}{}{remark}", captioned.names[item]))
    };
    let mut legend =
        items.clone().filter(|&item| scene.is_sparse() || view.focus == Some(item)).map(named).collect_vec();
    let mut lines = Vec::new();
    let met = view.focus.map_or(0, |focus| items.clone().filter(|&item| scene.meet(focus, item)).count());
    lines.extend((met > 0).then(|| format!("solid: {met} of those drawn, which meet it")));
    if !scene.is_sparse() {
        let families = items.filter(|&item| scene.figure.moves(item)).count();
        lines.push(match (scene.entries.len() - families, families) {
            (single, 0) => format!("{single} {}", captioned.noun),
            (0, _) => format!("{families} families of {}, one member of each", captioned.noun),
            (single, _) => format!("{single} {}, and families: {families}", captioned.noun),
        });
        let kinds = painted.iter().flat_map(|curve| &curve.remark).sorted().dedup_with_count();
        lines.extend(kinds.map(|(count, remark)| format!("{count} of them: {remark}")));
    }
    legend.extend(lines.into_iter().chain(captioned.notes.clone()).map(|line| (Ink::Label, line)));
    legend
}
