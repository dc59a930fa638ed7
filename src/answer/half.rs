//! Which part of the answer to `series` is wanted.

/// The explorer shows the two halves of the answer on two pages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Basis,
    Curves,
    Both,
}
