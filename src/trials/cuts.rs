//! The search with its cuts, against a plain walk that gives every candidate its verdict.

use itertools::Itertools;

use super::{built_in, draw, families, for_seeds, for_surfaces, random};
use crate::lattice::class::Class;
use crate::lattice::class::Head;
use crate::lattice::ellipsoid::{Ellipsoid, Level};
use crate::model::contact::line_bound;
use crate::model::contracted::{by_factoring, by_walk};
use crate::search::families::{Event, Query};
use crate::search::mapped::Mapped as Model;
use crate::search::progress::Advance;
use crate::search::verdict::Kind;

/// Beyond this many candidates, a plain walk is too slow for a trial.
const MOST_CANDIDATES: u128 = 110_000;

fn by_plain_walk(model: &Model, query: Query) -> Vec<Class> {
    let (lattice, degree, genus) = (model.lattice(), i64::from(query.degree), i64::from(query.genus));
    let mut candidates = model.exceptional.iter().map(|(_, curve)| curve.clone()).collect_vec();
    for shell in (Ellipsoid { h: &lattice.h, degree, level: Level::Genus(genus) }).shells(i64::MAX) {
        shell.for_each(|class| candidates.push(class));
    }
    candidates.retain(|class| (lattice.degree(class), lattice.genus(class)) == (degree, genus));
    candidates.retain(|class| !query.real_only || lattice.is_real(class));
    candidates.into_iter().filter(|class| model.verdict(class).kind == Kind::Irreducible).sorted().dedup().collect()
}

/// Returns whether the plain walk was short enough to be made.
fn compare(model: &Model, query: Query) -> bool {
    let observer = |event| {
        if let Event::Advance(Advance::Steps { done, of }) = event {
            assert!(done <= of);
        }
    };
    let findings = model.search(query, false, Some(&observer));
    assert_eq!(findings.incomplete, None);
    assert_eq!(findings.families, model.all_families(query).unwrap());
    let short = findings.candidates.is_some_and(|total| total <= MOST_CANDIDATES);
    if short {
        let found = findings.families.into_iter().map(|family| family.class).collect_vec();
        assert_eq!(found, by_plain_walk(model, query), "{query:?}");
    }
    short
}

#[test]
fn the_cuts_lose_no_family() {
    for_surfaces(15, |analysis, _| {
        for (degree, genus, real_only) in [(1, 0, false), (2, 0, false), (2, 0, true), (3, 0, false), (3, 1, false)] {
            compare(analysis.mapped().unwrap(), Query { real_only, ..Query::new(degree, genus) });
        }
    });
}

#[test]
fn the_bound_on_the_heads_of_a_graph_loses_no_family() {
    let mut bounded = 0;
    for_seeds(6, |seed| {
        let model = draw(seed, random::graph).mapped().unwrap().clone();
        for query in [Query::new(1, 0), Query::new(2, 0), Query::new(3, 1)] {
            bounded += usize::from(compare(&model, query) && !model.head_bounds(1).bounds.is_empty());
        }
    });
    assert!(bounded > 0);
}

#[test]
fn the_cuts_by_galois_symmetry_lose_no_family() {
    let model = super::analysed("degree = 4\n[[basepoint]]\npolynomial = 'a^10-a-1'\npoint = ['a', 'a^4+a^7']");
    let model = model.unwrap().mapped().unwrap().clone();
    assert!(compare(&model, Query::new(5, 0)));
    assert!(model.resolution().unwrap().uses_symmetry());
}

#[test]
fn the_cuts_by_contact_lose_no_line() {
    // Eleven of the points lie on a conic and five others on a line, and both map to lines.
    let points = "degree = 6
        [[basepoint]]\npolynomial = 'a^11-a-1'\npoint = ['a', 'a^2']
        [[basepoint]]\npolynomial = 'a^5-a-1'\npoint = ['a', '7']
        [[basepoint]]\npolynomial = 'a^3-2'\npoint = ['a', 'a^2+a']";
    let model = super::analysed(points).unwrap().mapped().unwrap().clone();
    let findings = model.search(Query::new(1, 0), false, None);
    assert_eq!(findings.families.iter().map(|line| line.class.head().total()).filter(|&d| d > 0).collect_vec(), [1, 2]);
    assert!(compare(&model, Query::new(1, 0)));
}

#[test]
fn the_contact_bound_covers_every_line() {
    let holds = |model: &Model| {
        let slack = model.blown_down.iter().map(|class| class.head().total()).sum::<i64>();
        let totals = families(model, 1, 0).iter().map(|line| (line.class.head().total() - slack).max(0)).sum::<i64>();
        line_bound(&model.map).map(|bound| (bound, totals)).inspect(|(bound, totals)| assert!(bound >= totals))
    };
    // 15 lines and 6 conics of the plane.
    assert_eq!(holds(built_in("cubic-27").mapped().unwrap()), Some((27, 27)));
    for_surfaces(15, |analysis, _| _ = holds(analysis.mapped().unwrap()));
}

#[test]
fn factoring_finds_the_contracted_curves_that_the_walk_finds() {
    let found = std::cell::Cell::new(0);
    for_surfaces(15, |analysis, _| {
        let model = analysis.mapped().unwrap();
        let (resolution, exceptional) = (model.resolution().unwrap(), model.exceptional_curves_of_z());
        let walked = by_walk(resolution, exceptional.to_vec()).unwrap();
        assert_eq!(by_factoring(resolution), walked[exceptional.len()..]);
        found.set(found.get() + walked.len() - exceptional.len());
    });
    assert!(found.get() > 0);
}

#[test]
fn only_the_curves_split_off_a_class_meet_it_negatively() {
    let split_off = std::cell::Cell::new(0);
    for_surfaces(15, |analysis, _| {
        let model = analysis.mapped().unwrap();
        let lattice = model.lattice();
        if model.minimal_rank() > 12 {
            return;
        }
        let plain = [1, 2].map(|degree| by_plain_walk(model, Query::new(degree, 0))).concat();
        let heads = Head::generators(lattice.h.head().domain());
        for (multiple, times, head) in itertools::iproduct!(1..=2, 1..=3, heads) {
            let class = lattice.h.times(multiple).minus(&lattice.of_head(head.times(times)));
            let mut curves = model.curves_of_z.clone();
            if model.splits(&class, &mut curves) {
                let on_y = curves.iter().map(|curve| model.pull_back(curve)).collect_vec();
                assert!(plain.iter().all(|family| family.dot(&class) >= 0 || on_y.contains(family)), "{class}");
                let new = &on_y[model.curves_of_z.len()..];
                assert!(new.iter().all(|curve| model.verdict(curve).kind == Kind::Irreducible), "{class}");
                split_off.set(split_off.get() + new.len());
            }
        }
    });
    assert!(split_off.get() > 0);
}

#[test]
fn a_class_that_is_free_by_reider_has_the_verdict_that_ranks_give() {
    let model = built_in("bordiga").mapped().unwrap().clone();
    let lattice = model.lattice();
    let free = |text: &str| model.is_free_by_reider(&lattice.parse(text).unwrap()).unwrap();
    for text in ["3h+k", "3h+k-e1"] {
        let class = lattice.parse(text).unwrap();
        let verdict = model.verdict(&class);
        assert!(free(text), "{text}");
        assert_eq!(verdict.kind, Kind::Irreducible);
        assert_eq!(verdict.sections(), Some(lattice.euler_characteristic(&class) as usize));
    }
    // The first contains e1, and the second has a fixed line.
    assert!(!free("4h+5e1") && !free("4h-9e1-9e2"));
}

#[test]
fn maps_with_three_denominators_keep_their_counts_under_other_parameters() {
    for_seeds(1, |seed| {
        let model = draw(seed, random::three_denominators).mapped().unwrap().clone();
        let other = super::model_of(super::transform::linear_parameters(&model.map, seed));
        for degree in [1, 2] {
            assert_eq!(families(&model, degree, 0).len(), families(&other, degree, 0).len());
        }
    });
}
