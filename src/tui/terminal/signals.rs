//! Signals, job control, and noticing that the terminal is gone.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;
use std::time::Duration;
use std::{io, thread};

use crossterm::event::Event;
use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{self, Signal};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGSTOP, SIGTERM, SIGTSTP, SIGWINCH};
use signal_hook::iterator::Signals;
use signal_hook::low_level;

use crate::tui::message::Message;

/// How long the drawing thread gets to give the terminal back. It may be stuck writing to a stalled connection.
const GRACE: Duration = Duration::from_secs(5);
const GRACE_AFTER_HANGUP: Duration = Duration::from_millis(700);

/// While it is true the terminal is the shell's, and there is nothing to give back.
static IS_SUSPENDED: AtomicBool = AtomicBool::new(false);

pub fn listen(sender: Sender<Message>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH])?;
    let watcher = sender.clone();
    thread::Builder::new().name("hangup".into()).spawn(move || {
        if wait_for_hangup() {
            end(&watcher, SIGHUP);
        }
    })?;
    let forward = move || {
        for signal in signals.forever() {
            match signal {
                SIGTSTP => drop(sender.send(Message::Suspend)),
                SIGCONT => drop(sender.send(Message::Resumed)),
                SIGWINCH => drop(sender.send(Message::Input(Event::Resize(0, 0)))),
                _ => end(&sender, signal),
            }
        }
    };
    thread::Builder::new().name("signals".into()).spawn(forward).map(drop)
}

/// A hangup is reported even when no event is asked for, so this sleeps until then.
/// It is false where terminals cannot be polled.
fn wait_for_hangup() -> bool {
    let output = io::stdout();
    let mut watched = [PollFd::new(&output, PollFlags::empty())];
    while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
    watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR)
}

fn end(sender: &Sender<Message>, signal: i32) {
    if IS_SUSPENDED.load(Ordering::SeqCst) {
        die_of(signal);
    }
    let _ = sender.send(Message::End(signal));
    thread::sleep(if signal == SIGHUP { GRACE_AFTER_HANGUP } else { GRACE });
    die_of(signal);
}

/// Ends the process as the signal would have, so that the shell learns why.
pub fn die_of(signal: i32) {
    let _ = low_level::emulate_default_handler(signal);
}

/// Does what Ctrl-Z does outside raw mode: it reaches a script that started the explorer as well.
pub fn ask_to_suspend() {
    let _ = process::kill_current_process_group(Signal::TSTP);
}

/// Stops until `fg`. In the session leader's own group, as under `ssh -t`, no shell could ever type that.
pub fn stop() {
    if process::getsid(None).is_ok_and(|session| session != process::getpgrp()) {
        IS_SUSPENDED.store(true, Ordering::SeqCst);
        let _ = low_level::raise(SIGSTOP);
        // A shell's `kill` wakes a job only to end it. Touching the terminal first would stop it again.
        thread::sleep(Duration::from_millis(50));
        IS_SUSPENDED.store(false, Ordering::SeqCst);
    }
}
