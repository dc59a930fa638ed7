//! Graphs for Graphviz: which curves meet, and the forest of basepoints.

use itertools::Itertools;
use petgraph::dot::{Config, Dot};
use petgraph::{Directed, EdgeType, Graph, Undirected};

use crate::analysis::Analysis;
use crate::answer::meetings::{Curve, Meetings};
use crate::report::in_space::curve_name;
use crate::report::surface::point_rows;
use crate::surface::text::{printable, shortened};

/// Up to this many curves stand on a circle. More would take too long to arrange on it.
const MOST_ON_A_CIRCLE: usize = 30;

/// A position is cut to so many characters.
const LONGEST_POSITION: usize = 48;

/// Some lines as the value of `label`. Graphviz reads backslashes and entities in it.
fn label<S: AsRef<str>>(lines: impl IntoIterator<Item = S>) -> String {
    let escaped = |line: S| printable(line.as_ref()).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("label=\"{}\"", lines.into_iter().map(escaped).format(r"\n"))
}

/// A graph whose nodes and edges carry their attributes, after the statements that hold for all of it.
fn written<Ty: EdgeType>(graph: &Graph<String, String, Ty>, statements: &[String]) -> String {
    let bare = [Config::GraphContentOnly, Config::NodeNoLabel, Config::EdgeNoLabel];
    let of_edge = |_, edge: petgraph::graph::EdgeReference<String>| format!("{} ", edge.weight());
    let of_node = |_, (_, attributes): (_, &String)| format!("{attributes} ");
    let (keyword, statements) = (if Ty::is_directed() { "digraph" } else { "graph" }, statements.join("\n    "));
    format!("{keyword} {{\n    {statements}\n{}}}\n", Dot::with_attr_getters(graph, &bare, &of_edge, &of_node))
}

/// A node for each curve or family, and an edge for two that meet.
pub fn meetings(analysis: &Analysis, Meetings { curves, pairs }: &Meetings) -> String {
    let (mut graph, mut key) = (Graph::<_, _, Undirected>::default(), Vec::new());
    for (curve, is_real) in curves {
        let (name, shape, meaning) = match curve {
            Curve::Single(class) => (class.to_string(), "ellipse", None),
            Curve::Family(class) => (class.to_string(), "box", Some("box: a family")),
            Curve::Contracted(class) => (class.to_string(), "diamond", Some("diamond: contracted to a point")),
            Curve::Line(index) => (format!("line {}", index + 1), "ellipse", None),
            Curve::InSpace(curve) => {
                (curve_name(curve), "hexagon", Some("hexagon: a curve with no class, left unjoined"))
            }
        };
        key.extend(meaning.into_iter().chain((!is_real).then_some("dashed: not real")));
        graph.add_node(format!("{} shape={shape}{}", label([name]), if *is_real { "" } else { " style=dashed" }));
    }
    let edge = |&(a, b, count): &(usize, usize, i64)| {
        (a as u32, b as u32, if count == 1 { String::new() } else { format!("label={count} penwidth=2") })
    };
    graph.extend_with_edges(pairs.iter().map(edge));
    let title = match analysis.model() {
        Ok(_) => {
            format!("{}: which curves meet on the smooth model, and how often if more than once", analysis.file.name)
        }
        Err(_) => format!("{}: which lines meet", analysis.file.name),
    };
    let caption = label([title, key.into_iter().unique().join("; ")]);
    let layout =
        if curves.len() <= MOST_ON_A_CIRCLE { "layout=circo mindist=0.3" } else { "layout=neato overlap=scale" };
    written(&graph, &[format!("graph [ {caption} {layout} ]")])
}

/// A node for each basepoint, with an arrow to each that lies right over it.
pub fn forest(analysis: &Analysis) -> String {
    let (rows, mut graph) = (point_rows(analysis), Graph::<_, _, Directed>::new());
    for row in &rows {
        let position = shortened(&row.position.plain(false), LONGEST_POSITION);
        let words = label([format!("{}, multiplicity {}", row.label, row.multiplicity), position]);
        graph.add_node(words + if row.conjugate.is_some() { " style=\"rounded,dashed\"" } else { "" });
    }
    let mut key = Vec::new();
    for (point, row) in rows.iter().enumerate() {
        let mut join = |other: usize, attributes: &str, meaning| {
            graph.extend_with_edges([(other as u32, point as u32, attributes.to_string())]);
            key.push(meaning);
        };
        for &below in &row.proximate_to {
            match rows[below].depth + 1 == row.depth {
                true => join(below, "", "arrow: to a point right over it"),
                false => join(
                    below,
                    "style=dashed constraint=false",
                    "dashed arrow: to a satellite point that is proximate to it",
                ),
            }
        }
        if let Some(conjugate) = row.conjugate.filter(|&conjugate| conjugate < point) {
            join(conjugate, "style=dotted dir=none constraint=false", "dotted line: conjugate points");
        }
    }
    let title = format!("{}: {}", analysis.file.name, if rows.is_empty() { "no basepoints" } else { "the basepoints" });
    let key = key.into_iter().unique().map(String::from);
    let caption = label([title].into_iter().chain(key));
    written(&graph, &[format!("graph [ {caption} ]"), "node [ shape=box style=rounded ]".into()])
}

/// The same graph in ASCII alone. Graphviz reads the entities as the letters that they were.
pub fn in_ascii(text: &str) -> String {
    text.chars().map(|c| if c.is_ascii() { c.to_string() } else { format!("&#{};", u32::from(c)) }).collect()
}
