//! One side for a whole mesh: all triangles wound alike, with the normals pointing out.
//!
//! The parameters alone do not give it. Their orientation turns over from one chart to the next, and also within a
//! chart, across a curve that is contracted to a smooth point: so the projective plane can cover a sphere.
//! The mesh is therefore cut into patches wherever the normal jumps, and these are fitted together in space.

use std::collections::{BTreeMap, HashMap};

use foldhash::fast::FixedState;
use itertools::Itertools;
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use smallvec::SmallVec;

use super::map::trim::{trim_holes, untwist};
use super::mesh::Mesh;
use super::space::Space;
use super::surface::{Source, Surface};
use super::vector::{Point, between, cross, distance, dot, minus, norm, unit};
use crate::algebra::cancel::{checkpoint, in_parallel};

/// Two charts are within this of each other where they meet or overlap. The ball has radius 1.
const SEAM_WIDTH: f64 = 0.004;

/// Shorter edges say nothing of the sides, and crowd by the thousand where a curve is contracted.
const SHORTEST_SEAM: f64 = 1e-5;

/// Where two sheets nearly touch, as at a singular point, a few edges are matched with the wrong sheet and seem to change sides.
/// They add up to a tenth of the ball's radius or less, while the cut through a one-sided surface is longer than the radius.
const LONGEST_TEAR: f64 = 0.3;

/// Seams are looked up in a grid of so many columns each way.
const COLUMNS: usize = 64;

/// What a step across a jump counts, against a seam of the same length. It decides only where no seam does:
/// at a node or a sharp edge, beyond which the chart's orientation goes on.
const JUMP_WEIGHT: f64 = 1e-4;

/// Twice the area, in the direction from which the corners run anticlockwise.
pub fn area_vector([a, b, c]: [Point; 3]) -> Point {
    cross(minus(b, a), minus(c, a))
}

fn sides([a, b, c]: [usize; 3]) -> [[usize; 2]; 3] {
    [[a, b], [b, c], [c, a]]
}

fn is_smooth(mesh: &Mesh, [a, b]: [usize; 2]) -> bool {
    dot(&mesh.vertices[a].normal, &mesh.vertices[b].normal) > 0.5
}

fn is_gentle(mesh: &Mesh, triangle: [usize; 3]) -> bool {
    sides(triangle).into_iter().all(|side| is_smooth(mesh, side))
}

/// A lower bound for the distance from a point to a triangle, which is close to it near the triangle.
fn gap(point: Point, corners: [Point; 3]) -> f64 {
    let normal = unit(area_vector(corners));
    let beyond = |[a, b]: [Point; 2]| dot(&unit(cross(minus(b, a), normal)), &minus(point, a));
    let height = dot(&normal, &minus(point, corners[0])).abs();
    corners.into_iter().circular_tuple_windows().map(|(a, b)| beyond([a, b])).fold(height, f64::max)
}

/// The edges that only one triangle has.
fn border(mesh: &Mesh) -> Vec<[usize; 2]> {
    // Each vertex tallies its later neighbours, and one that comes a second time cancels.
    let mut single = vec![SmallVec::<[u32; 6]>::new(); mesh.vertices.len()];
    for [a, b] in mesh.triangles.iter().flat_map(|&triangle| sides(triangle)) {
        let (own, other) = (&mut single[a.min(b)], a.max(b) as u32);
        match own.iter().position(|&known| known == other) {
            Some(index) => drop(own.swap_remove(index)),
            None => own.push(other),
        }
    }
    single.iter().enumerate().flat_map(|(a, later)| later.iter().map(move |&b| [a, b as usize])).collect()
}

fn length(mesh: &Mesh, [a, b]: [usize; 2]) -> f64 {
    distance(&mesh.vertices[a].position, &mesh.vertices[b].position)
}

/// An edge at which a chart ends inside the ball, with a vertex of the nearest triangle that goes on from it.
type Seam = ([usize; 2], usize);

fn seams(mesh: &Mesh) -> Vec<Seam> {
    let middle = |[a, b]: [usize; 2]| between(mesh.vertices[a].position, mesh.vertices[b].position, 0.5);
    let ends = border(mesh).into_iter().filter(|&edge| is_smooth(mesh, edge) && length(mesh, edge) > SHORTEST_SEAM);
    let ends = ends.map(|edge| (middle(edge), edge)).filter(|(middle, _)| norm(middle) <= 1.0);
    // The ends are listed by the column of a grid that they lie in.
    let column = |c: f64| (((c + 1.0) / 2.0 * COLUMNS as f64) as usize).min(COLUMNS - 1);
    let key = |(middle, _): &(Point, _)| column(middle[0]) * COLUMNS + column(middle[1]);
    let ends = ends.sorted_by_key(key).collect_vec();
    let starts = (0..=COLUMNS * COLUMNS).map(|first| ends.partition_point(|end| key(end) < first)).collect_vec();
    let offer = |triangle: [usize; 3], nearest: &mut [(f64, Option<usize>)]| {
        checkpoint();
        let (corners, normal) = (mesh.corners(triangle), mesh.vertices[triangle[0]].normal);
        let [x, y, z] = [0, 1, 2].map(|axis| {
            let [a, b, c] = corners.map(|corner| corner[axis]);
            a.min(b).min(c) - SEAM_WIDTH..a.max(b).max(c) + SEAM_WIDTH
        });
        let in_row = |row: usize| starts[row * COLUMNS + column(y.start)]..starts[row * COLUMNS + column(y.end) + 1];
        for index in (column(x.start)..=column(x.end)).flat_map(in_row) {
            let (middle, edge) = ends[index];
            let is_near = z.contains(&middle[2]) && x.contains(&middle[0]) && y.contains(&middle[1]);
            if is_near
                && !edge.iter().any(|end| triangle.contains(end))
                && dot(&normal, &mesh.vertices[edge[0]].normal).abs() > 0.7
                && let Some(gap) = Some(gap(middle, corners)).filter(|&gap| gap < nearest[index].0)
            {
                nearest[index] = (gap, Some(triangle[0]));
            }
        }
    };
    let nearest_among = |triangles: &[[usize; 3]]| {
        let mut nearest = vec![(SEAM_WIDTH, None); ends.len()];
        triangles
            .iter()
            .filter(|&&triangle| is_gentle(mesh, triangle))
            .for_each(|&triangle| offer(triangle, &mut nearest));
        nearest
    };
    let parts = in_parallel(mesh.triangles.par_chunks(1 << 13), nearest_among);
    let other = |index: usize| parts.iter().map(|nearest| nearest[index]).min_by(|a, b| a.0.total_cmp(&b.0))?.1;
    ends.iter().enumerate().filter_map(|(index, &(_, edge))| Some((edge, other(index)?))).collect()
}

/// For each vertex, the connected piece that it is in, and whether its normal is against the piece's side.
fn pieces(mesh: &Mesh, seams: &[Seam]) -> Vec<(usize, bool)> {
    let edges = || mesh.triangles.iter().flat_map(|&triangle| sides(triangle));
    let mut patches = UnionFind::new(mesh.vertices.len());
    for [a, b] in edges().filter(|&edge| is_smooth(mesh, edge)) {
        patches.union(a, b);
    }
    let patch = patches.into_labeling();

    // Positive if the normals of two patches agree.
    let mut votes = BTreeMap::<[usize; 2], f64>::new();
    let mut vote = |[a, b]: [usize; 2], weight| *votes.entry([a.min(b), a.max(b)]).or_default() += weight;

    for &(edge, other) in seams {
        let agreement = dot(&mesh.vertices[edge[0]].normal, &mesh.vertices[other].normal).signum();
        vote([patch[edge[0]], patch[other]], agreement * length(mesh, edge));
    }
    for edge in edges().filter(|&edge| !is_smooth(mesh, edge)) {
        vote(edge.map(|end| patch[end]), JUMP_WEIGHT * length(mesh, edge));
    }

    // Patch p has the sides 2p and 2p + 1. The clearest votes come first, so a one-sided surface is cut at a short seam.
    let mut joined = UnionFind::new(2 * mesh.vertices.len());
    for ([a, b], sum) in votes.into_iter().sorted_by(|a, b| b.1.abs().total_cmp(&a.1.abs())) {
        let (same, opposite) = if sum > 0.0 { (2 * b, 2 * b + 1) } else { (2 * b + 1, 2 * b) };
        if !joined.equiv(2 * a, opposite) {
            joined.union(2 * a, same);
            joined.union(2 * a + 1, opposite);
        }
    }
    let side = joined.into_labeling();
    patch.iter().map(|&p| (side[2 * p].min(side[2 * p + 1]), side[2 * p] > side[2 * p + 1])).collect()
}

/// Turns the chosen normals over, and winds each triangle to match.
fn turn(mesh: &mut Mesh, is_turned: &[bool]) {
    for (vertex, _) in mesh.vertices.iter_mut().zip(is_turned).filter(|(_, is_turned)| **is_turned) {
        vertex.normal = vertex.normal.map(|c| -c);
    }
    for index in 0..mesh.triangles.len() {
        let triangle = mesh.triangles[index];
        let along = |&corner: &usize| dot(&area_vector(mesh.corners(triangle)), &mesh.vertices[corner].normal);
        let all_alike = triangle.iter().map(|&corner| is_turned[corner]).all_equal_value();
        if all_alike.unwrap_or_else(|_| triangle.iter().map(along).sum::<f64>() < 0.0) {
            mesh.triangles[index].swap(1, 2);
        }
    }
}

/// A sliver on a curved surface can lie face down, though it is wound like its neighbours. It is exchanged, with one of
/// them, for the two triangles on the other diagonal. Where that does not help it goes, as others cover its place.
fn unfold(mesh: &mut Mesh) {
    let is_face_down = |mesh: &Mesh, triangle: [usize; 3]| {
        let area = area_vector(mesh.corners(triangle));
        triangle.iter().map(|&corner| dot(&area, &mesh.vertices[corner].normal)).sum::<f64>() <= 0.0
    };
    let is_fold = |mesh: &Mesh, triangle| is_face_down(mesh, triangle) && is_gentle(mesh, triangle);
    let owners = |(index, &triangle): (usize, &[usize; 3])| sides(triangle).map(|side| (side, index));
    // Only the sides that leave the corners of a fold are ever asked for.
    let folds = mesh.triangles.iter().positions(|&triangle| is_fold(mesh, triangle)).collect_vec();
    let mut is_at_fold = vec![false; mesh.vertices.len()];
    folds.iter().flat_map(|&index| mesh.triangles[index]).for_each(|corner| is_at_fold[corner] = true);
    let all = mesh.triangles.iter().enumerate().flat_map(owners);
    let mut owner: HashMap<_, _, FixedState> = all.filter(|([a, _], _)| is_at_fold[*a]).collect();
    for index in folds {
        let [a, b, c] = mesh.triangles[index];
        let exchange = |[a, b, c]: [usize; 3]| {
            let other = *owner.get(&[b, a])?;
            let d = mesh.triangles[other].into_iter().find(|corner| ![a, b].contains(corner))?;
            let pair = [(index, [a, d, c]), (other, [d, b, c])];
            let is_new = c != d && !owner.contains_key(&[c, d]);
            (is_new && pair.iter().all(|&(_, triangle)| !is_face_down(mesh, triangle))).then_some(([a, b], pair))
        };
        if is_fold(mesh, [a, b, c])
            && let Some(([a, b], pair)) = [[a, b, c], [b, c, a], [c, a, b]].into_iter().find_map(exchange)
        {
            owner.remove(&[a, b]);
            owner.remove(&[b, a]);
            for (index, triangle) in pair {
                mesh.triangles[index] = triangle;
                owner.extend(owners((index, &triangle)));
            }
        }
    }
    mesh.triangles = mesh.triangles.iter().copied().filter(|&triangle| !is_fold(mesh, triangle)).collect();
}

pub struct Oriented {
    pub mesh: Mesh,
    /// Whether it keeps its side along all its seams, but for a few edges at singular points.
    pub has_sides: bool,
}

/// The mesh of a space, with its triangles anticlockwise as seen from outside, where the normals point.
///
/// A closed piece gets a positive volume, and any other faces away from its centre on the whole.
/// A one-sided piece changes sides along a seam.
pub fn oriented(surface: &Surface, space: &Space) -> Oriented {
    let mut mesh = space.mesh.clone();
    let map = match &surface.source {
        Source::Map(map) => Some(map.combined(&space.projection.rows)),
        Source::Equation(..) => None,
    };
    map.iter().for_each(|map| trim_holes(map, &mut mesh));
    let seams = seams(&mesh);
    let (mut piece, mut is_against): (Vec<_>, Vec<_>) = pieces(&mesh, &seams).into_iter().unzip();
    map.iter().for_each(|map| untwist(map, &mut mesh, &mut is_against));
    piece.resize(mesh.vertices.len(), 0);
    mesh.triangles.iter().for_each(|&[a, _, c]| piece[c] = piece[a]);
    turn(&mut mesh, &is_against);
    let faces = mesh
        .triangles
        .iter()
        .map(|&triangle| (piece[triangle[0]], (mesh.centroid(triangle), area_vector(mesh.corners(triangle)))));
    let mut is_inward = vec![false; 2 * piece.len()];
    for (piece, faces) in faces.into_group_map() {
        let (mut total, mut centre) = (f64::MIN_POSITIVE, [0.0; 3]);
        for (point, area) in &faces {
            total += norm(area);
            centre = between(centre, *point, norm(area) / total);
        }
        // What is flat, or a saddle, is seen from above.
        centre[2] -= 1e-3;
        is_inward[piece] = faces.iter().map(|(point, area)| dot(&minus(*point, centre), area)).sum::<f64>() < 0.0;
    }
    turn(&mut mesh, &piece.iter().map(|&piece| is_inward[piece]).collect_vec());
    unfold(&mut mesh);
    let is_torn = |([a, _], other): &&Seam| dot(&mesh.vertices[*a].normal, &mesh.vertices[*other].normal) < 0.0;
    let torn: f64 = seams.iter().filter(is_torn).map(|&(edge, _)| length(&mesh, edge)).sum();
    Oriented { mesh, has_sides: torn < LONGEST_TEAR }
}
