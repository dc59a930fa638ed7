//! The real surface and its curves as a Wavefront OBJ file.

use std::collections::HashMap;

use itertools::Itertools;

use crate::answer::mesh::Meshed;
use crate::picture::mesh::Vertex;
use crate::picture::orient::area_vector;
use crate::picture::scene::{Label, Omissions};
use crate::picture::space::{Space, Trace};
use crate::picture::vector::{Point, between, clipped, distance, dot, norm, unit};
use crate::report::text::counted;
use crate::surface::text::printable;

/// The `v` or the `vn` lines that are written so far.
#[derive(Default)]
struct Numbered {
    /// Those of the current object.
    numbers: HashMap<String, usize>,
    count: usize,
}

impl Numbered {
    /// The number of a line, which is written unless the object has it already.
    fn number(&mut self, line: String, lines: &mut Vec<String>) -> usize {
        *self.numbers.entry(line).or_insert_with_key(|line| {
            lines.push(line.clone());
            self.count += 1;
            self.count
        })
    }
}

struct File<'a> {
    space: &'a Space,
    lines: Vec<String>,
    vertices: Numbered,
    normals: Numbered,
}

impl File<'_> {
    /// A backslash would join the next line to the comment.
    fn comment(&mut self, text: &str) {
        self.lines.push(format!("# {}", printable(text).replace('\\', " ")));
    }

    fn object(&mut self, name: &str) {
        self.lines.push(format!("o {name}"));
        self.vertices.numbers.clear();
    }

    /// Rounded, so that the charts share their vertices where they meet. A zero has no sign.
    fn vertex(&self, point: Point) -> String {
        let digits = (7.0 - self.space.ball.radius.log10()).clamp(0.0, 60.0) as usize;
        let cleaned = |c: f64| if c.abs() < 0.5 * 0.1_f64.powi(digits as i32) { 0.0 } else { c };
        format!("v {:.digits$}", self.space.ball.restored(point).map(cleaned).iter().format(" "))
    }

    /// A point or a segment, unless its ends coincide.
    fn element(&mut self, keyword: &str, points: &[Point]) {
        let vertices = points.iter().map(|&point| self.vertex(point)).collect_vec();
        if vertices.iter().all_unique() {
            let numbers = vertices.into_iter().map(|vertex| self.vertices.number(vertex, &mut self.lines)).join(" ");
            self.lines.push(format!("{keyword} {numbers}"));
        }
    }

    /// The part of a triangle in the ball, unless it has fewer than three distinct vertices.
    fn face(&mut self, triangle: [Vertex; 3]) {
        let own = unit(area_vector(triangle.map(|corner| corner.position)));
        let corners = clipped_face(triangle).into_iter().map(|corner| (self.vertex(corner.position), corner.normal));
        let corners = corners.unique_by(|(vertex, _)| vertex.clone()).collect_vec();
        if corners.len() < 3 || norm(&own) < 0.5 {
            return;
        }
        let is_smooth = triangle.iter().circular_tuple_windows().all(|(a, b)| dot(&a.normal, &b.normal) > 0.5);
        let numbers = corners.into_iter().map(|(vertex, normal)| {
            // At a singular point the surface's normal says nothing of this face.
            let normal = if is_smooth || dot(&normal, &own) > 0.0 { unit(normal) } else { own };
            let vertex = self.vertices.number(vertex, &mut self.lines);
            format!(
                "{vertex}//{}",
                self.normals.number(format!("vn {:.5}", normal.iter().format(" ")), &mut self.lines)
            )
        });
        let numbers = numbers.collect_vec().join(" ");
        self.lines.push(format!("f {numbers}"));
    }
}

/// The part of a triangle in the unit ball, with chords for arcs.
fn clipped_face(corners: [Vertex; 3]) -> Vec<Vertex> {
    if corners.iter().all(|corner| norm(&corner.position) <= 1.0) {
        return corners.into();
    }
    let inside = |(a, b): (Vertex, Vertex)| {
        let share = |position: Point| distance(&a.position, &position) / distance(&a.position, &b.position);
        let vertex = |position| Vertex { position, normal: between(a.normal, b.normal, share(position)) };
        clipped([a.position, b.position]).map(|ends| ends.map(vertex))
    };
    corners.into_iter().circular_tuple_windows().filter_map(inside).flatten().collect()
}

fn remarks(Omissions { nonreal, memberless, surplus }: &Omissions) -> Vec<String> {
    let named = nonreal.iter().filter_map(|label| match label {
        Label::Class(class, _) => Some(format!("{class} is not real")),
        _ => None,
    });
    let named = named.collect_vec();
    let counts = [
        (nonreal.len() - named.len(), "Not real"),
        (memberless.len(), "With no real member to draw"),
        (*surplus, "Past the limit for pictures"),
    ];
    let others = counts.into_iter().filter(|(count, _)| *count > 0);
    named.into_iter().chain(others.map(|(count, why)| format!("{why}: {}", counted(count, "curve")))).collect()
}

/// The surface as one object of faces, and each real curve or family as one of segments.
pub fn obj(name: &str, Meshed { space, curves, omissions, absence }: &Meshed) -> String {
    let mut file = File { space, lines: Vec::new(), vertices: Numbered::default(), normals: Numbered::default() };
    file.comment(name);
    file.comment(&format!("Coordinates: {}", space.projection.name));
    let centre = space.ball.centre.iter().format(", ");
    file.comment(&format!("The real points within {:.6} of ({centre:.6})", space.ball.radius));
    remarks(omissions).iter().map(String::as_str).chain(*absence).for_each(|remark| file.comment(remark));
    file.object("surface");
    for triangle in &space.mesh.triangles {
        file.face(triangle.map(|corner| space.mesh.vertices[corner]));
    }
    let mut in_space = 0;
    for (label, traces) in curves {
        file.object(&match label {
            Label::Class(class, _) => class.to_string(),
            Label::Circles(_, index, _) => format!("circles-{}", index + 1),
            Label::InSpace(curve) => {
                in_space += 1;
                let noun = if curve.degree() == 1 { "line" } else { "conic" };
                format!("{}{noun}-{in_space}", if curve.is_multiple() { "multiple-" } else { "" })
            }
        });
        for trace in traces {
            match trace {
                Trace::Segments(segments) => segments.iter().for_each(|segment| file.element("l", segment)),
                Trace::Point(point) => file.element("p", &[*point]),
                Trace::AtInfinity => file.comment("at infinity"),
                Trace::Unseen => file.comment("no real branch in the ball"),
            }
        }
    }
    file.lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {

    use super::*;
    use crate::answer::mesh::mesh;
    use crate::curves::subject::Subject;
    use crate::picture::tests::{analysis, classes, off_torus};

    #[test]
    fn the_torus_is_written_with_valid_indices_and_a_harmless_name() {
        let analysis = analysis("torus");
        let text = obj("ring\nmtllib other\\", &mesh(&analysis, &Subject::Classes(classes(&analysis, "l1 e1"))));
        let (mut vertices, mut elements) = (0, HashMap::new());
        for line in text.lines() {
            let (keyword, rest) = line.split_once(' ').unwrap();
            *elements.entry(keyword).or_insert(0) += 1;
            match keyword {
                "v" => {
                    let point: Vec<f64> = rest.split(' ').map(|word| word.parse().unwrap()).collect();
                    assert!(off_torus([point[0], point[1], point[2]]) < 1e-5);
                    vertices += 1;
                }
                "f" | "l" => {
                    for corner in rest.split(' ') {
                        let mut numbers = corner.split("//").zip([vertices, *elements.get("vn").unwrap()]);
                        assert!(numbers.all(|(word, count)| (1..=count).contains(&word.parse().unwrap())));
                    }
                }
                _ => assert!(["#", "o", "vn"].contains(&keyword) && !line.ends_with('\\'), "{line}"),
            }
        }
        assert!(elements["o"] == 2 && elements["f"] > 1000 && elements["l"] > 100);
        assert!(text.contains("\no l1\n") && text.contains("# e1 is not real"));
    }
}
