//! The real surface and its curves as a Wavefront OBJ file.

use std::collections::HashMap;

use itertools::{Either, Itertools};

use crate::curves::subject::Subject;
use crate::lattice::class::Class;
use crate::picture::figure::{Figure, Item, MEMBERS, parts};
use crate::picture::space::{Space, Trace};
use crate::picture::surface::Surface;
use crate::picture::vector::{Point, clipped, norm};
use crate::search::analysis::Analysis;
use crate::search::model::Model;
use crate::surface::text::printable;

/// So many members stand for a family.
const MEMBERS_WRITTEN: usize = 12;

struct File<'a> {
    space: &'a Space,
    lines: Vec<String>,
    /// The numbers of the vertices of the current object.
    numbers: HashMap<String, usize>,
    vertices: usize,
}

impl File<'_> {
    /// A backslash would join the next line to the comment.
    fn comment(&mut self, text: &str) {
        self.lines.push(format!("# {}", printable(text).replace(['\\', '\n', '\r'], " ")));
    }

    fn object(&mut self, name: &str) {
        self.lines.push(format!("o {name}"));
        self.numbers.clear();
    }

    /// A point, a segment or a face, unless it has fewer than `least` distinct vertices.
    fn element(&mut self, keyword: &str, least: usize, points: &[Point]) {
        let digits = (7.0 - self.space.ball.radius.log10()).clamp(0.0, 60.0) as usize;
        let line = |point: &Point| format!("v {:.digits$}", self.space.ball.restored(*point).iter().format(" "));
        let vertices = points.iter().map(line).unique().collect_vec();
        if vertices.len() < least {
            return;
        }
        let number = |vertex: String| {
            *self.numbers.entry(vertex).or_insert_with_key(|vertex| {
                self.lines.push(vertex.clone());
                self.vertices += 1;
                self.vertices
            })
        };
        let numbers = vertices.into_iter().map(number).join(" ");
        self.lines.push(format!("{keyword} {numbers}"));
    }
}

/// The part of a triangle in the unit ball, with chords for arcs.
fn clipped_face([a, b, c]: [Point; 3]) -> Vec<Point> {
    if [a, b, c].iter().all(|corner| norm(corner) <= 1.0) {
        return vec![a, b, c];
    }
    [[a, b], [b, c], [c, a]].into_iter().filter_map(clipped).flatten().collect()
}

/// The real curves of a subject with their names, and the components that are not real.
fn items(model: &Model, surface: &Surface, subject: &Subject) -> (Vec<(String, Item)>, Vec<Class>) {
    if let Subject::Circles(circles, chosen) = subject {
        let item = |&index: &usize| {
            Some((
                format!("circles-{}", index + 1),
                Item::circles(model, surface, circles, circles.families.get(index)?, None)?,
            ))
        };
        return (chosen.iter().filter_map(item).collect(), Vec::new());
    }
    let classes = subject.classes();
    let parts = classes.iter().flat_map(|class| parts(model, surface, class)).unique_by(|part| part.class.clone());
    let (mut items, nonreal): (Vec<_>, _) = parts.partition_map(|part| match part.pencil {
        Some(pencil) => Either::Left((part.class.to_string(), Item::Members(pencil))),
        None => Either::Right(part.class),
    });
    if let Subject::Lines(_, multiple) = subject {
        for (line, number) in multiple.iter().filter(|line| line.real).zip(1..) {
            items.push((
                format!("multiple-line-{number}"),
                Item::Single(surface.curve_through(&line.approximate_points())),
            ));
        }
    }
    (items, nonreal)
}

/// The surface as one object of faces, and each real curve or family as one of segments.
/// It is in the surface's own affine chart, projected to 3-space if need be, and cut off at a ball.
pub fn obj(analysis: &Analysis, subject: &Subject) -> String {
    let surface = Surface::new(&analysis.model);
    let (items, nonreal) = items(&analysis.model, &surface, subject);
    let (names, items): (Vec<_>, _) = items.into_iter().unzip();
    let figure = Figure::new(analysis, surface, items, true);
    let space = figure.space(0);
    let mut file = File { space, lines: Vec::new(), numbers: HashMap::new(), vertices: 0 };
    file.comment(&analysis.file.name);
    file.comment(&format!("Coordinates: {}", space.projection.name));
    let centre = space.ball.centre.iter().format(", ");
    file.comment(&format!("The real points within {:.6} of ({centre:.6})", space.ball.radius));
    nonreal.iter().for_each(|class| file.comment(&format!("{class} is not real")));
    file.object("surface");
    for &triangle in &space.mesh.triangles {
        file.element("f", 3, &clipped_face(space.mesh.corners(triangle)));
    }
    for (item, name) in names.iter().enumerate() {
        file.object(name);
        let count = if figure.moves(item) { MEMBERS_WRITTEN } else { 1 };
        for member in (0..count).map(|i| i * MEMBERS / count) {
            match figure.trace(0, item, member) {
                Trace::Segments(segments) => segments.iter().for_each(|segment| file.element("l", 2, segment)),
                Trace::Point(point) => file.element("p", 1, &[*point]),
                Trace::AtInfinity => file.comment("at infinity"),
                Trace::Unseen => file.comment("no real branch in the ball"),
            }
        }
    }
    file.lines.join("\n") + "\n"
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::picture::tests::{analysis, classes, off_torus};

    #[test]
    fn the_torus_is_written_with_valid_indices_and_a_harmless_name() {
        let mut analysis = analysis("torus");
        Arc::get_mut(&mut analysis.file).unwrap().name = "ring\nmtllib other\\".into();
        let text = obj(&analysis, &Subject::Classes(classes(&analysis, "l1 e1")));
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
                "f" | "l" => assert!(rest.split(' ').all(|word| (1..=vertices).contains(&word.parse().unwrap()))),
                _ => assert!(["#", "o"].contains(&keyword) && !line.ends_with('\\'), "{line}"),
            }
        }
        assert!(elements["o"] == 2 && elements["f"] > 1000 && elements["l"] > 100);
        assert!(text.contains("\no l1\n") && text.contains("# e1 is not real"));
    }
}
