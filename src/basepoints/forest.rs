//! The numbered basepoints of a map, with the relations between them.

use petgraph::Direction::{Incoming, Outgoing};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use super::birational::{TRIALS, check_image, fibre_count};
use super::chart::Chart;
use super::numbering::ordered;
use super::orbit::{Orbit, orbits};
use super::refusal::Refusal;
use crate::algebra::ball::BigBall;
use crate::algebra::embedding::{Embeddings, Subfield};
use crate::lattice::Lattice;
use crate::lattice::class::Class;
use crate::surface::domain::{Degree, Form};
use crate::surface::map::Map;

/// One complex point: an orbit, and an embedding of its field.
#[derive(Clone, Debug)]
pub struct Basepoint {
    pub orbit: usize,
    pub subfield: Subfield,
}

/// How a point lies on the exceptional curve of an earlier one. Either makes it proximate to that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Proximity {
    Parent,
    Satellite,
}

/// Points are numbered from 0 here, and from 1 for the user. A point comes after its parent.
#[derive(Debug)]
pub struct Forest {
    /// An edge leads from a point to one that is proximate to it.
    graph: DiGraph<Basepoint, Proximity>,
    pub orbits: Vec<Orbit>,
    /// The field of coefficients.
    pub coefficients: Subfield,
    /// Its h belongs to the first map. Conjugation permutes the basepoints only if the field of coefficients is real.
    /// Otherwise σ is not known here, and the identity stands in for it: the model has the true one.
    pub lattice: Lattice,
}

/// Unlucky choices are so rare that this many mean a fault.
const ATTEMPTS: usize = 3 * TRIALS;

impl Forest {
    /// Blows up the basepoints of all the maps, which share their domain and their field.
    /// Those of the first map come first, numbered as they would be alone.
    pub fn resolve(maps: &[&Map]) -> Result<Self, Refusal> {
        check_image(maps[0])?;
        Self::resolve_with(maps, |attempt| orbits(maps, attempt))
    }

    fn resolve_with(
        maps: &[&Map],
        mut find: impl FnMut(usize) -> Result<Vec<Orbit>, Refusal>,
    ) -> Result<Self, Refusal> {
        let mut excesses = Vec::new();
        for attempt in 0..ATTEMPTS {
            let orbits = find(attempt)?;
            let excess = |(index, map): (usize, &&Map)| {
                let squares =
                    orbits.iter().map(|orbit| orbit.site.field.degree() * orbit.multiplicities[index].pow(2) as usize);
                fibre_count(map, attempt)?.checked_sub(squares.sum::<usize>() / map.field().degree())
            };
            let found: Option<Vec<usize>> = maps.iter().enumerate().map(excess).collect();
            match found.as_deref() {
                Some(all) if all.iter().all(|&excess| excess == 1) => return Ok(Self::number(maps[0], orbits)),
                Some(&[excess, ..]) if excess > 1 => excesses.push(excess),
                _ => {}
            }
            if let (TRIALS, Some(&degree)) = (excesses.len(), excesses.iter().min()) {
                return Err(Refusal::NotBirational(degree));
            }
        }
        Err(Refusal::Unproved)
    }

    fn number(map: &Map, orbits: Vec<Orbit>) -> Self {
        let coefficients = Embeddings::of(map.field()).principal();
        let mut graph = DiGraph::new();
        for own in [true, false] {
            let chosen = |orbit: &Orbit| (orbit.multiplicities[0] > 0) == own;
            let earlier: Vec<_> = graph.node_indices().map(Some).collect();
            for parent in [None].into_iter().chain(earlier) {
                add_trees(&mut graph, &orbits, &coefficients, parent, &chosen);
            }
        }
        let points: Vec<&Basepoint> = graph.node_weights().collect();
        let conjugate = |point: &&Basepoint| {
            let index = point.subfield.conjugate().index;
            points.iter().position(|other| other.orbit == point.orbit && other.subfield.index == index)
        };
        let h =
            Class::new(map.degree().into(), points.iter().map(|point| orbits[point.orbit].multiplicities[0]).collect());
        let conjugates: Option<Vec<_>> = points.iter().map(conjugate).collect();
        let lattice = Lattice::new(h, conjugates.unwrap_or_else(|| (0..points.len()).collect()));
        Self { graph, orbits, coefficients, lattice }
    }

    pub fn len(&self) -> usize {
        self.graph.node_count()
    }

    pub fn point(&self, point: usize) -> &Basepoint {
        &self.graph[NodeIndex::new(point)]
    }

    pub fn orbit(&self, point: usize) -> &Orbit {
        &self.orbits[self.point(point).orbit]
    }

    pub fn parent(&self, point: usize) -> Option<usize> {
        parent_of(&self.graph, NodeIndex::new(point)).map(NodeIndex::index)
    }

    /// The points from the one in the domain down to this one.
    pub fn path(&self, point: usize) -> Vec<usize> {
        let mut path: Vec<_> = std::iter::successors(Some(point), |&point| self.parent(point)).collect();
        path.reverse();
        path
    }

    /// The multiplicities at the points of [`Forest::path`].
    pub fn along(&self, point: usize, multiplicities: &[i64]) -> Vec<i64> {
        self.path(point).into_iter().map(|earlier| multiplicities[earlier]).collect()
    }

    /// The points on whose exceptional curves this one lies, the later first.
    pub fn proximate_to(&self, point: usize) -> Vec<usize> {
        let mut points: Vec<_> =
            self.graph.neighbors_directed(NodeIndex::new(point), Incoming).map(NodeIndex::index).collect();
        points.sort_by(|a, b| b.cmp(a));
        points
    }

    /// The class of the irreducible exceptional curve over a point.
    pub fn exceptional_curve(&self, point: usize) -> Class {
        let proximate: Vec<_> =
            self.graph.neighbors_directed(NodeIndex::new(point), Outgoing).map(NodeIndex::index).collect();
        self.lattice.e(point).through(&proximate)
    }

    /// The class of the strict transform of a curve, whose equation lies over the field of coefficients.
    pub fn strict_transform(&self, equation: &Form, degree: Degree) -> Class {
        let mut along: Vec<Vec<i64>> = Vec::new();
        for Orbit { site, parent, .. } in &self.orbits {
            let mut above = parent.as_ref().map_or_else(Vec::new, |(parent, _)| along[*parent].clone());
            let passes =
                (above.last() != Some(&0)).then(|| site.jet_of(std::slice::from_ref(equation), degree, &above, None));
            above.push(passes.map_or(0, |(multiplicity, _)| multiplicity as i64));
            along.push(above);
        }
        let multiplicities = self.graph.node_weights().filter_map(|point| along[point.orbit].last().copied());
        Class::new(degree.into(), multiplicities.collect())
    }

    /// The point's chart with its pivots scaled to 1, to about this many bits.
    pub fn chart(&self, point: usize, bits: u64) -> Chart<BigBall> {
        self.orbit(point).chart(self.point(point).subfield.index, bits)
    }
}

fn parent_of(graph: &DiGraph<Basepoint, Proximity>, point: NodeIndex) -> Option<NodeIndex> {
    graph.edges_directed(point, Incoming).find(|edge| *edge.weight() == Proximity::Parent).map(|edge| edge.source())
}

/// Adds the chosen points over `parent`, or in the domain, each followed by its own tree.
fn add_trees(
    graph: &mut DiGraph<Basepoint, Proximity>,
    orbits: &[Orbit],
    coefficients: &Subfield,
    parent: Option<NodeIndex>,
    chosen: &impl Fn(&Orbit) -> bool,
) {
    let below = parent.map(|node| graph[node].clone());
    let mut siblings = Vec::new();
    for (index, orbit) in orbits.iter().enumerate().filter(|(_, orbit)| chosen(orbit)) {
        let subfields = match (&orbit.parent, &below) {
            (None, None) => orbit.embeddings.over(coefficients, &orbit.site.coefficient_generator),
            (Some((over, generator)), Some(below)) if *over == below.orbit => {
                orbit.embeddings.over(&below.subfield, generator)
            }
            _ => Vec::new(),
        };
        siblings.extend(subfields.into_iter().map(|subfield| (index, subfield)));
    }
    for (orbit, subfield) in ordered(orbits, siblings) {
        let node = graph.add_node(Basepoint { orbit, subfield });
        let mut ancestors = std::iter::successors(parent, |&ancestor| parent_of(graph, ancestor));
        let satellite = ancestors.find(|&ancestor| Some(graph[ancestor].orbit) == orbits[orbit].satellite_of);
        for (earlier, proximity) in [(parent, Proximity::Parent), (satellite, Proximity::Satellite)] {
            earlier.map(|earlier| graph.add_edge(earlier, node, proximity));
        }
        add_trees(graph, orbits, coefficients, Some(node), chosen);
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::algebra::prime::large_primes;
    use crate::surface::tests::map;

    #[test]
    fn a_point_that_an_unlucky_combination_loses_is_missed_by_the_count_and_found_again() {
        let cremona = map("map = ['x1*x2', 'x0*x2', 'x0*x1']");
        let mut attempts = 0;
        let forest = Forest::resolve_with(&[&cremona], |attempt| {
            attempts += 1;
            Ok(orbits(&[&cremona], attempt)?.split_off(usize::from(attempt == 0)))
        });
        assert_eq!((forest.unwrap().lattice.h.to_string().as_str(), attempts), ("2e0-e1-e2-e3", 2));
    }

    #[test]
    fn points_that_meet_or_leave_modulo_the_first_prime_are_all_found() {
        let p = large_primes().next().unwrap().prime();
        for second in [format!("x1-{p}x0"), format!("{p}x1-x0"), format!("{p}^3x1-x0"), "2^310x1-x0".into()] {
            let quadric = map(&format!("map = ['x1({second})', 'x0*x2', 'x1*x2', 'x2^2']"));
            let forest = Forest::resolve(&[&quadric]).unwrap();
            assert_eq!((forest.lattice.h.to_string().as_str(), forest.parent(1)), ("2e0-e1-e2", None));
        }
    }

    #[test]
    fn a_map_that_degenerates_modulo_all_the_first_primes_is_not_refused() {
        let p = large_primes().take(40).map(|field| field.prime()).join("*");
        let double = map(&format!("map = ['x0^2', 'x1^2', 'x0*x2', 'x2^2+{p}*x0*x1']"));
        assert_eq!(fibre_count(&double, 0), Some(2));
        assert_eq!(Forest::resolve(&[&double]).unwrap().lattice.h.square(), 4);
        let flat = map(&format!("map = ['x0', 'x1', 'x0+{p}*x2']"));
        assert_eq!(Forest::resolve(&[&flat]).unwrap().lattice.h.square(), 1);
    }
}
