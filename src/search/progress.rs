//! How far a search has come.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// Waiting for a surface file from the keyboard.
    Typing,
    Loading,
    /// Finding the basepoints and the minimal model.
    Analysing,
    Counting,
    /// Finding the rigid curves of this degree. The earlier ones decide what is reducible.
    RigidCurves(i64),
    Walking,
    /// All families are known. The other candidates get their verdicts.
    Explaining,
    /// Telling which of the curves found coincide in space, or are covered several times.
    InSpace,
    /// On an equation: finding where the lines meet a plane.
    LocatingLines,
    /// Proving that there are no other such points.
    BoundingLines,
    /// Finding the lines through those points.
    SolvingLines,
    /// Proving which lines meet.
    Meetings,
    /// A search for circles begins with those for lines and conics.
    Conics,
    /// Resolving the points on the absolute.
    Absolute,
    Circles,
    /// Giving one class its verdict.
    Judging,
    /// Finding the exact forms of a class.
    Series,
    Parametrizing,
    Implicit,
    Drawing,
    /// Going through a catalog.
    Surveying,
    /// Putting an answer into words, or into a file.
    Writing,
}

#[derive(Clone, Copy, Debug)]
pub enum Advance {
    Phase(Phase),
    /// The number of candidates; `None` if it is too large to count.
    Counted(Option<u128>),
    /// So many of this phase's steps are done.
    Steps {
        done: u128,
        of: u128,
    },
}

/// What the advances so far add up to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub phase: Option<Phase>,
    /// From 0 to 1, if the phase can tell.
    pub share: Option<f64>,
    pub candidates: Option<u128>,
}

impl Progress {
    pub fn note(&mut self, advance: Advance) {
        match advance {
            Advance::Phase(phase) => (self.phase, self.share) = (Some(phase), None),
            Advance::Counted(candidates) => self.candidates = candidates,
            Advance::Steps { done, of } => self.share = Some(done as f64 / of.max(1) as f64),
        }
    }
}
