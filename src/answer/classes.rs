//! The question `classes`, which needs a lattice and no surface.

use crate::algebra::cancel::{Cancel, interruptible};
use crate::lattice::algorithm_one;
use crate::lattice::class::Class;
use crate::search::families::Incomplete;
use crate::series::Limit;

/// The most classes that are listed.
const MOST_CLASSES: usize = 2_000_000;

pub struct Classes {
    pub found: Vec<Class>,
    pub incomplete: Option<Incomplete>,
}

/// The classes c with h·c = `degree` and c² = `square`, sorted.
pub fn classes(h: &Class, degree: i64, square: i64) -> Classes {
    let (mut found, enough) = (Vec::new(), Cancel::current());
    let keep = |class| if found.len() < MOST_CLASSES { found.push(class) } else { enough.cancel() };
    let outcome = interruptible(|| algorithm_one::classes(h, degree, square, keep));
    let incomplete = match found.len() {
        MOST_CLASSES => Some(Limit(format!("there are more classes than the limit of {MOST_CLASSES}")).into()),
        _ => outcome.err().map(|_| Incomplete::Cancelled),
    };
    // Each shell comes in falling order, which the stable sort takes as one run.
    found.sort();
    Classes { found, incomplete }
}
