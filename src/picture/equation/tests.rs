use std::f64::consts::PI;

use itertools::Itertools;
use num_complex::Complex64;

use crate::lattice::class::{Class, Head};
use crate::picture::given::{Given, Outline};
use crate::picture::scene::Label;
use crate::picture::scene::{Kind, Scene};
use crate::picture::space::{Space, Trace};
use crate::picture::surface::Surface;
use crate::picture::tests::off_torus;
use crate::picture::vector::{Point, area, cross, distance, dot, minus, norm};
use crate::surface::definition::Definition;
use crate::surface::domain::Domain;
use crate::surface::file::SurfaceFile;

const TORUS: &str = "(x^2+y^2+z^2+3)^2 = 16(x^2+y^2)";

pub fn scene(equation: &str, outlines: Vec<Outline>) -> Scene {
    let file = SurfaceFile::parse(format!("equation = '{equation}'").as_bytes(), "test").unwrap();
    let Definition::Equation(equation) = &file.definition else { panic!("not an equation") };
    let given = |outline| {
        Given::new(Label::Class(Class::new(Head::new(Domain::Plane, &[1]), Vec::new()), 1), outline, Vec::new())
    };
    Scene::in_space(Surface::of_equation(equation), outlines.into_iter().map(given).collect(), Kind::Curves)
}

fn vertices(space: &Space) -> Vec<Point> {
    space.mesh.vertices.iter().map(|vertex| space.ball.restored(vertex.position)).collect()
}

fn segments(scene: &Scene, member: usize) -> Vec<[Point; 2]> {
    let Trace::Segments(segments) = scene.figure.trace(0, 0, member) else { panic!("member {member} is not seen") };
    segments.iter().map(|ends| ends.map(|end| scene.figure.space(0).ball.restored(end))).collect()
}

#[test]
fn the_mesh_of_the_torus_is_closed_and_has_its_area_and_its_volume() {
    let scene = scene(TORUS, Vec::new());
    let (space, mesh) = (scene.figure.space(0), &scene.figure.space(0).mesh);
    assert!(vertices(space).into_iter().all(|vertex| off_torus(vertex) < 1e-6));
    let sides = mesh.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).sorted().collect_vec();
    assert!(sides.iter().all(|&[a, b]| sides.binary_search(&[b, a]).is_ok()));
    let corners = || mesh.triangles.iter().map(|&triangle| mesh.corners(triangle));
    let volume = corners().map(|[a, b, c]| dot(&a, &cross(b, c)) / 6.0).sum::<f64>() * space.ball.radius.powi(3);
    let total = corners().map(area).sum::<f64>() * space.ball.radius.powi(2);
    assert!(
        (total / (8.0 * PI * PI) - 1.0).abs() < 0.01 && (volume / (4.0 * PI * PI) - 1.0).abs() < 0.02,
        "{total} {volume}"
    );
}

#[test]
fn a_sphere_is_found_wherever_it_is_and_whatever_its_size() {
    for (equation, centre, radius) in [
        ("(x-1000)^2 + (y+300)^2 + z^2 = 1", [1000.0, -300.0, 0.0], 1.0),
        ("x^2 + y^2 + z^2 = 4*10^40", [0.0; 3], 2.0),
        ("(x-1)^2 + y^2 + z^2 = 1/10^6", [1.0, 0.0, 0.0], 1e-3),
    ] {
        let ball = scene(equation, Vec::new()).figure.space(0).ball;
        assert!(
            distance(&ball.centre, &centre) < 0.05 * radius && (1.0..1.1).contains(&(ball.radius / radius)),
            "{ball:?}"
        );
    }
}

#[test]
fn the_mesh_reaches_into_nodes_and_double_lines() {
    let cayley = scene("x^2 + y^2 + z^2 - 2xyz = 1", Vec::new());
    let all = vertices(cayley.figure.space(0));
    for node in [[1.0, 1.0, 1.0], [1.0, -1.0, -1.0], [-1.0, 1.0, -1.0], [-1.0, -1.0, 1.0]] {
        assert!(all.iter().any(|vertex| distance(vertex, &node) < 1e-7), "{node:?}");
    }
    let roman = scene("x^2y^2 + y^2z^2 + z^2x^2 = 2xyz", Vec::new());
    let on_axis = vertices(roman.figure.space(0)).into_iter().filter(|[x, y, _]| x.hypot(*y) < 1e-6);
    let heights = on_axis.map(|[_, _, z]| z).sorted_by(f64::total_cmp).collect_vec();
    assert!(heights[0] < -0.9 && heights[heights.len() - 1] > 0.9);
    assert!(heights.windows(2).all(|pair| pair[1] - pair[0] < 0.15), "{heights:?}");
}

#[test]
fn a_surface_without_real_points_has_an_empty_picture_in_every_view() {
    let scene = scene("x^4 + y^4 + z^4 + 1", Vec::new());
    assert!(!scene.figure.surface.has_points());
    assert!((0..scene.figure.views()).all(|view| scene.figure.space(view).mesh.triangles.is_empty()));
}

#[test]
fn a_circle_is_drawn_from_points_that_are_not_real() {
    let point = |k: i32| {
        let angle = Complex64::new(f64::from(k), 0.5);
        vec![Complex64::I, 3.0 * angle.cos() * Complex64::I, 3.0 * angle.sin() * Complex64::I, Complex64::ZERO]
    };
    let segments = segments(&scene(TORUS, vec![Outline::Through((0..6).map(point).collect())]), 0);
    assert!((segments.iter().map(|[a, b]| distance(a, b)).sum::<f64>() / (6.0 * PI) - 1.0).abs() < 1e-3);
}

/// The planes through the line x + y = z + 1 = 0 cut conics on the Fermat cubic, with the line itself left out.
#[test]
fn a_pencil_is_drawn_without_its_fixed_curve_whether_it_is_fitted_or_traced() {
    let planes = [vec![([0, 1, 0, 0], 1.0), ([0, 0, 1, 0], 1.0)], vec![([1, 0, 0, 0], 1.0), ([0, 0, 0, 1], 1.0)]];
    for (degree, tolerance) in [(2, 1e-7), (5, 0.05)] {
        let scene = scene("x^3 + y^3 + z^3 + 1", vec![Outline::Pencil(planes.clone(), degree)]);
        for member in [0, 13, 29] {
            assert_eq!(scene.figure.curve(0, member).fit.is_some(), degree == 2);
            let ends = segments(&scene, member).concat();
            let off_line = |&[x, y, z]: &Point| [x + y, z + 1.0, 0.0];
            let farthest = ends.iter().map(off_line).max_by_key(|gap| norm(gap).to_bits()).unwrap();
            assert!(ends.iter().filter(|end| norm(&off_line(end)) < 0.01).count() < ends.len() / 10);
            for end @ [x, y, z] in ends {
                assert!((x * x * x + y * y * y + z * z * z + 1.0).abs() < 0.05 * (1.0 + dot(&end, &end)));
                assert!(norm(&cross(minus(off_line(&end), farthest), farthest)) < tolerance * norm(&farthest));
            }
        }
    }
}
