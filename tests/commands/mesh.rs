//! Exported meshes, read as a viewer reads them.

use std::collections::HashSet;
use std::f64::consts::PI;

use crate::printed;

type Point = [f64; 3];

/// Each corner has the number of its vertex, its position and its normal.
fn faces(surface: &str, input: &str) -> Vec<Vec<(usize, Point, Point)>> {
    let (mut vertices, mut normals, mut faces) = (Vec::new(), Vec::new(), Vec::new());
    for line in printed(&["export", surface, "--format", "obj"], input).lines() {
        let words: Vec<_> = line.split(' ').collect();
        let point = || [1, 2, 3].map(|index| words[index].parse::<f64>().unwrap());
        match words[0] {
            "v" => vertices.push(point()),
            "vn" => normals.push(point()),
            "f" => {
                let corner = |word: &&str| {
                    let [vertex, normal] = [0, 2].map(|at| word.split('/').nth(at).unwrap().parse::<usize>().unwrap());
                    (vertex, vertices[vertex - 1], normals[normal - 1])
                };
                faces.push(words[1..].iter().map(corner).collect());
            }
            _ => {}
        }
    }
    faces
}

fn dot(a: Point, b: Point) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

fn area(face: &[(usize, Point, Point)]) -> Point {
    let sides = || (0..face.len()).map(|at| (face[at].1, face[(at + 1) % face.len()].1));
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| sides().map(|(a, b)| a[i] * b[j] - a[j] * b[i]).sum::<f64>() / 2.0)
}

#[test]
fn a_closed_surface_encloses_its_volume() {
    let with_real_basepoints = "map = ['x0^2*x1^2+x0^2*x2^2+x1^2*x2^2', '2*x0*x1*x2^2', '2*x0*x1^2*x2',
        'x0^2*x1^2+x0^2*x2^2-x1^2*x2^2']";
    let ball = 4.0 * PI / 3.0;
    for (surface, input, volume) in
        [("sphere", "", ball), ("-", with_real_basepoints, ball), ("torus", "", 4.0 * PI * PI)]
    {
        let faces = faces(surface, input);
        let enclosed: f64 = faces.iter().map(|face| dot(face[0].1, area(face)) / 3.0).sum();
        assert!((enclosed / volume - 1.0).abs() < 0.02, "{surface}: {enclosed}");
        let mut sides = HashSet::new();
        for face in &faces {
            assert!((0..face.len()).all(|at| sides.insert([face[at].0, face[(at + 1) % face.len()].0])), "{surface}");
        }
        assert!(surface == "-" || sides.iter().all(|&[a, b]| sides.contains(&[b, a])), "{surface} has a crack");
    }
}

#[test]
fn faces_and_normals_of_quadrics_point_outward() {
    for (surface, signs) in [("sphere", [1.0; 3]), ("hyperboloid", [0.25, 1.0, -1.0]), ("cone", [1.0, 1.0, -1.0])] {
        for face in faces(surface, "") {
            let outward = |point: Point| [0, 1, 2].map(|i| signs[i] * point[i]);
            let is_at_apex = face.iter().any(|&(_, point, _)| dot(point, point) < 0.02);
            assert!(is_at_apex || dot(outward(face[0].1), area(&face)) > -1e-9, "{surface}: {face:?}");
            for (_, point, normal) in face {
                assert!((dot(normal, normal) - 1.0).abs() < 1e-3 && (is_at_apex || dot(outward(point), normal) > 0.0));
            }
        }
    }
}

#[test]
fn a_mesh_has_the_circles_or_the_multiple_lines() {
    let objects = |flags: &[&str]| {
        let mesh = printed(&[&["export", "roman", "--format", "obj"], flags].concat(), "");
        assert!(!mesh.contains("no real branch"));
        mesh.lines().filter_map(|line| line.strip_prefix("o ")).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(objects(&[]), "surface e0 multiple-line-1 multiple-line-2 multiple-line-3");
    assert_eq!(objects(&["--circles"]), "surface circles-1 circles-2 circles-3 circles-4");
}

#[test]
fn a_surface_without_a_real_map_has_a_mesh_on_its_equation() {
    let objects = |surface| printed(&["export", surface, "--format", "obj"], "").matches("\no ").count();
    assert_eq!(["fermat-quartic", "two-piece-cubic"].map(objects), [1 + 8, 1 + 2]);

    let faces = faces("x^4 + y^4 + z^4 = 1", "");
    let level = |point: Point| point.iter().map(|c| c.powi(4)).sum::<f64>();
    assert!(
        faces.iter().flatten().all(|&(_, point, normal)| (level(point) - 1.0).abs() < 1e-2 && dot(point, normal) > 0.0)
    );
    // The volume is 8·Γ(5/4)³/Γ(7/4).
    let enclosed: f64 = faces.iter().map(|face| dot(face[0].1, area(face)) / 3.0).sum();
    assert!((enclosed / 6.482 - 1.0).abs() < 0.02, "{enclosed}");
}
