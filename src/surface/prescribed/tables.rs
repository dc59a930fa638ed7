//! The `[[basepoint]]` tables, as they are written.

use itertools::Itertools;

use crate::surface::definition::Direction;
use crate::surface::document::{Table, Value};
use crate::surface::domain::{Degree, Domain};
use crate::surface::error::Fault;
use crate::surface::expression::Polynomial;
use crate::surface::limits;
use crate::surface::reader::Reader;

/// A rational function of the root of an orbit's polynomial: two indices into [`Tables::polynomials`].
#[derive(Clone, Copy)]
pub struct Quotient {
    pub numerator: usize,
    pub denominator: Option<usize>,
    pub at: usize,
}

pub struct Basepoint {
    /// The minimal polynomial, and the name of its root.
    pub polynomial: Option<(Quotient, String)>,
    /// The homogeneous coordinates in each factor of the domain.
    pub factors: Vec<Vec<Quotient>>,
    pub tree: Tree,
    pub line: usize,
    /// The place of `point`.
    pub at: usize,
}

pub struct Tree {
    pub multiplicity: usize,
    pub near: Vec<(Direction<Quotient>, Tree)>,
    pub at: usize,
}

pub struct Tables<'r, 'a> {
    pub degree: Degree,
    pub reader: &'r mut Reader<'a>,
    pub polynomials: Vec<Polynomial>,
    /// The number of conjugates of the point that is being read.
    pub orbit_size: usize,
    /// The points so far, with their conjugates.
    pub points: usize,
    /// The linear conditions that they impose, independent or not.
    pub conditions: usize,
}

impl<'a> Tables<'_, 'a> {
    pub fn basepoint(&mut self, value: Value<'a>) -> Result<Basepoint, Fault> {
        let table =
            value.table().ok_or_else(|| value.expected("tables: write [[basepoint]], and point = [0, 0] under it"))?;
        table.allow(&["point", "polynomial", "multiplicity", "near", "chain"])?;
        self.reader.rename(&[]);
        self.orbit_size = 1;
        let polynomial = table.get("polynomial").map(|value| self.polynomial(value)).transpose()?;
        let point = table.get("point").ok_or_else(|| value.fault("this basepoint has no `point`, such as [0, 0]"))?;
        let factors = self.point(point)?;
        Ok(Basepoint { polynomial, factors, tree: self.tree(table)?, line: table.line(), at: point.at() })
    }

    fn polynomial(&mut self, value: Value<'a>) -> Result<(Quotient, String), Fault> {
        let wrong = || value.expected("a polynomial in one variable, such as \"a^2 + 1\"");
        let name = self.reader.unknown_names(&value.formula()?).into_iter().exactly_one().map_err(|_| wrong())?;
        self.reader.rename(std::slice::from_ref(&name));
        let polynomial = self.quotient(value)?;
        self.orbit_size = self.polynomials[polynomial.numerator].degree() as usize;
        if self.orbit_size == 0 || polynomial.denominator.is_some() { Err(wrong()) } else { Ok((polynomial, name)) }
    }

    fn keep(&mut self, polynomial: Polynomial) -> usize {
        self.polynomials.push(polynomial);
        self.polynomials.len() - 1
    }

    fn quotient(&mut self, value: Value<'a>) -> Result<Quotient, Fault> {
        let trees = self.reader.formulas(&[value])?;
        let fraction = self.reader.evaluate(&trees[0])?;
        let denominator = fraction.denominator.map(|denominator| self.keep(denominator));
        Ok(Quotient { numerator: self.keep(fraction.numerator), denominator, at: value.at() })
    }

    fn point(&mut self, value: Value<'a>) -> Result<Vec<Vec<Quotient>>, Fault> {
        let items = value.list().unwrap_or_default();
        let (groups, length, shapes) = match self.degree.domain() {
            Domain::Plane => (vec![items], 3, "an affine pair [x, y], or homogeneous coordinates [x0, x1, x2]"),
            Domain::Product => {
                let groups = match items.len() {
                    2 => items.iter().map(Value::one_or_more).collect(),
                    4 => items.chunks(2).map(<[_]>::to_vec).collect(),
                    _ => vec![Vec::new()],
                };
                (groups, 2, "an affine pair [s, t], or homogeneous coordinates [[s0, s1], [t0, t1]]")
            }
        };
        let factor = |group: Vec<Value<'a>>| {
            let mut coordinates = Vec::new();
            if group.len() + 1 == length {
                coordinates.push(Quotient {
                    numerator: self.keep(Polynomial::integer(1)),
                    denominator: None,
                    at: value.at(),
                });
            } else if group.len() != length {
                return Err(value.expected(shapes));
            }
            for item in group {
                coordinates.push(self.quotient(item)?);
            }
            Ok(coordinates)
        };
        groups.into_iter().map(factor).collect()
    }

    /// Counts a point and its conjugates, and starts its tree.
    fn count(&mut self, multiplicity: usize, at: usize) -> Result<Tree, Fault> {
        self.points += self.orbit_size;
        self.conditions += self.orbit_size * multiplicity * (multiplicity + 1) / 2;
        if self.points > limits::BASEPOINTS {
            return Err(Fault::new(at, limits::exceeded("the number of basepoints", limits::BASEPOINTS)));
        }
        Ok(Tree { multiplicity, near: Vec::new(), at })
    }

    fn tree(&mut self, table: Table<'a>) -> Result<Tree, Fault> {
        let most = self.degree.total();
        let multiplicity = table.get("multiplicity").map_or(Ok(1), |value| {
            let count = value.count().filter(|count| (1..=most).contains(count));
            count.ok_or_else(|| value.expected(&format!("an integer from 1 to {most}, the degree")))
        })?;
        let mut tree = self.count(multiplicity, table.at)?;
        for value in table.get("near").iter().flat_map(Value::one_or_more) {
            let near = value.table().ok_or_else(|| value.expected("tables, as in near = [{ slope = 0 }]"))?;
            near.allow(&["slope", "multiplicity", "near", "chain"])?;
            let slope =
                near.get("slope").ok_or_else(|| value.fault("this point has no `slope`: a number, or \"vertical\""))?;
            tree.near.push((self.direction(slope)?, self.tree(near)?));
        }
        let link = |slope: Value<'a>| Ok((self.direction(slope)?, self.count(1, slope.at())?));
        let chain: Vec<_> =
            table.get("chain").iter().flat_map(Value::one_or_more).map(link).try_collect::<_, _, Fault>()?;
        tree.near.extend(
            chain.into_iter().rev().reduce(|rest, (direction, point)| (direction, Tree { near: vec![rest], ..point })),
        );
        Ok(tree)
    }

    fn direction(&mut self, slope: Value<'a>) -> Result<Direction<Quotient>, Fault> {
        if ["vertical", "infinity", "inf", "∞"].iter().any(|word| slope.is_word(word)) {
            return Ok(Direction::Vertical);
        }
        self.quotient(slope).map(Direction::Slope)
    }
}
