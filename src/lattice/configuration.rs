//! The singular points that a set of contracted curves stands for, and their Dynkin types.

use std::fmt;

use itertools::Itertools;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{NodeIndex, UnGraph};

use super::Lattice;
use super::class::Class;

/// The type of a singular point.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SingularityType {
    /// Not a rational double point: the square and the genus of each curve.
    Other(Vec<(i64, i64)>),
    E(usize),
    D(usize),
    A(usize),
}

/// A connected set of contracted curves.
#[derive(Clone, Debug)]
pub struct Singularity {
    pub kind: SingularityType,
    /// In depth-first order from an end of the dual graph.
    pub curves: Vec<Class>,
    pub real: bool,
}

impl fmt::Display for SingularityType {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::A(n) => write!(formatter, "A{n}"),
            Self::D(n) => write!(formatter, "D{n}"),
            Self::E(n) => write!(formatter, "E{n}"),
            Self::Other(curves) => {
                let curves = curves.iter().dedup_with_count().map(|(count, &(square, genus))| {
                    let curve = if genus == 0 { format!("{square}") } else { format!("{square}g{genus}") };
                    if count == 1 { curve } else { format!("{curve}x{count}") }
                });
                write!(formatter, "[{}]", curves.format(","))
            }
        }
    }
}

/// The singular points, the larger first.
pub fn singularities(lattice: &Lattice, contracted: &[Class]) -> Vec<Singularity> {
    let mut graph = UnGraph::<&Class, ()>::default();
    let nodes: Vec<_> = contracted.iter().map(|curve| graph.add_node(curve)).collect();
    for (i, j) in itertools::iproduct!(0..nodes.len(), 0..nodes.len()) {
        if i < j && contracted[i].dot(&contracted[j]) > 0 {
            graph.add_edge(nodes[i], nodes[j], ());
        }
    }
    let singularity = |component: Vec<NodeIndex>| {
        let valence = |node: &NodeIndex| graph.neighbors(*node).count();
        let end = component.iter().min_by_key(|node| (valence(node), graph[**node])).copied()?;
        let mut search = petgraph::visit::Dfs::new(&graph, end);
        let curves: Vec<Class> = std::iter::from_fn(|| search.next(&graph)).map(|node| graph[node].clone()).collect();
        let numbers: Vec<_> = curves.iter().map(|curve| (curve.square(), lattice.genus(curve))).collect();
        // A negative definite graph of rational (-2)-curves is a Dynkin diagram.
        let short_arms = |fork: &NodeIndex| graph.neighbors(*fork).filter(|arm| valence(arm) == 1).count();
        let kind = match component.iter().find(|node| valence(node) == 3).map(short_arms) {
            _ if numbers.iter().any(|&numbers| numbers != (-2, 0)) => {
                SingularityType::Other(numbers.into_iter().sorted().collect())
            }
            None => SingularityType::A(curves.len()),
            Some(1) => SingularityType::E(curves.len()),
            Some(_) => SingularityType::D(curves.len()),
        };
        Some(Singularity { kind, real: curves.contains(&lattice.conjugate(&curves[0])), curves })
    };
    let key =
        |point: &Singularity| (std::cmp::Reverse(point.curves.len()), point.kind.clone(), point.curves[0].clone());
    kosaraju_scc(&graph).into_iter().filter_map(singularity).sorted_by_key(key).collect()
}

/// Such as `2A1` or `A5+A1`; `none` for no singular point.
pub fn summary(singularities: &[Singularity]) -> String {
    if singularities.is_empty() {
        return "none".into();
    }
    let groups = singularities.iter().map(|point| &point.kind).dedup_with_count();
    groups.map(|(count, kind)| if count == 1 { kind.to_string() } else { format!("{count}{kind}") }).join("+")
}
