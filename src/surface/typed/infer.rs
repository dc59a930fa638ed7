//! Which of the names without a value are the variables.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::surface::domain::Domain;
use crate::surface::expression::Token;
use crate::surface::expression::lexer::{tokens, unknown_names};
use crate::surface::expression::names::numbered;
use crate::surface::expression::words::{Function, Word};

const PAIRS: [[&str; 2]; 5] = [["u", "v"], ["s", "t"], ["theta", "phi"], ["x", "y"], ["U", "V"]];

/// The names that are most often variables, the likeliest first.
const LIKELY: [&str; 14] = ["u", "v", "t", "theta", "phi", "s", "psi", "z", "x", "y", "w", "alpha", "rho", "r"];

/// The usual coordinates of an equation, as they are written.
const COORDINATES: [&[&str]; 11] = [
    &["x", "y", "z"],
    &["x", "y", "z", "w"],
    &["x", "y", "z", "t"],
    &["x0", "x1", "x2", "x3"],
    &["x1", "x2", "x3", "x4"],
    &["y0", "y1", "y2", "y3"],
    &["z0", "z1", "z2", "z3"],
    &["X", "Y", "Z"],
    &["X", "Y", "Z", "W"],
    &["X", "Y", "Z", "T"],
    &["X0", "X1", "X2", "X3"],
];

fn owned(names: &[&str]) -> Vec<String> {
    names.iter().map(|&name| name.into()).collect()
}

/// The names without a value in some formulas.
pub struct Free {
    pub names: BTreeSet<String>,
    /// Whether there is a sine or such a function, so that the formulas are not forms.
    has_angles: bool,
}

impl Free {
    /// Each formula comes with the parameters that are bound in it. `known` are the names that have a value,
    /// and `declared` those that are known to be one name.
    pub fn of<'a>(
        formulas: impl IntoIterator<Item = (&'a str, &'a [String])>,
        known: &[String],
        declared: &[String],
    ) -> Self {
        let mut free = Self { names: BTreeSet::new(), has_angles: false };
        for (formula, bound) in formulas {
            let names = [declared, known, bound].concat();
            free.names.extend(unknown_names(formula, &names));
            for token in tokens(formula, &names) {
                free.has_angles |=
                    matches!(token, Token::Word(Word::Function(Function::Circular(_) | Function::Hyperbolic(_))));
                if let Token::Name(index) = token {
                    free.names.extend(declared.get(index).cloned());
                }
            }
        }
        free
    }

    fn count(&self, set: &[&str]) -> usize {
        set.iter().filter(|name| self.names.contains(**name)).count()
    }

    /// The usual coordinates of an equation that most of the names belong to, if any does.
    pub fn usual_coordinates(&self) -> Option<Vec<String>> {
        // `x2 + y2 - z2` has lost its exponents, which the parser will say.
        let stems = self.names.iter().filter_map(|name| numbered(name)).map(|(stem, _)| stem);
        if stems.filter(|stem| COORDINATES[0].contains(stem)).unique().count() > 1
            && COORDINATES.iter().all(|set| self.count(set) < 3)
        {
            return Some(owned(COORDINATES[0]));
        }
        // With t beside only one or two of x, y and z, it is more likely a constant.
        let is_plausible = |set: &&[&str]| !["t", "T"].contains(&set[set.len() - 1]) || self.count(set) == 4;
        let best = COORDINATES.into_iter().filter(is_plausible).rev().max_by_key(|set| self.count(set));
        best.filter(|set| self.count(set) > 0).map(owned)
    }

    /// The radius and the angle, if the names are those of polar coordinates. A height may depend on the angle alone.
    pub fn polar(&self) -> Option<(&'static str, &'static str)> {
        let find = |names: [&'static str; 2]| names.into_iter().find(|name| self.names.contains(*name));
        let (radius, angle) = (find(["r", "rho"]).unwrap_or("r"), find(["theta", "phi"])?);
        (self.has_angles && self.count(&[radius, angle]) == self.names.len()).then_some((radius, angle))
    }

    /// Whether a single formula in these names is an equation, and not the height of a graph.
    pub fn fill_space(&self) -> bool {
        let is_spatial =
            ["z", "Z"].iter().any(|z| self.names.contains(*z)) || COORDINATES.iter().any(|set| self.count(set) > 2);
        is_spatial || self.names.len() > 2 && PAIRS.iter().all(|pair| self.count(pair) < 2)
    }

    /// The variables of a map. Any other name is then a slip or a constant, which the parser will point at.
    pub fn parameters(&self, declared: &[String]) -> Vec<String> {
        let names = self.names.iter().cloned().collect_vec();
        let declared = declared.iter().unique().filter(|name| self.names.contains(*name)).cloned().collect_vec();
        if declared.len() == 2 {
            return declared;
        }
        let usual = [Domain::Plane.coordinates(), Domain::Product.coordinates()];
        let fits =
            |set: &&[&str]| self.count(set) == names.len() || self.count(set) == set.len() && !is_two_pairs(&names);
        if let Some(set) = usual.into_iter().find(fits) {
            return owned(set);
        }
        let pair = PAIRS.iter().find(|pair| self.count(*pair) == 2);
        let are_forms = !self.has_angles && (3..=4).contains(&names.len()) && (pair.is_none() || are_alike(&names));
        if names.len() <= 2 || are_forms {
            let usual =
                if self.count(&PAIRS[0]) == names.len() { Some(&PAIRS[0]) } else { pair.filter(|_| !are_forms) };
            return usual.map_or(names, |pair| owned(pair));
        }
        if let Some(pair) = pair {
            return owned(pair);
        }
        let rank = |name: &String| LIKELY.iter().position(|likely| likely == name).unwrap_or(LIKELY.len());
        names.into_iter().sorted_by_key(rank).take(2).sorted().collect()
    }
}

/// Whether the names are like s0, s1, t0, t1.
fn is_two_pairs(names: &[String]) -> bool {
    let stems = names.iter().filter_map(|name| numbered(name)).counts_by(|(stem, _)| stem);
    names.len() == 4 && stems.len() == 2 && stems.values().all(|&count| count == 2)
}

/// Whether all are letters from the end of the alphabet, as homogeneous coordinates are.
fn are_alike(names: &[String]) -> bool {
    names.iter().all(|name| name.len() == 1 && ("s"..="z").contains(&name.as_str())) || names == ["r", "s", "t"]
}
