//! Verdicts against exact linear algebra, and against what every surface must satisfy.

use itertools::Itertools;

use super::{draw, families, for_seeds, for_surfaces, random};
use crate::lattice::class::Class;
use crate::lattice::configuration::summary;
use crate::search::mapped::Mapped as Model;
use crate::search::verdict::Role;
use crate::series::conjugates::most_conjugates;
use crate::series::exact::Series;

fn random_class(model: &Model, random: &mut fastrand::Rng) -> Class {
    let (basis, points) = (model.lattice().basis(), model.forest().len());
    let (heads, exceptional) = basis.split_at(basis.len() - points);
    let head = heads.iter().fold(model.lattice().zero(), |sum, class| sum.plus(random.i64(0..=3), class));
    exceptional.iter().fold(head, |sum, class| sum.plus(random::pick(random, &[1, 0, 0, 0, -1, -1, -1, -2]), class))
}

#[test]
fn sections_are_those_of_the_exact_series_and_components_sum_to_their_class() {
    for_surfaces(20, |analysis, random| {
        let model = analysis.mapped().unwrap();
        for _ in 0..12 {
            let class = random_class(model, random);
            let pulled_back =
                Some(model.pull_back(&class)).filter(|pulled| pulled.head().total() <= 12 && random.bool());
            let class = pulled_back.unwrap_or(class);
            let verdict = model.verdict(&class);
            // A random class of a large orbit may have no field within the limit.
            if most_conjugates(model.forest(), &class) <= 100 {
                assert_eq!(
                    verdict.sections(),
                    Some(Series::of(model.forest(), &class).unwrap().basis.len()),
                    "{class}"
                );
            }
            assert_eq!(model.verdict(&model.lattice().conjugate(&class)).kind, verdict.kind, "{class}");
            if verdict.sections() > Some(0) {
                let parts = verdict.components.iter();
                assert_eq!(parts.fold(model.lattice().zero(), |sum, c| sum.plus(c.multiplicity, &c.class)), class);
            }
            for component in verdict.components.iter().filter(|_| verdict.pull_back.is_none()) {
                let own = model.verdict(&component.class);
                assert_eq!(own.components.len(), 1, "{} in {class}", component.class);
                assert_eq!(own.sections() == Some(1), component.role == Role::Fixed, "{} in {class}", component.class);
            }
        }
    });
}

#[test]
fn families_are_stable_under_conjugation_and_meet_each_other_properly() {
    for_surfaces(20, |analysis, _| {
        let (model, lattice) = (analysis.mapped().unwrap(), analysis.mapped().unwrap().lattice());
        let found = (1..=2).flat_map(|degree| families(model, degree, 0)).map(|family| family.class);
        let curves = found.chain(model.contracted.iter().cloned()).collect_vec();
        for (index, curve) in curves.iter().enumerate() {
            assert!(curves.contains(&lattice.conjugate(curve)), "{curve}");
            assert_eq!(curves[..index].iter().find(|other| other.dot(curve) < 0), None, "{curve}");
        }
    });
}

/// The lines on a normal cubic surface that is no cone, after Cayley and Schläfli.
const LINES_ON_CUBICS: &str = "none 27 A1 21 2A1 16 A2 15 3A1 12 A2+A1 11 A3 10 4A1 9 A2+2A1 8 A3+A1 7 2A2 7 A4 6 \
                               D4 6 A3+2A1 5 2A2+A1 5 A4+A1 4 A5 3 D5 3 3A2 3 A5+A1 2 E6 1";

#[test]
fn a_cubic_has_the_classical_number_of_lines() {
    for_seeds(40, |random| {
        let cubic =
            std::iter::repeat_with(|| draw(random, |r| format!("degree = 3\n{}", random::points(r, false, 6, 1))))
                .find(|analysis| analysis.surprises.is_empty() && analysis.mapped().unwrap().degree() == 3)
                .unwrap();
        let kind = summary(&cubic.mapped().unwrap().singularities());
        let expected = LINES_ON_CUBICS.split(' ').tuples().find(|(name, _)| *name == kind).map(|(_, count)| count);
        assert_eq!(Some(families(cubic.mapped().unwrap(), 1, 0).len().to_string().as_str()), expected, "{kind}");
    });
}
