//! One function for each question that a user can ask. The commands, the explorer, the exports and the library
//! all come here, and `report` only puts the results into words.
//!
//! Each question runs under the caller's [`Cancel`](crate::Cancel) token, and tells a [`Watch`] how far it is.
//! An answer that can be partial keeps what it found when it is cancelled, and says so in its `incomplete`.

pub mod by_equation;
pub mod catalog;
pub mod circles;
pub mod classes;
pub mod cut_out;
pub mod explain;
pub mod export;
pub mod families;
mod half;
pub mod implicit;
pub mod info;
pub mod meetings;
pub mod mesh;
pub mod open;
pub mod picture;
pub mod points;
pub mod series;
mod watch;

pub use watch::Watch;
