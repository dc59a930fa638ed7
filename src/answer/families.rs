//! The questions `lines`, `conics` and `curves`.

use super::{Watch, by_equation};
use crate::analysis::Analysis;
use crate::curves::census::census;
use crate::in_space::census::Census;
use crate::search::families::{Candidate, Findings, Incomplete, Query, attempt};
use crate::search::progress::Phase;

/// What is wanted beside the classes of the families.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extras {
    /// The verdict on every other candidate.
    pub rejected: bool,
    /// The lines or conics as sets of points, which may coincide or be covered several times.
    pub in_space: bool,
    /// The caller sorts the candidates as they arrive, so a cancellation need not wait for a million to be sorted.
    pub unsorted: bool,
}

impl Extras {
    pub const IN_SPACE: Self = Self { rejected: false, in_space: true, unsorted: false };
}

/// The curves of one degree and genus: as classes of the lattice, and as sets of points.
#[derive(Debug)]
pub struct Families {
    pub query: Query,
    /// `None` on a surface without a lattice.
    pub findings: Option<Findings>,
    /// The curves in space, if they were looked at: all lines, or the conics that were asked for and all multiple ones.
    pub census: Option<Census>,
    pub incomplete: Option<Incomplete>,
}

pub fn lines(analysis: &Analysis, watch: Watch) -> Families {
    families(analysis, Query::new(1, 0), Extras::IN_SPACE, watch)
}

pub fn conics(analysis: &Analysis, watch: Watch) -> Families {
    families(analysis, Query::new(2, 0), Extras::IN_SPACE, watch)
}

/// The families that a query asks for. Only lines and conics are looked at in space.
pub fn families(analysis: &Analysis, query: Query, extras: Extras, watch: Watch) -> Families {
    let model = match analysis.model() {
        Ok(model) => model,
        Err(why) => {
            return Families { query, findings: None, census: None, incomplete: Some(why.into()) };
        }
    };
    let findings = model.search_unsorted(query, extras.rejected, watch.0);
    let incomplete = findings.incomplete.clone();
    let in_space = extras.in_space && query.degree <= 2 && query.genus == 0 && incomplete.is_none();
    // The look in space needs an order that is the same on every run.
    let findings = if in_space || !extras.unsorted { findings.sorted() } else { findings };
    let mut answer = Families { query, findings: None, census: None, incomplete };
    if in_space {
        watch.phase(Phase::InSpace);
        answer.incomplete = attempt(|| answer.look_in_space(analysis, &findings, watch));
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

    fn look_in_space(&mut self, analysis: &Analysis, findings: &Findings, watch: Watch) -> Result<(), Incomplete> {
        let Some(model) = analysis.mapped() else {
            self.census = Some(by_equation::census(analysis, self.query.degree, watch)?);
            return Ok(());
        };
        let all_lines = Query::new(1, 0);
        let more =
            (self.query.degree == 1 && self.query != all_lines).then(|| model.all_families(all_lines)).transpose()?;
        self.census = Some(census(model, self.query.degree as usize, more.as_ref().unwrap_or(&findings.families))?);
        Ok(())
    }
}
