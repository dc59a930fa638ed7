//! Opening, reloading, saving and exporting.

use std::fs;

use super::Explorer;
use crate::report::export::Format;
use crate::tui::Start;

const SADDLE: &str = "variables = ['u', 'v']\nmap = ['u', 'v', 'u*v']";
const MONKEY: &str = "variables = ['u', 'v']\nmap = ['u', 'v', 'u^3 - 3*u*v^2']";

#[test]
fn a_folder_shows_its_bad_files_as_rows_and_can_be_read_again() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    write("a.toml", "map = ['x0', 'x1 +', 'x2']");
    write("b.toml", "map = ['x0^2', 'x1^2', 'x0*x1']");
    write("c.toml", SADDLE);
    let mut explorer = Explorer::start(Start::Catalog);
    explorer.press("o").paste(folder.path().to_str().unwrap()).press("⏎");
    explorer.shows("3 surfaces").shows("✗ the formula ends").shows("✗ the image is a curve").shows("2 P³");
    explorer.press("⏎").shows("This cannot be opened").press("␛G");
    write("0.toml", MONKEY);
    explorer.press("r").shows("4 surfaces").shows("▸c ").press("b").shows("Built-in");
}

#[test]
fn a_path_is_completed_and_a_wrong_one_stays_in_its_form() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("my-saddle.toml"), SADDLE).unwrap();
    let mut explorer = Explorer::start(Start::Catalog);
    explorer.press("o").paste(folder.path().join("my-x").to_str().unwrap()).press("⏎").shows("▸path");
    explorer.press("⌫⇥⏎").shows("my-saddle  degree 2");
}

#[test]
fn an_edited_file_is_reloaded_and_a_broken_edit_loses_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    fs::write(&path, SADDLE).unwrap();
    let mut explorer = Explorer::on(path.to_str().unwrap());
    explorer.press("Cr").shows("has not changed");
    fs::write(&path, "map = [").unwrap();
    explorer.press("r").shows("This cannot be opened").press("␛").shows("degree 2");
    fs::write(&path, MONKEY).unwrap();
    explorer.press("r").shows("degree 3").shows("[conics]");
}

#[test]
fn a_pasted_map_is_saved_and_overwrites_only_when_told_to() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.toml");
    fs::write(&path, "precious").unwrap();
    let mut explorer = Explorer::start(Start::Catalog);
    explorer.paste("u,\r\nv,\r\nu*v +\r\n").press("⏎").shows("expected").shows("u,↵v,↵u*v +");
    explorer.press("1⏎").shows("degree 2").shows("W saves this surface");
    assert!(explorer.app.unsaved[0].contains("u*v +1"));
    explorer
        .press("W")
        .paste(folder.path().join("mine").to_str().unwrap())
        .press("⏎")
        .shows("Overwrite it?")
        .press("⏎n")
        .shows("▸file");
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    assert!(explorer.press("⏎y").shows("Saved").app.unsaved.is_empty());
    Explorer::on(path.to_str().unwrap()).shows("degree 2 in P³");
    explorer.press("n").shows("u*v +1");
}

#[test]
fn one_formula_is_a_graph_or_an_equation() {
    Explorer::start(Start::Catalog).press("nz = x^2 - y^3⏎").shows("degree 3 in P³, E6");
    Explorer::start(Start::Catalog).press("nx^2+y^2+z^2-1⏎").shows("degree 2 in P³");
    Explorer::on("torus").paste("x^3 + y^3 + z^3 = 1").press("⏎").shows("degree 3 in P³");
}

#[test]
fn every_format_is_exported_and_a_list_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut explorer = Explorer::on("two-nodes");
    explorer.press("3/e0-e1-e4⏎");
    for (index, format) in Format::ALL.into_iter().enumerate().filter(|&(_, format)| format != Format::Forest) {
        let path = folder.path().join(format.name());
        explorer.press(&format!("E{}⏎⏎", "↓".repeat(index))).shows(&format!("two-nodes.{}", format.extension()));
        explorer.paste(path.to_str().unwrap()).press("⏎").shows("Saved");
        let text = fs::read_to_string(path).unwrap().replace(['_', '{', '}', ' '], "");
        assert!(text.contains("e0-e1-e4") && (format == Format::Json || !text.contains("e0-e2-e4")), "{text}");
    }
    let path = folder.path().join("list");
    explorer.press("␛w").paste(folder.path().join("no/list").to_str().unwrap()).press("⏎").shows("cannot write");
    explorer.press("␛w").paste(path.to_str().unwrap()).press("⏎");
    assert_eq!(fs::read_to_string(path).unwrap().matches(['✓', '✗']).count(), 16);
}

#[test]
fn a_picture_is_saved_in_a_size_that_can_be_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("view");
    let mut explorer = Explorer::on("hyperboloid");
    explorer.press("4→→+w").shows("--view=15,0").paste(path.to_str().unwrap()).press("↓9000x9⏎").shows("16 to 8000");
    explorer.press("⌫⌫⌫⌫x60⏎").shows("Saved");
    let file = std::io::Cursor::new(fs::read(path.with_extension("png")).unwrap());
    assert_eq!(png::Decoder::new(file).read_info().unwrap().info().size(), (90, 60));
}
