//! The commands on a terminal: Ctrl-C, progress and colour.

use super::Session;

/// A search that takes minutes.
const SLOW: &str = "curves del-pezzo-1 --degree 60 --h0 1000";

fn shell(line: &str, term: &str) -> Session {
    Session::prepared("sh", &["-c", line], |command, _| {
        command.env("ratsurf", super::terminal::BINARY);
        command.env("TERM", term);
    })
}

#[test]
fn slow_work_shows_its_phase_and_time_and_ctrl_c_is_not_the_time_limit() {
    for term in ["xterm", "dumb"] {
        let mut session = shell(&format!("exec $ratsurf {SLOW} --timeout 300"), term);
        assert_eq!(session.shows(" s (Ctrl-C stops)").send("\x03").exit().exit_code(), 3);
        assert!(session.text().contains("Incomplete: interrupted"), "{}", session.text());
        assert_eq!(session.written().contains('\x1b'), term != "dumb");
    }
}

#[test]
fn loading_shows_progress_and_ends_at_ctrl_c_or_the_time_limit() {
    let mut session = shell("mkfifo pipe; exec $ratsurf export pipe -o out.sing", "xterm");
    assert_eq!(session.shows("reading the surface, ").send("\x03").exit().exit_code(), 3);
    assert!(!session.home.path().join("out.sing").exists());

    let mut session = shell("exec $ratsurf info -", "xterm");
    assert_eq!(session.shows("Ctrl-D").send("\x03").exit().exit_code(), 3);

    let mut session = shell("exec $ratsurf info - --timeout 0.1", "xterm");
    assert_eq!(session.shows("stopped at the time limit of 0.1 s").exit().exit_code(), 3);
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_prints_what_was_found_wherever_standard_error_goes() {
    let mut session = shell(&format!("exec $ratsurf {SLOW} 2>/dev/null"), "xterm");
    // Once it has a second thread, it listens.
    while session.of_threads("stat").len() < 2 {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    assert_eq!(session.send("\x03").exit().exit_code(), 3);
    assert!(session.text().contains("Incomplete: interrupted"), "{}", session.text());
}

#[test]
fn colour_is_for_terminals_that_want_it() {
    for (settings, term, coloured) in [("", "xterm", true), ("", "dumb", false), ("NO_COLOR=1", "xterm", false)] {
        let mut session = shell(&format!("{settings} $ratsurf lines saddle 2>/dev/null"), term);
        assert!(session.exit().success());
        assert_eq!(session.written().contains('\x1b'), coloured, "{settings} {term}");
    }
}

#[test]
fn a_theme_may_be_given_from_the_home_folder() {
    let line = "mkdir -p .config/ratsurf; echo 'theme = \"~/mine.toml\"' > .config/ratsurf/config.toml
        echo 'base = \"light\"' > mine.toml; cd /; exec $ratsurf";
    assert!(shell(line, "xterm").shows("[1 Catalog]").send("q").exit().success());
}

#[test]
fn the_command_that_the_explorer_shows_makes_the_picture_that_it_saves() {
    let mut session = Session::with(&[], &["hyperboloid"]);
    session.shows("Lines: 2").send("4").shows("view 1 of").send("\x1b[C\x1b[A+]f..").shows("member 3/48");
    session.send("wsaved.png\x1b[B90x60\r").shows("Saved").send(":").shows("clipboard");
    let written = session.written();
    let copied = written.rsplit("\x1b]52;c;").next().unwrap().split(['\x07', '\x1b']).next().unwrap();
    let command = base64::Engine::decode(&base64::engine::general_purpose::STANDARD, copied).unwrap();
    let command = String::from_utf8(command).unwrap();
    assert!(
        ["--view=7.5,-7.5", "--zoom=1.25", "--pan=0.12,0", "--sweep=3"].iter().all(|flag| command.contains(flag)),
        "{command}"
    );
    let (home, mut again) = (session.home.path(), std::process::Command::new(super::terminal::BINARY));
    assert!(
        again.args(command.split(' ').skip(1)).arg("--size=90x60").current_dir(home).output().unwrap().status.success()
    );
    assert_eq!(std::fs::read(home.join("saved.png")).unwrap(), std::fs::read(home.join("hyperboloid.png")).unwrap());
}
