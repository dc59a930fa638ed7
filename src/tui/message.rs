//! Whatever can wake the loop.

use super::worker::Delivery;

pub enum Message {
    Input(crossterm::event::Event),
    InputFailed(std::io::Error),
    Job(Delivery),
    Suspend,
    /// The process runs again after a stop.
    Resumed,
    /// A signal asks the process to end, or the terminal is gone.
    End(i32),
}
