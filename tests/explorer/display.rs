//! What is written to terminals of different abilities, and how little.

use std::time::{Duration, Instant};

use portable_pty::PtySize;

use super::Session;
use super::terminal::BINARY;

const PAUSE: Duration = Duration::from_millis(400);

/// The parameters of every sequence that sets colours or attributes.
fn renditions(written: &str) -> Vec<Vec<u32>> {
    let parameters = |sequence: &str| {
        let (numbers, _) = sequence.split_once('m')?;
        numbers.split(';').map(|number| number.parse().ok()).collect()
    };
    written.split("\x1b[").filter_map(parameters).collect()
}

/// Goes through all the screens.
fn tour(session: &mut Session) -> String {
    session
        .send("3")
        .shows("e1 is a line")
        .send("4")
        .shows("e0-e1-e4")
        .send("?")
        .shows("Help")
        .send("?1")
        .shows("Built-in");
    session.written()
}

#[test]
fn an_idle_explorer_writes_nothing_and_sleeps() {
    let mut session = Session::quartic(&[], &[]);
    session.send("3").shows("done in").shows("e1 is a line");
    // The threads may still be on their way to sleep at first, but then a whole pause must pass without them.
    let is_still = || {
        let before = (session.output().bytes.len(), session.activity());
        std::thread::sleep(Duration::from_secs(1));
        before == (session.output().bytes.len(), session.activity())
    };
    assert!((0..20).any(|_| is_still()));
}

#[test]
fn a_search_shows_its_progress_in_small_updates_and_can_be_stopped() {
    let mut session = Session::with(&[], &["bordiga"]);
    session.shows("10 basepoints").send("s200\r").shows("Esc stop").shows("Degree 200, genus 0: ").shows(" found, ");
    let (before, began) = (session.output().bytes.len(), Instant::now());
    session.until("some updates", |output| output.bytes.len() > before + 200);
    let bytes = session.output().bytes.len() - before;
    assert!((bytes as f64) < 2000.0 * (began.elapsed().as_secs_f64() + 1.0), "{bytes} bytes");
    session.send("\x1b").shows("The list is partial");
}

#[test]
fn moving_the_selection_sends_little() {
    let mut session = Session::quartic(&[], &[]);
    session.send("3").shows("done in").send("jjjjjjjj").shows("e4 is rejected");
    let before = session.quiet(PAUSE);
    session.send("j").shows("e0-e1-e5 is rejected");
    assert!(session.quiet(PAUSE) - before < 2000);
}

#[test]
fn it_survives_any_size_and_a_wider_window_shows_more() {
    let mut session = Session::quartic(&[], &[]);
    let mut resize = |cols, rows, keys: &str, words: &str| {
        let [height, width] = [rows, cols].map(|length: u16| length.max(2).try_into().unwrap());
        session.output().parser.screen_mut().set_size(height, width);
        session.line.as_ref().unwrap().0.resize(PtySize { rows, cols, ..PtySize::default() }).unwrap();
        session.send(keys).shows(words).quiet(PAUSE / 4);
    };
    for (cols, rows) in [(1, 1), (0, 0), (2, 60), (300, 2), (17, 5)] {
        resize(cols, rows, "342", "");
    }
    resize(80, 24, "", "point position  m conj prox");
    resize(200, 50, "", "conjugate proximate");
}

#[test]
fn colours_are_those_that_the_terminal_has() {
    let is_palette = |code: &u32| matches!(code, 0..=7 | 30..=37 | 90..=97);
    let default = renditions(&tour(&mut Session::quartic(&[], &[]))).concat();
    // No background and neither black nor white, so it reads on a light terminal too.
    assert!(default.contains(&32) && default.iter().all(|code| is_palette(code) && ![30, 37, 97].contains(code)));
    let indexed = renditions(&tour(&mut Session::quartic(&[], &["--theme", "light"])));
    assert!(indexed.iter().any(|codes| codes.windows(2).any(|pair| pair == [48, 5])));
    let sixteen = renditions(&tour(&mut Session::quartic(&[("TERM", "xterm")], &["--theme", "dark"]))).concat();
    assert!(sixteen.contains(&40) && !sixteen.contains(&38) && !sixteen.contains(&48));
}

#[test]
fn without_colour_the_selection_and_the_verdicts_still_show() {
    let mut session = Session::quartic(&[("NO_COLOR", "1")], &["--theme", "dark"]);
    session.send("3").shows("▸✓ e1").shows("✗ e4");
    assert!(session.output().parser.screen().cell(4, 4).unwrap().inverse());
    assert!(renditions(&tour(&mut session)).concat().iter().all(|code| *code <= 7));
}

#[test]
fn without_utf8_everything_is_ascii() {
    for mut session in [Session::quartic(&[("LANG", "C")], &[]), Session::quartic(&[], &["--ascii"])] {
        session.send("3").shows(">+ e1").shows("x e4");
        assert!(tour(&mut session).is_ascii());
    }
}

#[test]
fn escape_sequences_in_a_file_are_shown_as_text() {
    let mut session = Session::prepared(BINARY, &["."], |_, home| {
        let text = r#"name = "a\u001b[2Jb"
            description = "c\u001b]0;title\u0007d\u009b31m"
            map = ["x0", "x1", "x2"]"#;
        std::fs::write(home.join("e\x1b[41mf.toml"), text).unwrap();
    });
    session.shows(r"a\u{1b}[2Jb").shows(r"c\u{1b}]0;title\u{7}d\u{9b}31m").shows(r"e\u{1b}[41mf");
    session.send("\r").shows(r"a\u{1b}[2Jb  degree 1");
    assert!(!["\x1b]0", "\x07", "\u{9b}", "\x1b[41m"].iter().any(|sequence| session.written().contains(sequence)));
}

#[test]
fn the_configuration_file_and_a_theme_of_ones_own_are_read() {
    let configured = |config: &'static str| {
        Session::prepared(BINARY, &["two-nodes"], |_, home| {
            let folder = home.join(".config/ratsurf");
            std::fs::create_dir_all(folder.join("themes")).unwrap();
            std::fs::write(folder.join("themes/mine.toml"), "focus = '201'").unwrap();
            std::fs::write(folder.join("config.toml"), config).unwrap();
        })
    };
    let mut session = configured("theme = 'mine'");
    session.shows("5 basepoints");
    assert!(session.written().contains("38;5;201"));
    session.send("t").shows("Theme: default");
    let mut session = configured("thme = 'mine'");
    assert_eq!(session.exit().exit_code(), 1);
    assert!(session.text().contains("config.toml:1:1"), "{}", session.text());
}
