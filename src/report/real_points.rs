//! The real structure in words.

use serde_json::{Value, json};

use super::text::Text;
use crate::model::real_structure::RealPoints;

/// A sphere with so many projective planes summed onto it.
fn piece(cross_caps: usize) -> String {
    match cross_caps {
        0 => "a sphere".into(),
        1 => "a projective plane".into(),
        2 => "a Klein bottle".into(),
        _ => format!("a sum of {cross_caps} projective planes"),
    }
}

/// Such as "one piece, a torus".
pub fn real_points(points: RealPoints) -> String {
    match points {
        RealPoints::None => "no real point".into(),
        RealPoints::Torus => "one piece, a torus".into(),
        RealPoints::Pieces { pieces: 1, cross_caps } => format!("one piece, {}", piece(cross_caps)),
        RealPoints::Pieces { pieces, cross_caps: 0 } => format!("{pieces} pieces, each a sphere"),
        RealPoints::Pieces { pieces: 2, cross_caps: 1 } => "2 pieces, a sphere and a projective plane".into(),
        RealPoints::Pieces { pieces, cross_caps: 1 } => {
            format!("{pieces} pieces, {} spheres and a projective plane", pieces - 1)
        }
        RealPoints::Pieces { pieces, cross_caps } => format!(
            "{pieces} pieces: spheres with {cross_caps} projective planes summed onto them, and the lattice does not tell onto which"
        ),
    }
}

pub fn real_points_line(points: RealPoints) -> Text {
    format!("The real smooth model has {}", real_points(points)).into()
}

pub fn real_points_json(points: RealPoints) -> Value {
    json!({
        "pieces": points.pieces(),
        "euler_characteristic": points.euler_characteristic(),
        "orientable": points.is_orientable(),
        "words": real_points(points),
    })
}
