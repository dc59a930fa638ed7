//! The circles found from the absolute, against the conics of the sphere model.

use itertools::Itertools;

use super::transform::{inversion, irrational_parameters, similarity};
use super::{built_in, families, for_surfaces, model_of};
use crate::analysis::Analysis;
use crate::answer::Watch;
use crate::answer::circles::with_multiple;
use crate::search::circles::distinct;
use crate::search::families::Query;
use crate::search::mapped::Mapped as Model;
use crate::surface::catalog;

/// h⁰ of each family of circles or lines, with or without real points.
fn through_the_absolute(model: &Model) -> Vec<usize> {
    let circles = model.circles(None);
    assert_eq!(circles.incomplete, None);
    let lines = circles.lines.iter().filter_map(|line| line.family.sections);
    circles.families.iter().chain(&circles.pointless).map(|family| family.sections).chain(lines).sorted().collect()
}

fn on_the_sphere(analysis: &Analysis) -> Vec<usize> {
    let query = Query { real_only: true, ..Query::new(2, 0) };
    let conics = analysis.sphere_model().unwrap().mapped().unwrap().all_families(query).unwrap();
    conics.iter().filter_map(|conic| conic.sections).sorted().collect()
}

/// The sphere model of a surface of a higher degree has too many basepoints for a quick trial.
fn is_small(analysis: &Analysis) -> bool {
    analysis.mapped().is_some_and(|model| model.degree() <= 6 && !model.map.forms()[0].is_zero())
}

#[test]
fn both_methods_agree_on_the_catalog() {
    for entry in catalog::built_in() {
        let analysis = built_in(&entry.id);
        if is_small(&analysis) {
            eprintln!("{}", entry.id);
            assert_eq!(through_the_absolute(analysis.mapped().unwrap()), on_the_sphere(&analysis), "{}", entry.id);
        }
    }
}

#[test]
fn both_methods_agree_on_random_surfaces() {
    for_surfaces(15, |analysis, _| {
        if is_small(analysis) {
            assert_eq!(through_the_absolute(analysis.mapped().unwrap()), on_the_sphere(analysis));
        }
    });
}

#[test]
fn a_similarity_an_inversion_and_other_parameters_keep_the_families() {
    for_surfaces(10, |analysis, random| {
        for change in [similarity, inversion, irrational_parameters].into_iter().filter(|_| is_small(analysis)) {
            let changed = model_of(change(&analysis.mapped().unwrap().map, random));
            assert_eq!(through_the_absolute(&changed), through_the_absolute(analysis.mapped().unwrap()));
        }
    });
}

#[test]
fn the_quartic_with_two_nodes_has_lines_and_no_circle() {
    let analysis = built_in("two-nodes");
    let (circles, sphere) =
        (analysis.mapped().unwrap().circles(None), analysis.sphere_model().unwrap().mapped().unwrap().clone());
    assert_eq!((circles.families.len(), circles.lines.len()), (0, 8));
    let largest_orbit = sphere.forest().orbits.iter().map(|orbit| orbit.site.field.degree()).max();
    assert_eq!((sphere.forest().len(), largest_orbit), (13, Some(8)));
    assert_eq!(families(&sphere, 2, 0).iter().filter(|conic| conic.real).count(), 8);
}

#[test]
fn pairs_on_a_line_at_infinity_need_no_field() {
    let cubic = super::analysed("variables = ['u', 'v']\nmap = ['u', 'v', 'u^3 + sqrt(2) u v^2 + sqrt(3) v^3 + u v']");
    let circles = cubic.unwrap().mapped().unwrap().circles(None);
    assert_eq!((circles.families.len(), circles.lines.len(), circles.incomplete), (0, 1, None));
}

/// h⁰ of each real circle, line or family of them, counted once however it is covered.
fn circles_and_lines(model: &Model) -> Vec<usize> {
    let circles = with_multiple(model, true, Watch::NOBODY);
    assert_eq!(circles.incomplete, None);
    let lines = circles.lines.iter().filter(|line| line.same_as.is_none()).filter_map(|line| line.family.sections);
    distinct(&circles.families).map(|family| family.sections).chain(lines).sorted().collect()
}

#[test]
fn an_inversion_keeps_the_number_of_circles_and_lines_together() {
    let keeps = |model: &Model, random: &mut fastrand::Rng| {
        let counts = circles_and_lines(model);
        assert_eq!(circles_and_lines(&model_of(inversion(&model.map, random))), counts);
        counts
    };
    let on_two_sheets = |z: &str| super::analysed(&format!("variables = ['u', 'v']\nmap = ['u', 'v', '{z}']")).unwrap();
    let known = [
        (built_in("roman"), vec![1; 7]),
        (built_in("whitney"), vec![1, 2]),
        (on_two_sheets("(u*v + v^4)/u^3"), vec![1, 1]),
        (on_two_sheets("(u*v - v^3)/u^2"), vec![1, 1, 1, 2]),
    ];
    for (seed, (analysis, counts)) in (0..).zip(known) {
        assert_eq!(keeps(analysis.mapped().unwrap(), &mut fastrand::Rng::with_seed(seed)), counts, "surface {seed}");
    }
    for_surfaces(10, |analysis, random| {
        if is_small(analysis) {
            keeps(analysis.mapped().unwrap(), random);
        }
    });
}
