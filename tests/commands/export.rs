//! Exports, and the scripts among them in Singular.

use crate::{printed, run};

/// What Singular prints for a script; `None` if it is not installed and not required.
fn in_singular(script: &str) -> Option<String> {
    match assert_cmd::Command::new("Singular").arg("-q").write_stdin(script).output() {
        Ok(output) => Some(crate::text(&output.stdout)),
        Err(error) if std::env::var_os("RATSURF_REQUIRE_SINGULAR").is_some() => panic!("no Singular: {error}"),
        Err(_) => None,
    }
}

#[test]
fn singular_confirms_that_the_curves_lie_on_the_surface() {
    for (surface, curves) in [("two-nodes", 15), ("fermat", 54), ("clebsch", 54), ("torus", 8), ("roman", 1)] {
        let script = printed(&["export", surface, "--format", "singular"], "");
        assert_eq!(script.matches("lies on the surface").count(), curves);
        if let Some(answer) = in_singular(&script) {
            assert_eq!(answer.matches("lies on the surface").count(), curves, "{answer}");
            assert!(answer.ends_with("\n0 failures\n") && !answer.contains('?'), "{answer}");
        }
    }
}

#[test]
fn singular_notices_a_curve_that_is_off_the_surface() {
    let script = printed(&["export", "two-nodes", "e5", "--format", "singular"], "");
    let spoiled = script.replace("map along1 = space, ", "map along1 = space, t^3+");
    assert_ne!(script, spoiled);
    assert!(in_singular(&spoiled).is_none_or(|answer| answer.ends_with("\n1 failures\n")));
}

#[test]
fn names_stay_text_in_every_format() {
    let file = "name = \"50% $x_1$ \\\\input{a}\\nquit;\"\ndescription = \"\\u001b[2J\\rv 1 2 3\\\\\"\nmap = ['x0', 'x1', 'x2']";
    for (format, comment) in [("singular", "//"), ("sage", "#"), ("macaulay2", "--"), ("obj", "#")] {
        let text = printed(&["export", "-", "--format", format], file);
        let theirs: Vec<_> = text.lines().filter(|line| line.contains("50%") || line.contains("[2J")).collect();
        assert!(!theirs.is_empty() && theirs.iter().all(|line| line.starts_with(comment) && !line.ends_with('\\')));
        assert!(!text.contains(['\u{1b}', '\r']), "{format}");
    }
    let latex = printed(&["export", "-", "--format", "latex"], file);
    assert!(latex.contains("50\\% \\$x\\_1\\$") && !latex.contains("\\input"), "{latex}");
}

#[test]
fn a_failed_write_leaves_the_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("roman.json");
    printed(&["export", "roman", "-o", file.to_str().unwrap()], "");
    let whole = std::fs::read_to_string(&file).unwrap();
    assert_eq!(serde_json::from_str::<serde_json::Value>(&whole).unwrap()["version"], 1);

    assert_eq!(run(&["export", "roman", "e9", "-o", file.to_str().unwrap()], "").status.code(), Some(1));
    #[cfg(unix)]
    {
        let full = crate::shell("trap '' XFSZ; ulimit -f 1; ratsurf export torus -o roman.json", folder.path());
        assert!(crate::text(&full.stderr).contains("cannot write roman.json"), "{full:?}");
    }
    assert_eq!(std::fs::read_to_string(&file).unwrap(), whole);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}
