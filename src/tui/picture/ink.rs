//! What the cells of a picture are made of.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glyphs {
    Braille,
    HalfBlocks,
    Ascii,
}

/// What a cell shows. The theme gives each its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// From 0, near or bright, to 3, far or dim.
    Surface(u8),
    Curve(usize),
    /// A curve that recedes behind the others.
    DimCurve(usize),
    /// The colour of a curve in an image.
    Tube(usize),
    Basepoint,
    Axis,
    Label,
}
