use std::f64::consts::PI;
use std::sync::Arc;

use itertools::Itertools;

use super::figure::{Figure, Item, MEMBERS, parts};
use super::space::Trace;
use super::surface::Surface;
use super::vector::{Point, area, cross, distance, dot, minus, norm, principal_axes, unit};
use crate::analysis::Analysis;
use crate::lattice::class::Class;
use crate::search::families::Query;
use crate::surface::file::SurfaceFile;

pub fn analysis(id: &str) -> Analysis {
    Analysis::new(Arc::new(SurfaceFile::open(id).unwrap())).unwrap()
}

pub fn families(analysis: &Analysis, degree: u32) -> Vec<Class> {
    analysis
        .mapped()
        .unwrap()
        .search(Query::new(degree, 0), false, None)
        .families
        .into_iter()
        .map(|family| family.class)
        .collect()
}

pub fn classes(analysis: &Analysis, texts: &str) -> Vec<Class> {
    texts.split_whitespace().map(|text| analysis.mapped().unwrap().lattice().parse(text).unwrap()).collect()
}

/// It vanishes on the catalog's torus, whose radii are 2 and 1.
pub fn off_torus([x, y, z]: Point) -> f64 {
    ((x.hypot(y) - 2.0).hypot(z) - 1.0).abs()
}

/// The figure, and the number of its items.
fn figure(analysis: &Analysis, classes: &[Class]) -> (Figure, usize) {
    let surface = Surface::new(analysis.mapped().unwrap());
    let parts = classes.iter().flat_map(|class| parts(analysis.mapped().unwrap(), &surface, class));
    let items = parts.filter_map(|part| part.pencil).map(Item::Members).collect_vec();
    let count = items.len();
    (Figure::new(analysis, surface, items, false), count)
}

/// The ends of a curve's segments, in the unit ball.
fn points(figure: &Figure, item: usize, member: usize) -> Vec<Point> {
    match figure.trace(0, item, member) {
        Trace::Segments(segments) => segments.as_flattened().to_vec(),
        _ => Vec::new(),
    }
}

#[test]
fn the_mesh_of_the_torus_lies_on_it_and_has_its_area() {
    let (figure, _) = figure(&analysis("torus"), &[]);
    let (mesh, ball) = (&figure.space(0).mesh, figure.space(0).ball);
    assert!(mesh.vertices.iter().all(|vertex| off_torus(ball.restored(vertex.position)) < 1e-12));
    let total: f64 = mesh.triangles.iter().map(|&triangle| area(mesh.corners(triangle))).sum();
    assert!((total * ball.radius.powi(2) / (8.0 * PI * PI) - 1.0).abs() < 0.01);
    assert!(norm(&ball.centre) < 0.1 && (3.0..3.3).contains(&ball.radius));
}

#[test]
fn the_mesh_covers_the_lines_that_come_from_long_chains_of_basepoints() {
    for id in ["cubic-e6", "cubic-a5-a1", "cubic-15-cremona", "two-nodes"] {
        let analysis = analysis(id);
        let (figure, count) = figure(&analysis, &families(&analysis, 1));
        let mesh = &figure.space(0).mesh;
        let is_covered = |point: &&Point| {
            mesh.triangles.iter().map(|&triangle| mesh.corners(triangle)).any(|[a, b, c]| {
                let around = || area([**point, a, b]) + area([**point, b, c]) + area([**point, c, a]);
                let normal = || unit(cross(minus(b, a), minus(c, a)));
                let gap = distance(*point, &a);
                gap < 0.01
                    || gap < 0.3 && dot(&normal(), &minus(**point, a)).abs() < 0.005 && around() < 1.5 * area([a, b, c])
            })
        };
        let all = (0..count).flat_map(|item| points(&figure, item, 0)).step_by(7).collect_vec();
        assert!(!all.is_empty(), "{id}");

        assert_eq!(all.iter().filter(is_covered).count(), all.len(), "{id}");
    }
}

#[test]
fn the_27_fitted_lines_of_the_clebsch_cubic_meet_as_their_classes_do() {
    let analysis = analysis("clebsch");
    let lines = families(&analysis, 1);
    let (figure, count) = figure(&analysis, &lines);
    assert_eq!(count, 27);
    let ends = |item: usize| {
        assert!(figure.curve(item, 0).fit.as_ref().unwrap().is_line());
        let points = points(&figure, item, 0);
        let far = points.iter().max_by(|a, b| distance(*a, &points[0]).total_cmp(&distance(*b, &points[0])));
        [points[0], *far.unwrap()]
    };
    for (i, j) in (0..27).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let ([a, b], [c, d]) = (ends(i), ends(j));
        let volume = dot(&cross(minus(b, a), minus(d, c)), &minus(c, a));
        assert_eq!(volume.abs() < 1e-8, lines[i].dot(&lines[j]) == 1);
    }
}

#[test]
fn every_member_of_a_villarceau_family_is_a_whole_circle_of_the_major_radius() {
    let analysis = analysis("torus");
    let (figure, _) = figure(&analysis, &classes(&analysis, "l1+l2-e1-e2"));
    let ball = figure.space(0).ball;
    for member in 0..MEMBERS {
        let points = points(&figure, 0, member).into_iter().map(|point| ball.restored(point)).collect_vec();
        assert!(points.iter().all(|&point| off_torus(point) < 1e-8));
        let length: f64 = points.chunks(2).map(|ends| distance(&ends[0], &ends[1])).sum();
        assert!((length / (4.0 * PI) - 1.0).abs() < 1e-3);
    }
}

#[test]
fn a_traced_hyperplane_section_is_flat() {
    let analysis = analysis("clebsch");
    let (figure, _) = figure(&analysis, &classes(&analysis, "h"));
    assert!(figure.curve(0, 5).fit.is_none());
    let points = points(&figure, 0, 5).into_iter().map(|[x, y, z]| [1.0, x, y, z]);
    let (spreads, _) = principal_axes(4, points);
    assert!(spreads[2] > 1e-2 * spreads[0] && spreads[3] < 1e-4 * spreads[0], "{spreads:?}");
}

#[test]
fn a_contracted_curve_is_the_apex_of_the_cone() {
    let analysis = analysis("cone");
    let (figure, _) = figure(&analysis, &analysis.mapped().unwrap().contracted);
    let Trace::Point(apex) = figure.trace(0, 0, 0) else { panic!("not a point") };
    assert!(norm(&figure.space(0).ball.restored(*apex)) < 1e-9);
}

#[test]
fn a_line_at_infinity_is_shown_in_another_chart() {
    let analysis = analysis("cubic-e6");
    let (figure, _) = figure(&analysis, &families(&analysis, 1));
    assert!(matches!(figure.trace(0, 0, 0), Trace::Segments(_)));
    assert!(matches!(figure.trace(1, 0, 0), Trace::AtInfinity));
}

/// The analysis of a surface file with these lines after its name.
fn written(lines: &str) -> Analysis {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("surface.toml");
    std::fs::write(&path, format!("name = 'A surface'\n{lines}")).unwrap();
    analysis(path.to_str().unwrap())
}

/// Most of its blown-up plane lies at infinity, and so does its only line.
#[test]
fn the_graph_of_a_quintic_is_shown_near_the_origin() {
    let analysis = written("variables = ['u', 'v']\nmap = ['u', 'v', 'u^5 - v^4 + u*v']");
    let (figure, _) = figure(&analysis, &families(&analysis, 1));
    let space = figure.space(0);
    assert_eq!(space.projection.name, "(y1, y2, y3)/y0");
    assert!(norm(&space.ball.centre) < space.ball.radius && space.ball.radius < 5.0, "{:?}", space.ball);
}

#[test]
fn a_graph_looks_the_same_in_any_unit_of_length() {
    for (height, degree) in [("u^2 + v^2", 2), ("u*v", 2), ("u^3 - 3u*v^2", 3)] {
        let [small, plain, large] = [-2, 0, 2].map(|power| {
            let map = format!("['u', 'v', '({height})*10^({})']", power * (1 - degree));
            let (figure, _) = figure(&written(&format!("variables = ['u', 'v']\nmap = {map}")), &[]);
            let (mesh, ball) = (&figure.space(0).mesh, figure.space(0).ball);
            let total: f64 = mesh.inner_triangles().map(|triangle| area(mesh.corners(triangle))).sum();
            [ball.radius / 10f64.powi(power), total]
        });
        for other in [small, large] {
            assert!(distance(&other, &plain) < 0.05 * norm(&plain), "{height}: {other:?}, {plain:?}");
        }
    }
}

#[test]
fn a_huge_sphere_is_scaled_down_and_stays_round() {
    let map = r#"["x0^2 + x1^2 + x2^2", "2*10^30*x0*x1", "2*10^30*x0*x2", "10^30*(x0^2 - x1^2 - x2^2)"]"#;
    let (figure, _) = figure(&written(&format!("map = {map}")), &[]);
    let space = figure.space(0);
    let power: i32 = space.projection.name.strip_prefix("(y1, y2, y3)/y0, y0 times 1e").unwrap().parse().unwrap();
    let radii = space.mesh.vertices.iter().map(|vertex| norm(&space.ball.restored(vertex.position)));
    assert!(radii.filter(|radius| (radius * 10f64.powi(power - 30) - 1.0).abs() < 1e-9).count() > 1000);
}
