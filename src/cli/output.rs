//! Standard output and the progress line.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crossterm::style::Stylize;
use itertools::Itertools;
use serde_json::Value;

use crate::algebra::cancel::locked;
use crate::report::json;
use crate::report::search::phase_name;
use crate::report::text::{Section, Span, Text, ascii};
use crate::search::families::{Event, Observer, Outcome};
use crate::search::progress::Progress;
use crate::surface::text::printable;

pub enum Body {
    Json(Value),
    Sections(Vec<Section>),
    /// Printed as it is.
    Raw(Vec<u8>),
}

/// What a command has to say.
pub struct Answer {
    pub body: Body,
    /// Why it is not the whole answer.
    pub incomplete: Option<String>,
}

/// Writes the answer. A reader that has gone, such as `head`, is no error.
pub fn print(answer: Answer, plain_ascii: bool) -> io::Result<()> {
    let coloured = io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let mut out = BufWriter::new(io::stdout().lock());
    let written = match answer.body {
        Body::Raw(bytes) => out.write_all(&bytes),
        Body::Json(document) => {
            let document = json::merged(json::completeness(answer.incomplete.as_deref()), document);
            serde_json::to_writer_pretty(&mut out, &document).map_err(io::Error::from).and_then(|()| writeln!(out))
        }
        Body::Sections(mut sections) => {
            sections.extend(answer.incomplete.map(|reason| Section::new(format!("Incomplete: {reason}"), Vec::new())));
            write_sections(&mut out, &sections, Look { coloured, plain_ascii })
        }
    };
    written
        .and_then(|()| out.flush())
        .or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}

#[derive(Clone, Copy)]
struct Look {
    coloured: bool,
    plain_ascii: bool,
}

impl Look {
    fn words(self, words: &str) -> String {
        if self.plain_ascii { ascii(&printable(words)) } else { printable(words) }
    }

    fn line(self, line: &Text) -> String {
        let span = |span: &Span| match span {
            Span::Class(class) if self.coloured => class.to_string().cyan().to_string(),
            span => self.words(&span.plain(false)),
        };
        line.0.iter().map(span).collect()
    }
}

/// An exact form that was too long for its line follows on a line of its own.
fn write_sections(out: &mut impl Write, sections: &[Section], look: Look) -> io::Result<()> {
    for (index, section) in sections.iter().enumerate() {
        let (gap, title) = (if index == 0 { "" } else { "\n" }, look.words(&section.title));
        if look.coloured { writeln!(out, "{gap}{}", title.bold()) } else { writeln!(out, "{gap}{title}") }?;
        for line in &section.lines {
            writeln!(out, "  {}", look.line(line))?;
            for span in &line.0 {
                if let Span::Value { exact, .. } = span {
                    writeln!(out, "    exactly: {exact}")?;
                }
            }
        }
    }
    Ok(())
}

const REDRAW_AFTER: Duration = Duration::from_millis(100);

/// One line on standard error, which appears once a search takes a while and is wiped at its end.
struct ProgressLine {
    started: Instant,
    drawn: Option<Instant>,
    progress: Progress,
    families: usize,
}

/// Runs a search with a progress line, if standard error is a terminal.
pub fn with_progress<T>(search: impl FnOnce(Option<Observer>) -> T) -> T {
    let line =
        Mutex::new(ProgressLine { started: Instant::now(), drawn: None, progress: Progress::default(), families: 0 });
    search(io::stderr().is_terminal().then_some(&|event| locked(&line).observe(event)))
}

impl ProgressLine {
    fn observe(&mut self, event: Event) {
        match event {
            Event::Advance(advance) => self.progress.note(advance),
            Event::Candidate(candidate) => self.families += usize::from(candidate.outcome == Outcome::Family),
        }
        if self.drawn.unwrap_or(self.started).elapsed() >= REDRAW_AFTER {
            self.drawn = Some(Instant::now());
            let share = self.progress.share.map(|share| format!(" {:.0}%", (share * 100.0).floor()));
            let found = (self.families > 0).then(|| format!(", {} found", self.families));
            let news = [Some(phase_name(self.progress.phase)), share, found].into_iter().flatten().join("");
            let _ =
                write!(io::stderr(), "\r\x1b[K{news}, {:.1} s (Ctrl-C stops)", self.started.elapsed().as_secs_f64());
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.drawn.is_some() {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}
