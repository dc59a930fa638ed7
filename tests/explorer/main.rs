//! The real binary in a pseudo-terminal, as it runs over SSH.
#![cfg(unix)]

mod commands;
mod display;
mod ending;
mod input;
mod pixels;
mod terminal;
mod xterm;

use std::ops::{Deref, DerefMut};

use portable_pty::CommandBuilder;
use tempfile::TempDir;
use terminal::{BINARY, Terminal, command};

/// A terminal with a home folder of its own.
struct Session {
    terminal: Terminal,
    home: TempDir,
}

impl Session {
    fn prepared(
        program: &str,
        arguments: &[&str],
        prepare: impl FnOnce(&mut CommandBuilder, &std::path::Path),
    ) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut command = command(program, arguments, home.path());
        prepare(&mut command, home.path());
        Self { terminal: Terminal::run(command, (80, 24)), home }
    }

    fn with(variables: &[(&str, &str)], arguments: &[&str]) -> Self {
        Self::prepared(BINARY, arguments, |command, _| {
            variables.iter().for_each(|(name, value)| command.env(name, value))
        })
    }

    /// On the quartic with two nodes, once its lines are found.
    fn quartic(variables: &[(&str, &str)], options: &[&str]) -> Self {
        let mut session = Self::with(variables, &[&["two-nodes"], options].concat());
        session.shows("Lines: 8 of 16 candidates");
        session
    }

    fn written(&self) -> String {
        String::from_utf8_lossy(&self.output().bytes).into_owned()
    }
}

impl Deref for Session {
    type Target = Terminal;

    fn deref(&self) -> &Terminal {
        &self.terminal
    }
}

impl DerefMut for Session {
    fn deref_mut(&mut self) -> &mut Terminal {
        &mut self.terminal
    }
}

#[test]
fn from_the_catalog_to_why_a_candidate_is_no_line() {
    let mut session = Session::with(&[], &[]);
    session.shows("[1 Catalog]").send("/two-nodes\r").shows("Quartic del Pezzo surface with two nodes").send("\r");
    session.shows("5 basepoints").shows("└p5").shows("e0  1  0  0  0  0  0").shows("σ fixes every class");
    session.send("3").shows("Lines: 8 of 16 candidates").shows("done in");
    session.send(&"\x1b[B".repeat(9)).shows("▸✗ e0-e1-e5").shows("e0-e1-e5 is rejected: reducible");
    session.send("\r").shows("▸✓ degree").send("j").shows("▸✓ genus").send("j").shows("▸✓ sections");
    session.send("j").shows("▸✗ irreducible").shows("c·(e4-e5) = -1").shows("p5 lies over p4");
    session.send("l\r").shows("Lines › e0-e1-e5 › e4-e5").send("\x1b").shows("step 4 of 5");
    assert!(session.send("q").exit().success());
}
