use super::*;
use crate::algebra::embedding::Embeddings;
use crate::algebra::number::NumberField;
use crate::algebra::ring::Ring;

/// The conic with these coefficients in the weights of three rational points.
fn conic(points: [[i64; 4]; 3], form: [i64; 6]) -> Option<SpaceCurve> {
    let field = NumberField::rationals();
    let numbers = |row: &[i64]| row.iter().map(|&n| field.small(n)).collect::<Vec<_>>();
    let locus = Locus::spanned_by(&field, &points.map(|point| numbers(&point)), &numbers(&form))?;
    Some(SpaceCurve::exactly(Exact::new(&Embeddings::of(&field).subfield(0), &locus)))
}

/// A point, and two orthogonal directions of one length.
const TILTED: [[i64; 4]; 3] = [[1, 5, 0, -2], [0, 1, 2, 2], [0, 2, 1, -2]];

#[test]
fn conics_get_their_types_in_a_tilted_plane() {
    let types = [
        ([-1, 0, 0, 1, 0, 1], ConicType::Circle),
        ([-1, 0, 0, 1, 0, 2], ConicType::Ellipse),
        ([1, 0, 0, 1, 0, 1], ConicType::NoRealPoints),
        ([0, 0, -1, 1, 0, 0], ConicType::Parabola),
        ([-1, 0, 0, 0, 1, 0], ConicType::Hyperbola),
    ];
    for (form, expected) in types {
        assert_eq!(conic(TILTED, form).unwrap().conic, Some(expected));
    }
    let far = conic([[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]], [1, 0, 0, 1, 0, -1]).unwrap();
    assert_eq!((far.conic, far.lies_at_infinity()), (Some(ConicType::AtInfinity), true));
    assert!(conic(TILTED, [0, 0, 0, 1, 0, 1]).is_none());
}

#[test]
fn a_conic_does_not_depend_on_the_points_that_span_its_plane() {
    let first = conic(TILTED, [-1, 0, 0, 1, 0, 2]).unwrap();
    // The first point moves along the first direction.
    let moved = conic([[1, 6, 2, 0], TILTED[1], TILTED[2]], [0, 2, 0, 1, 0, 2]).unwrap();
    let other = conic(TILTED, [-1, 0, 0, 2, 0, 1]).unwrap();
    assert!(first.exact == moved.exact && first.enclosure.may_equal(&moved.enclosure));
    assert!(first.exact != other.exact && !first.enclosure.may_equal(&other.enclosure));
}

#[test]
fn balls_leave_a_circle_to_exact_algebra() {
    let circle = conic(TILTED, [-1, 0, 0, 1, 0, 1]).unwrap().exact.unwrap();
    let enclose = |balls: &BigBalls| circle.locus.enclosure(&circle.subfield, balls);
    let with = |willing: bool| {
        SpaceCurve::enclosed(true, enclose, |need| Ok((willing && need == Need::Type).then(|| circle.clone())))
    };
    assert_eq!([false, true].map(|willing| with(willing).unwrap().conic), [None, Some(ConicType::Circle)]);
}
