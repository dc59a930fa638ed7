//! Input at and past the limits, with 200 MB of memory and a cap on processor time.

use itertools::Itertools;

use crate::{shell, text};

/// The exit status and the message of `info`.
fn capped(file: &str) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("large.toml"), file).unwrap();
    let output = shell("ulimit -d 200000; ulimit -t 60; ratsurf info large.toml --threads 2", folder.path());
    (output.status.code(), text(&output.stderr))
}

fn graph(height: &str) -> String {
    format!("variables = ['u', 'v']\nmap = ['u', 'v', '{height}']\n")
}

#[test]
fn what_users_bring_is_within_the_limits() {
    let files = [
        graph("u*v") + &"# a long comment\n".repeat(70_000),
        graph("u^40+v^2"),
        graph(&format!("u^2+{}v^2", "7".repeat(10_000))),
        graph(&format!("{}u*v{}", "(".repeat(200), ")".repeat(200))),
        // A chain of 120 basepoints.
        "map = ['x0^61', 'x0^60*x1', 'x0^60*x2+x1^61']".into(),
    ];
    for file in files {
        assert_eq!(capped(&file), (Some(0), String::new()), "{:.80}", file);
    }
}

#[test]
fn past_a_limit_comes_a_refusal_that_names_it() {
    let files = [
        (graph("u*v") + &"#".repeat(3 << 20), "size"),
        (graph("(u+v+1)^100000"), "degree"),
        (graph("10^10^10*u*v"), "number"),
        (graph(&format!("{}u{}", "(".repeat(100_000), ")".repeat(100_000))), "nesting"),
        ("map = ['x0^40', 'x0^39*x1', 'x0^39*x2', 'x1^40+x2^40-x0*x1^39']".into(), "basepoints"),
        (
            format!("degree = 30\nbasepoint = [{}]", (0..300).map(|x| format!("{{ point = [{x}, 1] }}")).join(",")),
            "basepoints",
        ),
    ];
    for (file, limit) in files {
        let (status, message) = capped(&file);
        assert!(status == Some(1) && message.contains("limit") && message.contains(limit), "{limit}: {message}");
    }
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let line = "(ratsurf curves bordiga --degree 5 --all; echo $? >&2) | head -1";
    let output = shell(line, &std::env::temp_dir());
    assert_eq!((text(&output.stdout).lines().count(), text(&output.stderr).as_str()), (1, "0\n"));
}
