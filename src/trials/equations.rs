//! A surface has the same counts, whether it is given by a map or by its equation.

use fastrand::Rng;
use itertools::Itertools;

use super::random::{pick, points};
use super::transform::{Change, inversion, linear_target, similarity};
use super::{analysed, built_in, draw, for_seeds, model_of};
use crate::analysis::{Analysis, Route};
use crate::answer::Watch;
use crate::answer::circles::circles;
use crate::answer::families::{Extras, families, lines};
use crate::curves::image::Images;
use crate::in_space::ConicType;
use crate::in_space::census::Members;
use crate::lattice::configuration::summary;
use crate::model::real_structure::RealPoints;
use crate::report::curve::implicit_equation as written;
use crate::search::families::Query;
use crate::space::implicit::implicit_equation;
use crate::space::meetings::near_pairs;

#[derive(Debug, PartialEq)]
struct Counts {
    degree: i64,
    rank: usize,
    singularities: String,
    real_points: Option<RealPoints>,
    /// For lines and for conics, the h⁰, the square and the reality of each family.
    families: [Vec<(Option<usize>, i64, bool)>; 2],
    distinct_lines: Option<usize>,
    /// h⁰ of each family of circles.
    circles: Vec<usize>,
}

fn counts(analysis: &Analysis) -> Counts {
    let (model, watch) = (analysis.model().unwrap(), Watch::NOBODY);
    let tally = |degree| {
        let found = families(analysis, Query::new(degree, 0), Default::default(), watch).complete().unwrap();
        found.classes().iter().map(|family| (family.sections, family.class.square(), family.real)).sorted().collect()
    };
    let circles = circles(analysis, watch);
    assert_eq!(circles.incomplete, None);
    Counts {
        degree: model.degree(),
        rank: model.minimal_rank(),
        singularities: summary(&model.singularities()),
        real_points: analysis.real_points(),
        families: [1, 2].map(tally),
        distinct_lines: lines(analysis, watch).complete().unwrap().census.unwrap().distinct(),
        circles: circles.families.iter().map(|family| family.sections).sorted().collect(),
    }
}

fn by_equation(equation: &str) -> Analysis {
    eprintln!("{equation}");
    analysed(&format!("equation = '{equation}'")).unwrap()
}

/// Moves the surface of a map into general position, and goes on from its equation there.
fn has_the_counts_of_its_map(mut surface: Analysis, change: Change, random: &mut Rng) {
    let model = model_of(change(&surface.mapped().unwrap().map, random));
    let equation = implicit_equation(&model.map, model.degree() as usize).unwrap();
    surface.route = Route::Map(model);
    assert_eq!(counts(&by_equation(&written(&equation))), counts(&surface));
}

fn agrees(quick: usize, file: fn(&mut Rng) -> String, change: Change) {
    for_seeds(quick, |random| {
        let surface = std::iter::repeat_with(|| draw(random, file)).find(|surface| surface.ambient_dimension() == 3);
        has_the_counts_of_its_map(surface.unwrap(), change, random);
    });
}

/// A polynomial in u and v that has all terms from one degree to another.
fn dense(random: &mut Rng, degrees: std::ops::RangeInclusive<usize>, variables: usize) -> String {
    let exponents = degrees.flat_map(|degree| (0..=degree * (variables - 1)).map(move |j| (degree - j, j)));
    let terms = exponents.map(|(i, j)| format!("({})*u^{i}*v^{j}", pick(random, &[-3, -2, -1, 1, 2, 3, 5])));
    terms.map(|term| term.replace("*v^0", "")).join("+")
}

fn affine_map(formulas: [String; 3]) -> String {
    format!("variables = ['u', 'v']\nmap = ['{}']", formulas.join("', '"))
}

/// A smooth quadric with real lines or without, or a cone.
fn quadric(random: &mut Rng) -> String {
    let squares = format!("({})*u^2+({})*v^2", random.i64(1..=7), pick(random, &[-5, -2, -1, 0, 1, 1, 3]));
    affine_map(["u".into(), "v".into(), squares])
}

#[test]
fn quadrics() {
    agrees(6, quadric, linear_target);
}

#[test]
fn cubics_through_six_points() {
    agrees(6, |random| format!("degree = 3\n{}", points(random, false, 6, 1)), linear_target);
}

#[test]
fn inverted_quadrics() {
    agrees(4, quadric, |map, random| inversion(&linear_target(map, random), random));
}

#[test]
fn inverted_cyclides() {
    let ids = ["torus", "spindle-torus", "horn-torus", "perseus", "dupin", "spheroid", "hyperboloid", "elliptic-cone"];
    for_seeds(4, |random| has_the_counts_of_its_map(built_in(pick(random, &ids)), inversion, random));
}

#[test]
fn quartic_monoids() {
    let graph = |random: &mut Rng| {
        let lowest = random.usize(..=3);
        affine_map([
            "u".into(),
            "v".into(),
            format!("({})/({})", dense(random, 0..=4, 2), dense(random, lowest..=3, 2)),
        ])
    };
    agrees(2, graph, linear_target);
}

#[test]
fn surfaces_of_revolution() {
    let revolved = |random: &mut Rng| {
        let [radius, height] = [(); 2].map(|()| dense(random, 0..=2, 1));
        affine_map([format!("({radius})*cos(v)"), format!("({radius})*sin(v)"), height])
    };
    agrees(3, revolved, similarity);
}

#[test]
fn quartics_with_a_double_line() {
    let through_nine_points = |random: &mut Rng| {
        format!("degree = 4\n[[basepoint]]\npoint = [3, 7]\nmultiplicity = 2\n{}", points(random, false, 8, 1))
    };
    agrees(2, through_nine_points, linear_target);
}

/// x² + y² = p(z) has a piece for each interval on which p is positive. It has no real map if there are two, so the
/// counts are compared between two positions, which give it different maps.
#[test]
fn surfaces_in_two_pieces() {
    for_seeds(2, |random| {
        let (inner, outer) = (random.i64(1..=3), random.i64(4..=9));
        let last = pick(random, &["z", "(z - 1/2)"]);
        let profile = match random.bool() {
            true => format!("(z^2 - {outer})*{last}"),
            false => format!("(z^2 - {inner})*({outer} - z^2)"),
        };
        let upright = format!("x^2 + y^2 - {profile}");
        // A rotation about a diagonal, and a translation.
        let turned = upright.chars().map(|letter| match letter {
            'x' => format!("((2x + 2y - z)/3 + {inner})"),
            'y' => "((2y + 2z - x)/3)".into(),
            'z' => "((2z + 2x - y)/3 - 1)".into(),
            other => other.into(),
        });
        let surface = by_equation(&upright);
        assert!(!surface.mapped().unwrap().map.is_real());
        assert_eq!(surface.real_points().map(RealPoints::pieces), Some(2));
        assert_eq!(counts(&by_equation(&turned.collect::<String>())), counts(&surface));
    });
}

/// A sum of three squares of spheres has two nodes, real or not, and no other real point. No conic through the nodes
/// is real, so conjugation moves the first parameter of its map.
#[test]
fn cyclides_without_real_points() {
    for_seeds(3, |random| {
        let (a, b, c) = (pick(random, &[-2, -1, 1, 2, 3]), random.i64(2..=3), random.i64(5..=7));
        let upright = format!("(x^2 + y^2 + z^2 + ({a}))^2 + {b}x^2 + {c}y^2");
        // Inverted in a sphere around (0, 1, 0).
        let q = "(x^2 + y^2 + z^2)";
        let inverted = format!("(1 + 2y + ({a} + 1){q})^2 + {b}x^2 + {c}(y + {q})^2");
        let surfaces = [upright, inverted].map(|equation| by_equation(&equation));
        for surface in &surfaces {
            assert_eq!(surface.real_points(), Some(RealPoints::None));
            // By Lefschetz, the trace of σ on the lattice gives the Euler characteristic of the real points.
            assert_eq!(surface.model().unwrap().real_points().euler_characteristic(), 0);
        }
        let [upright, inverted] = surfaces.each_ref().map(counts);
        assert_eq!((upright.singularities.as_str(), upright.distinct_lines), ("2A1", Some(8)));
        assert!(upright.families[0].iter().all(|&(_, _, is_real)| !is_real));
        assert_eq!(upright, inverted);
    });
}

/// Some of these lines meet only on the double curve, which the model does not see. No two are nearly meeting, so
/// decimals tell what the proof must find.
#[test]
fn lines_meet_on_the_double_curve() {
    let roman = "x^2 y^2 + y^2 z^2 + z^2 x^2 - x y z";
    let (ruled, over_large_fields) = ("x^2 z^2 - y^2 (z + 1)", "(3 - z - 2z^2) x^2 - y^2 z^2 + z^4 + 2z");
    for equation in [roman, ruled, over_large_fields] {
        let surface = by_equation(equation);
        assert!(surface.mapped().is_some());
        let found = families(&surface, Query::new(1, 0), Extras { meetings: true, ..Extras::IN_SPACE }, Watch::NOBODY);
        let census = found.complete().unwrap().census.unwrap();
        let met = census.meets.unwrap().unwrap();
        let pairs = met.iter().enumerate().flat_map(|(a, others)| others.iter().map(move |&b| [a, b]));
        let (pairs, mirrored): (Vec<_>, Vec<_>) = pairs.partition(|[a, b]| a < b);
        assert!(!pairs.is_empty() && pairs.len() == mirrored.len());
        assert_eq!(pairs, near_pairs(&census.curves));
    }
}

/// The pencils of this cyclide have large fields, so the sphere model has to prove that their members are circles.
#[test]
fn only_a_family_of_circles_has_its_members_called_circles() {
    let q = "(x^2 + y^2 + z^2)";
    let cyclide = by_equation(&format!(
        "11 {q}^2 - {q}(6x + 37y - 63z) - 2x^2 - x y - 21x z + 26y^2 - 96y z + 72z^2 - 5x + 24y - 30z + 3"
    ));
    let extras = Extras { members: Members::ToShow, ..Extras::IN_SPACE };
    let found = families(&cyclide, Query::new(2, 0), extras, Watch::NOBODY).complete().unwrap();
    let members = found.census.unwrap().members;
    assert_eq!(members.iter().map(|(_, member)| member.conic).collect_vec(), [Some(ConicType::Circle); 3]);

    // A linear change of space keeps the classes, and takes the circles to other conics.
    let model = cyclide.mapped().unwrap();
    let changed = model_of(linear_target(&model.map, &mut Rng::with_seed(1)));
    let (class, member) = &members[2];
    assert!(member.exact.is_none());
    let circle = Images::new(model).as_circle(class, &member.enclosure).unwrap();
    assert!(Images::new(&changed).as_circle(class, &circle.enclosure).is_none());
}
