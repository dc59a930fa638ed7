use std::sync::Arc;

use itertools::Itertools;
use num_complex::Complex64;

use super::pencil::Member;
use super::*;
use crate::algebra::ball::Balls;
use crate::algebra::embedding::Embeddings;
use crate::algebra::number::Number;
use crate::basepoints::point::Point;
use crate::model::real_structure::RealPoints;
use crate::search::circles::Circles;
use crate::space::lines::lines;
use crate::space::meetings::meetings;
use crate::surface::definition::Definition;
use crate::surface::domain::Domain;
use crate::surface::file::SurfaceFile;
use crate::surface::point::{IN_SPACE, PointReader};

const CLEBSCH: &str = "x^3+y^3+z^3+1 = (x+y+z+1)^3";
const FERMAT: &str = "x^3+y^3+z^3 = 1";
const BLUM: &str = "(x^2+y^2+z^2)^2 - 8x^2 - 6y^2 + 4z^2 + 1";

fn by_lines(equation: &str) -> Option<ByLines> {
    let file = Arc::new(SurfaceFile::open(equation).unwrap());
    let Definition::Equation(equation) = &file.definition else { panic!("no equation") };
    ByLines::new(equation, || Some(Arrangement::new(equation, lines(equation, &|_| {}).ok()?)))
}

fn circles(surface: &ByLines) -> Circles {
    let mut circles = Circles::default();
    surface.find_circles(&mut circles);
    circles
}

/// The point of space that a text gives.
fn point(equation: &str, text: &str) -> Point {
    let file = SurfaceFile::open(equation).unwrap();
    let reader = PointReader { file: &file, domain: Domain::Plane, ambient_dimension: 3 };
    let typed = reader.read(&format!("{IN_SPACE}{text}")).unwrap().remove(0);
    Point::new(Domain::Product, &Embeddings::of(&typed.field).principal(), typed.coordinates)
}

/// How far a point is from satisfying the equation, whose coefficients are rational.
fn defect(surface: &ByLines, point: &[Complex64]) -> f64 {
    let size = point.iter().map(|c| c.norm()).fold(0.0, f64::max);
    let term = |(exponents, c): ([usize; 4], &Number)| {
        let power = point.iter().zip(exponents).map(|(c, power)| (c / size).powu(power as u32));
        surface.embedding.coefficients.approximate(c) * power.product::<Complex64>()
    };
    surface.equation.form().terms().map(term).sum::<Complex64>().norm()
}

#[test]
fn a_singular_surface_is_declined() {
    for equation in ["xyz = 1", "x^2 = y^2 z", "(x^2+y^2+z^2+3)^2 = 16(x^2+y^2)", "x^4+y^4+z^4 = 1"] {
        assert!(by_lines(equation).is_none(), "{equation}");
    }
}

#[test]
fn the_products_of_the_classes_are_the_proved_meetings() {
    for equation in [CLEBSCH, FERMAT] {
        let surface = by_lines(equation).unwrap();
        let by_classes = surface.classes.iter().map(|class| surface.lines_with(class, 1)).collect_vec();
        assert_eq!(meetings(&surface.arrangement.lines).unwrap(), by_classes);
    }
}

#[test]
fn cyclides_have_their_classical_shapes_and_circles() {
    let pieces = |pieces| Some(RealPoints::Pieces { pieces, cross_caps: 0 });
    for (equation, shape, families) in [
        (BLUM, Some(RealPoints::Torus), 6),
        ("(x^2+y^2+z^2)^2 - 8x^2 + y^2 + 4z^2 + 1", pieces(2), 2),
        ("(x^2+y^2+z^2)^2 + x^2 + 2y^2 + 3z^2 - 1", pieces(1), 2),
        ("(x^2+y^2+z^2)^2 + 3x^2 + 4y^2 + 5z^2 + 1", None, 0),
        ("(x^2+y^2+z^2)^2 - x^2 + y^2 + 5z^2 + 1", None, 0),
    ] {
        let surface = by_lines(equation).unwrap();
        assert_eq!(surface.has_real_points().then(|| surface.model.real_points()), shape, "{equation}");
        let found = circles(&surface).families;
        assert_eq!(found.len(), families, "{equation}");
        for circle in found.iter().map(|family| surface.circle_at(&family.class, 0.7).unwrap()) {
            let on_it =
                (0..3).map(|i| circle.center[i] + circle.radius * (0.6 * circle.axes[0][i] + 0.8 * circle.axes[1][i]));
            let on_it = [1.0].into_iter().chain(on_it).map(Complex64::from).collect_vec();
            assert!(circle.has_real_points && defect(&surface, &on_it) < 1e-9, "{equation}");
        }
    }
}

#[test]
fn a_cubic_through_the_absolute_has_pencils_of_circles() {
    let surface = by_lines("z(x^2+y^2+z^2) + 2x^2 - 3y^2 = 5z + 1").unwrap();
    let found = circles(&surface).families;
    assert!(found.len() == 6 && found.iter().all(|family| family.sections == 2));
}

#[test]
fn a_point_picks_its_member_of_every_pencil() {
    // A line is in a member of 10 pencils. The point at infinity lies on three lines, which leave no pencil out.
    for (equation, text, reducible) in [
        (FERMAT, "6:3:4:5", 0),
        (FERMAT, "2, -2, 1", 10),
        (FERMAT, "1 + sqrt(42)/6, 1 - sqrt(42)/6, -2", 0),
        (FERMAT, "sqrt(2), -sqrt(2), 1", 10),
        (FERMAT, "0:1:-1:0", 27),
        (BLUM, "sqrt(4 + sqrt(15)), 0, 0", 0),
    ] {
        let (surface, given) = (by_lines(equation).unwrap(), point(equation, text));
        let (pencils, at) = (surface.pencils(), surface.point(&given));
        let members = pencils.iter().map(|class| surface.member(class, &at).unwrap());
        let conics = members.filter_map(|member| if let Member::Conic(conic) = member { Some(conic) } else { None });
        let (conics, balls) = (conics.collect_vec(), BigBalls { bits: 128 });
        assert_eq!(conics.len(), pencils.len() - reducible, "{text}");
        for conic in conics {
            let residuals = conic.enclosure.residuals(&balls, &at.balls(&balls));
            assert!(residuals.iter().all(|residual| balls.may_be_zero(residual)), "{text}");
            assert!(conic.enclosure.decimals().points().iter().all(|on_it| defect(&surface, on_it) < 1e-9), "{text}");
        }
    }
}

/// The kernel must have the dimension that Riemann-Roch gives, or the precision would rise for ever. And a member of a
/// class that holds a line must vanish on it.
#[test]
fn a_series_holds_its_fixed_line_also_through_multiple_residual_lines() {
    for equation in [FERMAT, BLUM] {
        let surface = by_lines(equation).unwrap();
        let lattice = surface.lattice();
        let (line, class) = (lattice.e(0), lattice.parse("e0+e1").unwrap());
        let series = surface.series(&class, 3, &[]).unwrap();
        let balls = BigBalls { bits: 128 };
        let [on_it, _] = surface.embedding.span(&balls, surface.line_of(&line).unwrap());
        let values =
            series.monomials.iter().map(|m| balls.approximate(&embedding::value(&balls, m, &on_it))).collect_vec();
        let size: f64 = values.iter().map(|value| value.norm()).sum();
        for form in &series.basis {
            assert!(form.iter().zip(&values).map(|(a, b)| a * b).sum::<Complex64>().norm() < 1e-9 * size);
        }
        let doubled = lattice.h.times(2).minus(&line.times(2));
        let sections = surface.model.count(&doubled).unwrap().sections;
        let series = surface.series(&doubled, sections, &[]).unwrap();
        assert_eq!((series.residual.lines, series.basis.len()), (vec![(line, 2)], sections));
    }
}

/// Clebsch's cubic has ten points in which three lines meet. In the plane, three joins of basepoints meet there, or
/// the join of p and q touches at p the conic through all the basepoints but q.
#[test]
fn the_basepoints_of_clebschs_cubic_are_real_and_show_ten_triple_points() {
    let points = by_lines(CLEBSCH).unwrap().basepoints();
    assert!(points.iter().flatten().all(|c| c.im == 0.0));
    let cross = |a: &[Complex64], b: &[Complex64]| [1, 2, 0].map(|i| a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);
    let joins = (0..6).array_combinations().map(|[i, j]| ([i, j], cross(&points[i], &points[j]))).collect_vec();
    let is_triple = |[a, b, c]: &[&([usize; 2], [Complex64; 3]); 3]| {
        let determinant: Complex64 = cross(&a.1, &b.1).iter().zip(c.1).map(|(x, y)| x * y).sum();
        [a.0, b.0, c.0].concat().iter().all_unique() && determinant.norm() < 1e-9
    };
    let bracket = |i: usize, j: usize, k: usize| -> Complex64 {
        cross(&points[i], &points[j]).iter().zip(&points[k]).map(|(x, y)| x * y).sum()
    };
    let touches = |&(p, q): &(usize, usize)| {
        let [a, b, c, d] = (0..6).filter(|&other| other != p && other != q).collect_array().unwrap();
        let one = bracket(p, q, a) * bracket(p, b, c) * bracket(d, p, b) * bracket(d, a, c);
        let other = bracket(p, q, b) * bracket(p, a, c) * bracket(d, p, a) * bracket(d, b, c);
        (one / other - 1.0).norm() < 1e-9
    };
    let tangents = (0..6).cartesian_product(0..6).filter(|(p, q)| p != q).filter(touches).count();
    assert_eq!(joins.iter().array_combinations().filter(is_triple).count() + tangents, 10);
}
