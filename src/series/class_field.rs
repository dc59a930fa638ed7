//! The field of definition of a class, found without a splitting field.
//!
//! A class labels the embeddings of each orbit's field. Its Galois conjugates are among the
//! rearrangements of those labels. A number θ that tells the rearrangements apart is a root of an
//! integer resolvent, and the factor that θ satisfies picks the true conjugates. Orbits are taken
//! one at a time, which keeps the resolvents small.

use itertools::Itertools;
use num_bigint::BigInt;

use super::Limit;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::embedding::{Embeddings, Subfield, integer_polynomial, overlap, refine};
use crate::algebra::extension::adjoin;
use crate::algebra::factor::irreducible_factors;
use crate::algebra::integer::content;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::{IntPoly, Poly, Polys};
use crate::algebra::ring::{Field, Integers, Ring};
use crate::basepoints::forest::Forest;
use crate::lattice::class::Class;

/// The most rearrangements that one resolvent may have as its roots.
pub const LARGEST_RESOLVENT: usize = 512;

/// The points of one orbit at which a class has the same multiplicities all along the path.
#[derive(Clone, Debug)]
pub struct Group {
    pub orbit: usize,
    multiplicities: Vec<i64>,
    pub size: usize,
    /// One of the points.
    pub member: usize,
}

/// A conjugate of a class. Layer 0 is the field of coefficients, and layer i + 1 is orbit i.
/// An embedding has the index of its group, or nothing if it lies over another square root.
type Pattern = Vec<Vec<Option<usize>>>;

/// The label of the one chosen embedding of the field of coefficients.
const CHOSEN: usize = usize::MAX;

/// A summand of θ: a weighted sum of an integer polynomial's values over one layer.
#[derive(Clone, Debug)]
struct Term {
    layer: usize,
    weights: Vec<(usize, i64)>,
    polynomial: IntPoly,
}

/// The Galois conjugates of a class, the class itself first.
#[derive(Debug)]
pub struct Conjugates<'a> {
    forest: &'a Forest,
    pub groups: Vec<Group>,
    patterns: Vec<Pattern>,
    terms: Vec<Term>,
    /// The minimal polynomial of θ.
    polynomial: IntPoly,
}

/// The field of definition, and θ in it.
#[derive(Clone, Debug)]
pub struct ClassField {
    pub subfield: Subfield,
    pub coefficient_generator: Number,
    theta: Number,
}

fn leading(embeddings: &Embeddings) -> BigInt {
    embeddings.field.polynomial().leading().cloned().unwrap_or_default()
}

/// The generator times the leading coefficient of its polynomial: an algebraic integer.
fn integral_root(balls: &BigBalls, embeddings: &Embeddings, index: usize) -> BigBall {
    balls.mul(&balls.integer(&leading(embeddings)), &embeddings.roots.ball(index, balls.bits))
}

/// About how many conjugates a class has at most: the rearrangements of its multiplicities on each orbit.
pub fn most_conjugates(forest: &Forest, class: &Class) -> u64 {
    let keys: Vec<_> =
        (0..forest.len()).map(|point| (forest.point(point).orbit, class.multiplicities()[point])).collect();
    let factor = |point: usize| {
        let earlier = keys[..=point].iter().filter(|key| key.0 == keys[point].0);
        earlier.clone().count() as f64 / earlier.filter(|key| **key == keys[point]).count() as f64
    };
    (0..forest.len()).map(factor).product::<f64>().round() as u64
}

/// Every way to hand out the labels in `stock` to the places, each of which takes only some.
fn arrangements(
    places: &[Option<Vec<usize>>],
    stock: &mut [usize],
    done: &mut Vec<Option<usize>>,
    all: &mut Vec<Vec<Option<usize>>>,
) {
    match places.get(done.len()) {
        _ if all.len() > LARGEST_RESOLVENT => {}
        None => all.push(done.clone()),
        Some(None) => {
            done.push(None);
            arrangements(places, stock, done, all);
            done.pop();
        }
        Some(Some(labels)) => {
            for &label in labels {
                if stock[label] > 0 {
                    stock[label] -= 1;
                    done.push(Some(label));
                    arrangements(places, stock, done, all);
                    done.pop();
                    stock[label] += 1;
                }
            }
        }
    }
}

impl<'a> Conjugates<'a> {
    pub fn of(forest: &'a Forest, class: &Class) -> Result<Self, Limit> {
        let (base, degree) = (&forest.coefficients, forest.coefficients.field().degree());
        let choices = [base.index].into_iter().chain((0..degree).filter(|&index| index != base.index));
        let patterns = choices
            .map(|chosen| vec![(0..degree).map(|index| (index == chosen).then_some(CHOSEN)).collect()])
            .collect();
        let mut this =
            Self { forest, groups: Vec::new(), patterns, terms: Vec::new(), polynomial: Polys(&Integers).variable() };
        if degree > 1 {
            this.keep_true_conjugates(0, vec![(CHOSEN, 1)]);
        }
        for orbit in 0..forest.orbits.len() {
            this.add_orbit(orbit, class)?;
        }
        Ok(this)
    }

    fn layer(&self, layer: usize) -> &Embeddings {
        layer.checked_sub(1).map_or(&self.forest.coefficients.embeddings, |orbit| &self.forest.orbits[orbit].embeddings)
    }

    fn add_orbit(&mut self, index: usize, class: &Class) -> Result<(), Limit> {
        let (forest, orbit, first) = (self.forest, &self.forest.orbits[index], self.groups.len());
        let (lower_layer, lower, generator) = match &orbit.parent {
            Some((parent, generator)) => (parent + 1, &forest.orbits[*parent].embeddings, generator),
            None => (0, &forest.coefficients.embeddings, &orbit.site.coefficient_generator),
        };
        let below: Vec<_> =
            orbit.embeddings.subfields().map(|above| above.restricted(lower, generator).index).collect();
        let mut own = vec![None; below.len()];
        for point in (0..forest.len()).filter(|&point| forest.point(point).orbit == index) {
            let multiplicities = forest.along(point, class.multiplicities());
            let group = (first..self.groups.len())
                .find(|&g| self.groups[g].multiplicities == multiplicities)
                .unwrap_or_else(|| {
                    self.groups.push(Group { orbit: index, multiplicities, size: 0, member: point });
                    self.groups.len() - 1
                });
            self.groups[group].size += 1;
            own[forest.point(point).subfield.index] = Some(group);
        }
        let fitting = |under: usize| {
            own.iter()
                .zip(&below)
                .filter(|(_, b)| self.patterns[0][lower_layer][**b] == Some(under))
                .filter_map(|(g, _)| *g)
                .unique()
                .collect_vec()
        };
        let mut candidates = Vec::new();
        for pattern in &self.patterns {
            let places: Vec<_> = below.iter().map(|&b| pattern[lower_layer][b].map(fitting)).collect();
            let mut found = Vec::new();
            arrangements(
                &places,
                &mut self.groups.iter().map(|group| group.size).collect_vec(),
                &mut Vec::new(),
                &mut found,
            );
            found.sort_by_key(|labels| *labels != own);
            candidates.extend(found.into_iter().map(|labels| pattern.iter().cloned().chain([labels]).collect_vec()));
            if candidates.len() > LARGEST_RESOLVENT {
                return Err(Limit(format!(
                    "the field of {class} needs a resolvent past the limit of degree {LARGEST_RESOLVENT}"
                )));
            }
        }
        let grew = candidates.len() > self.patterns.len();
        self.patterns = candidates;
        if grew {
            let by_size = (first..self.groups.len()).sorted_by_key(|&group| std::cmp::Reverse(self.groups[group].size));
            self.keep_true_conjugates(index + 1, by_size.zip(0..).skip(1).collect());
        }
        Ok(())
    }

    /// θ for each pattern.
    fn thetas(&self, balls: &BigBalls) -> Vec<BigBall> {
        let mut thetas = vec![balls.zero(); self.patterns.len()];
        for Term { layer, weights, polynomial } in &self.terms {
            let (embeddings, polynomial) = (self.layer(*layer), polynomial.over(balls));
            for index in 0..embeddings.roots.len() {
                let value = Polys(balls).evaluate(&polynomial, &integral_root(balls, embeddings, index));
                for (theta, pattern) in thetas.iter_mut().zip(&self.patterns) {
                    let weight = weights.iter().find(|(label, _)| Some(*label) == pattern[*layer][index]);
                    weight.into_iter().for_each(|&(_, weight)| balls.add_product(theta, &balls.small(weight), &value));
                }
            }
        }
        thetas
    }

    /// Adds a term for the layer to θ, and drops the patterns that are not conjugate to the first.
    fn keep_true_conjugates(&mut self, layer: usize, weights: Vec<(usize, i64)>) {
        let mut random = fastrand::Rng::with_seed(0);
        self.terms.push(Term { layer, weights, polynomial: Polys(&Integers).variable() });
        for attempt in 1i64.. {
            let balls = BigBalls { bits: 64 << attempt.min(12) };
            let thetas = self.thetas(&balls);
            if (0..thetas.len()).all(|i| thetas[..i].iter().all(|other| !overlap(&balls, &thetas[i], other))) {
                break;
            }
            let coefficients: Vec<_> = (0..=1 + attempt / 2).map(|_| random.i64(1..=4 * attempt * attempt)).collect();
            self.terms.last_mut().into_iter().for_each(|term| term.polynomial = Polys(&Integers).of(&coefficients));
        }
        let factors = irreducible_factors(&integer_polynomial(|balls| self.thetas(balls)));
        let (polynomial, kept) = refine(128, |balls| {
            if factors.len() == 1 {
                return Some((factors[0].clone(), vec![true; self.patterns.len()]));
            }
            let thetas = self.thetas(balls);
            let vanishes = |factor: &Poly<BigBall>, theta| balls.may_be_zero(&Polys(balls).evaluate(factor, theta));
            let factor =
                factors.iter().filter(|factor| vanishes(&factor.over(balls), &thetas[0])).exactly_one().ok()?;
            let image = factor.over(balls);
            let kept: Vec<_> = thetas.iter().map(|theta| vanishes(&image, theta)).collect();
            (kept.iter().filter(|&&kept| kept).count() == factor.degree()).then(|| (factor.clone(), kept))
        });
        self.polynomial = polynomial;
        self.patterns =
            self.patterns.drain(..).zip(kept).filter_map(|(pattern, kept)| kept.then_some(pattern)).collect();
    }

    /// The conjugates that are classes of this surface: those that fix its square roots.
    pub fn classes(&self, class: &Class) -> impl Iterator<Item = Class> {
        self.patterns.iter().filter_map(move |pattern| {
            let multiplicity = |point| {
                let point = self.forest.point(point);
                self.groups[pattern[point.orbit + 1][point.subfield.index]?].multiplicities.last().copied()
            };
            Some(Class::new(class.head(), (0..self.forest.len()).map(multiplicity).collect::<Option<_>>()?))
        })
    }

    /// R'(θ)·Σ aⁱ for i below `count`, where R is θ's polynomial and a runs over the generator's
    /// values at the embeddings of a layer that have the label. By Lagrange's formula, each is a
    /// polynomial in θ whose coefficients are integers, once a is scaled to an algebraic integer.
    fn scaled_sums(
        &self,
        theta: &Number,
        field: &NumberField,
        layer: usize,
        label: usize,
        count: usize,
    ) -> Vec<Number> {
        let embeddings = self.layer(layer);
        let polynomials: Vec<IntPoly> = refine(128, |balls| {
            let ring = Polys(balls);
            let powers: Vec<_> = (0..embeddings.roots.len())
                .map(|i| balls.powers(&integral_root(balls, embeddings, i), count - 1))
                .collect();
            let (resolvent, mut sums) = (self.polynomial.over(balls), vec![ring.zero(); count]);
            for (pattern, theta) in self.patterns.iter().zip(self.thetas(balls)) {
                let (others, _) = ring.div_rem_with(&resolvent, &ring.with_roots(&[theta]), |c| Some(c.clone()))?;
                for (exponent, sum) in sums.iter_mut().enumerate() {
                    let members = powers.iter().zip(&pattern[layer]).filter(|(_, group)| **group == Some(label));
                    let value = members.fold(balls.zero(), |value, (powers, _)| balls.add(&value, &powers[exponent]));
                    *sum = ring.add(sum, &ring.scale(&others, &value));
                }
            }
            sums.iter().map(|sum| sum.try_map(&Integers, BigBall::unique_integer)).collect()
        });
        let scales = Integers.powers(&leading(embeddings), count);
        polynomials
            .into_iter()
            .zip(scales)
            .map(|(sum, scale)| field.substitute(&Number::new(sum, scale), theta))
            .collect()
    }

    /// The first `count` power sums of the generator over a group, times a common non-zero factor.
    pub fn power_sums(&self, field: &ClassField, group: usize, count: usize) -> Vec<Number> {
        self.scaled_sums(&field.theta, field.subfield.field(), self.groups[group].orbit + 1, group, count)
    }

    pub fn field(&self) -> ClassField {
        // Undoing the scaling of a lone generator gives back the polynomial of its own field. In a
        // larger field, a leading coefficient would lengthen every product by a high power of itself.
        let layer = self.terms.iter().exactly_one().ok().map(|term| self.layer(term.layer));
        let scale = layer.filter(|layer| self.polynomial.degree() <= layer.roots.len()).map_or(1.into(), leading);
        let integers = Polys(&Integers);
        let scaled = integers.compose(&self.polynomial, &integers.scale(&integers.variable(), &scale));
        let common = content(scaled.coefficients());
        let extension = adjoin(scaled.map(&Integers, |c| c / &common));
        let field = &extension.field;
        let theta = field.mul(&extension.root, &field.integer(&scale));
        let embeddings = Embeddings::of(field);
        let subfield = refine(64, |balls| {
            let own = self.thetas(balls).swap_remove(0);
            embeddings.subfields().filter(|z| overlap(balls, &z.ball(&theta, balls.bits), &own)).exactly_one().ok()
        });
        let sums = (self.layer(0).roots.len() > 1).then(|| self.scaled_sums(&theta, field, 0, CHOSEN, 2));
        let generator = sums.and_then(|sums| Some(field.mul(&sums[1], &field.inverse(&sums[0])?)));
        ClassField { coefficient_generator: generator.unwrap_or_else(|| field.zero()), subfield, theta }
    }
}
