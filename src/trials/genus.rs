//! The geometric genus, on curves with planted singular points.

use itertools::Itertools;

use super::{analysed, built_in, families};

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

#[test]
fn a_curve_that_is_singular_only_in_basepoints_keeps_its_genus() {
    for (id, degree, genus, count) in [("bordiga", 3, 1, 10), ("clebsch", 3, 1, 1), ("castelnuovo", 3, 1, 1)] {
        let found = families(built_in(id).mapped().unwrap(), degree, genus);
        assert_eq!(found.iter().map(|family| family.geometric_genus).collect_vec(), vec![Some(1); count], "{id}");
    }
}
