//! Counts belong to the surface, not to its parametrization.

use itertools::Itertools;

use super::transform::{
    Change, common_factor, cremona, irrational_parameters, linear_parameters, linear_target, other_domain,
};
use super::{analysed, families, for_surfaces, model_of};
use crate::curves::census::census;
use crate::in_space::census::Census;
use crate::in_space::census::Members;
use crate::lattice::configuration::summary;
use crate::search::mapped::Mapped as Model;

#[derive(Debug, PartialEq)]
pub struct Counts {
    degree: i64,
    rank: usize,
    singularities: String,
    /// For each query, the h⁰, the square and the reality of each family.
    families: Vec<Vec<(Option<usize>, i64, bool)>>,
    distinct_lines: Option<usize>,
    /// The sheets and the reality of each.
    multiple_lines: Vec<(usize, bool)>,
    multiple_conics: Vec<(usize, bool)>,
}

pub fn counts(model: &Model) -> Counts {
    let tally = |(degree, genus)| {
        let found = families(model, degree, genus).into_iter();
        found.map(|family| (family.sections, family.class.square(), family.real)).sorted().collect()
    };
    let [lines, conics] =
        [1, 2].map(|degree| census(model, degree as usize, &families(model, degree, 0), Members::InFull).unwrap());
    let multiple = |all: &Census| all.multiple().map(|curve| (curve.sheets.unwrap(), curve.real)).sorted().collect();
    Counts {
        degree: model.degree(),
        rank: model.minimal_rank(),
        singularities: summary(&model.singularities()),
        families: [(1, 0), (2, 0), (3, 0), (3, 1)].map(tally).to_vec(),
        distinct_lines: lines.distinct(),
        multiple_lines: multiple(&lines),
        multiple_conics: multiple(&conics),
    }
}

fn keeps_every_count(change: Change) {
    for_surfaces(10, |analysis, random| {
        assert_eq!(
            counts(&model_of(change(&analysis.mapped().unwrap().map, random))),
            counts(analysis.mapped().unwrap())
        );
    });
}

#[test]
fn a_linear_change_of_parameters_keeps_every_count() {
    keeps_every_count(linear_parameters);
}

#[test]
fn a_square_root_in_the_parameters_keeps_every_count() {
    keeps_every_count(irrational_parameters);
}

#[test]
fn a_cremona_map_keeps_every_count() {
    keeps_every_count(cremona);
}

#[test]
fn the_other_domain_keeps_every_count() {
    keeps_every_count(other_domain);
}

#[test]
fn a_common_factor_keeps_every_count() {
    keeps_every_count(common_factor);
}

#[test]
fn a_linear_change_of_space_keeps_every_count() {
    keeps_every_count(linear_target);
}

#[test]
fn the_torus_has_the_same_counts_from_each_kind_of_input() {
    let files = [
        "map = ['(x0^2+x1^2)(x0^2+x2^2)', '(3x0^2+x1^2)(x0^2-x2^2)', '2(3x0^2+x1^2)x0x2', '2x0x1(x0^2+x2^2)']",
        "variables = [['a', 'b'], ['c', 'd']]
         map = ['(a^2+b^2)(c^2+d^2)', '(3a^2+b^2)(c^2-d^2)', '2(3a^2+b^2)c*d', '2a*b(c^2+d^2)']",
        "variables = ['u', 'v']
         map = ['(3+u^2)(1-v^2)/((1+u^2)(1+v^2))', '2v(3+u^2)/((1+u^2)(1+v^2))', '2u/(1+u^2)']",
        "variables = ['u', 'v']\nmap = ['(2+cos(u))cos(v)', '(2+cos(u))sin(v)', 'sin(u)']",
    ];
    let models = files.map(|file| analysed(file).unwrap().mapped().unwrap().clone());
    assert_ne!(models[0].map.domain(), models[1].map.domain());
    for model in &models {
        assert_eq!(counts(model), counts(&models[0]));
        assert_eq!((counts(model).singularities.as_str(), model.circles(None).families.len()), ("4A1", 4));
    }
}
