//! What the keys do.

use std::sync::Arc;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Size;

use super::{Explorer, PATIENCE};
use crate::tui::Start;
use crate::tui::state::search::{FEW_ROWS, Stage};
use crate::tui::state::{Effect, Screen};
use crate::tui::theme::Role;

#[test]
fn going_back_restores_the_selection_and_repeats_no_search() {
    let mut explorer = Explorer::start(Start::Catalog);
    explorer.press("/two-nodes⏎⏎3↓↓↓⏎↓⏎␛").shows("step 2 of 6").press("␛").shows("▸✓ e5");
    let rows = explorer.opened().search.batches[0].clone();
    explorer.press("C1/torus⏎2").shows("Ring torus").press("1␛/two-nodes⏎3").shows("Conics: 7 of");
    explorer.press("L").shows("▸✓ e5");
    assert!(Arc::ptr_eq(&rows, &explorer.opened().search.batches[0]));
}

#[test]
fn a_link_leads_to_its_class_and_esc_comes_back() {
    let mut explorer = Explorer::on("two-nodes");
    explorer.press("ee0−e1−e5⏎→⏎").shows("Surface › e0-e1-e5 › e4-e5").shows("e4-e5 is rejected: contracted");
    explorer.press("␛").shows("e0-e1-e5 is rejected: reducible").press("␛").shows("[2 Surface]");
}

#[test]
fn a_mistyped_class_stays_in_its_form() {
    Explorer::on("two-nodes")
        .press("ee0-e9⏎")
        .shows("Explain a class")
        .shows("e0-e9")
        .press("⌫4⏎")
        .shows("e0-e4 is a pencil");
}

#[test]
fn the_list_is_filtered_by_verdict_and_by_words() {
    let mut explorer = Explorer::on("two-nodes");
    explorer.press("3v").shows("1/8").lacks("splits").press("v").shows("1/8").shows("splits");
    explorer.press("v/reducible⏎").shows("1/5").press("␛").shows("/16");
}

#[test]
fn a_query_for_real_families_says_why_it_drops_the_others() {
    Explorer::on("cubic-3").press("s1⇥⇥⇥y⏎").shows("Real lines: 3 of 27").press("G").shows("only real families");
}

#[test]
fn a_selected_point_lights_its_row_its_column_and_its_conjugate() {
    let mut explorer = Explorer::on("torus");
    let (text, frame) = (explorer.press("↓↓").shows("▸e3").shows("*e4").text(), explorer.frame());
    let (y, header) = text.lines().enumerate().find(|(_, line)| line.contains("l1 l2 e1")).unwrap();
    let colour = |name: &str| Some(frame[(header[..header.find(name).unwrap()].chars().count() as u16, y as u16)].fg);
    let theme = explorer.app.settings.theme();
    assert_eq!((colour("e3"), colour("e4")), (theme.style(Role::Lit).fg, theme.style(Role::Conjugate).fg));
    assert_ne!(colour("e2"), colour("e3"));
}

#[test]
fn a_fold_hides_the_points_over_a_basepoint() {
    Explorer::on("two-nodes").press("G ").shows("▸p4 +1").lacks("└p5").press(" ").shows("└p5");
}

#[test]
fn the_negative_curves_include_the_contracted_ones_and_the_lines() {
    Explorer::on("two-nodes").press("mm").shows("Negative curves known").shows("10×10").press("m").shows("8×8");
    Explorer::on("torus").press("O2mmm").shows("with circles").shows("4×4");
}

#[test]
fn members_are_chosen_by_points_and_by_sweeping() {
    let mut explorer = Explorer::on("torus");
    explorer.press("Op(1, q)⏎").shows("The member through points").press("⌫⌫2)⏎").shows("centre  (0, 0, 1)");
    let first = explorer.press("␛⏎").text();
    assert_ne!(explorer.press(".").shows("radius").text(), first);
    Explorer::on("roman").press("Cp(1,0) (0,2)⏎").shows("The member through (1:1:0) (1:0:2)");
}

#[test]
fn the_sphere_model_shows_why_a_class_is_no_circle() {
    let mut explorer = Explorer::on("roman");
    explorer.press("O").shows("Circles: 4 single circles").press("S").shows("on the sphere").shows("[conics]");
    explorer.press("e2e0-e1-e2-e3-e4-e5-e6⏎").shows("unassigned").press("S").shows("Circles: 4 single circles");
}

#[test]
fn the_implicit_equation_and_exact_numbers_are_one_key_away() {
    Explorer::on("hyperboloid").press("i").shows("Implicit equation").shows("y3^2");
    Explorer::on("torus").press("z").shows("1.73205*i").press("x").lacks("1.73205*i");
}

#[test]
fn the_picture_shows_all_curves_or_the_components_of_one() {
    let mut explorer = Explorer::on("two-nodes");
    explorer.size = Size::new(120, 40);
    explorer
        .press("3/e0-e1-e5⏎4p")
        .shows("←↑↓→ pan")
        .shows("x = x1/x0")
        .shows("e0-e1-e4")
        .shows("e4-e5")
        .shows("p1")
        .lacks("e0-e2-e4");
    explorer.press("3␛4a").shows("e0-e2-e4");
    let before = explorer.press("p").text();
    assert_ne!(explorer.press("→").text(), before);
}

#[test]
fn a_line_stands_out_among_those_that_it_meets_and_then_alone() {
    let mut explorer = Explorer::on("clebsch");
    explorer.press("4⇥⇥").shows("> (a) e2").shows("solid: 10 of").shows("27 real lines");
    explorer.press("a").shows("e2: line").lacks("27 real lines").press(".").shows("Nothing here moves");
    explorer.press("a").shows("27 real lines").lacks("solid").press("CL").shows("Lines: 27");
}

#[test]
fn the_list_leads_to_the_matrix_of_its_curves_and_back() {
    let mut explorer = Explorer::on("clebsch");
    explorer.press("3↓↓m").shows("▸ 3 e3").shows("row 3 meets 10 others").shows("4 5 6 7  ┃");
    explorer.press("↓␛").shows("▸✓ e4").press("2").shows("Intersection matrix").shows("6 basepoints");
    explorer.press("3/2e0⏎m").shows("6×6");
    Explorer::on("roman")
        .press("3m")
        .shows("no accepted class")
        .press("4⇥")
        .shows("> (a) double line (0, 0,")
        .shows("(c)");
}

#[test]
fn the_picture_shows_the_member_that_was_picked() {
    let mut explorer = Explorer::on("roman");
    explorer.press("C4p").shows("member 1/48").press("3p(1,0)⏎4").shows("e0 through (1,0)").shows("member 1/48");
    explorer.press("3p(1,0) (0,2)⏎4").lacks("member");
    Explorer::on("torus").press("Op(1, 2)⏎4").shows("l1 through (1, 2)").lacks("member");
    let mut explorer = Explorer::on("torus");
    explorer.size = Size::new(120, 30);
    explorer.press("O⏎....").shows("radius  2.70711").press("4").shows("2.70711").press(".3").lacks("2.70711");
}

#[test]
fn the_catalog_tells_a_singular_curve_from_no_singularity() {
    Explorer::start(Start::Catalog).press("/curve⏎").shows("roman").shows("4A1+curve").lacks("clebsch");
}

#[test]
fn a_stopped_search_keeps_its_rows_and_a_newer_one_drops_them() {
    let mut explorer = Explorer::on("del-pezzo-1");
    explorer.hurry("s18⏎");
    assert!(explorer.work_until(PATIENCE, |app| app.opened.as_ref().unwrap().search.found > FEW_ROWS));
    explorer.shows("░").press("␛").shows("(partial)").shows("▸✓");
    let search = &explorer.opened().search;
    assert!(matches!(search.stage, Stage::Partial(_)) && search.arranged.accepted().count() == search.found);
    explorer.hurry("s18⏎").hurry("s3⏎").settle();
    let search = &explorer.opened().search;
    assert_eq!((search.found, search.arranged.accepted().count()), (240, 240));
}

#[test]
fn too_many_candidates_appear_as_groups() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("white.toml");
    std::fs::write(&path, "degree = 7\n[[basepoint]]\npolynomial = 'a^28-a-1'\npoint = ['a', 'a^8+3*a^19-a^13']")
        .unwrap();
    Explorer::on(path.to_str().unwrap()).press("3G").shows("A group of").press("/meet⏎").lacks("✓");
}

#[test]
fn keys_typed_while_a_surface_opens_are_meant_for_it() {
    let mut explorer = Explorer::start(Start::Catalog);
    explorer.hurry("G⏎ee4⏎").settle();
    explorer.shows("e4 is rejected").hurry("1↑Ov").settle();
    explorer.shows("Circles: 4 families").shows("accepted");
}

#[test]
fn esc_that_arrives_with_the_next_key_counts() {
    let mut explorer = Explorer::on("two-nodes");
    explorer.press("e").app.handle(Event::Key(KeyEvent::new(KeyCode::Char('3'), KeyModifiers::ALT)));
    assert!(explorer.app.overlay.is_none() && explorer.app.screen == Screen::Curves);
}

#[test]
fn copying_takes_the_class_of_a_row_and_the_text_of_a_page() {
    let mut explorer = Explorer::on("two-nodes");
    explorer.press("3↓y⏎y");
    let [Effect::Copy(class), Effect::Copy(page)] = &explorer.app.effects[..] else { panic!("two copies") };
    assert!(class == "e2" && page.starts_with("e2 is a line\n") && page.contains("h·c = 1"), "{class} {page}");
}

#[test]
fn the_mouse_selects_opens_and_follows_links() {
    let mut explorer = Explorer::on("two-nodes");
    let click = |explorer: &mut Explorer, words: &str| {
        let text = explorer.text();
        let place = |(y, line): (usize, &str)| Some((line[..line.find(words)?].chars().count() as u16, y as u16));
        let ((column, row), kind) =
            (text.lines().enumerate().find_map(place).unwrap(), MouseEventKind::Down(MouseButton::Left));
        explorer.app.handle(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
        explorer.settle();
    };
    for words in ["3 Curves", "e0-e2-e5", "e4-e5)"] {
        click(&mut explorer, words);
    }
    explorer.shows("Lines › e0-e2-e5 › e4-e5");
}
