//! A mesh of the zeros of a polynomial in the unit ball.
//!
//! A cube is cut into six tetrahedra, and each is halved across its longest edge until the polynomial is nearly linear
//! on it. The zeros then cross it in a triangle or a quadrangle. All tetrahedra around an edge are halved together, so
//! there are no cracks. The polynomial is never nearly linear at a singular point: there the smallest tetrahedra round
//! the surface off, and their vertices are moved onto the singular locus to make it sharp again.

use std::collections::{HashMap, HashSet};

use foldhash::fast::FixedState;
use itertools::Itertools;

use super::locus::Locus;
use crate::algebra::cancel::{checkpoint, in_batches};
use crate::picture::mesh::{Detail, Mesh, Vertex};
use crate::picture::vector::{Point, between, cross, distance, dot, minus, norm, root_between, unit};

/// The side of the cube, in steps of the grid.
const SIDE: i32 = 1 << 9;

/// No tetrahedron is trusted to miss the surface while an edge is longer than this.
const LONGEST_TRUSTED: f64 = 0.3;

const EDGES: [[usize; 2]; 6] = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]];

/// A point of the grid.
type Index = [i32; 3];

#[derive(Clone, Copy)]
struct Node {
    index: Index,
    position: Point,
    value: f64,
    gradient: Point,
}

/// Its longest edge joins the first node to the node at `far`.
#[derive(Clone, Copy)]
struct Tetrahedron {
    nodes: [u32; 4],
    far: usize,
}

struct Grid<'a> {
    locus: &'a Locus,
    nodes: Vec<Node>,
    numbers: HashMap<Index, u32, FixedState>,
    /// The middles of the edges that are split.
    split: HashSet<Index, FixedState>,
}

/// The middles of the edges that must be split before the edge with this middle exists. A middle is the centre of a
/// cube, a face or an edge of the grid with steps of 2s, as three, two or one of its coordinates are odd multiples of s.
/// A face comes from the two cubes at it, an edge from the four faces, and a cube from three edges of the coarser grid.
fn earlier_middles(middle: Index) -> Vec<Index> {
    let step = 1 << (middle[0] | middle[1] | middle[2]).trailing_zeros();
    let moved = |by: Index| [0, 1, 2].map(|i| middle[i] + step * by[i]);
    if middle.iter().all(|c| c & step != 0) {
        let corners = (0..8).map(|bits| moved([1, 2, 4].map(|bit| if bits & bit == 0 { -1 } else { 1 })));
        return corners.filter(|corner| corner.iter().filter(|&c| c & (2 * step) != 0).count() == 1).collect();
    }
    let even = (0..3).filter(|&axis| middle[axis] & step == 0);
    even.flat_map(|axis| [-1, 1].map(|sign| moved([0, 1, 2].map(|i| if i == axis { sign } else { 0 })))).collect()
}

impl Grid<'_> {
    fn node(&mut self, index: Index) -> u32 {
        *self.numbers.entry(index).or_insert_with(|| {
            // The offsets keep the grid off the planes with simple equations.
            let position =
                [0, 1, 2].map(|i| 2.05 * f64::from(index[i]) / f64::from(SIDE) - [1.0131, 1.0317, 1.0223][i]);
            let (value, gradient) = (self.locus.polynomial.value(position), self.locus.gradient(position));
            self.nodes.push(Node { index, position, value, gradient });
            self.nodes.len() as u32 - 1
        })
    }

    /// The six paths along the cube's edges from one corner to the opposite one.
    fn cube(&mut self) -> Vec<Tetrahedron> {
        let path = |axes: Vec<usize>| {
            let corner = |steps: usize| [0, 1, 2].map(|axis| if axes[..steps].contains(&axis) { SIDE } else { 0 });
            Tetrahedron { nodes: [0, 1, 2, 3].map(|steps| self.node(corner(steps))), far: 3 }
        };
        (0..3).permutations(3).map(path).collect()
    }

    /// The middle of the longest edge, if that is on the grid.
    fn middle(&self, Tetrahedron { nodes, far }: Tetrahedron) -> Option<Index> {
        let [a, b] = [0, far].map(|corner| self.nodes[nodes[corner] as usize].index);
        (0..3).all(|i| (a[i] + b[i]) % 2 == 0).then(|| [0, 1, 2].map(|i| (a[i] + b[i]) / 2))
    }

    /// Maubach's bisection, under which the shapes repeat after three steps.
    fn halves(&mut self, Tetrahedron { nodes, far }: Tetrahedron, middle: Index) -> [Tetrahedron; 2] {
        let (mut first, mut second) = (nodes, nodes);
        second.copy_within(1..=far, 0);
        (first[far], second[far]) = [self.node(middle); 2].into();
        [first, second].map(|nodes| Tetrahedron { nodes, far: if far == 1 { 3 } else { far - 1 } })
    }

    fn mark(&mut self, middle: Index) {
        if middle.iter().all(|c| (0..=SIDE).contains(c))
            && middle.iter().any(|c| c % SIDE != 0)
            && self.split.insert(middle)
        {
            earlier_middles(middle).into_iter().for_each(|earlier| self.mark(earlier));
        }
    }

    /// Whether the surface may pass through a tetrahedron in the ball, and be too far from flat there.
    fn is_coarse(&self, tetrahedron: Tetrahedron, detail: Detail) -> bool {
        let nodes = tetrahedron.nodes.map(|number| &self.nodes[number as usize]);
        let length = distance(&nodes[0].position, &nodes[tetrahedron.far].position);
        if norm(&between(nodes[0].position, nodes[tetrahedron.far].position, 0.5)) > 1.0 + length / 2.0 {
            return false;
        }
        // How far the cubic with the values and slopes at the ends of an edge strays from the linear function.
        let bulge = |&[i, j]: &[usize; 2]| {
            let (step, rise) = (minus(nodes[j].position, nodes[i].position), nodes[j].value - nodes[i].value);
            ((dot(&nodes[i].gradient, &step) - rise).abs() + (dot(&nodes[j].gradient, &step) - rise).abs()) / 8.0
        };
        let bulge = EDGES.iter().map(bulge).fold(0.0, f64::max);
        let is_missed = [1.0, -1.0].iter().any(|sign| nodes.iter().all(|node| sign * node.value > 2.0 * bulge));
        let slope = nodes.iter().map(|node| norm(&node.gradient)).sum::<f64>() / 4.0;
        length > LONGEST_TRUSTED || !is_missed && (length > 1.5 * detail.longest || bulge > 3.0 * detail.sag * slope)
    }

    /// Marks the edges to split, the longest first.
    fn refine(&mut self, detail: Detail) {
        let mut level = self.cube();
        while !level.is_empty() && self.nodes.len() < detail.most {
            for tetrahedron in std::mem::take(&mut level) {
                checkpoint();
                if let Some(middle) = self.middle(tetrahedron).filter(|_| self.is_coarse(tetrahedron, detail)) {
                    self.mark(middle);
                    level.extend(self.halves(tetrahedron, middle));
                }
            }
        }
    }

    /// The nodes of each final tetrahedron on which the polynomial changes sign, the positive ones first.
    fn crossed(&mut self) -> Vec<[u32; 4]> {
        let (mut open, mut crossed) = (self.cube(), Vec::new());
        while let Some(mut tetrahedron) = open.pop() {
            if let Some(middle) = self.middle(tetrahedron).filter(|middle| self.split.contains(middle)) {
                checkpoint();
                open.extend(self.halves(tetrahedron, middle));
            } else if !tetrahedron.nodes.iter().map(|&number| self.is_positive(number)).all_equal() {
                tetrahedron.nodes.sort_by_key(|&number| !self.is_positive(number));
                crossed.push(tetrahedron.nodes);
            }
        }
        crossed
    }

    fn is_positive(&self, number: u32) -> bool {
        self.nodes[number as usize].value > 0.0
    }

    /// The zero on an edge. Where the gradient changes fast along the edge, it moves to a singular point nearby.
    fn vertex(&self, edge: [u32; 2]) -> Vertex {
        let [a, b] = edge.map(|number| self.nodes[number as usize]);
        let at = |fraction: f64| between(a.position, b.position, fraction);
        let zero = at(root_between((0.0, a.value), (1.0, b.value), 1e-7, |t| self.locus.polynomial.value(at(t))));
        let (gradient, length) = (self.locus.gradient(zero), distance(&a.position, &b.position));
        let is_rough = distance(&a.gradient, &b.gradient) > 0.7 * norm(&gradient);
        let sharp = is_rough.then(|| self.locus.singular_point(zero, 1.5 * length)).flatten();
        Vertex { position: sharp.unwrap_or(zero), normal: unit(gradient) }
    }
}

/// The zeros at which a polynomial changes sign. The normals point to its positive side, from which the triangles run
/// anticlockwise. A real curve or point that lies on no real sheet is not found.
pub fn mesh(locus: &Locus, detail: Detail) -> Mesh {
    let mut grid = Grid { locus, nodes: Vec::new(), numbers: HashMap::default(), split: HashSet::default() };
    grid.refine(detail);
    let (mut mesh, mut edges, mut numbers) = (Mesh::default(), Vec::new(), HashMap::<_, _, FixedState>::default());
    for nodes @ [a, b, c, d] in grid.crossed() {
        checkpoint();
        let [p, q, r, s] = nodes.map(|number| grid.nodes[number as usize].position);
        if [p, q, r, s].iter().all(|corner| norm(corner) > 1.01) {
            continue;
        }
        let mut around = match [b, c].map(|number| grid.is_positive(number)) {
            [false, _] => vec![[a, b], [a, c], [a, d]],
            [true, false] => vec![[a, c], [a, d], [b, d], [b, c]],
            [true, true] => vec![[a, d], [b, d], [c, d]],
        };
        if dot(&cross(minus(q, p), minus(r, p)), &minus(s, p)) > 0.0 {
            around.reverse();
        }
        let number = |edge| {
            *numbers.entry(edge).or_insert_with(|| {
                edges.push(edge);
                edges.len() - 1
            })
        };
        let around = around.into_iter().map(number).collect_vec();
        mesh.triangles.extend(around[1..].windows(2).map(|pair| [around[0], pair[0], pair[1]]));
    }
    mesh.vertices = in_batches(&edges, |&edge| grid.vertex(edge));
    mesh
}
