//! Text to read in a pane: a verdict's steps, a series, the help. It is not yet wrapped.

use itertools::Itertools;

use crate::analysis::Analysis;
use crate::answer::points::points;
use crate::lattice::class::Class;
use crate::lattice::sweep::cuts::Cut;
use crate::report::explain::Status;
use crate::report::text::{Section, Span, Text};
use crate::search::circles::Choice;
use crate::search::families::Outcome;
use crate::surface::error::InputError;
use crate::surface::point::IN_SPACE;

/// What a page is about.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    /// With the reason why the query turns it down, if it is irreducible all the same.
    Verdict(Class, Option<Outcome>),
    Series(Class),
    /// The parametrization; of the member through these typed points, if there are any.
    Curve(Class, String),
    Cut(Cut, u128),
    /// The degree of a line or a conic, and its index in the census of those.
    InSpace(u32, usize),
    /// An index into the families of circles.
    Circle(usize, Member),
    /// An index into the real conics without real points.
    Pointless(usize),
    Implicit,
}

/// One circle of a family.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    /// Out of [`Member::TURNS`].
    Turn(u8),
    Through(String),
}

impl Member {
    pub const TURNS: u8 = Choice::STEPS;
    /// The first members of a pencil tend to be special.
    pub const FIRST: Self = Self::Turn(5);

    pub fn choice(&self, analysis: &Analysis) -> Result<Choice, InputError> {
        match self {
            Self::Turn(turn) => Ok(Choice::step(*turn)),
            Self::Through(typed) => points(analysis, typed).map(Choice::Through),
        }
    }
}

impl Topic {
    pub fn class(&self) -> Option<&Class> {
        match self {
            Self::Verdict(class, _) | Self::Series(class) | Self::Curve(class, _) => Some(class),
            _ => None,
        }
    }

    /// The points that were typed to pick a member; empty if there are none.
    pub fn points(&self) -> &str {
        match self {
            Self::Curve(_, typed) | Self::Circle(_, Member::Through(typed)) => typed,
            _ => "",
        }
    }

    /// The same for all the pages about one curve, family or picked member.
    pub fn subject(&self) -> Self {
        match (self, self.class()) {
            _ if !self.points().is_empty() => self.clone(),
            (_, Some(class)) => Self::Verdict(class.clone(), None),
            (Self::Circle(index, _), _) => Self::Circle(*index, Member::FIRST),
            _ => self.clone(),
        }
    }

    /// Its name in the breadcrumb.
    pub fn crumb(&self) -> String {
        match self {
            Self::Verdict(class, _) => class.to_string(),
            Self::Series(_) => "series".into(),
            Self::Curve(_, points) if points.is_empty() => "parametrization".into(),
            Self::Curve(_, points) | Self::Circle(_, Member::Through(points)) => {
                format!("through {}", points.trim_start_matches(IN_SPACE))
            }
            Self::Cut(..) => "group".into(),
            Self::InSpace(1, _) => "line".into(),
            Self::InSpace(..) => "conic".into(),
            Self::Circle(_, Member::Turn(_)) => "circle".into(),
            Self::Pointless(_) => "conic".into(),
            Self::Implicit => "implicit equation".into(),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub status: Option<Status>,
    pub heading: String,
    pub lines: Vec<Text>,
    /// What the lines of a step mean.
    pub meaning: Option<Text>,
}

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub title: String,
    pub blocks: Vec<Block>,
    /// The blocks are steps, read one at a time. This one decides.
    pub decisive: Option<usize>,
    /// Where Enter leads.
    pub deeper: Option<Topic>,
    /// How many points pick one member of this family.
    pub freedom: usize,
    /// Its exact numbers have not been computed, so it is written again when they are asked for.
    pub lacks_exact: bool,
}

impl From<Section> for Block {
    fn from(section: Section) -> Self {
        Self { heading: section.title, lines: section.lines, ..Self::default() }
    }
}

impl Block {
    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.lines.iter().chain(&self.meaning)
    }

    pub fn links(&self) -> impl Iterator<Item = &Class> {
        self.texts()
            .flat_map(|text| &text.0)
            .filter_map(|span| if let Span::Class(class) = span { Some(class) } else { None })
    }
}

impl Document {
    pub fn new(title: impl Into<String>, sections: impl IntoIterator<Item = Section>) -> Self {
        let blocks = sections.into_iter().filter(|section| !section.lines.is_empty()).map(Block::from).collect();
        Self { title: title.into(), blocks, ..Self::default() }
    }

    /// A message, perhaps of several lines.
    pub fn notice(title: impl Into<String>, message: &str) -> Self {
        Self::new(title, [Section::new("", message.lines().map(Text::from).collect())])
    }

    /// Makes plain text of the links that would lead back to this very page.
    pub fn unlink(&mut self, own: &Class) {
        let texts = self.blocks.iter_mut().flat_map(|block| block.lines.iter_mut().chain(&mut block.meaning));
        for span in texts.flat_map(|text| &mut text.0).filter(|span| matches!(span, Span::Class(class) if class == own))
        {
            *span = Span::Formula(own.to_string());
        }
    }

    /// The classes that it names, in reading order, each with its block.
    pub fn links(&self) -> impl Iterator<Item = (usize, &Class)> {
        self.blocks.iter().enumerate().flat_map(|(index, block)| block.links().map(move |class| (index, class)))
    }

    pub fn has_values(&self) -> bool {
        self.lacks_exact || self.blocks.iter().flat_map(Block::texts).any(Text::has_values)
    }

    pub fn plain(&self, exact: bool) -> String {
        let block = |block: &Block| {
            let heading = (!block.heading.is_empty()).then(|| format!("{}{}", mark(block.status), block.heading));
            let indent = if heading.is_some() { "  " } else { "" };
            heading.into_iter().chain(block.texts().map(|text| format!("{indent}{}", text.plain(exact)))).join("\n")
        };
        [self.title.clone()].into_iter().chain(self.blocks.iter().map(block)).join("\n\n") + "\n"
    }
}

/// The sign of a step or a candidate, so that no verdict rests on colour alone.
pub fn mark(status: Option<Status>) -> &'static str {
    match status {
        Some(Status::Passed) => "✓ ",
        Some(Status::Failed) => "✗ ",
        Some(Status::Note) => "• ",
        None => "",
    }
}
