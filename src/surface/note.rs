//! What a reader of the answers should know of how the surface was read.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// The file was not Unicode, and some of the text that we show was decoded in this code page.
    CodePage(&'static str),
    /// So many formulas, four or more, were taken for affine coordinates.
    AffineSpace(usize),
    /// These new parameters or roots have one sign in the formulas, and either sign on the surface.
    OneSigned(Vec<String>),
    /// Roots of formulas were cleared from an equation, which so holds for all their signs.
    ClearedRoots,
    /// These parts of a typed text have no part in the surface.
    LeftOut(Vec<String>),
}
