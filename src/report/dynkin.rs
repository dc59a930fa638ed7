//! The contracted curves as dual graphs, with the action of σ.

use itertools::Itertools;

use super::text::{Text, text};
use crate::lattice::class::Class;
use crate::lattice::configuration::{Singularity, SingularityType};
use crate::model::Model;

/// The columns from one node of a diagram to the next.
const PITCH: usize = 5;

/// The walk to the farthest curve. From an end of a tree, it is a longest path.
fn farthest(curves: &[Class], start: usize) -> Vec<usize> {
    let (mut paths, mut next) = (vec![vec![start]], 0);
    while let Some(path) = paths.get(next).cloned() {
        for other in 0..curves.len() {
            if curves[path[path.len() - 1]].dot(&curves[other]) > 0
                && paths.iter().all(|path| path.last() != Some(&other))
            {
                paths.push([&path[..], &[other]].concat());
            }
        }
        next += 1;
    }
    paths.pop().unwrap_or_default()
}

/// The curves along a longest path and then the others, with the length of that path.
fn in_drawing_order(curves: &[Class]) -> (Vec<Class>, usize) {
    let end = farthest(curves, 0).pop().unwrap_or(0);
    let chain = farthest(curves, end).into_iter().rev().collect_vec();
    let order = chain.iter().copied().chain(0..curves.len()).unique();
    (order.map(|index| curves[index].clone()).collect(), chain.len())
}

/// A Dynkin diagram is a chain, with at most one more node under it. `lead` and `tail` stand beside the chain.
fn diagram(curves: &[Class], length: usize, name: impl Fn(&Class) -> String, [lead, tail]: [String; 2]) -> Vec<Text> {
    let chain: String = curves[..length].iter().map(|curve| format!("{:─<PITCH$}", name(curve))).collect();
    let branch = curves[length..].iter().flat_map(|curve| {
        let indent = " ".repeat(lead.len() + PITCH * curves.iter().position(|other| other.dot(curve) > 0).unwrap_or(0));
        [format!("{indent}│"), format!("{indent}{}", name(curve))]
    });
    [format!("{lead}{}{tail}", chain.trim_end_matches('─'))].into_iter().chain(branch).map(Text::from).collect()
}

/// The diagrams, and what their nodes are. The curves are named c1, c2, … through all the singular points,
/// since σ may exchange two of those.
pub fn contracted_lines(model: &Model) -> (Vec<Text>, Vec<Text>) {
    let (lattice, points) = (model.lattice(), model.singularities());
    let orders = points.iter().map(|point| in_drawing_order(&point.curves)).collect_vec();
    let all = orders.iter().flat_map(|(curves, _)| curves).collect_vec();
    let name =
        |curve: &Class| format!("c{}", all.iter().position(|&other| other == curve).map_or(0, |index| index + 1));
    let legend = |curve: &Class| {
        let image = lattice.conjugate(curve);
        let action = if image == *curve { ", real".into() } else { format!(", σ → {}", name(&image)) };
        text![format!("{} = ", name(curve)), curve, action]
    };
    let in_full = |curve: &Class| {
        let met =
            all.iter().filter(|&&other| other != curve && other.dot(curve) > 0).map(|other| name(other)).join(" ");
        let meets = if met.is_empty() { met } else { format!(", meets {met}") };
        text!["  ", legend(curve), format!(", c² = {}, genus {}{meets}", curve.square(), lattice.genus(curve))]
    };
    let (mut diagrams, mut nodes) = (Vec::new(), Vec::new());
    for (Singularity { kind, .. }, (curves, length)) in points.iter().zip(&orders) {
        let moved = curves.iter().map(|curve| [name(curve), name(&lattice.conjugate(curve))]).filter(|[a, b]| a != b);
        let swaps = moved.unique_by(|pair| pair.iter().min().cloned()).map(|pair| pair.join("↔")).join(" ");
        let action = if swaps.is_empty() { swaps } else { format!("   σ: {swaps}") };
        match kind {
            SingularityType::A(1) => diagrams.push(text!["A1: ", legend(&curves[0])]),
            SingularityType::Other(_) => {
                diagrams.push(text![format!("{kind}: {}{action}", curves.iter().map(name).format(" "))]);
                nodes.extend(curves.iter().map(in_full));
            }
            _ => {
                diagrams.extend(diagram(curves, *length, name, [format!("{kind}: "), action]));
                nodes.extend(curves.iter().map(|curve| text!["  ", legend(curve)]));
            }
        }
    }
    if !nodes.is_empty() {
        nodes.insert(0, text!["Contracted curves:"]);
    }
    nodes.extend(points.is_empty().then(|| text!["No curve is contracted"]));
    (diagrams, nodes)
}
