//! What each screen looks like. After a wanted change, `INSTA_UPDATE=always cargo test` renews the snapshots.

use insta::assert_snapshot;
use ratatui::layout::Size;

use super::Explorer;
use crate::tui::Start;

#[test]
fn catalog() {
    let mut explorer = Explorer::start(Start::Catalog);
    assert_snapshot!("catalog", explorer.press("G").text());
    explorer.size = Size::new(140, 16);
    assert_snapshot!("catalog_wide_by_lines", explorer.press("<<<R").text());
}

#[test]
fn surface() {
    assert_snapshot!("surface", Explorer::on("two-nodes").press("G").text());
    assert_snapshot!("surface_involution", Explorer::on("torus").press("m⇥→").text());
    assert_snapshot!("surface_dynkin", Explorer::on("cubic-d4").press("⇥⇥⇥z").text());
    assert_snapshot!("surface_lines_meet", Explorer::on("clebsch").press("3mG").text());
}

#[test]
fn curves() {
    let mut explorer = Explorer::on("two-nodes");
    assert_snapshot!("curves", explorer.press("3/e0-e1-e5⏎␛").text());
    assert_snapshot!("curves_second_step", explorer.press("⏎↓").text());
    assert_snapshot!("curves_parametrization", explorer.press("ee0-e1-e4⏎⏎⏎").text());
    assert_snapshot!("curves_multiple_lines", Explorer::on("roman").press("3").text());
    assert_snapshot!("curves_long_classes", Explorer::on("roman").press("SCG").text());
}

#[test]
fn overlays() {
    let mut explorer = Explorer::on("two-nodes");
    assert_snapshot!("query_with_a_mistake", explorer.press("s2⇥x⏎").text());
    assert_snapshot!("glossary", explorer.press("␛?⇥").text());
}

#[test]
fn ascii() {
    let mut explorer = Explorer::on("torus");
    explorer.app.settings.ascii = true;
    assert_snapshot!("ascii", explorer.press("3").text());
}
