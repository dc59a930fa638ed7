//! The thread that reads keys. Nobody waits for it to end: on a dead terminal it may never return.

use std::sync::mpsc::Sender;
use std::{io, thread};

use crossterm::event::{Event, KeyEventKind, MouseEventKind};

use crate::tui::message::Message;

pub fn listen(sender: Sender<Message>) -> io::Result<()> {
    let is_wanted = |message: &Message| match message {
        Message::Input(Event::Key(key)) => key.kind != KeyEventKind::Release,
        Message::Input(Event::Mouse(mouse)) => mouse.kind != MouseEventKind::Moved,
        _ => true,
    };
    let mut read = reader()?;
    let forward = move || {
        loop {
            match read() {
                Ok(messages) => messages.into_iter().filter(is_wanted).for_each(|message| drop(sender.send(message))),
                Err(error) => return drop(sender.send(Message::InputFailed(error))),
            }
        }
    };
    thread::Builder::new().name("input".into()).spawn(forward).map(drop)
}

/// Each call waits for the next bytes, and gives what they complete.
#[cfg(unix)]
fn reader() -> io::Result<impl FnMut() -> io::Result<Vec<Message>>> {
    use std::fs::File;
    use std::io::{IsTerminal, Read};
    use std::os::fd::AsFd;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    use super::decoder::{Decoder, Input, Outlook};
    use super::questions;

    let mut terminal = match io::stdin() {
        input if input.is_terminal() => File::from(input.as_fd().try_clone_to_owned()?),
        _ => File::open("/dev/tty")?,
    };
    let (mut decoder, mut bytes) = (Decoder::default(), [0; 4096]);
    let has_bytes = |terminal: &File, patience: Option<&Timespec>| {
        let mut watched = [PollFd::new(terminal, PollFlags::IN)];
        while poll(&mut watched, patience) == Err(rustix::io::Errno::INTR) {}
        watched[0].revents().contains(PollFlags::IN)
    };
    Ok(move || {
        // An Esc is a key if nothing follows. But a reply may be cut in two on its way.
        let patience = Timespec { tv_sec: 0, tv_nsec: if questions::are_fresh() { 100_000_000 } else { 0 } };
        // Only bytes that are there are read, as a job in the background is stopped for trying.
        let has_more = has_bytes(&terminal, decoder.is_in_doubt().then_some(&patience)) || !decoder.is_in_doubt();
        let count = if has_more { terminal.read(&mut bytes)? } else { 0 };
        if has_more && count == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let message = |input| match input {
            Input::Event(event) => Message::Input(event),
            Input::Replies(replies) => {
                questions::close();
                Message::Replies(replies)
            }
        };
        let outlook = Outlook { has_more, are_replies_due: questions::are_open() };
        Ok(decoder.decode(&bytes[..count], outlook).into_iter().map(message).collect())
    })
}

#[cfg(not(unix))]
fn reader() -> io::Result<impl FnMut() -> io::Result<Vec<Message>>> {
    Ok(|| Ok(vec![Message::Input(crossterm::event::read()?)]))
}
