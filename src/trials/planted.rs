//! Clusters of points are recovered from the series that they define.

use itertools::Itertools;

use super::transform::irrational_parameters;
use super::{analysed, draw, families, for_seeds, random};
use crate::basepoints::forest::Forest;
use crate::curves::family::Curves;
use crate::series::exact::Series;
use crate::surface::definition::{Cluster, Definition};

/// The multiplicities along the way to each point of a cluster.
fn paths(cluster: &Cluster) -> Vec<Vec<i64>> {
    let further = cluster.near.iter().flat_map(|(_, near)| paths(near));
    [Vec::new()].into_iter().chain(further).map(|path| [vec![cluster.multiplicity as i64], path].concat()).collect()
}

/// Forms of a degree above the number of conditions have no basepoint but those asked for.
#[test]
fn a_planted_cluster_is_recovered() {
    for_seeds(30, |random| {
        let (product, count) = (random.bool(), random.usize(1..=6));
        let degree = if product { format!("[{0}, {0}]", count + 1) } else { (count + 1).to_string() };
        let analysis =
            draw(random, |random| format!("degree = {degree}\n{}", random::points(random, product, count, 1)));
        let (forest, h) =
            (analysis.mapped().unwrap().forest(), analysis.mapped().unwrap().lattice().h.multiplicities());
        let Definition::Basepoints { orbits, .. } = &analysis.file.definition else { panic!("no basepoints") };
        let planted = orbits.iter().flat_map(|orbit| {
            let degree = orbit.field.degree();
            paths(&orbit.cluster).into_iter().flat_map(move |path| vec![(degree, path); degree])
        });
        let found = (0..forest.len()).map(|point| (forest.orbit(point).site.field.degree(), forest.along(point, h)));
        assert_eq!(found.sorted().collect_vec(), planted.sorted().collect_vec());
        assert_eq!(analysis.surprises, [], "a point is in another place");
    });
}

#[test]
fn conjugate_directions_at_a_real_point_are_recovered() {
    let file = "degree = 4\n[[basepoint]]\npolynomial = 'a^2+1'\npoint = [0, 0]\nmultiplicity = 2\nchain = ['a']";
    let analysis = analysed(file).unwrap();
    let (lattice, forest) = (analysis.mapped().unwrap().lattice(), analysis.mapped().unwrap().forest());
    assert_eq!((lattice.h.to_string().as_str(), lattice.sigma.permutation()), ("4e0-2e1-e2-e3", Some(&[0, 2, 1][..])));
    assert_eq!((forest.exceptional_curve(0).to_string().as_str(), analysis.surprises.len()), ("e1-e2-e3", 0));
}

#[test]
fn the_points_of_a_cusp_have_euclids_multiplicities_and_their_satellites() {
    // The general curve of the ideal (y^3, x^5) has the multiplicities 3, 2, 1, 1.
    let analysis = analysed("map = ['x0^2*x2^3', 'x1^5', 'x0*x2^4', 'x0*x1*x2^3', 'x2^5', 'x1^4*x2']").unwrap();
    let forest = analysis.mapped().unwrap().forest();
    assert_eq!(forest.lattice.h.to_string(), "5e0-3e1-2e2-e3-e4");
    let curves = (0..4).map(|point| forest.exceptional_curve(point).to_string()).collect_vec();
    assert_eq!(curves, ["e1-e2-e3", "e2-e3-e4", "e3-e4", "e4"]);
}

#[test]
fn collinear_and_conconic_orbits_are_told_from_ones_that_miss_by_very_little() {
    let orbit = |polynomial, y| format!("[[basepoint]]\npolynomial = '{polynomial}'\npoint = ['a', '{y}']\n");
    let cases = [
        (orbit("a^6-a-1", "a^2"), "2e0-e1-e2-e3-e4-e5-e6"),
        (orbit("a^6-a-1", "a^2+1e-60*a^5"), ""),
        (orbit("a^3-2", "2a+1") + &orbit("a^3-a-1", "a^2"), "e0-e1-e3-e4"),
        (orbit("a^3-2", "2a+1+1e-60*a^2") + &orbit("a^3-a-1", "a^2"), ""),
    ];
    for (points, contracted) in cases {
        let model = analysed(&format!("degree = 3\n{points}")).unwrap().mapped().unwrap().clone();
        let heads = |text: &str| text.split('-').count();
        assert_eq!(model.contracted.len(), usize::from(!contracted.is_empty()), "{points}");
        assert_eq!(heads(&model.contracted.iter().join("")), heads(contracted), "{points}");
    }
}

#[test]
fn conics_through_symmetric_pairs_are_proved_together() {
    // u ↦ -u pairs the points over 3u² = -7 and those at infinity. A conic passes two of those 4 pairs and one of these 2.
    let text = "variables = ['u', 'v']\nmap = ['u', 'v', '(u^4+3v^3+1+2u^2v^2+3v^4)/(7+3u^2)']";
    let conics = families(analysed(text).unwrap().mapped().unwrap(), 2, 0);
    assert_eq!(conics.iter().filter(|conic| conic.class.head().total() == 2).count(), 6 * 2);
}

#[test]
fn conics_through_half_of_a_large_orbit_are_proved() {
    // Over each root of v³ = 7 lie two pairs of points. One pair from each makes a conic, in 8 of 924 ways.
    // Two of those are pairs of lines.
    let model = analysed("variables = ['u', 'v']\nmap = ['u', 'v', '(4u^4+2u^2v^2+2v)/(7-v^3)']")
        .unwrap()
        .mapped()
        .unwrap()
        .clone();
    let conics = families(&model, 2, 0).into_iter().filter(|conic| conic.class.head().total() == 2).collect_vec();
    assert_eq!(conics.len(), 6);
    let curves = Curves::of(&model, &conics[0].class, 1, &[], None).unwrap();
    assert!(curves.parametrization().is_some_and(|conic| conic.degree() == 2 && conic.field().degree() <= 16));
    // With a square root in the map, half of the conjugates lie on the conjugate surface.
    let irrational = irrational_parameters(&model.map, &mut fastrand::Rng::with_seed(0));
    assert_eq!(Series::of(&Forest::resolve(&[&irrational]).unwrap(), &conics[0].class).unwrap().basis.len(), 1);
}
