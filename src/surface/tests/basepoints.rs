use super::*;
use crate::algebra::ring::Ring;
use crate::surface::definition::{Cluster, Direction, PrescribedOrbit};

fn text(degree: &str, tables: &[&str]) -> String {
    format!("degree = {degree}\n{}", tables.iter().map(|table| format!("[[basepoint]]\n{table}\n")).join(""))
}

#[track_caller]
fn orbits(degree: &str, tables: &[&str]) -> Vec<PrescribedOrbit> {
    match parse(&text(degree, tables)).unwrap_or_else(|error| panic!("{error}")).definition {
        Definition::Basepoints { orbits, .. } => orbits,
        other => panic!("{other:?}"),
    }
}

/// Multiplicities, with each direction's integer slope or `v` before its point.
fn shape(cluster: &Cluster) -> String {
    let near = cluster.near.iter().map(|(direction, next)| match direction {
        Direction::Slope(slope) => {
            format!("{}:{}", slope.numerator().leading().cloned().unwrap_or_default(), shape(next))
        }
        Direction::Vertical => format!("v:{}", shape(next)),
    });
    format!("{}({})", cluster.multiplicity, near.format(" "))
}

#[test]
fn points_are_scaled_to_a_leading_one() {
    let cases: [(&str, &str, &[i64]); 6] = [
        ("3", "[2, -3]", &[1, 2, -3]),
        ("3", "[0.5, '2/2', -1.5]", &[1, 2, -3]),
        ("3", "[0, 'sqrt(2)', 'sqrt(8)']", &[0, 1, 2]),
        ("[2, 2]", "[2, 3]", &[1, 2, 1, 3]),
        ("[2, 2]", "[[0, 5], [2, 6]]", &[0, 1, 1, 3]),
        ("[2, 2]", "[2, 4, 0, 1]", &[1, 2, 0, 1]),
    ];
    for (degree, point, expected) in cases {
        let orbit = orbits(degree, &[&format!("point = {point}")]).remove(0);
        assert_eq!((orbit.line, orbit.coordinates), (2, expected.iter().map(|&c| orbit.field.small(c)).collect()));
    }
}

#[test]
fn infinitely_near_points_nest_in_tables_and_in_chains() {
    let tables = "point = [0, 0]\nmultiplicity = 3\n[[basepoint.near]]\nslope = 2\nmultiplicity = 2\nchain = ['vertical', 0]\n\
                  [[basepoint.near.near]]\nslope = -1\n[[basepoint.near]]\nslope = inf";
    assert_eq!(shape(&orbits("6", &[tables])[0].cluster), "3(2:2(-1:1() v:1(0:1())) v:1())");
    let chain = format!("point = [0, 0]\nchain = [{}]", ["1"; 199].join(", "));
    assert_eq!(shape(&orbits("20", &[&chain])[0].cluster).matches(':').count(), 199);
}

#[test]
fn an_orbit_has_coordinates_and_slopes_in_its_field() {
    let table = "polynomial = 't^3/2 - 1'\npoint = ['t', '1/t']\nchain = ['sqrt(3)*t^2']";
    let PrescribedOrbit { field, coordinates, cluster, coefficient_generator, .. } = orbits("4", &[table]).remove(0);
    let root = &coordinates[1];
    assert_eq!(
        (field.degree(), field.pow(root, 3), field.mul(root, &coordinates[2])),
        (6, field.small(2), field.one())
    );
    assert_eq!(field.pow(&coefficient_generator, 2), field.small(3));
    assert_eq!(cluster.near[0].0, Direction::Slope(field.mul(&coefficient_generator, &field.pow(root, 2))));
}

#[test]
fn an_orbit_falls_apart_over_the_square_roots_of_the_file() {
    let found =
        orbits("3", &["polynomial = 'a^4 + 1'\npoint = ['a', 0]", "point = ['sqrt(2)', 1]", "point = ['-sqrt(2)', 1]"]);
    assert_eq!(found.iter().map(|orbit| orbit.field.degree()).collect_vec(), [4, 4, 2, 2]);
}

#[test]
fn large_orbits_are_within_the_limits() {
    assert_eq!(orbits("16", &["polynomial = 'a^120 - a - 1'\npoint = ['a', 'a^17']"])[0].field.degree(), 120);
    let tables = (0..100).map(|n| format!("polynomial = 'a^2 + 1'\npoint = ['a + {n}', 'a']")).collect_vec();
    assert_eq!(orbits("20", &tables.iter().map(String::as_str).collect_vec()).len(), 100);
}

#[test]
fn mistakes_in_basepoints_are_refused_with_their_cause() {
    let refusals: [(&[&str], &str); 19] = [
        (&["polynomial = '2a^3 - 2'\npoint = ['a', 0]"], "own: a - 1, a^2 + a + 1"),
        (&["polynomial = '(a^2 + 1)^2'\npoint = ['a', 0]"], "reducible"),
        (&["polynomial = 'a^2 - sqrt(2)*a'\npoint = ['a', 0]"], "reducible"),
        (&["polynomial = '(a - sqrt(2))^2'\npoint = ['a', 0]"], "reducible"),
        (&["polynomial = 'a*b'\npoint = [0, 0]"], "one variable"),
        (&["polynomial = 'a - a'\npoint = [0, 0]"], "one variable"),
        (&["polynomial = 'a^4 - 2'\npoint = ['a^2', 1]"], "same point"),
        (&["polynomial = 'a^2 + 1'\npoint = ['1/(a^2 + 1)', 'a']"], "zero"),
        (&["point = [1, 2]", "point = [2, 2, 4]"], "first on line 2"),
        (
            &["polynomial = 'a^2 + 1'\npoint = ['a', 1]", "polynomial = 'b^2 - 2b + 5'\npoint = ['(1 - b)/2', 1]"],
            "twice",
        ),
        (&["polynomial = 'a^2 - 2'\npoint = ['a', 1]", "point = ['-sqrt(2)', 1]"], "twice"),
        (&["point = [0, 0]\nnear = { slope = 1 }\nchain = ['2/2']"], "twice"),
        (&["point = [0, 0, 0]"], "zero"),
        (&["point = [1]"], "affine pair"),
        (&["point = ['a', 0]"], "`polynomial`"),
        (&["multiplicity = 2"], "no `point`"),
        (&["point = [0, 0]\nmultiplicity = 4"], "from 1 to 3"),
        (&["point = [0, 0]\nmultiplicty = 2"], "did you mean `multiplicity`?"),
        (&["point = [0, 0]\nnear = [{}]"], "no `slope`"),
    ];
    for (tables, words) in refusals {
        assert_refused(&text("3", tables), words);
    }
    assert_refused("degree = 0", "positive");
    assert_refused("degree = 100", "limit");
    assert_refused("degree = [2, 99999999999999999999]", "limit");
    assert_refused("[[basepoint]]\npoint = [0, 0]", "`degree`");
    assert_refused(&text("20", &[&format!("point = [0, 0]\nchain = [{}]", ["1"; 200].join(", "))]), "limit");
}
