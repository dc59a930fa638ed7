//! Turning a constant.

use std::fs;

use itertools::Itertools;

use super::Explorer;
use crate::surface::file::SurfaceFile;
use crate::tui::Start;

impl Explorer {
    /// The cells of a row of the strip.
    fn strip(&mut self, name: &str) -> String {
        let text = self.text();
        let row = text.lines().rev().find_map(|line| line.strip_prefix(&format!("  {name} ")));
        row.unwrap_or_else(|| panic!("no row `{name}` in\n{text}")).replace('▸', " ").split_whitespace().join(" ")
    }

    fn selected_row(&self) -> String {
        self.opened().search.selected().unwrap().name.clone()
    }
}

#[test]
fn a_torus_loses_its_villarceau_circles() {
    let mut explorer = Explorer::on("torus-family");
    explorer.press("O").shows("▸R = 1.5  r = 1.0").shows("4 families").press("V1.1⏎((");
    assert_eq!(explorer.strip("R"), "0.9 1.0 1.1 1.5");
    assert_eq!(explorer.strip("circles"), "2/2 2/2 4/4 4/4");
    explorer.shows("2 families").shows("▸0.9  ").shows("step by 0.1");
    explorer.press("K(Z").lacks("singular ").press("Z");
    assert_eq!(
        (explorer.strip("R"), explorer.strip("r")),
        ("0.9 0.9 1.0 1.1 1.5".into(), "0.9 1.0 1.0 1.0 1.0".into())
    );
}

#[test]
fn a_cubic_goes_through_a_node_and_values_that_were_passed_are_counted() {
    let mut explorer = Explorer::on("cubic-family");
    explorer.hurry("((((").settle();
    assert_eq!(explorer.strip("t"), "-0.1 0.0 0.1 0.2 0.3");
    assert_eq!(explorer.strip("lines"), "15/27 21/21 27/27 27/27 27/27");
    assert_eq!(explorer.strip("singular"), "none A1 none none none");
    explorer.lacks("P³, A1").press(")").shows("P³, A1");
}

#[test]
fn the_view_and_the_selection_stay() {
    let mut explorer = Explorer::on("torus-family");
    explorer.press("V1.1⏎O↓↓↓4→→+");
    let (view, row, canvas) = (explorer.opened().picture.view.clone(), explorer.selected_row(), explorer.text());
    explorer.press("(");
    assert_ne!(explorer.selected_row(), row);
    assert_eq!(
        (explorer.opened().picture.view.turned, explorer.opened().picture.view.window()),
        (view.turned, view.window())
    );
    let picture = |text: &str| text.lines().take(12).join("\n");
    assert_ne!(picture(&explorer.text()), picture(&canvas));
    explorer.press("))");
    assert_eq!(explorer.selected_row(), row);
    explorer.press("3⏎.");
    let page = explorer.opened().topic().cloned();
    assert_eq!(explorer.press(")").opened().trail.last().map(|page| page.topic.clone()), page);

    let mut explorer = Explorer::on("cubic-family");
    explorer.press("⇥mm3ee0-e1-e2⏎⏎(").shows("e0-e1-e2 › series").press("2").shows("egative curves");
}

#[test]
fn a_value_without_a_surface_loses_nothing() {
    let mut explorer = Explorer::start(Start::Catalog);
    explorer.press("nu, v, a u^2 + v^2/(a - 2), a = 1⏎3↓");
    let row = explorer.selected_row();
    explorer.press(")").shows("Still at a = 1. With a = 2,").shows("degree 2");
    assert_eq!(explorer.selected_row(), row);
    explorer.press(")").lacks("Still at");
    assert_eq!(explorer.strip("lines").split(' ').nth(1), Some("✗"));
    assert!(matches!(&explorer.app.unsaved[..], [text] if text.contains("a = 3")));
    explorer.press("Vu⏎").shows("`u` is not a number").press("␛V⇥0⏎").shows("other than 0");
}

#[test]
fn a_range_fills_the_strip_and_gives_its_step() {
    let mut explorer = Explorer::start(Start::Catalog);
    explorer.press("nz = x^n y, n = 1⏎V2..4:2⏎").shows("step by 2");
    assert_eq!(explorer.strip("degree"), "2 3 5");
    Explorer::on("torus").press(")").shows("no constant");
}

#[test]
fn values_are_saved_and_outlast_the_catalog_and_a_setting_outlasts_a_reload() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    fs::write(&path, "map = ['u', 'v', 'a u^2 + b v^2']\n[where]\nb = 2 # mine\n").unwrap();
    let file = SurfaceFile::read(&path, &["a=5".parse().unwrap()]).unwrap();
    let mut explorer = Explorer::start(Start::Surface(Box::new(file), Some(path.clone())));
    explorer.press(")K)").shows("b = 3 ▸a = 6").press("r").shows("b = 2  a = 6").press(")W");
    explorer.paste(path.to_str().unwrap()).press("⏎y");
    assert!(fs::read_to_string(&path).unwrap().ends_with("[where]\na = 6\nb = 3 # mine\n"));

    let mut explorer = Explorer::start(Start::Folder(folder.path().into()));
    explorer.press("⏎)1⏎").shows("▸a = 7");
}
