//! Lines, conics, circles and other curves on real rational surfaces, found exactly by the method of
//! Niels Lubbes. The `ratsurf` program offers more; this library loads, analyses, searches and explains.
//!
//! ```
//! use ratsurf::{Query, Source, Verdict};
//!
//! let surface = Source::load("two-nodes")?.analyse()?;
//! assert_eq!((surface.degree(), surface.basepoints(), surface.contracted().len()), (4, 5, 2));
//!
//! let lines = surface.search(Query::new(1, 0));
//! assert_eq!((lines.families.len(), lines.incomplete), (8, None));
//!
//! let explanation = surface.explain(&surface.class("e0-e1-e5")?)?;
//! assert_eq!(explanation.verdict, Verdict::Reducible);
//! assert_eq!(explanation.components[1].0.to_string(), "e4-e5");
//! assert!(explanation.to_string().contains("p5 lies over p4"));
//! # Ok::<(), ratsurf::Error>(())
//! ```
//!
//! A [`Cancel`] token stops any of this from another thread. It unwinds, so it needs the default
//! `panic = "unwind"`.
//!
//! ```
//! let (surface, cancel) = (ratsurf::Source::load("fermat")?.analyse()?, ratsurf::Cancel::new());
//! cancel.cancel();
//! let found = cancel.run(|| surface.search(ratsurf::Query::new(9, 0)));
//! assert!(found.is_ok_and(|found| found.incomplete.is_some()));
//! # Ok::<(), ratsurf::Error>(())
//! ```
#![warn(missing_docs)]

mod algebra;
mod analysis;
mod answer;
mod basepoints;
mod by_lines;
mod cli;
mod curves;
mod facade;
mod in_space;
mod lattice;
mod model;
mod parametrize;
mod picture;
mod place;
mod report;
mod search;
mod series;
mod space;
mod surface;
#[cfg(test)]
mod trials;
mod tui;

pub use algebra::cancel::{Cancel, Cancelled};
#[doc(hidden)]
pub use cli::main;
pub use facade::{Error, Explanation, Family, Found, Line, Lines, Source, Surface};
pub use lattice::class::Class;
pub use search::families::Query;
pub use search::verdict::Kind as Verdict;
