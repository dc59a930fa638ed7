//! Pixels, with the test playing the terminal's part in the questions.

use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::terminal::Output;
use super::{BINARY, Session};

const LAST_QUESTION: &str = "\x1b[c";
const SIXEL: &str = "\x1b[6;12;6t\x1b[?63;4c";
const KITTY: &str = "\x1b[6;12;6t\x1b]11;rgb:1010/2020/3030\x1b\\\x1b_Gi=1;OK\x1b\\\x1b[?62c";
const ITERM2: &str = "\x1bP>|iTerm2 3.5\x1b\\\x1b[6;12;6t\x1b]11;rgb:1010/2020/3030\x07\x1b[?62;4c";

/// How an image begins in each protocol.
const STARTS: [&str; 3] = ["\x1bP0;1q", "\x1b_Ga=T", "\x1b]1337;File="];

fn count(output: &Output, codes: &str) -> usize {
    String::from_utf8_lossy(&output.bytes).matches(codes).count()
}

fn has_braille(output: &Output) -> bool {
    output.parser.screen().contents().chars().any(|c| ('\u{2801}'..='\u{28ff}').contains(&c))
}

/// On the picture of the hyperboloid, once the terminal has been asked.
fn asked(variables: &[(&str, &str)], config: &str) -> Session {
    let mut session = Session::prepared(BINARY, &["hyperboloid"], |command, home| {
        variables.iter().for_each(|(name, value)| command.env(name, value));
        std::fs::create_dir_all(home.join(".config/ratsurf")).unwrap();
        std::fs::write(home.join(".config/ratsurf/config.toml"), config).unwrap();
    });
    session.shows("Lines: 2");
    assert!(!session.written().contains(LAST_QUESTION));
    session.send("4").until("the questions", |output| count(output, LAST_QUESTION) == 1);
    session
}

/// The size of the last PNG file that was sent, and its first pixel.
fn last_image(written: &str, start: &str) -> ([u32; 2], [u8; 3]) {
    let codes = written.rsplit(start).next().unwrap();
    let data = match codes.split_once('\x07') {
        Some((image, _)) => image.split_once(':').unwrap().1.to_string(),
        None => {
            let chunks = codes.split("\x1b\\").filter_map(|chunk| chunk.split_once("q=2,m="));
            chunks.map(|(_, chunk)| &chunk[2..]).inspect(|chunk| assert!(chunk.len() <= 4096)).collect()
        }
    };
    let mut reader = png::Decoder::new(std::io::Cursor::new(STANDARD.decode(data).unwrap())).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    ([frame.width, frame.height], [pixels[0], pixels[1], pixels[2]])
}

#[test]
fn a_terminal_that_says_nothing_or_no_gets_braille() {
    let mut session = asked(&[], "");
    session.until("braille", has_braille).send("\x1b[?1;2cggg").shows("has not said that it can show pixels");
    assert!(STARTS.iter().all(|start| !session.written().contains(start)));
}

#[test]
fn each_protocol_is_used_where_it_is_offered_and_leaves_nothing_behind() {
    for (replies, start) in [SIXEL, KITTY, ITERM2].into_iter().zip(STARTS) {
        let mut session = asked(&[], "");
        // A key among the replies still counts.
        let (first, last) = replies.split_at(replies.rfind("\x1b[?").unwrap());
        session.send(first).send(".").send(last).shows("member 2/48");
        session.until("a coarse and a fine image", |output| count(output, start) >= 2 && !has_braille(output));
        let idle = session.quiet(Duration::from_millis(1000));
        let written = session.written();
        assert_eq!(STARTS.iter().filter(|start| written.contains(**start)).count(), 1);
        if replies != SIXEL {
            assert_eq!(last_image(&written, start), ([52 * 6, 19 * 12], [16, 32, 48]));
        }
        session.send(if replies == SIXEL { "3" } else { "q" });
        session.until("the erasure", |output| output.bytes[idle..].windows(4).any(|codes| codes == b"\x1b[2J"));
        let output = session.output();
        assert_eq!(count(&output, "\x1b_Ga=T"), count(&output, "\x1b_Ga=d"));
    }
}

#[test]
fn over_ssh_the_surface_turns_in_braille_and_one_image_follows() {
    let mut session = asked(&[("SSH_CONNECTION", "yes")], "");
    session.send(KITTY).until("an image", |output| count(output, STARTS[1]) == 1 && !has_braille(output));
    let before = session.quiet(Duration::from_millis(300));
    session.send(&"\x1b[C".repeat(10)).until("the next image", |output| count(output, STARTS[1]) == 2);
    session.quiet(Duration::from_millis(500));
    let written = session.written();
    let (frames, rest) = written[before..].split_once(STARTS[1]).unwrap();
    assert!(frames.chars().any(|c| ('\u{2801}'..='\u{28ff}').contains(&c)) && !rest.contains(STARTS[1]));
}

#[test]
fn the_configuration_wins_over_the_terminal_and_g_over_both() {
    asked(&[], "plot = 'sixel'").until("sixel", |output| count(output, STARTS[0]) > 0);
    for (variables, config) in [(&[][..], "plot = 'braille'"), (&[("TMUX", "yes")], "")] {
        let mut session = asked(variables, config);
        session.send(SIXEL).until("braille", has_braille).send("gg").shows("Glyphs: ascii");
        assert!(!session.written().contains(STARTS[0]));
        session.send("g").shows("Pixels: sixel").until("sixel", |output| count(output, STARTS[0]) > 0);
    }
}
