//! The geometric genus, on curves with planted singular points.

use itertools::Itertools;

use super::{analysed, built_in, families};
use crate::analysis::Analysis;

/// The geometric genus of the one curve of the plane that passes through all the points and has this degree.
fn through_all(series_degree: u32, curve_degree: u32, points: &[String]) -> Option<i64> {
    let points = points.iter().map(|point| format!("[[basepoint]]\n{point}\n")).join("");
    let analysis = analysed(&format!("degree = {series_degree}\n{points}")).unwrap();
    let model = analysis.mapped().unwrap();
    let class = analysis.class(&format!("{curve_degree}e0-e1-...-e{}", model.forest().len())).unwrap();
    let found = families(model, model.lattice().degree(&class) as u32, model.lattice().genus(&class) as u32);
    found.iter().find(|family| family.class == class).unwrap().geometric_genus
}

fn on_curve(values: std::ops::RangeInclusive<i64>, point: impl Fn(i64) -> [i64; 2]) -> Vec<String> {
    values.map(|t| format!("point = {:?}", point(t))).collect()
}

#[test]
fn a_singular_cubic_through_nine_points_is_rational() {
    assert_eq!(through_all(4, 3, &on_curve(2..=10, |t| [t * t - 1, t * t * t - t])), Some(0));
    assert_eq!(through_all(4, 3, &on_curve(1..=9, |t| [t * t, t * t * t])), Some(0));
    assert_eq!(through_all(4, 3, &on_curve(2..=10, |t| [t * t - 1, t * t * t - t + i64::from(t == 5)])), Some(1));
}

/// Ten points of a quartic series give a plane cubic through any nine. On `bordiga` all ten lie on a singular one.
#[test]
fn conjugate_points_are_no_obstacle() {
    let genera = |analysis: Analysis, degree| {
        families(analysis.mapped().unwrap(), degree, 1).iter().map(|family| family.geometric_genus).collect_vec()
    };
    let general =
        analysed("degree = 4\n[[basepoint]]\npolynomial = 'a^10 - a - 1'\npoint = ['a', 'a^4 + 2a^5 + 5a^8']");
    assert_eq!(genera(general.unwrap(), 3), [Some(1); 10]);
    assert_eq!(genera(built_in("bordiga"), 2), [Some(0)]);
}
