//! No size and no sequence of keys may cause a panic.

use std::time::Duration;

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use itertools::{Itertools, iproduct};
use ratatui::layout::Size;
use tui_input::Input;

use super::{Explorer, key_event};
use crate::surface::tests::cases;
use crate::tui::Start;
use crate::tui::keys::{self, TABLE};
use crate::tui::picture::Glyphs;
use crate::tui::plot::Plot;

#[test]
fn every_screen_is_drawn_at_every_size() {
    let tour = [
        "",
        "/t",
        "⏎G⏎",
        "⇥mmm",
        "z",
        "⇥⇥",
        "z3",
        "⏎↓↓↓→",
        "⏎",
        "⏎",
        "4",
        "p",
        "?",
        "␛E",
        "␛s0⏎",
        "␛n",
        "␛O3",
        "SC",
        "nu, v, a uv, a = 1⏎(",
        "V",
    ];
    let widths = (1..=12).chain([20, 39, 55, 56, 59, 60, 80, 116, 140, 300]);
    let sizes = iproduct!(widths, (1..=9).chain([12, 15, 17, 24, 70])).collect_vec();
    let mut explorer = Explorer::start(Start::Catalog);
    for keys in tour {
        explorer.size = Size::new(80, 24);
        explorer.press(keys);
        for &(width, height) in &sizes {
            explorer.size = Size::new(width, height);
            let text = explorer.text();
            assert!(width < 39 || height < 4 || text.contains("Esc") || text.contains("q quit"), "{keys}:\n{text}");
        }
    }
}

fn random_event(explorer: &Explorer, random: &mut fastrand::Rng) -> Event {
    let scopes = explorer.app.scopes();
    let all = TABLE.iter().flat_map(|binding| &binding.keys).map(|&(code, _)| code);
    let working = all.filter(|&code| keys::action(&scopes, code).is_some()).collect_vec();
    let pastes = ["e0-e1", "2h+k", "(1, 2)", "u, v, u*v^2", "x0^2, x1^2, x2^2", "3", "\u{1b}[31m曲面\n\u{7}", ""];
    let kinds =
        [MouseEventKind::Down(MouseButton::Left), MouseEventKind::Drag(MouseButton::Left), MouseEventKind::ScrollDown];
    match random.u8(..20) {
        0 => Event::Paste(random.choice(pastes).unwrap().into()),
        1..4 => {
            let (column, row) = (random.u16(..=explorer.size.width), random.u16(..=explorer.size.height));
            Event::Mouse(MouseEvent { kind: random.choice(kinds).unwrap(), column, row, modifiers: KeyModifiers::NONE })
        }
        4..10 => key_event(random.choice("⏎⏎⏎␛⌫↓→23e-".chars().collect_vec()).unwrap()),
        _ => Event::Key(random.choice(working).unwrap().into()),
    }
}

#[test]
fn random_keys_break_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for (seed, surface) in (0..cases(3200).div_ceil(400) as u64)
        .zip(["two-nodes", "roman", "torus-family", "cubic-d4", "torus", "cubic-family"].into_iter().cycle())
    {
        let (mut explorer, mut random, ascii) = (Explorer::on(surface), fastrand::Rng::with_seed(seed), seed % 3 == 0);
        if ascii {
            (explorer.app.settings.ascii, explorer.app.settings.plot) = (true, Plot::of(Glyphs::Ascii));
        }
        for _ in 0..400 {
            if random.u8(..40) == 0 {
                explorer.size = Size::new(random.u16(1..150), random.u16(1..50));
            }
            // Whatever is saved or opened lies in the test's own folder.
            if let Some(form) = explorer.app.form().filter(|form| form.takes_a_path()) {
                form.fields[0].input = Input::new(folder.path().join("out.toml").display().to_string());
            }
            let event = random_event(&explorer, &mut random);
            explorer.app.handle(event);
            // Some keys come before the last one's work is done.
            explorer.work_until(Duration::from_millis(if random.bool() { 0 } else { 40 }), |app| app.worker.is_idle());
            let text = explorer.text();
            assert!(!text.contains("internal error"), "seed {seed}:\n{text}");
            assert!(
                text.chars().all(|c| (c == '\n' || !c.is_control()) && (c.is_ascii() || !ascii)),
                "seed {seed}:\n{text}"
            );
        }
    }
}

#[test]
fn the_manual_names_every_key_of_the_help() {
    let manual = include_str!("../../../docs/explorer.md");
    for binding in TABLE.iter().filter(|binding| !binding.help.is_empty()) {
        assert!(manual.contains(&format!("`{}`", binding.label)), "{}", binding.label);
    }
}
