//! Whatever can wake the loop.

use std::sync::mpsc::Sender;

use super::state::{App, Worker};
use super::terminal::questions::Replies;
use super::worker::Delivery;

pub enum Message {
    Input(crossterm::event::Event),
    InputFailed(std::io::Error),
    Replies(Replies),
    Job(Delivery<App>),
    Suspend,
    /// The process runs again after a stop.
    Resumed,
    /// A signal asks the process to end, or the terminal is gone.
    End(i32),
}

/// A worker whose results wake the loop. The receiver is gone only when the explorer has ended.
pub fn worker(sender: Sender<Message>) -> Worker {
    Worker::new(move |delivery| drop(sender.send(Message::Job(delivery))))
}
