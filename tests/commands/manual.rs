//! Runs the commands in the `console` blocks of the README and the docs.
//!
//! The lines under a command must be its output, where a line `…` stands for any number of lines.

use std::path::Path;

use crate::{shell, text};

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown.split_first() {
        None => printed.is_empty(),
        Some((&"…", rest)) => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        Some((line, rest)) => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

#[test]
fn the_commands_in_the_docs_print_what_is_shown() {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir().unwrap());
    let pages = std::fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut commands = 0;
    for page in pages.filter(|page| page.is_file()).chain([root.join("README.md")]) {
        let markdown = std::fs::read_to_string(&page).unwrap();
        let blocks = markdown.split("```console").skip(1).filter_map(|block| block.split("```").next());
        for example in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let lines: Vec<_> = example.lines().collect();
            let output = shell(&format!("{{ {}; }} 2>&1", lines[0]), folder.path());
            let printed = text(&output.stdout);
            assert!(matches(&lines[1..], &printed.lines().collect::<Vec<_>>()), "{page:?}: {}\n{printed}", lines[0]);
            commands += 1;
        }
    }
    assert!(commands >= 10);
}
