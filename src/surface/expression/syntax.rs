//! A formula as a tree. Sums and products are lists, so only nesting makes it deep.

use num_bigint::BigInt;

use super::words::Function;

#[derive(Clone, Debug)]
pub struct Tree {
    pub(super) node: Node,
    /// Where it was written.
    pub(super) at: usize,
    pub(super) holds: Holds,
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// A numerator and a positive denominator.
    Number(Box<[BigInt; 2]>),
    Variable(usize),
    Pi,
    /// A helper formula or an argument of one, by its place among the shared trees. It is evaluated once.
    Shared(usize),
    Sum(Vec<Tree>),
    Product(Vec<Tree>),
    Negative(Box<Tree>),
    Reciprocal(Box<Tree>),
    /// A base and an exponent.
    Power(Box<[Tree; 2]>),
    Function(Function, Box<Tree>),
}

/// What a tree holds, with the helper formulas that it uses.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Holds {
    pub variable: bool,
    pub pi: bool,
    pub name: bool,
    /// The most brackets, functions, exponents and helper formulas inside one another.
    pub nesting: u16,
    /// The longest chain of helper formulas.
    pub helpers: u16,
}

impl Holds {
    pub fn and(self, other: Self) -> Self {
        Self {
            variable: self.variable || other.variable,
            pi: self.pi || other.pi,
            name: self.name || other.name,
            nesting: self.nesting.max(other.nesting),
            helpers: self.helpers.max(other.helpers),
        }
    }

    /// Whether it is made of numbers alone.
    pub fn is_literal(self) -> bool {
        !self.variable && !self.name
    }
}

impl Node {
    pub fn children(&self) -> &[Tree] {
        match self {
            Self::Number(_) | Self::Variable(_) | Self::Pi | Self::Shared(_) => &[],
            Self::Sum(items) | Self::Product(items) => items,
            Self::Negative(inner) | Self::Reciprocal(inner) | Self::Function(_, inner) => std::slice::from_ref(inner),
            Self::Power(pair) => &pair[..],
        }
    }

    pub fn at(self, at: usize) -> Tree {
        let (variable, pi) = (matches!(self, Self::Variable(_)), matches!(self, Self::Pi));
        let holds = self.children().iter().fold(Holds { variable, pi, ..Holds::default() }, |all, c| all.and(c.holds));
        Tree { node: self, at, holds }
    }
}

impl Tree {
    pub(super) fn number(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>, at: usize) -> Self {
        Node::Number(Box::new([numerator.into(), denominator.into()])).at(at)
    }

    /// `list` of the items, or the only one.
    pub(super) fn of(list: fn(Vec<Self>) -> Node, mut items: Vec<Self>, at: usize) -> Self {
        if items.len() == 1 { items.swap_remove(0) } else { list(items).at(at) }
    }

    pub(super) fn negated_if(self, negative: bool, at: usize) -> Self {
        if negative { Node::Negative(Box::new(self)).at(at) } else { self }
    }

    pub(super) fn reciprocal(self, at: usize) -> Self {
        Node::Reciprocal(Box::new(self)).at(at)
    }

    pub(super) fn times(self, factor: Self, at: usize) -> Self {
        Node::Product(vec![self, factor]).at(at)
    }

    pub(super) fn raised(self, exponent: Self, at: usize) -> Self {
        Node::Power(Box::new([self, exponent])).at(at)
    }

    pub(super) fn under(self, function: Function, at: usize) -> Self {
        Node::Function(function, Box::new(self)).at(at)
    }

    pub fn less_variable(self, variable: usize) -> Self {
        let at = self.at;
        Node::Sum(vec![self, Node::Variable(variable).at(at).negated_if(true, at)]).at(at)
    }

    /// π over a number.
    pub(super) fn part_of_pi(parts: u8, at: usize) -> Self {
        Node::Pi.at(at).times(Self::number(1, parts, at), at)
    }
}
