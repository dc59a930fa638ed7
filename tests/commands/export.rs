//! Where an export goes, and what becomes of names in it.

use crate::{printed, run, text};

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
        assert!(text(&full.stderr).contains("cannot write roman.json"), "{full:?}");
    }
    assert_eq!(std::fs::read_to_string(&file).unwrap(), whole);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn an_export_that_is_stopped_writes_nothing_but_its_reason() {
    for format in ["singular", "latex", "obj", "json"] {
        let output = run(&["export", "castelnuovo", "--format", format, "--timeout", "0"], "");
        assert_eq!((output.status.code(), text(&output.stdout).as_str()), (Some(3), ""), "{format}");
        assert!(text(&output.stderr).starts_with("Incomplete: stopped at the time limit"));
    }
}

#[cfg(unix)]
#[test]
fn a_dash_is_standard_output_and_links_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let line = "mkdir in; ln -s ../new.m2 in/first; ln -s in/first second.m2; ln -s loop.m2 loop.m2; echo kept > log
        ratsurf export plane -o second.m2; ratsurf export plane --format m2 -o - | cmp - new.m2
        ratsurf export plane --format m2 -o /dev/stdout >> log; head -1 log
        ratsurf export plane -o loop.m2; find . -type l | sort; ls";
    let output = crate::shell(line, folder.path());
    assert_eq!(text(&output.stdout), "kept\n./in/first\n./loop.m2\n./second.m2\nin\nlog\nloop.m2\nnew.m2\nsecond.m2\n");
    assert_eq!(text(&output.stderr), "error: cannot write loop.m2: its symbolic links go round in a circle\n");
}
