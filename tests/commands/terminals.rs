//! What the commands send to a terminal that can do little, and their manual page.

use crate::{printed, run, text};

const FOREIGN: &str = "name = 'Möbius Поверхность 曲面'\nvariables = ['u', 'v']\nmap = ['u', 'v', 'u*v']";

#[test]
fn with_ascii_nothing_else_is_printed() {
    let mut calls = vec![vec!["info", "-"], vec!["info", "-", "--json"], vec!["--help"], vec!["lines", "-", "--größe"]];
    calls.extend(["json", "latex", "sage", "obj"].map(|format| vec!["export", "-", "--format", format]));
    calls.extend([vec!["series", "plane", "e0", "--through", "1:2"], vec!["info", "möbius"], vec!["man"]]);
    for call in calls {
        let output = run(&[&["--ascii"], &call[..]].concat(), FOREIGN);
        let all = text(&[output.stdout, output.stderr].concat());
        assert!(all.is_ascii() && all.len() > 20, "{call:?}: {all}");
    }
    let info: serde_json::Value = serde_json::from_str(&printed(&["info", "-", "--json", "--ascii"], FOREIGN)).unwrap();
    assert_eq!(info["name"], "Möbius Поверхность 曲面");
}

#[test]
fn with_ascii_columns_and_carets_stay_in_place() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("曲面ß.toml"), FOREIGN).unwrap();
    let table = printed(&["catalog", folder.path().to_str().unwrap(), "--ascii"], "");
    let lines: Vec<_> = table.lines().collect();
    assert_eq!(lines[1].find("name").unwrap(), lines[2].find("Mobius").unwrap(), "{table}");

    let error = text(&run(&["info", "-", "--ascii"], "map = ['x0²', 'x1²', 'x2² ; 1']").stderr);
    let lines: Vec<_> = error.lines().collect();
    assert_eq!(lines[1].find(';').unwrap(), lines[2].find('^').unwrap(), "{error}");
}

#[test]
fn no_argument_reaches_the_terminal_raw() {
    let word = "no\u{1b}[2J\u{9b}where";
    let path = format!("{word}/a.tex");
    let calls: [&[&str]; 6] = [
        &["export", "plane", "-o", &path],
        &["export", "plane", "--format", word],
        &["info", word],
        &["catalog", word],
        &["explain", "plane", word],
        &[word, "man"],
    ];
    for call in calls {
        let error = text(&run(call, "").stderr);
        assert!(error.starts_with("error") && !error.contains(['\u{1b}', '\u{9b}']), "{error:?}");
    }
}

#[test]
fn the_manual_page_has_every_command_and_cites_no_other_page() {
    let (page, help) = (printed(&["man"], ""), printed(&["--help"], ""));
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name));
    assert!(names.clone().count() > 10 && names.clone().all(|name| page.contains(&format!(".SS {name}\n"))));
    assert!(page.contains("hyperplane") && !page.contains("(1)"), "{page}");
}
