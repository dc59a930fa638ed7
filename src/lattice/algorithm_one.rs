//! Lubbes's Algorithm 1: the classes of a given degree and square, with no geometry.

use super::class::{Class, Head};
use super::ellipsoid::{Ellipsoid, Level};
use crate::surface::combination::parse_combination;
use crate::surface::domain::Domain;
use crate::surface::error::InputError;
use crate::surface::limits::BASEPOINTS;

/// Visits the ei, the ei-ej, and the classes with a positive head and multiplicities ≥ 0 that have
/// this degree and square. The square of `h` is positive.
pub fn classes(h: &Class, degree: i64, square: i64, mut visit: impl FnMut(Class)) {
    let points = h.multiplicities().len();
    let e = |point| Class::exceptional(h.head().domain(), points, point);
    let differences =
        itertools::iproduct!(0..points, 0..points).filter(|(i, j)| i != j).map(|(i, j)| e(i).minus(&e(j)));
    let headless = (0..points).map(e).chain(differences);
    headless.filter(|class| h.dot(class) == degree && class.square() == square).for_each(&mut visit);
    for shell in (Ellipsoid { h, degree, level: Level::Square(square) }).shells(i64::MAX) {
        shell.for_each(&mut visit);
    }
}

/// Reads a hyperplane class where there is no surface. The lattice ends at the last e that it uses.
pub fn parse_hyperplane(text: &str) -> Result<Class, InputError> {
    let names = ["l1".to_string(), "l2".to_string()].into_iter().chain((0..=BASEPOINTS).map(|i| format!("e{i}")));
    let coefficients = parse_combination(text, &names.collect::<Vec<_>>())?;
    let refuse = |cause: String| Err(InputError::new("--hyperplane", cause));
    let head = match coefficients[..3] {
        [0, 0, d] => Head::new(Domain::Plane, &[d]),
        [a, b, 0] => Head::new(Domain::Product, &[a, b]),
        _ => return refuse("a class uses e0 or else l1 and l2, not both".into()),
    };
    let points = coefficients[3..].iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
    let h = Class::new(head, coefficients[3..][..points].iter().map(|c| -c).collect());
    if h.square() <= 0 {
        return refuse(format!("{h} has the square {}; only a positive square keeps the list finite", h.square()));
    }
    Ok(h)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn eight_points_give_the_classical_counts() {
        let h = parse_hyperplane("3e0-e1-e2-e3-e4-e5-e6-e7-e8").unwrap();
        for (degree, square, expected) in [(1, -1, 240), (2, 0, 2160), (3, 1, 17512)] {
            let mut count = 0;
            classes(&h, degree, square, |_| count += 1);
            assert_eq!(count, expected);
        }
    }

    #[test]
    fn an_indefinite_hyperplane_class_is_refused() {
        assert!(parse_hyperplane("e0-e1").unwrap_err().to_string().contains("square 0"));
    }
}
