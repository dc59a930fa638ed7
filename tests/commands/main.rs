//! The commands, run as a user runs them.

mod answers;
mod catalog;
mod export;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod manual;
mod mesh;
mod pictures;
mod points;
mod programs;
mod terminals;
mod typed;

use std::process::Output;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

/// Runs the program with this standard input.
fn run(arguments: &[&str], input: &str) -> Output {
    cargo_bin_cmd!("ratsurf").args(arguments).write_stdin(input).output().unwrap()
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

/// The standard output of a command that must succeed.
#[track_caller]
fn printed(arguments: &[&str], input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success(), "{arguments:?}: {}", text(&output.stderr));
    text(&output.stdout)
}

#[track_caller]
fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&printed(&[arguments, &["--json"]].concat(), "")).unwrap()
}

/// Runs a line of shell in a folder, with the program on the path.
#[cfg(unix)]
fn shell(line: &str, folder: &std::path::Path) -> Output {
    let program = std::path::Path::new(env!("CARGO_BIN_EXE_ratsurf"));
    let path = format!("{}:{}", program.parent().unwrap().display(), std::env::var("PATH").unwrap());
    std::process::Command::new("sh").args(["-c", line]).env("PATH", path).current_dir(folder).output().unwrap()
}
