//! However the explorer ends or pauses, the terminal is left as it was found.

use std::process::Command;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use super::Session;
use super::terminal::BINARY;

#[track_caller]
fn assert_restored_once(session: &Session) {
    let modes = session.line.as_ref().unwrap().0.get_termios().unwrap().local_flags;
    assert!(
        ["ECHO", "ICANON", "ISIG"].iter().all(|mode| modes.iter_names().any(|(name, _)| name == *mode)),
        "{modes:?}"
    );
    let (written, output) = (session.written(), session.output());
    let screen = output.parser.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert_eq!(written.matches("\x1b[?1049l").count(), 1);
}

fn signal(session: &Session, signal: Signal) {
    kill_process(Pid::from_raw(session.child.process_id().unwrap() as i32).unwrap(), signal).unwrap();
}

#[test]
fn quitting_restores_the_terminal() {
    for keys in ["q", "\x03", "e\x03", "s40\rq"] {
        let mut session = Session::quartic(&[], &["--mouse"]);
        assert!(session.send(keys).exit().success());
        assert_restored_once(&session);
    }
}

#[test]
fn signals_restore_the_terminal_and_end_the_process_as_they_should() {
    for ending in [Signal::TERM, Signal::INT, Signal::HUP] {
        let mut session = Session::quartic(&[], &["--mouse"]);
        signal(&session, ending);
        assert!(session.exit().signal().is_some());
        assert_restored_once(&session);
    }
}

#[test]
fn an_error_can_be_read_afterwards() {
    let mut session = Session::prepared(BINARY, &["curve.toml"], |_, home| {
        std::fs::write(home.join("curve.toml"), "map = ['x0^2', 'x1^2', 'x0*x1']").unwrap();
    });
    assert_eq!(session.exit().exit_code(), 1);
    assert_restored_once(&session);
    assert!(session.text().starts_with("error: curve.toml: the image is a curve"), "{}", session.text());
}

/// Only a debug build has keys that panic.
#[cfg(debug_assertions)]
#[test]
fn a_panic_of_a_job_is_a_message_and_one_of_the_loop_can_be_read_afterwards() {
    let mut session = Session::quartic(&[("RATSURF_FAULT_KEYS", "1")], &[]);
    session.send("\x1b[23~").shows("internal error: a fault was asked for");
    assert!(!session.written().contains("panicked"));
    assert_eq!(session.send("\x1b[24~").exit().exit_code(), 101);
    assert_restored_once(&session);
    assert!(session.text().contains("\na fault was asked for"), "{}", session.text());
}

#[test]
fn a_dropped_connection_ends_the_process_with_or_without_sighup() {
    // Only a controlling terminal sends the signal.
    for (is_controlling, keys) in [(true, "3"), (false, "3"), (true, "s200\r"), (false, "s200\r")] {
        let mut session =
            Session::prepared(BINARY, &["bordiga"], |command, _| command.set_controlling_tty(is_controlling));
        session.shows("10 basepoints").send(keys).shows("[3 Curves]").hang_up();
        let dropped = Instant::now();
        session.exit();
        // The benchmark holds it to a second. Here it must merely not spin on.
        assert!(dropped.elapsed() < Duration::from_secs(20));
    }
}

#[test]
fn ctrl_z_suspends_and_fg_repaints() {
    let mut session = Session::prepared("sh", &["-i"], |command, _| command.env("PS1", "ready> "));
    session
        .shows("ready>")
        .send(&format!("'{BINARY}' two-nodes\n"))
        .shows("8 of 16 candidates")
        .send("3")
        .shows("done in");
    session.send("\x1a").shows("Stopped");
    session.send("echo $((6*7))th\n").shows("42th");
    assert!(!session.output().parser.screen().alternate_screen());
    session.send("fg\n").shows("e1 is a line").send("j").shows("e2 is a line");
    // Until the prompt is back, what is typed still goes to the explorer.
    session.send("q").until("the prompt", |output| output.parser.screen().contents().matches("ready>").count() == 4);
    session.send("echo status $?\n").shows("status 0");
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let script = format!(
        "('{BINARY}' classes --hyperplane 3e0-e1-...-e8 --degree 3 --square 1; echo $? >&2) | head -1; '{BINARY}' lines clebsch | head -1"
    );
    let output = Command::new("sh").args(["-c", &script]).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout).lines().count(), 2);
    assert_eq!(String::from_utf8_lossy(&output.stderr), "0\n");
}
