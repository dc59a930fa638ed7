//! Basepoints by Galois orbits: each is found and blown up once, in a number field of its own.

use std::sync::Arc;

use itertools::Itertools;

use super::chart::{Chart, Patch};
use super::jet::Jet;
use super::refusal::Refusal;
use crate::algebra::ball::BigBall;
use crate::algebra::bivariate::Bivariates;
use crate::algebra::embedding::{Embeddings, refine};
use crate::algebra::extension::{Extension, roots};
use crate::algebra::gcd;
use crate::algebra::linear::Kernel;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::poly::Polys;
use crate::algebra::prime::large_primes;
use crate::algebra::ring::Ring;
use crate::algebra::zeros::common_zeros;
use crate::surface::definition::Direction;
use crate::surface::domain::{Degree, Domain, Form};
use crate::surface::limits::BASEPOINTS;
use crate::surface::map::Map;

/// A point of the domain or infinitely near to it, over its own field.
#[derive(Clone, Debug)]
pub struct Site {
    pub field: NumberField,
    /// The generator of the field of coefficients, in `field`.
    pub coefficient_generator: Number,
    pub chart: Chart<Number>,
}

/// A basepoint with all its conjugates.
#[derive(Clone, Debug)]
pub struct Orbit {
    pub site: Site,
    pub embeddings: Arc<Embeddings>,
    /// The orbit that this one lies over, with the generator of its field in this one's.
    pub parent: Option<(usize, Number)>,
    /// An earlier orbit, other than the parent, whose exceptional curve passes through this one.
    pub satellite_of: Option<usize>,
    /// The multiplicity of each map.
    pub multiplicities: Vec<i64>,
}

impl Orbit {
    /// The chart at one embedding, with its pivots scaled to 1, to about this many bits.
    pub fn chart(&self, embedding: usize, bits: u64) -> Chart<BigBall> {
        let subfield = self.embeddings.subfield(embedding);
        refine(bits + 8, |balls| self.site.chart.map(|number| subfield.ball(number, balls.bits)).normalized(balls))
    }
}

impl Site {
    /// Forms over the field of coefficients, in this site's.
    fn embed(&self, forms: &[Form]) -> Vec<Form> {
        self.field.substitute_all(forms, &self.coefficient_generator)
    }

    /// The multiplicity of the map here, with a jet that shows it: `known`, if that does.
    /// `above` holds the multiplicities at the points on the way here.
    pub fn jet(&self, map: &Map, above: &[i64], known: Option<Jet<Number>>) -> (usize, Jet<Number>) {
        self.jet_of(map.forms(), map.degree(), above, known)
    }

    /// [`Site::jet`] for any forms that are not all zero.
    pub fn jet_of(
        &self,
        forms: &[Form],
        degree: Degree,
        above: &[i64],
        known: Option<Jet<Number>>,
    ) -> (usize, Jet<Number>) {
        let (field, mut jet) = (&self.field, known);
        // A multiplicity is at most the one before it. Some more terms will serve the points further on.
        let mut order = above.last().map_or(2, |&m| above.iter().sum::<i64>() as usize * 3 / 2 + m as usize + 1);
        loop {
            if let Some(found) = jet.and_then(|jet| Some((jet.vanishing_order(field)?, jet))) {
                return found;
            }
            let at_origin = Jet::of_forms(field, &self.embed(forms), degree, &self.chart, order);
            (jet, order) = (Some(at_origin.followed(field, &self.chart, above)), 2 * order);
        }
    }

    /// The rank of the map's value and first derivatives modulo a prime, and whether the value is
    /// zero there. A rank of 2 at a basepoint proves it simple, with nothing infinitely near.
    fn first_order(&self, map: &Map) -> Option<(usize, bool)> {
        let reduction = self.field.reduction(large_primes().next()?)?;
        let generator = self.coefficient_generator.reduce(&reduction)?;
        let reduced = |f: &Form| f.try_map_entries(&reduction, |c| c.at(&reduction, &generator));
        let forms = map.forms().iter().map(reduced).collect::<Option<Vec<_>>>()?;
        let jet = Jet::of_forms(&reduction, &forms, map.degree(), &self.chart.try_map(|c| c.reduce(&reduction))?, 2);
        let vanishes = jet.vanishing_order(&reduction) != Some(0);
        Some((forms.len() - Kernel::of(&reduction, forms.len(), &jet.into_rows()).dimension(), vanishes))
    }

    /// The same point over a larger field.
    pub fn extended(&self, extension: &Extension) -> Self {
        let (coefficient_generator, chart) =
            (extension.embed(&self.coefficient_generator), self.chart.map(|c| extension.embed(c)));
        Self { field: extension.field.clone(), coefficient_generator, chart }
    }
}

/// The points of the domain at which every form of the map vanishes.
pub(super) fn zeros(map: &Map, attempt: usize) -> Result<Vec<Site>, Refusal> {
    let (base, domain, degree) = (map.field(), map.domain(), map.degree());
    let affine = common_zeros(base, map.forms(), BASEPOINTS, attempt as u64).map_err(|_| Refusal::TooManyBasepoints)?;
    let affine = affine.into_iter().map(|zero| {
        let origin = match domain {
            Domain::Plane => vec![zero.weight.clone(), zero.field.mul(&zero.x, &zero.weight), zero.y],
            Domain::Product => vec![base.one(), zero.x, zero.weight, zero.y],
        };
        Site {
            field: zero.field,
            coefficient_generator: zero.base_generator,
            chart: Chart::at(Patch::affine(domain), origin),
        }
    });
    let mut sites: Vec<Site> = affine.collect();
    // The rest of the domain: affine lines on which u or v is free, and one point.
    let boundary: &[(&[usize], Option<usize>)] = match domain {
        Domain::Plane => &[(&[0], Some(1)), (&[0, 1], None)],
        Domain::Product => &[(&[0], Some(1)), (&[2], Some(0)), (&[0, 2], None)],
    };
    for &(vanishing, free) in boundary {
        let patch = Patch::of(domain, |index| vanishing.contains(&index));
        let restricted = |f: &Form| {
            let terms = f.entries().map(|(monomial, c)| (degree.exponents(monomial), c));
            let kept = terms.filter(|(exponents, _)| vanishing.iter().all(|&index| exponents[index] == 0));
            let on_line = Bivariates(base)
                .sum_of(kept.map(|(e, c)| ([0, free.map_or(0, |local| e[patch.locals[local]])], c.clone())));
            Bivariates(base).at_x(&on_line, &base.zero())
        };
        let common = gcd::univariate(base, &map.forms().iter().map(restricted).collect_vec());
        let found = match free {
            Some(_) => roots(base, &common),
            None => common.is_zero().then(|| Extension::within(base, base.zero())).into_iter().collect(),
        };
        sites.extend(found.into_iter().map(|Extension { field, base_generator, root }| {
            let locals = [0, 1].map(|local| if free == Some(local) { root.clone() } else { base.zero() });
            Site {
                field,
                coefficient_generator: base_generator,
                chart: Chart::at(patch, patch.point(base.one(), locals)),
            }
        }));
    }
    Ok(sites)
}

/// A site that is still to be blown up.
struct Pending {
    site: Site,
    parent: Option<(usize, Number)>,
    /// The orbits whose exceptional curves are u = 0 and v = 0 here.
    axes: [Option<usize>; 2],
    /// For each map, its multiplicities at the points on the way here.
    above: Vec<Vec<i64>>,
    /// For each map, what is left of its jet at the point before.
    jets: Vec<Option<Jet<Number>>>,
}

/// The orbits of all points that are a basepoint of at least one of the maps, each after its parent.
pub fn orbits(maps: &[&Map], attempt: usize) -> Result<Vec<Orbit>, Refusal> {
    let mut orbits = Vec::new();
    for (index, map) in maps.iter().enumerate() {
        for site in zeros(map, attempt)? {
            let at_zero: Vec<_> = maps.iter().map(|map| site.first_order(map)).collect();
            let avoids = |other: usize| matches!(at_zero[other], Some((_, false)));
            if (0..index).any(|earlier| !avoids(earlier) && site.jet(maps[earlier], &[], None).0 > 0) {
                continue;
            }
            if matches!(at_zero[index], Some((2, _))) && (index + 1..maps.len()).all(avoids) {
                let multiplicities = (0..maps.len()).map(|other| i64::from(other == index)).collect();
                orbits.push(Orbit {
                    embeddings: Embeddings::of(&site.field),
                    site,
                    parent: None,
                    satellite_of: None,
                    multiplicities,
                });
                continue;
            }
            let site = Site { chart: site.chart.normalized(&site.field).ok_or(Refusal::Unproved)?, ..site };
            let (above, jets) = (vec![Vec::new(); maps.len()], vec![None; maps.len()]);
            let mut pending = vec![Pending { site, parent: None, axes: [None; 2], above, jets }];
            while let Some(next) = pending.pop() {
                pending.extend(blow_up(maps, next, &mut orbits));
                check_count(maps, &orbits)?;
            }
        }
    }
    check_count(maps, &orbits)?;
    Ok(orbits)
}

fn check_count(maps: &[&Map], orbits: &[Orbit]) -> Result<(), Refusal> {
    let points = orbits.iter().map(|orbit| orbit.site.field.degree()).sum::<usize>() / maps[0].field().degree();
    if points > BASEPOINTS { Err(Refusal::TooManyBasepoints) } else { Ok(()) }
}

/// Adds the orbit, and returns the basepoints on its exceptional curve.
fn blow_up(maps: &[&Map], pending: Pending, orbits: &mut Vec<Orbit>) -> Vec<Pending> {
    let Pending { site, parent, axes, mut above, mut jets } = pending;
    let field = &site.field;
    let (mut slopes, mut vertical) = (Polys(field).one(), false);
    for (map, above, known) in itertools::izip!(maps, &mut above, &mut jets) {
        let found = (above.last() != Some(&0)).then(|| site.jet(map, above, known.take()));
        above.push(found.as_ref().map_or(0, |(multiplicity, _)| *multiplicity as i64));
        if let Some((multiplicity @ 1.., jet)) = found {
            let cones = jet.tangent_cones(field, multiplicity);
            slopes = Polys(field).mul(&slopes, &gcd::univariate(field, &cones));
            vertical |= cones.iter().all(|cone| cone.degree() < multiplicity);
            *known = Some(jet);
        }
    }
    let this = orbits.len();
    let child = |extension: Extension, direction, axes| {
        let same_field = extension.field == *field && extension.base_generator == field.generator();
        let followed = |(jet, above): (&Option<Jet<Number>>, &Vec<i64>)| {
            Some(jet.as_ref().filter(|_| same_field)?.blown_up(field, &direction, *above.last()?))
        };
        let (jets, mut site) = (jets.iter().zip(&above).map(followed).collect(), site.extended(&extension));
        site.chart = site.chart.towards(direction);
        Pending { site, parent: Some((this, extension.base_generator)), axes, above: above.clone(), jets }
    };
    let mut children = Vec::new();
    for slope in roots(field, &slopes) {
        let on_old_axis = axes[1].filter(|_| slope.field.is_zero(&slope.root));
        children.push(child(slope.clone(), Direction::Slope(slope.root), [Some(this), on_old_axis]));
    }
    if vertical {
        children.push(child(Extension::within(field, field.zero()), Direction::Vertical, [axes[0], Some(this)]));
    }
    let over = parent.as_ref().map(|(index, _)| *index);
    let inherited = over.map(|index| &orbits[index].embeddings).filter(|embeddings| embeddings.field == *field);
    orbits.push(Orbit {
        embeddings: inherited.cloned().unwrap_or_else(|| Embeddings::of(field)),
        satellite_of: axes.into_iter().flatten().find(|&axis| Some(axis) != over),
        multiplicities: above.iter().filter_map(|path| path.last().copied()).collect(),
        parent,
        site,
    });
    children
}
