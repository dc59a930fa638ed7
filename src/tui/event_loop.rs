//! The loop: it sleeps on its channel, applies what arrives, and decides when to draw.

use std::io::{self, Write, stdout};
use std::ops::ControlFlow;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use anyhow::Context;
use crossterm::clipboard::CopyToClipboard;
use crossterm::event::Event;
use crossterm::{execute, terminal};
use ratatui::layout::Size;

use super::draw::{Frame, draw};
use super::message::Message;
use super::state::{App, Effect, Screen};
use super::terminal::abilities::{Colours, cell_size};
use super::terminal::guard;
use super::terminal::paint::Painter;
use super::terminal::questions::{self, Replies};
#[cfg(unix)]
use super::terminal::signals;

/// The time between frames while work goes on.
const TICK: Duration = Duration::from_millis(100);

/// A frame waits this long for the job that a key started. Most end sooner, which saves a flicker.
const PATIENCE: Duration = Duration::from_millis(4);

/// Terminals that report no size get this one, and absurd sizes are cut down to the second.
const USUAL_SIZE: Size = Size::new(80, 24);
const LARGEST_SIZE: Size = Size::new(1000, 500);

/// Why the loop ended.
pub enum Exit {
    Quit,
    Signal(i32),
}

pub struct EventLoop {
    pub app: App,
    painter: Painter,
    drawn: Instant,
    /// When the next frame is due. Without one, nothing wakes the loop but a message.
    due: Option<Instant>,
    /// When the oldest key that has no frame yet arrived.
    pressed: Option<Instant>,
    /// Whether the terminal is to be asked about pixels, once there is a picture to show.
    must_ask: bool,
}

impl EventLoop {
    pub fn new(app: App, colours: Colours) -> Self {
        let now = Instant::now();
        Self { app, painter: Painter::new(colours), drawn: now, due: Some(now), pressed: None, must_ask: true }
    }

    pub fn run(&mut self, messages: &Receiver<Message>) -> anyhow::Result<Exit> {
        loop {
            let message = match self.due {
                Some(due) => messages.recv_timeout(due.saturating_duration_since(Instant::now())).ok(),
                None => Some(messages.recv()?),
            };
            // What has piled up is applied before the next frame, but a flood does not hold that frame back.
            let began = Instant::now();
            for message in message.into_iter().chain(messages.try_iter()) {
                if let ControlFlow::Break(exit) = self.receive(message)? {
                    return Ok(exit);
                }
                if began.elapsed() > PATIENCE {
                    break;
                }
            }
            if let Some(pressed) = self.pressed {
                self.due = Some(if self.app.worker.is_answering(pressed) { pressed + PATIENCE } else { pressed });
            }
            if self.due.is_some_and(|due| due <= Instant::now()) {
                self.draw().context("cannot write to the terminal")?;
            }
        }
    }

    fn receive(&mut self, message: Message) -> anyhow::Result<ControlFlow<Exit>> {
        match message {
            Message::Input(event) => {
                if matches!(event, Event::Resize(..)) {
                    self.painter.forget();
                    // The font may have changed too.
                    self.must_ask |= self.app.settings.graphics().is_some();
                }
                self.pressed.get_or_insert_with(Instant::now);
                self.app.handle(event);
            }
            Message::Replies(replies) => {
                self.app.settings.plot.replies = Replies { cell: replies.cell.or_else(cell_size), ..replies };
                // A terminal that does not know a question may have printed it.
                self.repaint();
            }
            Message::Job(delivery) => {
                let can_wait = self.app.can_wait(delivery.slot);
                self.draw_by(if can_wait { self.drawn + TICK } else { Instant::now() });
                delivery.apply(&mut self.app);
                self.app.refresh();
            }
            Message::Suspend => {
                guard::restore();
                #[cfg(unix)]
                signals::stop();
                guard::take(self.app.settings.mouse)?;
                self.repaint();
            }
            Message::Resumed => {
                // After a stop that could not be caught, the shell has put its own modes back.
                terminal::disable_raw_mode().and_then(|()| terminal::enable_raw_mode())?;
                self.repaint();
            }
            Message::End(signal) => return Ok(ControlFlow::Break(Exit::Signal(signal))),
            Message::InputFailed(error) => return Err(error).context("cannot read from the terminal"),
        }
        for effect in std::mem::take(&mut self.app.effects) {
            match effect {
                Effect::Quit => return Ok(ControlFlow::Break(Exit::Quit)),
                Effect::Fail(error) => anyhow::bail!(error),
                Effect::Repaint => self.repaint(),
                Effect::Copy(text) => execute!(stdout(), CopyToClipboard::to_clipboard_from(text))?,
                Effect::Mouse(wanted) => guard::capture_mouse(wanted)?,
                Effect::Suspend => {
                    #[cfg(unix)]
                    signals::ask_to_suspend();
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn draw_by(&mut self, moment: Instant) {
        self.due = Some(self.due.map_or(moment, |due| due.min(moment)));
    }

    fn repaint(&mut self) {
        self.painter.forget();
        self.draw_by(Instant::now());
    }

    fn draw(&mut self) -> io::Result<()> {
        let size = match terminal::size() {
            Ok((width @ 1.., height @ 1..)) => {
                Size::new(width.min(LARGEST_SIZE.width), height.min(LARGEST_SIZE.height))
            }
            _ => USUAL_SIZE,
        };
        self.app.tick();
        let Frame { buffer, caret, targets, image, .. } = draw(&self.app, size);
        self.app.targets = targets;
        let mut bytes = self.painter.paint(buffer, caret, image);
        guard::erase_at_the_end(self.painter.erasure());
        if self.app.screen == Screen::Picture && !self.app.settings.ascii && std::mem::take(&mut self.must_ask) {
            bytes += &questions::ask();
        }
        let mut output = stdout().lock();
        output.write_all(bytes.as_bytes())?;
        output.flush()?;
        // Drawing tells which rows are in view, and how large the picture is.
        self.app.refresh();
        (self.drawn, self.pressed) = (Instant::now(), None);
        self.due = (!self.app.worker.is_idle()).then(|| self.drawn + TICK);
        Ok(())
    }
}
