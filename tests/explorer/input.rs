//! Pasting, copying, the mouse, and keys that are released.

use vt100::MouseProtocolMode;

use super::Session;

#[test]
fn a_class_is_copied_by_osc_52_and_a_page_is_saved() {
    let mut session = Session::quartic(&[], &[]);
    session.send("3/e0-e1-e5\ry").shows("Copied e0-e1-e5");
    assert!(session.written().contains("\x1b]52;c;ZTAtZTEtZTU=\x1b\\"));
    session.shows("e0-e1-e5 is rejected").send("\rw").shows("two-nodes.txt").send("\r").shows("Saved two-nodes.txt");
    let saved = std::fs::read_to_string(session.home.path().join("two-nodes.txt")).unwrap();
    assert!(saved.starts_with("e0-e1-e5 is rejected: reducible\n"), "{saved}");
}

#[test]
fn the_mouse_is_left_alone_until_it_is_asked_for() {
    let mut session = Session::quartic(&[], &[]);
    assert!(!session.written().contains("\x1b[?100"));
    session
        .send("M")
        .until("the mouse", |output| output.parser.screen().mouse_protocol_mode() != MouseProtocolMode::None);
    session.send("\x1b[<0;63;1M\x1b[<0;63;1m").shows("[3 Curves]");
    session
        .send("M")
        .until("no mouse", |output| output.parser.screen().mouse_protocol_mode() == MouseProtocolMode::None);
}

#[test]
fn a_released_key_does_nothing() {
    // A press and a release of j, and a release of q, as terminals with the kitty protocol send them.
    Session::quartic(&[], &[]).send("3\x1b[106;1:1u\x1b[106;1:3u\x1b[113;1:3u\r").shows("Lines › e2");
}

#[test]
fn pasted_text_is_never_taken_for_keys() {
    let mut session = Session::quartic(&[], &[]);
    session.send("\x1b[200~q1\x1b[201~").shows("Explain a class").shows("q1");
    session.send("\x15\x1b[200~e0 − e1 − e5\n\x1b[201~").shows("class  e0 − e1 − e5");
    session.send("\r").shows("e0-e1-e5 is rejected");
}
