//! Asking the terminal whether it can show pixels, and understanding its replies. Nothing waits for them.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::abilities::variable;

/// Its name, its background, the size of a cell, and how many colours and pixels a sixel image may have.
const GENERAL: &str = "\x1b[>q\x1b]11;?\x1b\\\x1b[16t\x1b[?1;1;0S\x1b[?2;1;0S";

/// Whether it would take an image of one pixel by kitty's protocol. A multiplexer would make this its title.
const KITTY: &str = "\x1b_Gi=1,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";

/// Every terminal replies to this, and in order. So its reply, which tells of sixel, is the last.
const ATTRIBUTES: &str = "\x1b[c";

/// How the replies begin that could also be Esc and some keys.
const OPENINGS: [&[u8]; 3] = [b"\x1b_G", b"\x1bP>|", b"\x1b]11;"];

/// The terminals that take iTerm2's images. There is no question for that.
const INLINE: [&str; 3] = ["iTerm2", "WezTerm", "mintty"];

/// Before the shell gets the terminal back, the replies have this long to come. Later ones would land on its prompt.
const LONGEST_ROUND_TRIP: Duration = Duration::from_millis(600);

/// When the questions were sent, until the last reply has come.
static ASKED: Mutex<Option<Instant>> = Mutex::new(None);

/// What the terminal has said.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Replies {
    pub has_kitty: bool,
    pub has_inline: bool,
    pub has_sixel: bool,
    pub background: Option<[u8; 3]>,
    /// The width and the height of a cell, in pixels.
    pub cell: Option<[usize; 2]>,
    pub sixel_colours: Option<usize>,
    pub largest_sixel: Option<[usize; 2]>,
}

/// Whether the start of some bytes is a reply that is a string.
#[derive(Debug, PartialEq, Eq)]
pub enum Start {
    /// It has this length.
    Whole(usize),
    Unfinished,
    /// Too few bytes have come to tell.
    Possible,
    No,
}

fn asked() -> std::sync::MutexGuard<'static, Option<Instant>> {
    ASKED.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn is_multiplexed() -> bool {
    let name = variable("TERM").unwrap_or_default();
    name.starts_with("screen") || name.starts_with("tmux") || variable("TMUX").or(variable("STY")).is_some()
}

/// The codes to send. There are none while replies are due, or for a console that would print them.
pub fn ask() -> String {
    let name = variable("TERM").unwrap_or_default();
    if !cfg!(unix) || are_open() || ["linux", "vt", "cons"].iter().any(|console| name.starts_with(console)) {
        return String::new();
    }
    *asked() = Some(Instant::now());
    [GENERAL, if is_multiplexed() { "" } else { KITTY }, ATTRIBUTES].concat()
}

pub fn are_open() -> bool {
    asked().is_some()
}

/// Whether replies are due, and may well be on their way.
pub fn are_fresh() -> bool {
    asked().is_some_and(|since| since.elapsed() < 5 * LONGEST_ROUND_TRIP)
}

pub fn close() {
    *asked() = None;
}

pub fn wait_for_replies() {
    let is_worth_waiting = || asked().is_some_and(|since| since.elapsed() < LONGEST_ROUND_TRIP);
    while is_worth_waiting() {
        std::thread::sleep(Duration::from_millis(5));
    }
}

pub fn start(bytes: &[u8]) -> Start {
    if OPENINGS.iter().any(|opening| bytes.starts_with(opening)) {
        let is_end = |&length: &usize| bytes[..length].ends_with(b"\x07") || bytes[..length].ends_with(b"\x1b\\");
        (1..=bytes.len()).find(is_end).map_or(Start::Unfinished, Start::Whole)
    } else if OPENINGS.iter().any(|opening| opening.starts_with(bytes)) {
        Start::Possible
    } else {
        Start::No
    }
}

/// The bytes of a colour such as `1c1c/1c1c/1c1c`, whose parts have one to four digits.
fn colour(parts: &str) -> Option<[u8; 3]> {
    let byte = |part: &str| u8::from_str_radix(part.repeat(2).get(..2)?, 16).ok();
    parts.split('/').map_while(byte).next_array()
}

impl Replies {
    /// Takes in one whole sequence, and says whether it is the last reply. `None` if it is no reply.
    pub fn read(&mut self, sequence: &[u8]) -> Option<bool> {
        let text = str::from_utf8(sequence).ok()?.strip_prefix('\x1b')?;
        let text = text.trim_end_matches(['\x07', '\x1b', '\\']);
        let numbers = |list: &str| list.split(';').map_while(|word| word.parse::<u16>().ok()).map_into().collect_vec();
        if let Some(status) = text.strip_prefix("_G") {
            self.has_kitty = status.ends_with(";OK");
        } else if let Some(name) = text.strip_prefix("P>|") {
            self.has_inline = INLINE.iter().any(|known| name.starts_with(known));
        } else if let Some(value) = text.strip_prefix("]11;") {
            self.background = value.split_once(':').and_then(|(_, parts)| colour(parts));
        } else if let Some(list) = text.strip_prefix("[6;").and_then(|rest| rest.strip_suffix('t')) {
            if let [height @ 1..=512, width @ 1..=512] = numbers(list)[..] {
                self.cell = Some([width, height]);
            }
        } else if let Some(list) = text.strip_prefix("[?")?.strip_suffix('S') {
            match numbers(list)[..] {
                [1, 0, colours @ 2..=65535] => self.sixel_colours = Some(colours),
                [2, 0, width @ 1..=65535, height @ 1..=65535] => self.largest_sixel = Some([width, height]),
                _ => {}
            }
        } else {
            self.has_sixel = numbers(text.strip_prefix("[?")?.strip_suffix('c')?).iter().skip(1).contains(&4);
            return Some(true);
        }
        Some(false)
    }
}
