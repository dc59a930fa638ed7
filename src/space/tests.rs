//! Classical counts, and planted equations.

use itertools::Itertools;

use super::components::{Components, components};
use super::implicit::{equation_of_cover, implicit_equation};
use super::lines::{Lines, lines};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::ring::Ring;
use crate::surface::definition::Definition;
use crate::surface::equation::Equation;
use crate::surface::file::SurfaceFile;
use crate::surface::map::Map;

#[track_caller]
pub fn equation(text: &str) -> Equation {
    match SurfaceFile::parse(format!("equation = '{text}'").as_bytes(), "test").unwrap().definition {
        Definition::Equation(equation) => equation,
        _ => panic!("no equation"),
    }
}

fn map(formulas: &str) -> Map {
    crate::surface::tests::map(&format!("variables = ['u', 'v']\nmap = ['{}']", formulas.split(", ").join("', '")))
}

/// Whether the surface is ruled, and its number of lines. Each is checked to lie on it.
#[track_caller]
fn count(text: &str) -> (bool, usize) {
    let surface = equation(text);
    let Lines { ruled, orbits } = lines(&surface, &|_| ()).unwrap();
    for orbit in &orbits {
        let field = &orbit.field;
        assert!(orbit.lies_on(&surface.form().map(field, |c| field.substitute(c, &orbit.coefficient_generator))));
    }
    (ruled, orbits.iter().map(|orbit| orbit.field.degree() / surface.field().degree()).sum())
}

#[test]
fn smooth_surfaces_have_their_classical_lines() {
    assert_eq!(count("x^3+y^3+z^3+w^3"), (false, 27));
    assert_eq!(count("x^3+2y^3-3z^3+w^3+xyz-x^2w+5yzw"), (false, 27));
    assert_eq!(count("x^3+y^3+sqrt(2)z^3+w^3"), (false, 27));
    assert_eq!(count("x(x^3-y^3)-z(z^3-w^3)"), (false, 64));
    assert_eq!(count("x^5+y^5+z^5+w^5"), (false, 75));
    assert_eq!(count("x^4+2y^4-3z^4+5w^4+xyzw+x^3y-y^2zw+7z^3x+w^3y+x^2z^2"), (false, 0));
}

#[test]
fn lines_through_singular_points_count_once() {
    assert_eq!(count("xyz+xyw+xzw+yzw"), (false, 9));
    assert_eq!(count("xyz-w^3"), (false, 3));
    assert_eq!(count("x^2w+xz^2+y^3"), (false, 1));
    assert_eq!(count("x^2y^2+y^2z^2+z^2x^2-xyzw"), (false, 3));
    assert_eq!(count("(x^2+y^2+z^2+3)^2-16(x^2+y^2)"), (false, 4));
    assert_eq!(count("(x^2+9/4y^2+z^2-1)^3-x^2z^3-9/80y^2z^3"), (false, 0));
}

#[test]
fn ruled_surfaces_are_recognized_with_their_directrices() {
    assert_eq!(count("x^3+y^3+z^3"), (true, 0));
    assert_eq!(count("x^2-y^2z"), (true, 2));
    assert_eq!(count("z = xy - x^3/3"), (true, 1));
    assert_eq!(count("z(x^2+y^2) = 2xy"), (true, 2));
    // The tangents of the twisted cubic.
    assert_eq!(count("4x^3z - 3x^2y^2 - 6xyz + 4y^3 + z^2"), (true, 0));
}

#[test]
fn components_are_told_apart() {
    let sphere = "x^2+y^2+z^2-1";
    assert!(matches!(components(&equation(sphere)), Components::One { power: 1, .. }));
    let Components::One { equation: base, power: 3 } = components(&equation(&format!("({sphere})^3"))) else {
        panic!()
    };
    assert_eq!(base, equation(sphere));
    let Components::Several(factors) = components(&equation(&format!("x^2(y-z)({sphere})"))) else { panic!() };
    assert!(factors.len() == 3 && ["x", "y-z", sphere].iter().all(|factor| factors.contains(&equation(factor))));
    assert!(matches!(components(&equation("x^2+y^2")), Components::Conjugate(2)));
    assert!(matches!(components(&equation("(x^2+y-z)^3-2z^3")), Components::Conjugate(3)));
}

#[track_caller]
fn assert_vanishes(equation: &Equation, map: &Map) {
    let ring = Bivariates(map.field());
    assert!(ring.is_zero(&equation.form().at(&ring, |c| ring.constant(c.clone()), map.forms())));
}

#[test]
fn the_equation_vanishes_on_the_map() {
    let enneper = "u-u^3/3+uv^2, v-v^3/3+vu^2, u^2-v^2";
    for (formulas, degree) in [("u, v, 2u-v", 1), ("u, v, sqrt(2)u^2+v^3", 3), ("u, 1/v, uv", 2), (enneper, 9)] {
        let (map, found) = (map(formulas), implicit_equation(&map(formulas), degree).unwrap());
        assert_eq!(found.degree(), degree);
        assert_vanishes(&found, &map);
    }
}

#[test]
fn a_cover_has_the_equation_of_its_image() {
    let found = equation_of_cover(&map("u^2, v^3+u, u^4(v^3+u)"), 6).unwrap();
    assert_eq!(found, implicit_equation(&map("u, v, u^2v"), 3).unwrap());
}
