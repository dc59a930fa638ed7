//! Taking the terminal over, and giving it back exactly once, however the explorer ends.

use std::io::{self, stdout};
use std::panic;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::style::{Attribute, Print, SetAttribute};
use crossterm::terminal::{self, DisableLineWrap, EnableLineWrap, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};

use super::questions;

static TAKEN: AtomicBool = AtomicBool::new(false);
static MOUSE: AtomicBool = AtomicBool::new(false);
static ERASURE: Mutex<String> = Mutex::new(String::new());

/// Gives the terminal back when it is dropped.
pub struct Guard(());

impl Guard {
    pub fn new(mouse: bool) -> io::Result<Self> {
        let (drawing, report) = (thread::current().id(), panic::take_hook());
        // The panic of another thread is caught and shown as a message; printing it would garble the screen.
        panic::set_hook(Box::new(move |panic| {
            if thread::current().id() == drawing {
                restore();
            }
            if !TAKEN.load(Ordering::SeqCst) {
                report(panic);
            }
        }));
        let guard = Self(());
        take(mouse)?;
        Ok(guard)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        restore();
    }
}

pub fn take(mouse: bool) -> io::Result<()> {
    terminal::enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    execute!(stdout(), EnterAlternateScreen, DisableLineWrap, EnableBracketedPaste)?;
    capture_mouse(mouse)
}

pub fn capture_mouse(wanted: bool) -> io::Result<()> {
    match (MOUSE.swap(wanted, Ordering::SeqCst), wanted) {
        (false, true) => execute!(stdout(), EnableMouseCapture),
        (true, false) => execute!(stdout(), DisableMouseCapture),
        _ => Ok(()),
    }
}

/// Notes the codes that take the image off the screen, as some terminals would keep it.
pub fn erase_at_the_end(codes: String) {
    if let Ok(mut erasure) = ERASURE.lock() {
        *erasure = codes;
    }
}

/// Errors are ignored, as the terminal may be gone.
pub fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = capture_mouse(false);
        let plain = SetAttribute(Attribute::Reset);
        let erasure = ERASURE.lock().map(|mut codes| std::mem::take(&mut *codes)).unwrap_or_default();
        let _ = execute!(stdout(), plain, Print(erasure));
        let _ = execute!(stdout(), DisableBracketedPaste, EnableLineWrap, LeaveAlternateScreen, cursor::Show);
        questions::wait_for_replies();
        let _ = terminal::disable_raw_mode();
    }
}
