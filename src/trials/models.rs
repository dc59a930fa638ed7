//! A model from a lattice alone, against the model from a map onto the same surface.

use itertools::Itertools;

use super::{analysed, built_in};
use crate::lattice::Lattice;
use crate::lattice::class::Class;
use crate::model::Model;
use crate::model::del_pezzo::NotDelPezzo;
use crate::search::families::Query;
use crate::search::searcher::Searcher;
use crate::surface::domain::Degree;

fn assert_agree(from_map: &Searcher) {
    let lattice = from_map.lattice();
    let bare = Searcher::new(Model::of_del_pezzo(lattice.clone(), from_map.ambient_dimension()).unwrap());
    assert!(bare.mapped().is_none());
    assert_eq!((bare.minimal_rank(), &bare.blown_down), (from_map.minimal_rank(), &from_map.blown_down));
    for (degree, genus, real_only) in [(1, 0, false), (2, 0, false), (2, 0, true), (3, 0, false), (3, 1, false)] {
        let query = Query { real_only, ..Query::new(degree, genus) };
        let [own, other] = [&bare, from_map].map(|model| model.search(query, lattice.points() < 8, None));
        assert_eq!((own.families, own.rejected, own.incomplete), (other.families, other.rejected, None), "{query:?}");
    }
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..100 {
        let coefficient = |class: &Class| if class.head().is_zero() { -2..=1 } else { -1..=5 };
        let class = lattice.basis().iter().fold(lattice.zero(), |sum, b| sum.plus(random.i64(coefficient(b)), b));
        let [own, other] = [&bare, from_map].map(|model| {
            let verdict = model.verdict(&class);
            let parts = verdict.components.iter().filter(|_| verdict.pull_back.is_none());
            (verdict.kind, verdict.sections(), parts.map(|c| (c.class.clone(), c.multiplicity)).sorted().collect_vec())
        });
        assert_eq!(own, other, "{class}");
        assert_eq!(Some(bare.count(&class).unwrap().sections), other.1, "{class}");
    }
}

#[test]
fn a_del_pezzo_lattice_gives_the_families_and_verdicts_of_the_map() {
    let surfaces = "cubic-27 cubic-3 del-pezzo-1 del-pezzo-2 del-pezzo-4 del-pezzo-6-conjugate del-pezzo-7 del-pezzo-8 \
        del-pezzo-8-product del-pezzo-9 veronese sphere cubic-scroll";
    for id in surfaces.split(' ') {
        eprintln!("{id}");
        assert_agree(built_in(id).mapped().unwrap());
    }
    let quartics_through_five_points = "degree = 4\n[[basepoint]]\npolynomial = 'a^5-a-1'\npoint = ['a', 'a^3']";
    assert_agree(analysed(quartics_through_five_points).unwrap().mapped().unwrap());
}

/// On a cubic surface in two pieces, σ is -1 on a root system D4, and fixes no class of a blow-down to the plane.
#[test]
fn a_cubic_in_two_pieces_has_three_real_lines_and_pencils_and_no_real_twisted_cubic() {
    let split = Lattice::new(Class::new(Degree::Plane(3).into(), vec![1; 6]), (0..6).collect());
    let roots = ["e1-e2", "e3-e4", "e5-e6", "2e0-e1-e2-e3-e4-e5-e6"].map(|text| split.parse(text).unwrap());
    let reflected = |class: &Class| roots.iter().fold(class.clone(), |sum, root| sum.plus(class.dot(root), root));
    let cubic = Model::of_del_pezzo(split.clone(), 3).unwrap();
    let cubic = Searcher::new(cubic.with_involution(split.basis().iter().map(reflected).collect()).unwrap());
    let real = |degree| cubic.all_families(Query { real_only: true, ..Query::new(degree, 0) }).unwrap().len();
    assert_eq!([1, 2, 3].map(real), [3, 3, 0]);
    assert_eq!((cubic.lattice().conjugate_point(0), cubic.has_singular_curve()), (None, Some(false)));
}

#[test]
fn a_lattice_that_is_not_that_of_a_del_pezzo_surface_is_refused() {
    let refusal = |degree, multiplicities: Vec<i64>| {
        let points = (0..multiplicities.len()).collect();
        Model::of_del_pezzo(Lattice::new(Class::new(Degree::Plane(degree).into(), multiplicities), points), 3).err()
    };
    assert_eq!(refusal(4, vec![1; 9]), Some(NotDelPezzo::TooManyPoints));
    assert_eq!(refusal(5, vec![3, 3]), Some(NotDelPezzo::NoHyperplaneClass));
}
