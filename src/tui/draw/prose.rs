//! A document in a pane. The steps of a verdict unfold one at a time.

use std::ops::Range;

use ratatui::layout::{Margin, Rect};

use super::frame::{Frame, row};
use super::wrap::{Line, Piece, pieces, wrap};
use crate::report::explain::Status;
use crate::report::text::{Span, Text};
use crate::tui::document::{Block, Document, mark};
use crate::tui::state::Target;
use crate::tui::state::reader::Reader;
use crate::tui::theme::Role;

/// So many characters and lines of a document are shown. More could not be wrapped within a frame.
const MOST_CHARACTERS: usize = 60_000;
const MOST_LINES: usize = 400;

/// A title that loses more characters than this to the border is repeated inside.
const SPARE_ENDING: usize = 6;

/// The width of a step's mark and name, before its result.
const CHECK: usize = 12;

pub fn role_of(status: Status) -> Role {
    match status {
        Status::Passed => Role::Accepted,
        Status::Failed => Role::Rejected,
        Status::Note => Role::Muted,
    }
}

/// A document's lines at one width.
struct Setter<'a> {
    frame: &'a Frame<'a>,
    width: usize,
    longest: usize,
    links: usize,
    lines: Vec<Line>,
    /// The lines of each block.
    blocks: Vec<Range<usize>>,
}

impl<'a> Setter<'a> {
    fn new(frame: &'a Frame, width: usize, document: &Document, title: Option<&str>) -> Self {
        let count = document.blocks.iter().map(|block| block.lines.len().min(MOST_LINES)).sum::<usize>();
        let longest = (MOST_CHARACTERS / count.max(1)).max(200);
        let mut setter = Self { frame, width, longest, links: 0, lines: Vec::new(), blocks: Vec::new() };
        title.into_iter().for_each(|title| setter.text(&title.into(), Role::Heading, 0));
        setter
    }

    fn text(&mut self, text: &Text, role: Role, indent: usize) {
        let pieces = pieces(self.frame, text, role, self.longest, &mut self.links);
        let hanging = match &text.0[..] {
            // A term with its meaning beside it.
            [Span::Formula(term), _] if term.ends_with("  ") => self.frame.width(term),
            [.., Span::Plain(sentence)] if sentence.ends_with('.') => 0,
            _ => 2,
        };
        self.lines.extend(wrap(&pieces, self.width, indent, indent + hanging));
    }

    fn piece(&self, words: &str, role: Role) -> Piece {
        Piece { words: self.frame.words(words).into(), role, link: None }
    }

    fn section(&mut self, block: &Block) {
        if !self.lines.is_empty() {
            self.lines.push(Vec::new());
        }
        if !block.heading.is_empty() {
            self.text(&block.heading.as_str().into(), Role::Heading, 0);
        }
        let links = self.links + block.links().count();
        block
            .texts()
            .take(MOST_LINES)
            .for_each(|text| self.text(text, Role::Text, usize::from(!block.heading.is_empty())));
        if let Some(more @ 1..) = block.lines.len().checked_sub(MOST_LINES) {
            self.text(&format!("… and {more} more lines: w saves them all").into(), Role::Muted, 0);
        }
        self.links = links;
    }

    /// A closed step is one line: its name and the first of its computation.
    fn step(&mut self, block: &Block, is_current: bool, is_open: bool) {
        let (start, links) = (self.lines.len(), self.links + block.links().count());
        let mut line = vec![
            self.piece(if is_current { "▸" } else { " " }, Role::Text),
            self.piece(mark(block.status), block.status.map_or(Role::Text, role_of)),
            self.piece(&format!("{:1$} ", block.heading, CHECK - 1), if is_open { Role::Heading } else { Role::Text }),
        ];
        let first = block
            .lines
            .first()
            .filter(|first| !is_open || CHECK + 3 + self.frame.width(&first.plain(false)) <= self.width);
        line.extend(
            first.iter().flat_map(|first| pieces(self.frame, first, Role::Text, self.longest, &mut self.links)),
        );
        self.lines.push(line);
        if is_open {
            block.texts().skip(first.iter().count()).for_each(|text| self.text(text, Role::Text, 3));
        }
        self.links = links;
        self.blocks.push(start..self.lines.len());
    }

    /// The steps from `first_open` to the current one are open.
    fn set(mut self, document: &Document, current: Option<usize>, first_open: usize) -> (Vec<Line>, Vec<Range<usize>>) {
        for (index, block) in document.blocks.iter().enumerate() {
            let Some(current) = current else {
                self.section(block);
                continue;
            };
            self.step(block, index == current, (first_open..=current).contains(&index));
            if (first_open..current).contains(&index) {
                self.lines.push(Vec::new());
            }
        }
        (self.lines, self.blocks)
    }
}

fn draw_line(frame: &mut Frame, area: Rect, line: &Line, selected: Option<usize>) {
    line.iter().fold(area, |rest, piece| match piece.link {
        Some(link) => {
            let role = if selected == Some(link) { Role::Selected } else { piece.role };
            frame.button(rest, &[(&piece.words, role)], Target::Link(link))
        }
        None => frame.lead(rest, &piece.words, piece.role),
    });
}

/// A text that is no document, wrapped.
pub fn lines(frame: &Frame, text: &Text, role: Role, width: u16) -> Vec<Line> {
    let mut pieces = pieces(frame, text, role, 2000, &mut 0);
    pieces.iter_mut().for_each(|piece| (piece.role, piece.link) = (role, None));
    wrap(&pieces, width.into(), 0, 0)
}

pub fn draw_lines(frame: &mut Frame, area: Rect, lines: &[Line]) {
    lines.iter().enumerate().for_each(|(index, line)| draw_line(frame, row(area, index), line, None));
}

/// The rows that a pane of this width needs for a document without steps.
pub fn height(frame: &Frame, document: &Document, width: u16) -> usize {
    Setter::new(frame, width.saturating_sub(4).into(), document, None).set(document, None, 0).0.len() + 2
}

pub fn draw(frame: &mut Frame, area: Rect, document: &Document, reader: &Reader, has_focus: bool) {
    let current = reader.step(document);
    let inside = frame.pane(area, &document.title, has_focus).inner(Margin::new(u16::from(current.is_none()), 0));
    let (width, height) = (usize::from(inside.width), usize::from(inside.height));
    let title =
        Some(document.title.as_str()).filter(|title| frame.width(title) + 4 > usize::from(area.width) + SPARE_ENDING);
    let set = |first_open| Setter::new(frame, width, document, title).set(document, current, first_open);
    // The steps that have been read stay open if there is room for them all.
    let (lines, blocks) = Some(set(0))
        .filter(|(lines, _)| current.is_none() || lines.len() <= height)
        .unwrap_or_else(|| set(current.unwrap_or(0)));
    let selected = reader.link.filter(|_| has_focus);
    let link =
        selected.and_then(|link| lines.iter().position(|line| line.iter().any(|piece| piece.link == Some(link))));
    let step = current.and_then(|current| blocks.get(current).cloned()).unwrap_or_default();
    let window = reader.window(lines.len(), height, step, link);
    for (index, line) in window.clone().enumerate() {
        let block = blocks.iter().position(|block| block.contains(&line));
        frame.targets.extend(block.map(|block| (row(inside, index), Target::Step(block))));
        draw_line(frame, row(inside, index), &lines[line], selected);
    }
    let arrows =
        format!("{}{}", if window.start > 0 { "▲" } else { "" }, if window.end < lines.len() { "▼" } else { "" });
    let more = (!arrows.is_empty()).then(|| format!("{arrows} more"));
    let place = current.filter(|_| has_focus).map(|step| format!("step {} of {}", step + 1, document.blocks.len()));
    frame.footnote(area, &more.into_iter().chain(place).collect::<Vec<_>>().join("  "));
}
