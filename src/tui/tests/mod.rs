//! The explorer without a terminal: keys go in, and frames come out.

mod behaviour;
mod constants;
mod files;
mod robustness;
mod screens;

use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};
use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use super::config::Settings;
use super::draw::{Frame, draw};
use super::message::{Message, worker};
use super::state::App;
use super::state::catalog::Catalog;
use super::state::opened::Opened;
use super::state::search::Stage;
use super::{Options, Start, begin};
use crate::surface::catalog;
use crate::surface::file::SurfaceFile;
use crate::surface::tests::cases;

/// Far more than anything here takes, on however slow a machine.
const PATIENCE: Duration = Duration::from_secs(120);

/// The text with a few random characters replaced, many times over.
pub fn damaged(text: &str) -> impl Iterator<Item = String> {
    let mut random = fastrand::Rng::with_seed(5);
    let pieces =
        ["#", "\"", "'", "on ", "é", "[", "]", "{", "=", "\n", "999", "-1", "\u{1b}", "#ééé", "#1é23", ".", "\\", ""];
    (0..cases(150)).map(move |_| {
        let mut characters = text.chars().map(String::from).collect_vec();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..characters.len());
            characters[at] = pieces[random.usize(..pieces.len())].into();
        }
        characters.concat()
    })
}

struct Explorer {
    app: App,
    messages: Receiver<Message>,
    size: Size,
}

impl Explorer {
    fn start(start: Start) -> Self {
        let (sender, messages) = mpsc::channel();
        let settings = Settings::load(&Options::default(), None, true).unwrap();
        let mut app = begin(start, settings, false, worker(sender)).unwrap();
        if app.catalog.folder.is_none() {
            let few = ["clebsch", "cubic-d4", "hyperboloid", "roman", "torus", "two-nodes"];
            app.catalog =
                Catalog::new(None, catalog::built_in().into_iter().filter(|entry| few.contains(&&*entry.id)).collect());
        }
        let mut explorer = Self { app, messages, size: Size::new(80, 24) };
        explorer.settle();
        explorer
    }

    fn on(surface: &str) -> Self {
        let path = Path::new(surface).is_file().then(|| surface.into());
        Self::start(Start::Surface(Box::new(SurfaceFile::open(surface).unwrap()), path))
    }

    fn opened(&self) -> &Opened {
        self.app.opened.as_ref().unwrap()
    }

    fn frame(&mut self) -> Buffer {
        self.app.tick();
        if let Some(Stage::Done(time)) = self.app.opened.as_mut().map(|opened| &mut opened.search.stage) {
            *time = Duration::from_millis(2);
        }
        let Frame { buffer, targets, .. } = draw(&self.app, self.size);
        self.app.targets = targets;
        self.app.refresh();
        buffer
    }

    fn text(&mut self) -> String {
        let buffer = self.frame();
        let lines = buffer.content.chunks(self.size.width.into());
        lines.map(|line| line.iter().map(|cell| cell.symbol()).join("").trim_end().to_string()).join("\n")
    }

    /// Applies what the jobs send until a condition holds, and says whether it did in time.
    fn work_until(&mut self, limit: Duration, is_reached: impl Fn(&App) -> bool) -> bool {
        let deadline = Instant::now() + limit;
        loop {
            self.frame();
            if is_reached(&self.app) || Instant::now() > deadline {
                return is_reached(&self.app);
            }
            if let Ok(Message::Job(delivery)) = self.messages.recv_timeout(Duration::from_millis(20)) {
                delivery.apply(&mut self.app);
            }
        }
    }

    fn settle(&mut self) {
        assert!(self.work_until(PATIENCE, |app| app.worker.is_idle()), "{}", self.text());
    }

    /// Presses keys without waiting for their work. `⏎`, `␛`, `⇥` and the arrows stand for those keys.
    fn hurry(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.app.handle(key_event(key));
        }
        self
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.app.handle(key_event(key));
            self.settle();
        }
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.app.handle(Event::Paste(text.into()));
        self
    }

    #[track_caller]
    fn shows(&mut self, words: &str) -> &mut Self {
        let text = self.text();
        assert!(text.contains(words), "`{words}` is not in\n{text}");
        self
    }

    #[track_caller]
    fn lacks(&mut self, words: &str) -> &mut Self {
        let text = self.text();
        assert!(!text.contains(words), "`{words}` is in\n{text}");
        self
    }
}

fn key_event(key: char) -> Event {
    let code = match key {
        '⏎' => KeyCode::Enter,
        '␛' => KeyCode::Esc,
        '⇥' => KeyCode::Tab,
        '⌫' => KeyCode::Backspace,
        '←' => KeyCode::Left,
        '→' => KeyCode::Right,
        '↑' => KeyCode::Up,
        '↓' => KeyCode::Down,
        other => KeyCode::Char(other),
    };
    Event::Key(code.into())
}
