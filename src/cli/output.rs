//! Standard output and standard error.

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use itertools::Itertools;
use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use crate::report::json;
use crate::report::text::{Section, Span, Text, ascii, json_in_ascii};
use crate::surface::text::printable;

const CLASS: Style = AnsiColor::Cyan.on_default();
const TITLE: Style = Style::new().bold();

pub enum Body {
    Json(Value),
    Sections(Vec<Section>),
    /// For another program: printed as it is, and its remarks go to standard error.
    Raw(Vec<u8>, Vec<String>),
}

/// What a command has to say.
pub struct Answer {
    pub body: Body,
    /// Why it is not the whole answer.
    pub incomplete: Option<String>,
}

impl From<Vec<u8>> for Answer {
    fn from(bytes: Vec<u8>) -> Self {
        Self { body: Body::Raw(bytes, Vec::new()), incomplete: None }
    }
}

/// Writes the answer. A reader that has gone, such as `head`, is no error.
pub fn print(answer: Answer, plain_ascii: bool) -> io::Result<()> {
    let coloured = matches!(answer.body, Body::Sections(_)) && AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    // Without colour nothing needs stripping, and a million lines would be slowed by it.
    let stream: Box<dyn Write> =
        if coloured { Box::new(AutoStream::always(io::stdout().lock())) } else { Box::new(io::stdout().lock()) };
    let mut out = BufWriter::new(stream);
    let written = match answer.body {
        Body::Raw(bytes, remarks) => {
            let remark = answer.incomplete.map(|reason| format!("Incomplete: {reason}. Nothing was written."));
            remarks.into_iter().chain(remark).for_each(|remark| complain(&remark, plain_ascii));
            out.write_all(&bytes)
        }
        Body::Json(document) => {
            let document = json::merged(json::completeness(answer.incomplete.as_deref()), document);
            match plain_ascii {
                true => writeln!(out, "{}", json_in_ascii(&format!("{document:#}"))),
                false => serde_json::to_writer_pretty(&mut out, &document)
                    .map_err(io::Error::from)
                    .and_then(|()| writeln!(out)),
            }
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

/// A message of several lines, safe for any terminal. A caret on a line of its own stays under its character.
pub fn harmless(message: &str, plain_ascii: bool) -> String {
    let (look, mut above) = (Look { coloured: false, plain_ascii }, "");
    let line = |line| {
        let above = std::mem::replace(&mut above, line);
        if !line.starts_with(' ') || line.trim_start() != "^" {
            return look.words(line);
        }
        let ends = above.char_indices().map(|(at, _)| at).chain([above.len()]);
        let before = ends.map(|end| &above[..end]).find(|before| before.width() + 1 >= line.len());
        before.map_or(line.into(), |before| format!("{}^", " ".repeat(look.words(before).width())))
    };
    message.lines().map(line).join("\n")
}

/// Writes to standard error.
pub fn complain(message: &str, plain_ascii: bool) {
    let _ = writeln!(io::stderr(), "{}", harmless(message, plain_ascii));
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

    fn styled(self, style: Style, words: String) -> String {
        if self.coloured { format!("{style}{words}{style:#}") } else { words }
    }

    fn line(self, line: &Text) -> String {
        let span = |span: &Span| match span {
            Span::Class(class) => self.styled(CLASS, class.to_string()),
            span => self.words(&span.plain(false)),
        };
        line.0.iter().map(span).collect()
    }
}

/// An exact form that was too long for its line follows on a line of its own.
fn write_sections(out: &mut impl Write, sections: &[Section], look: Look) -> io::Result<()> {
    for (index, section) in sections.iter().enumerate() {
        let gap = if index == 0 { "" } else { "\n" };
        writeln!(out, "{gap}{}", look.styled(TITLE, look.words(&section.title)))?;
        for line in &section.lines {
            writeln!(out, "  {}", look.line(line))?;
            for span in &line.0 {
                if let Span::Value { exact, .. } = span {
                    writeln!(out, "    exactly: {}", look.words(exact))?;
                }
            }
        }
    }
    Ok(())
}
