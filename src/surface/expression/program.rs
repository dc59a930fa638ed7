//! The formulas of one file, with the names that they share.

pub use super::grammar::{Helper, Text};
use super::grammar::{Parser, Shared, Vocabulary};
use super::syntax::{Holds, Node, Tree};
use crate::surface::error::Fault;
use crate::surface::limits::Budget;

#[derive(Debug)]
pub struct Program {
    vocabulary: Vocabulary,
    pub(super) shared: Shared,
}

impl Program {
    /// The names are distinct, and in their canonical spelling. There are at most four variables.
    pub fn new(variables: &[String], helpers: Vec<Helper>) -> Self {
        let names = helpers.iter().map(|helper| helper.name.clone()).chain(variables.iter().cloned()).collect();
        Self { shared: Shared::new(helpers.len()), vocabulary: Vocabulary { names, helpers } }
    }

    pub fn variables(&self) -> &[String] {
        &self.vocabulary.names[self.vocabulary.helpers.len()..]
    }

    /// Gives other names to the variables of the formulas still to come.
    pub fn rename(&mut self, variables: &[String]) {
        self.vocabulary.names.splice(self.vocabulary.helpers.len().., variables.iter().cloned());
    }

    /// The tree of a formula. A name without a value stands as 1, and is added to [`Program::missing`].
    pub fn formula(&mut self, text: &Text, budget: &mut Budget) -> Result<Tree, Fault> {
        Parser::read(text, &self.vocabulary, &mut self.shared, budget, false)
    }

    /// The left side of an equation less its right side, if it has one.
    pub fn equation(&mut self, text: &Text, budget: &mut Budget) -> Result<Tree, Fault> {
        Parser::read(text, &self.vocabulary, &mut self.shared, budget, true)
    }

    /// The helper formulas that were used so far and hold no variable, each with its tree and whether it uses another.
    pub fn constants(&self) -> Vec<(&Helper, Tree, bool)> {
        let constant = |(helper, place): (_, &Option<usize>)| {
            let holds: Holds = self.shared.trees[(*place)?].holds;
            (!holds.variable).then_some((helper, Tree { node: Node::Shared((*place)?), at: 0, holds }, holds.name))
        };
        self.vocabulary.helpers.iter().zip(&self.shared.places).filter_map(constant).collect()
    }

    pub fn is_used(&self, helper: usize) -> bool {
        self.shared.places[helper].is_some()
    }

    /// Parses these helper formulas for their mistakes, whether or not a formula has used them.
    pub fn check_helpers(
        &mut self,
        mut helpers: impl Iterator<Item = usize>,
        budget: &mut Budget,
    ) -> Result<(), Fault> {
        helpers.try_for_each(|index| Parser::check(index, &self.vocabulary, &mut self.shared, budget))
    }

    /// The names without a value, each with the place of its first use.
    pub fn missing(&self) -> &[(String, usize)] {
        &self.shared.missing
    }
}
