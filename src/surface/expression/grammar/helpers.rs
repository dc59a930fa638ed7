//! Names: variables, and the helper formulas, which are parsed at their first use.

use itertools::Itertools;

use super::parser::{Parsed, Parser, Shared, Vocabulary};
use crate::surface::error::{At, Fault};
use crate::surface::expression::syntax::{Holds, Node, Tree};
use crate::surface::expression::tokens::Token;
use crate::surface::expression::words::{self, GREEK};
use crate::surface::limits::{self, Budget};
use crate::surface::text::{closest, quoted};

/// So many names without a value are reported at once.
const MOST_MISSING: usize = 12;

impl Shared {
    fn reference(&self, place: usize, at: usize) -> Tree {
        Tree { node: Node::Shared(place), at, holds: self.trees[place].holds }
    }

    fn keep(&mut self, tree: Tree) -> usize {
        self.trees.push(tree);
        self.trees.len() - 1
    }
}

impl Parser<'_> {
    /// Parses a helper, with 1 for each of its parameters.
    pub fn check(index: usize, vocabulary: &Vocabulary, shared: &mut Shared, budget: &mut Budget) -> Result<(), Fault> {
        let helper = &vocabulary.helpers[index];
        let (lexer, at) = (helper.text.lexer(&vocabulary.names)?, helper.text.start);
        let ones = helper.parameters.iter().map(|_| Tree::number(1, 1, at)).collect();
        Parser { lexer, vocabulary, arguments: &[], shared, budget, depth: 0 }.helper(index, ones, at).map(drop)
    }

    pub(super) fn unknown(&mut self, name: String, at: usize) -> Parsed {
        let is_called = matches!(self.lexer.token, Token::Open(_)) && !self.lexer.spaced;
        if is_called && name.chars().take_while(|c| c.is_alphabetic()).count() > 2 && !GREEK.contains(&&*name) {
            let advice = match closest(&name, words::all().map(|(word, _)| word)) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => "if it is a constant, give it a value under [where]".into(),
            };
            return Err(Fault::new(at, format!("unknown function {}: {advice}", quoted(&name))));
        }
        let missing = &mut self.shared.missing;
        if missing.len() < MOST_MISSING && missing.iter().all(|(earlier, _)| *earlier != name) {
            missing.push((name, at));
        }
        Ok(Tree { holds: Holds { name: true, ..Holds::default() }, ..Tree::number(1, 1, at) })
    }

    /// What the name with this index stands for, with its arguments if it takes any.
    pub(super) fn name(&mut self, index: usize, at: usize) -> Parsed {
        let Vocabulary { names, helpers } = self.vocabulary;
        if let Some(parameter) = index.checked_sub(names.len()) {
            return self.within_limits(Tree { at, ..self.arguments[parameter].clone() });
        }
        let Some(helper) = helpers.get(index) else { return Ok(Node::Variable(index - helpers.len()).at(at)) };
        let is_called = matches!(self.lexer.token, Token::Open(_));
        if is_called && !helper.parameters.is_empty() {
            let arguments = self.arguments()?;
            if arguments.len() != helper.parameters.len() {
                let parameters = helper.parameters.join(", ");
                return Err(Fault::new(at, format!("{} takes the arguments ({parameters})", quoted(&helper.name))));
            }
            return self.helper(index, arguments, at);
        }
        let tree = self.helper(index, Vec::new(), at)?;
        if is_called && tree.holds.variable && !self.lexer.spaced && self.lexer.encloses_one_name() {
            let cause = "ambiguous: a product, or a function's argument? Put * before the bracket, or leave it out";
            return Err(self.lexer.fault(cause));
        }
        Ok(tree)
    }

    /// A helper's tree. Without arguments, its parameters are the names that they are everywhere else.
    fn helper(&mut self, index: usize, arguments: Vec<Tree>, at: usize) -> Parsed {
        let place = match self.shared.places[index] {
            Some(place) if arguments.is_empty() => place,
            _ => self.parse_helper(index, arguments, at)?,
        };
        let mut tree = self.shared.reference(place, at);
        tree.holds.name = true;
        tree.holds.helpers += 1;
        tree.holds.nesting += 1;
        self.within_limits(tree)
    }

    fn within_limits(&self, tree: Tree) -> Parsed {
        limits::check_helper_depth(tree.holds.helpers.into()).at(tree.at)?;
        limits::check_nesting(self.depth + usize::from(tree.holds.nesting)).at(tree.at)?;
        Ok(tree)
    }

    fn parse_helper(&mut self, index: usize, arguments: Vec<Tree>, at: usize) -> Result<usize, Fault> {
        let (vocabulary, helper) = (self.vocabulary, &self.vocabulary.helpers[index]);
        if let Some(first) = self.shared.open.iter().position(|&open| open == index) {
            let circle = self.shared.open[first..].iter().chain([&index]).map(|&i| &vocabulary.names[i]);
            let circle = crate::surface::text::shortened(&circle.format(" needs ").to_string(), 300);
            return Err(Fault::new(at, format!("{} depends on itself: {circle}", quoted(&helper.name))));
        }
        limits::check_helper_depth(self.shared.open.len() + 1).at(at)?;
        limits::check_nesting(self.depth + 1).at(at)?;
        self.budget.spend(60 * (vocabulary.names.len() + helper.text.formula.len()) as u64).at(at)?;
        let names = [&vocabulary.names, &helper.parameters[..arguments.len()]].concat();
        let mut share = |argument: Tree| {
            let place = self.shared.keep(argument);
            self.shared.reference(place, at)
        };
        let arguments = arguments.into_iter().map(&mut share).collect_vec();
        let (lexer, depth) = (helper.text.lexer(&names)?, self.depth + 1);
        self.shared.open.push(index);
        let (shared, budget) = (&mut *self.shared, &mut *self.budget);
        let tree = Parser { lexer, vocabulary, arguments: &arguments, shared, budget, depth }.whole(false)?;
        self.shared.open.pop();
        let place = self.shared.keep(tree);
        if arguments.is_empty() {
            self.shared.places[index] = Some(place);
        }
        Ok(place)
    }
}
