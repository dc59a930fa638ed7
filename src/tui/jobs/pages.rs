//! Writing the page for a topic, from the report's words.

use crate::analysis::Analysis;
use crate::answer::explain::{Explained, explain};
use crate::answer::implicit::implicit;
use crate::answer::points::points;
use crate::answer::series::{Half, Numbers, SeriesAnswer, series};
use crate::answer::{self, Watch};
use crate::lattice::class::Class;
use crate::place::place;
use crate::report::circles::family_sections;
use crate::report::curve::{implicit_section, meaning_section};
use crate::report::explain::{Status, explanation};
use crate::report::in_space::{curve_lines, curve_name, curve_section};
use crate::report::meetings::line_section;
use crate::report::search::{cut_reason, incomplete_reason};
use crate::report::text::{Section, counted, text};
use crate::search::families::Outcome;
use crate::search::verdict::Kind;
use crate::surface::error::InputError;
use crate::tui::document::{Block, Document, Topic};
use crate::tui::state::Worker;
use crate::tui::state::opened::{Knowledge, Opened};
use crate::tui::worker::Slot;

/// Starts on the page that is wanted, and gives up one that no longer is.
pub fn write(opened: &mut Opened, worker: &mut Worker, is_in_view: bool, exact: bool) {
    if exact && opened.document().is_some_and(|document| document.lacks_exact) {
        opened.pages.retain(|_, document| !document.lacks_exact);
    }
    let wanted = opened.topic().filter(|topic| is_in_view && !opened.pages.contains_key(topic)).cloned();
    if wanted == opened.awaited {
        return;
    }
    opened.awaited = wanted.clone();
    let Some(topic) = wanted else { return worker.abandon(Slot::Page) };
    let (known, own) = (opened.known.clone(), topic.clone());
    let work = move |_: &_| {
        page(&known, &own, if exact { Numbers::Exact } else { Numbers::Readable }).map_err(|error| error.to_string())
    };
    worker.start(Slot::Page, work, move |app, outcome| {
        if let Some(opened) = &mut app.opened {
            let document =
                outcome.unwrap_or_else(|error| Document::notice(format!("{}: no result", topic.crumb()), &error));
            opened.keep_page(topic, document);
        }
    });
}

/// The first section gives its title to the page.
fn titled(mut sections: Vec<Section>) -> Document {
    let title = sections.first_mut().map(|first| std::mem::take(&mut first.title)).unwrap_or_default();
    Document::new(title, sections)
}

fn whole(answer: SeriesAnswer) -> anyhow::Result<SeriesAnswer> {
    answer.complete().map_err(|reason| anyhow::anyhow!(incomplete_reason(&reason)))
}

fn page(known: &Knowledge, topic: &Topic, numbers: Numbers) -> anyhow::Result<Document> {
    let Knowledge { analysis, circles, .. } = known;
    let mut document = match topic {
        Topic::Verdict(class, unwanted) => {
            steps(analysis, &explain(analysis, class, Watch::NOBODY).map_err(InputError::unplaced)?, *unwanted)
        }
        Topic::Series(class) => {
            let found = whole(series(analysis, class, &[], Half::Basis, numbers, Watch::NOBODY))?;
            let deeper = found.freedom().map(|_| Topic::Curve(class.clone(), String::new()));
            let mut sections = found.sections(analysis);
            if found.cut_out.is_none() {
                sections.truncate(1);
                sections.extend(found.sections.map(|count| meaning_section(class, count)));
            }
            Document {
                deeper,
                freedom: found.freedom().unwrap_or(0),
                lacks_exact: found.lacks_exact(),
                ..titled(sections)
            }
        }
        Topic::Curve(class, typed) => {
            let found =
                whole(series(analysis, class, &points(analysis, typed)?, Half::Curves, numbers, Watch::NOBODY))?;
            let document = Document::new(format!("{class} on the surface"), found.sections(analysis));
            Document { freedom: found.freedom().unwrap_or(0), lacks_exact: found.lacks_exact(), ..document }
        }
        Topic::Cut(cut, count) => {
            let title = format!("A group of {}", counted(count, "candidate"));
            let advice = text!["There are too many candidates to list. Press e to explain any one class."];
            Document::new(
                title,
                [Section::new("", vec![text!["They ", cut_reason(cut), "."]]), Section::new("", vec![advice])],
            )
        }
        Topic::InSpace(_, index) if analysis.model().is_err() => titled(vec![line_section(&known.census[0], *index)]),
        Topic::InSpace(degree, index) => titled(vec![curve_section(known.curve(*degree, *index))]),
        Topic::Circle(index, member) => {
            let (family, choice) = (&circles.families[*index], member.choice(analysis)?);
            Document {
                deeper: Some(Topic::Verdict(family.class.clone(), None)),
                freedom: family.sections - 1,
                ..titled(family_sections(
                    circles,
                    family,
                    answer::circles::member(analysis, circles, family, &choice).as_ref(),
                ))
            }
        }
        Topic::Pointless(index) => titled(family_sections(circles, &circles.pointless[*index], None)),
        Topic::Implicit => {
            titled(vec![implicit_section(&implicit(analysis, Watch::NOBODY).map_err(InputError::unplaced)??)])
        }
    };
    topic.class().into_iter().for_each(|own| document.unlink(own));
    Ok(document)
}

/// The step that says where a line or a conic is, or where a member of its family is.
fn in_space(analysis: &Analysis, class: &Class, sections: usize) -> Option<Block> {
    let lines = match place(analysis, class, sections).transpose()? {
        Ok(curve) => {
            let lead = match sections {
                1 if class.dot(&analysis.model().ok()?.lattice().h) > curve.degree() as i64 => "it covers twice the",
                1 => "the",
                _ => "one member is the",
            };
            [vec![text![format!("{lead} {}", curve_name(&curve))]], curve_lines(&curve)].concat()
        }
        Err(limit) => vec![text![limit.to_string()]],
    };
    Some(Block { status: Some(Status::Note), heading: "in space".into(), lines, meaning: None })
}

fn steps(analysis: &Analysis, explained: &Explained, unwanted: Option<Outcome>) -> Document {
    let (explanation, verdict) = (explanation(analysis, explained), &explained.verdict);
    let steps = explanation.steps.into_iter().map(|step| Block {
        status: Some(step.status),
        heading: step.check.into(),
        lines: step.computation,
        meaning: Some(step.meaning),
    });
    let query = unwanted.map(|outcome| Block {
        status: Some(Status::Failed),
        heading: "query".into(),
        lines: vec![text![if outcome == Outcome::NotReal {
            "only real families were asked for"
        } else {
            "another h⁰ was asked for"
        }]],
        meaning: Some(text!["The class is a family, but this search leaves it out."]),
    });
    let mut blocks: Vec<_> = steps.chain(query).collect();
    // Of a class that passes every check, the last but one says what it is; the last is on reality.
    let failed = blocks.iter().position(|block| block.status == Some(Status::Failed));
    let (sections, last_but_one) = (verdict.sections().unwrap_or(0), blocks.len().checked_sub(2));
    let in_space = (verdict.kind == Kind::Irreducible).then(|| in_space(analysis, &verdict.class, sections)).flatten();
    let decisive = failed.or(in_space.as_ref().map(|_| blocks.len())).or(last_but_one);
    blocks.extend(in_space);
    Document {
        title: explanation.headline,
        decisive,
        blocks,
        deeper: (sections > 0).then(|| Topic::Series(verdict.class.clone())),
        freedom: if verdict.kind == Kind::Irreducible { sections - 1 } else { 0 },
        lacks_exact: false,
    }
}
