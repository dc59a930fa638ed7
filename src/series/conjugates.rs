//! The Galois conjugates of a class, found without a splitting field.
//!
//! A class labels the embeddings of each orbit's field. Its Galois conjugates are among the
//! rearrangements of those labels. A number θ that tells the rearrangements apart is a root of an
//! integer resolvent, and the factor that θ satisfies picks the true conjugates. Orbits are taken
//! one at a time, which keeps the resolvents small.

use itertools::Itertools;
use num_bigint::BigInt;

use super::Limit;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::cancel::checkpoint;
use crate::algebra::embedding::{Embeddings, integer_polynomial, overlap, refine};
use crate::algebra::factor::irreducible_factors;
use crate::algebra::poly::{IntPoly, Poly, Polys};
use crate::algebra::ring::{Integers, Ring};
use crate::basepoints::forest::Forest;
use crate::lattice::class::Class;

/// The most rearrangements that one resolvent may have as its roots.
const LARGEST_RESOLVENT: usize = 512;

/// The most rearrangements that are sifted for those that may be conjugates.
const MOST_SIFTED: usize = 50_000;

/// The most partial rearrangements that are looked at on the way to those.
const MOST_STEPS: usize = 1_000_000;

/// Over a larger field, verifying a guess takes many minutes.
const LARGEST_GUESSED_FIELD: usize = 64;

/// The points of one orbit at which a class has the same multiplicities all along the path.
#[derive(Clone, Debug)]
pub struct Group {
    pub orbit: usize,
    multiplicities: Vec<i64>,
    pub size: usize,
    /// One of the points.
    pub member: usize,
}

impl Group {
    fn is_passed(&self) -> bool {
        self.multiplicities.last() > Some(&0)
    }
}

/// What a conjugate of a class asks for at one point, which may lie on a conjugate surface.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Imposed {
    pub orbit: usize,
    pub embedding: usize,
    /// The multiplicities on the way to the point.
    pub along: Vec<i64>,
}

/// A conjugate of a class. Layer 0 is the field of coefficients, and layer i + 1 is orbit i.
/// An embedding has the index of its group, or nothing if it lies over another square root.
pub(super) type Pattern = Vec<Vec<Option<usize>>>;

/// The label of the one chosen embedding of the field of coefficients.
pub(super) const CHOSEN: usize = usize::MAX;

/// A summand of θ: a weighted sum of an integer polynomial's values over one layer.
#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) layer: usize,
    weights: Vec<(usize, i64)>,
    polynomial: IntPoly,
}

/// The Galois conjugates of a class, the class itself first.
#[derive(Debug)]
pub struct Conjugates<'a> {
    forest: &'a Forest,
    pub groups: Vec<Group>,
    pub(super) patterns: Vec<Pattern>,
    pub(super) terms: Vec<Term>,
    /// The minimal polynomial of θ.
    pub(super) polynomial: IntPoly,
}

pub(super) fn leading(embeddings: &Embeddings) -> BigInt {
    embeddings.field.polynomial().leading().cloned().unwrap_or_default()
}

/// The generator times the leading coefficient of its polynomial: an algebraic integer.
pub(super) fn integral_root(balls: &BigBalls, embeddings: &Embeddings, index: usize) -> BigBall {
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

/// The ways to hand out the labels in `stock` to the places, each of which takes only some.
struct Arrangements<'a> {
    places: &'a [Option<Vec<usize>>],
    stock: Vec<usize>,
    /// Whether to go on from these first labels.
    is_viable: &'a mut dyn FnMut(&[Option<usize>]) -> bool,
    /// It stops past so many.
    most: usize,
    found: Vec<Vec<Option<usize>>>,
}

impl Arrangements<'_> {
    fn complete(&mut self, done: &mut Vec<Option<usize>>) {
        match self.places.get(done.len()) {
            _ if self.found.len() > self.most => {}
            None => self.found.push(done.clone()),
            Some(None) => {
                done.push(None);
                self.complete(done);
                done.pop();
            }
            Some(Some(labels)) => {
                for &label in labels {
                    done.push(Some(label));
                    if self.stock[label] > 0 && (self.is_viable)(done) {
                        self.stock[label] -= 1;
                        self.complete(done);
                        self.stock[label] += 1;
                    }
                    done.pop();
                }
            }
        }
    }
}

/// A test that the conjugates of a class pass.
pub trait Sieve {
    /// False only if no conjugate asks for this, among other things.
    fn may_extend(&mut self, points: &[Imposed]) -> bool;

    /// False only if no conjugate asks for exactly this.
    fn passes(&mut self, points: &[Imposed]) -> bool;
}

impl<'a> Conjugates<'a> {
    pub fn of(forest: &'a Forest, class: &Class) -> Result<Self, Limit> {
        Self::within(forest, class, LARGEST_RESOLVENT).ok_or_else(|| {
            Limit(format!("the field of {class} needs a resolvent past the limit of degree {LARGEST_RESOLVENT}"))
        })
    }

    /// `None` if they need a resolvent of a degree above `most`.
    pub fn within(forest: &'a Forest, class: &Class, most: usize) -> Option<Self> {
        let mut this = Self::of_coefficients(forest);
        for orbit in 0..forest.orbits.len() {
            let candidates = this.extensions(orbit, class, most, None)?;
            this.choose_among(orbit, candidates);
        }
        Some(this)
    }

    /// The conjugates, guessed to be among the rearrangements that pass a test. Nothing is proved of them.
    /// `None` if they are too many, or if those are plainly not closed under conjugation.
    pub fn guessed(forest: &'a Forest, class: &Class, sieve: &mut dyn Sieve) -> Option<Self> {
        let mut this = Self::of_coefficients(forest);
        let start = this.patterns.clone();
        for orbit in 0..forest.orbits.len() {
            this.patterns = this.extensions(orbit, class, MOST_SIFTED, Some(sieve))?;
        }
        let (own, others) = this.patterns.split_first()?;
        let kept = others
            .iter()
            .filter(|pattern| sieve.passes(&this.imposed(pattern[1..].iter().map(Vec::as_slice))))
            .take(LARGEST_RESOLVENT);
        this.patterns = [own].into_iter().chain(kept).cloned().collect();
        (this.patterns.len() <= LARGEST_RESOLVENT && this.seem_closed()).then_some(())?;
        let all = std::mem::replace(&mut this.patterns, start);
        for layer in 1..=forest.orbits.len() {
            let fitting = all.iter().filter(|pattern| this.patterns.iter().any(|known| pattern.starts_with(known)));
            this.choose_among(layer - 1, fitting.map(|pattern| pattern[..=layer].to_vec()).unique().collect());
        }
        (this.patterns.len() <= LARGEST_GUESSED_FIELD).then_some(this)
    }

    /// What the labels of some orbits ask for.
    fn imposed<'b>(&self, layers: impl Iterator<Item = &'b [Option<usize>]>) -> Vec<Imposed> {
        let imposed = |(embedding, label): (usize, &Option<usize>)| {
            let group = Some(&self.groups[(*label)?]).filter(|group| group.is_passed())?;
            Some(Imposed { orbit: group.orbit, embedding, along: group.multiplicities.clone() })
        };
        layers.flat_map(|layer| layer.iter().enumerate()).filter_map(imposed).collect()
    }

    /// Whether the norm of a random θ is an integer to over 100 bits, as it is for a union of Galois orbits.
    fn seem_closed(&mut self) -> bool {
        let mut random = fastrand::Rng::with_seed(0);
        let term = |(label, group): (usize, &Group)| {
            let polynomial = Polys(&Integers).of(&[(); 4].map(|()| random.i64(1..100)));
            Term { layer: group.orbit + 1, weights: vec![(label, 1)], polynomial }
        };
        let drawn = self.groups.iter().enumerate().map(term).collect();
        let terms = std::mem::replace(&mut self.terms, drawn);
        let is_integer = refine(256, |balls| {
            let norm = self.thetas(balls).iter().fold(balls.one(), |product, theta| balls.mul(&product, theta));
            let nearest = norm.unique_integer().filter(|_| balls.log2_radius(&norm) < -100.0)?;
            Some(overlap(balls, &norm, &BigBall::from(&nearest)))
        });
        self.terms = terms;
        is_integer
    }

    fn of_coefficients(forest: &'a Forest) -> Self {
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
        this
    }

    pub(super) fn layer(&self, layer: usize) -> &Embeddings {
        layer.checked_sub(1).map_or(&self.forest.coefficients.embeddings, |orbit| &self.forest.orbits[orbit].embeddings)
    }

    /// Adds the groups of an orbit, and gives every way to extend a pattern to it; `None` if there are more than `most`.
    /// A sieve drops those that begin wrongly.
    fn extensions(
        &mut self,
        index: usize,
        class: &Class,
        most: usize,
        mut sieve: Option<&mut dyn Sieve>,
    ) -> Option<Vec<Pattern>> {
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
        let (mut candidates, mut steps) = (Vec::new(), 0);
        for pattern in &self.patterns {
            let places: Vec<_> = below.iter().map(|&b| pattern[lower_layer][b].map(fitting)).collect();
            let mut is_viable = |done: &[Option<usize>]| {
                let asks_more = done.last().copied().flatten().is_some_and(|label| self.groups[label].is_passed());
                let Some(sieve) = sieve.as_mut().filter(|_| asks_more) else { return steps <= MOST_STEPS };
                steps += 1;
                let layers = pattern[1..].iter().map(Vec::as_slice).chain([done]);
                steps <= MOST_STEPS && sieve.may_extend(&self.imposed(layers))
            };
            let stock = self.groups.iter().map(|group| group.size).collect();
            let mut all = Arrangements { places: &places, stock, is_viable: &mut is_viable, most, found: Vec::new() };
            all.complete(&mut Vec::new());
            let mut found = all.found;
            found.sort_by_key(|labels| *labels != own);
            // The class itself stays the first.
            (steps <= MOST_STEPS && (!candidates.is_empty() || found.first() == Some(&own))).then_some(())?;
            candidates.extend(found.into_iter().map(|labels| pattern.iter().cloned().chain([labels]).collect_vec()));
            checkpoint();
            (candidates.len() <= most).then_some(())?;
        }
        Some(candidates)
    }

    /// Keeps the true conjugates among the patterns that end with this orbit.
    fn choose_among(&mut self, orbit: usize, candidates: Vec<Pattern>) {
        let grew = candidates.len() > self.patterns.len();
        self.patterns = candidates;
        if grew {
            let own = self.groups.iter().positions(|group| group.orbit == orbit);
            let by_size = own.sorted_by_key(|&group| std::cmp::Reverse(self.groups[group].size));
            self.keep_true_conjugates(orbit + 1, by_size.zip(0..).skip(1).collect());
        }
    }

    /// θ for each pattern.
    pub(super) fn thetas(&self, balls: &BigBalls) -> Vec<BigBall> {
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
        // Equal values need a polynomial of a higher degree, and close ones more bits. The first is far more common.
        for attempt in 1i64.. {
            let balls = BigBalls { bits: 128 << (attempt / 4).min(11) };
            let thetas = self.thetas(&balls);
            if (0..thetas.len()).all(|i| thetas[..i].iter().all(|other| !overlap(&balls, &thetas[i], other))) {
                break;
            }
            let coefficients: Vec<_> = (0..=1 + attempt / 2).map(|_| random.i64(1..=4 * attempt)).collect();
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

    /// Whether another class is the same at all points of each group.
    pub fn is_as_fine_as(&self, other: &Class) -> bool {
        let along = |point| self.forest.along(point, other.multiplicities());
        (0..self.forest.len()).all(|index| {
            let point = self.forest.point(index);
            let group = self.patterns[0][point.orbit + 1][point.subfield.index];
            group.is_some_and(|group| along(index) == along(self.groups[group].member))
        })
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
}
