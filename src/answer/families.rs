//! The questions `lines`, `conics` and `curves`.

use super::{Watch, by_equation};
use crate::analysis::Analysis;
use crate::basepoints::point::Point;
use crate::curves::census::census;
use crate::in_space::census::{Census, Members};
use crate::place::member;
use crate::search::families::{Candidate, Findings, Incomplete, Query, attempt};
use crate::search::progress::Phase;
use crate::space::arrangement::Line;

/// What is wanted beside the classes of the families.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extras {
    /// The verdict on every other candidate.
    pub rejected: bool,
    /// The lines or conics as sets of points, which may coincide or be covered several times.
    pub in_space: bool,
    /// The caller sorts the candidates as they arrive, so a cancellation need not wait for a million to be sorted.
    pub unsorted: bool,
    /// Which of the lines in space meet, on a surface that has an equation.
    pub meetings: bool,
    /// With the curves in space, a member of each family that moves.
    pub members: Members,
}

impl Extras {
    pub const IN_SPACE: Self =
        Self { rejected: false, in_space: true, unsorted: false, meetings: false, members: Members::InFull };
}

/// The curves of one degree and genus: as classes of the lattice, and as sets of points.
#[derive(Debug)]
pub struct Families {
    pub query: Query,
    /// `None` on a surface without a lattice.
    pub findings: Option<Findings>,
    /// The curves in space, if they were looked at: all lines, or the conics that were asked for and all multiple ones.
    pub census: Option<Census>,
    /// The lines of the census over their own fields, however large, if they were found from an equation.
    pub exact_lines: Vec<Line>,
    /// The points that picked the members in the census, if any did.
    pub through: Vec<Point>,
    pub incomplete: Option<Incomplete>,
}

pub fn lines(analysis: &Analysis, watch: Watch) -> Families {
    families(analysis, Query::new(1, 0), Extras::IN_SPACE, watch)
}

/// The families that a query asks for. Only lines and conics are looked at in space.
pub fn families(analysis: &Analysis, query: Query, extras: Extras, watch: Watch) -> Families {
    let mut answer = Families {
        query,
        findings: None,
        census: None,
        exact_lines: Vec::new(),
        through: Vec::new(),
        incomplete: None,
    };
    let model = match analysis.model() {
        Ok(model) => model,
        Err(why) if query.needs_a_lattice() => return Families { incomplete: Some(why.into()), ..answer },
        Err(_) => {
            answer.incomplete = attempt(|| answer.look_in_space(analysis, &[], extras, watch));
            return answer;
        }
    };
    let findings = model.search_unsorted(query, extras.rejected, watch.0);
    let incomplete = findings.incomplete.clone();
    let in_space = extras.in_space && query.degree <= 2 && query.genus == 0 && incomplete.is_none();
    // The look in space needs an order that is the same on every run.
    let findings = if in_space || !extras.unsorted { findings.sorted() } else { findings };
    answer.incomplete = incomplete;
    if in_space {
        watch.phase(Phase::InSpace);
        answer.incomplete = attempt(|| answer.look_in_space(analysis, &findings.families, extras, watch));
    }
    Families { findings: Some(findings), ..answer }
}

impl Families {
    /// The accepted classes.
    pub fn classes(&self) -> &[Candidate] {
        self.findings.as_ref().map_or(&[], |findings| &findings.families)
    }

    /// The answer, or the reason why it is not whole.
    pub fn complete(self) -> Result<Self, Incomplete> {
        self.incomplete.clone().map_or(Ok(self), Err)
    }

    /// The same answer, in which each family of lines or conics that moves is shown by its member through the points.
    pub fn through(mut self, analysis: &Analysis, points: Vec<Point>) -> Self {
        let (Some(census), Some(findings), false) = (&mut self.census, &self.findings, points.is_empty()) else {
            return self;
        };
        (census.members, census.members_are_picked) = (Vec::new(), true);
        self.incomplete = self.incomplete.or_else(|| {
            attempt(|| {
                for family in &findings.families {
                    let Some(sections @ 2..) = family.sections else { continue };
                    let found = member(analysis, &family.class, sections, &points)?;
                    census.members.extend(found.map(|curve| (family.class.clone(), curve)));
                }
                Ok(())
            })
        });
        Self { through: points, ..self }
    }

    fn look_in_space(
        &mut self,
        analysis: &Analysis,
        found: &[Candidate],
        extras: Extras,
        watch: Watch,
    ) -> Result<(), Incomplete> {
        let (degree, all_lines) = (self.query.degree, Query::new(1, 0));
        let census = self.census.insert(match analysis.mapped() {
            Some(model) => {
                let more =
                    (degree == 1 && self.query != all_lines).then(|| model.all_families(all_lines)).transpose()?;
                census(model, degree as usize, more.as_deref().unwrap_or(found), extras.members)?
            }
            None => by_equation::census(analysis, degree, extras.members != Members::None, watch)?,
        });
        if degree == 1 && analysis.mapped().is_none() {
            self.exact_lines = analysis.lines(&|_| {})?.lines.clone();
        }
        if degree == 1 && extras.meetings && analysis.equation.is_some() {
            census.meets = Some(by_equation::lines_met(analysis, census, watch));
        }
        Ok(())
    }
}
