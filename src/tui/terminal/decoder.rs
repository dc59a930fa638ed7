//! From the terminal's bytes to keys and replies, however they are mixed and split.
//!
//! Crossterm's own reader drops some replies and takes others for keys, so only its parser is used, by way of terminput.

use crossterm::event::{Event, KeyCode};

use super::questions::{Replies, Start, start};

/// No reply is longer.
const LONGEST_REPLY: usize = 256;

#[derive(Debug, PartialEq)]
pub enum Input {
    Event(Event),
    /// All of them, once the last has come.
    Replies(Replies),
}

/// What may still come after the bytes so far.
#[derive(Clone, Copy)]
pub struct Outlook {
    /// More bytes are on their way.
    pub has_more: bool,
    pub are_replies_due: bool,
}

#[derive(Default)]
pub struct Decoder {
    pending: Vec<u8>,
    /// So many of them are known not to be a whole sequence. A long paste is thus looked at once.
    tried: usize,
    replies: Replies,
}

impl Decoder {
    /// Whether the last bytes are a key unless more follow at once.
    pub fn is_in_doubt(&self) -> bool {
        !self.pending.is_empty() && start(&self.pending) == Start::Possible
    }

    pub fn decode(&mut self, bytes: &[u8], outlook: Outlook) -> Vec<Input> {
        let (mut pending, mut used, mut inputs) = (std::mem::take(&mut self.pending), 0, Vec::new());
        pending.extend(bytes);
        while used < pending.len()
            && let Some((length, input)) = self.first(&pending[used..], outlook)
        {
            (used, self.tried) = (used + length, 0);
            inputs.extend(input);
        }
        pending.drain(..used);
        self.pending = pending;
        inputs
    }

    /// The length of the first sequence and what it means, unless it is not whole yet.
    fn first(&mut self, bytes: &[u8], outlook: Outlook) -> Option<(usize, Option<Input>)> {
        match start(&bytes[..bytes.len().min(LONGEST_REPLY)]) {
            Start::Whole(length) => return Some((length, self.reply(&bytes[..length]).flatten())),
            Start::Unfinished if outlook.are_replies_due && bytes.len() < LONGEST_REPLY => return None,
            Start::Possible if outlook.has_more => return None,
            _ => {}
        }
        if let [0x1b] | [0x1b, 0x1b, ..] = bytes {
            return Some((1, Some(Input::Event(Event::Key(KeyCode::Esc.into())))));
        }
        for length in (self.tried + 1).max(1 + usize::from(bytes[0] == 0x1b))..=bytes.len() {
            let sequence = &bytes[..length];
            if length < LONGEST_REPLY
                && bytes.starts_with(b"\x1b[")
                && let Some(input) = self.reply(sequence)
            {
                return Some((length, input));
            }
            let has_ended = sequence.starts_with(b"\x1b[?") && length > 3 && !(b' '..b'@').contains(&bytes[length - 1]);
            // The parser panics on some malformed mouse reports.
            match std::panic::catch_unwind(|| terminput::Event::parse_from(sequence)) {
                Ok(Ok(Some(event))) => {
                    return Some((length, terminput_crossterm::to_crossterm(event).ok().map(Input::Event)));
                }
                Ok(Ok(None)) if !has_ended => self.tried = length,
                _ => return Some((length, None)),
            }
        }
        None
    }

    /// `None` if the sequence is no reply.
    fn reply(&mut self, sequence: &[u8]) -> Option<Option<Input>> {
        let is_last = self.replies.read(sequence)?;
        Some(is_last.then_some(Input::Replies(self.replies)))
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::{KeyEvent, KeyModifiers};

    use super::*;

    const QUIET: Outlook = Outlook { has_more: false, are_replies_due: false };

    fn key(code: KeyCode) -> Input {
        Input::Event(Event::Key(code.into()))
    }

    #[test]
    fn keys_among_the_replies_are_kept_however_the_bytes_are_split() {
        let bytes = "a\x1bP>|WezTerm 2024\x1b\\\x1b[A\x1b]11;rgb:1c1c/ffff/0\x07é\x1b[6;20;10t\x1b\x1b[?1;0;16S\x1b[?2;0;800;600S\
            \x1b[200~\x1b[?1;4c\x1b[201~\x1b_Gi=1;OK\x1b\\\x1b[?99z\x1b[?63;1;4;22cq";
        let replies = Replies {
            has_kitty: true,
            has_inline: true,
            has_sixel: true,
            background: Some([28, 255, 0]),
            cell: Some([10, 20]),
            sixel_colours: Some(16),
            largest_sixel: Some([800, 600]),
        };
        let expected = [
            key(KeyCode::Char('a')),
            key(KeyCode::Up),
            key(KeyCode::Char('é')),
            key(KeyCode::Esc),
            Input::Event(Event::Paste("\x1b[?1;4c".into())),
            Input::Replies(replies),
            key(KeyCode::Char('q')),
        ];
        for size in 1..=bytes.len() {
            let (mut decoder, outlook) = (Decoder::default(), Outlook { has_more: true, are_replies_due: true });
            let inputs: Vec<_> = bytes.as_bytes().chunks(size).flat_map(|part| decoder.decode(part, outlook)).collect();
            assert_eq!(inputs, expected, "{size}");
        }
    }

    #[test]
    fn what_only_begins_like_a_reply_is_keys() {
        let with_alt = Input::Event(Event::Key(KeyEvent::new(KeyCode::Char(']'), KeyModifiers::ALT)));
        assert_eq!(Decoder::default().decode(b"\x1b", QUIET), [key(KeyCode::Esc)]);
        assert_eq!(Decoder::default().decode(b"\x1b]1", QUIET), [with_alt, key(KeyCode::Char('1'))]);
    }

    #[test]
    fn a_refusal_is_no_ability() {
        let inputs =
            Decoder::default().decode(b"\x1b_Gi=1;ENOTSUPPORTED\x1b\\\x1b[?2;3;0S\x1b[6;0;0t\x1b[?4;6c", QUIET);
        assert_eq!(inputs, [Input::Replies(Replies::default())]);
    }
}
