//! The thread that reads keys. Nobody waits for it to end: on a dead terminal it may never return.

use std::sync::mpsc::Sender;
use std::{io, panic, thread};

use crossterm::event::{self, Event, KeyEventKind, MouseEventKind};

use crate::tui::message::Message;

pub fn listen(sender: Sender<Message>) -> io::Result<()> {
    let read = move || {
        loop {
            let message = match panic::catch_unwind(event::read) {
                Ok(Ok(Event::Key(key))) if key.kind == KeyEventKind::Release => continue,
                Ok(Ok(Event::Mouse(mouse))) if mouse.kind == MouseEventKind::Moved => continue,
                Ok(Ok(event)) => Message::Input(event),
                Ok(Err(error)) => Message::InputFailed(error),
                Err(_) => Message::InputFailed(io::Error::other("a malformed escape sequence")),
            };
            let is_last = matches!(message, Message::InputFailed(_));
            if sender.send(message).is_err() || is_last {
                return;
            }
        }
    };
    thread::Builder::new().name("input".into()).spawn(read).map(drop)
}
