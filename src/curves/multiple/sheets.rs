//! The curves of the domain that a map sends onto a given line or conic, with their classes.

use itertools::Itertools;

use super::candidates::Candidate;
use crate::algebra::ball::{Balls, BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::embedding::Embeddings;
use crate::algebra::factor::absolute_factors;
use crate::algebra::gcd;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::place::Place;
use crate::algebra::poly::Polys;
use crate::algebra::resultant::eliminate_y;
use crate::algebra::ring::Ring;
use crate::basepoints::frame::tilted;
use crate::basepoints::jet::Jet;
use crate::in_space::Exact;
use crate::lattice::class::Class;
use crate::model::contact::TestLine;
use crate::search::mapped::Mapped;
use crate::series::sections::Sections;
use crate::surface::domain::{Degree, Form};
use crate::surface::map::Map;

/// The precisions at which the class of a sheet is sought.
const PRECISIONS: [u64; 5] = [128, 512, 2048, 8192, 32768];

/// An irreducible curve of Y, and the line or conic that it maps onto.
#[derive(Clone, Debug)]
pub struct Sheet {
    pub class: Class,
    pub image: Exact,
}

/// The sheets in the domain over the candidates and their conjugates. `None` unless they meet a line in so many points.
pub fn sheets_over(model: &Mapped, candidates: &[Candidate], points: usize) -> Option<Vec<Sheet>> {
    let (mut sheets, mut explained) = (Vec::new(), 0);
    for candidate in candidates {
        let (preimage, of_image) = (Preimage::of(&model.map, candidate), Embeddings::of(&candidate.extension.field));
        for component in absolute_factors(&candidate.extension.field, &preimage.curve) {
            let (extension, field) = (&component.extension, &component.extension.field);
            let forms = field.substitute_all(&preimage.forms, &extension.base_generator);
            let degree_in_space = moving_points(field, &component.equation, &forms);
            if degree_in_space == 0 {
                continue;
            }
            let degree = model.map.domain().degree_of(std::slice::from_ref(&component.equation));
            let equation = tilted(field, &component.equation, degree, &preimage.tilt.map(|n| field.small(-n)));
            let generator = &candidate.extension.base_generator;
            for subfield in Embeddings::of(field).over(&model.forest().coefficients, &extension.embed(generator)) {
                let class_at = |&bits: &u64| {
                    let balls = BigBalls { bits };
                    let class = strict_transform(
                        &model.sections,
                        &balls,
                        &equation.map_entries(&balls, |c| subfield.ball(c, bits)),
                        degree,
                    );
                    class.filter(|class| model.lattice().degree(class) == degree_in_space as i64)
                };
                let class = model.pull_back(&PRECISIONS.iter().find_map(class_at)?);
                let image = Exact::new(&subfield.restricted(&of_image, &extension.base_generator), &candidate.locus);
                sheets.push(Sheet { class, image });
                explained += degree.total();
            }
        }
    }
    (explained == points).then_some(sheets)
}

/// The curves on which a map satisfies the equations of a candidate, in a frame that has none of them on its boundary.
struct Preimage {
    tilt: [i64; 2],
    /// The map in that frame, over the candidate's field.
    forms: Vec<Form>,
    /// It has no repeated factor.
    curve: Form,
}

impl Preimage {
    /// The surface is no plane, so some hyperplane through the candidate cuts it in a curve. Nearly every frame keeps all
    /// parts of that curve off its boundary.
    fn of(map: &Map, Candidate { extension, locus }: &Candidate) -> Self {
        let (field, ring) = (&extension.field, Bivariates(&extension.field));
        let (own, locus) = (
            field.substitute_all(map.forms(), &extension.base_generator),
            locus.map(|c: &Number| ring.constant(c.clone())),
        );
        let mut attempt = 0;
        loop {
            let frame = TestLine::new(attempt);
            let forms = frame.tilted(field, &own, map.degree());
            let equations = locus.residuals(&ring, &forms);
            if map.domain().degree_of(&equations[..forms.len() - locus.basis.len()]) == map.degree() {
                let curve = gcd::reduced_curve(field, &gcd::bivariate(field, &equations).common);
                return Self { tilt: frame.tilt, forms, curve };
            }
            attempt += 1;
        }
    }
}

/// h·c for a curve of the domain: the number of moving points in which it meets a hyperplane that turns, counted modulo
/// three primes. An unlucky one can only lower the count.
fn moving_points(field: &NumberField, curve: &Form, forms: &[Form]) -> usize {
    let count = |place: Place| {
        let (prime, ring) = (&place.field, Bivariates(&place.field));
        let mut random = fastrand::Rng::with_seed(prime.prime());
        let (shear, forms) = (prime.random(&mut random), place.polynomials(forms)?);
        let curve = ring.sheared(&place.polynomials(std::slice::from_ref(curve))?[0], &shear);
        let [first, second] = [(); 2].map(|()| {
            let section = ring.combination(&forms.iter().map(|_| prime.random(&mut random)).collect_vec(), &forms);
            eliminate_y(prime, [&curve, &ring.sheared(&section, &shear)])
        });
        let (first, second) = (first?, second?);
        first.degree().checked_sub(Polys(prime).euclid(&first, &second)?.degree())
    };
    Place::drawn(field, forms).filter_map(count).take(3).max().unwrap_or(0)
}

/// The class of the strict transform of a curve, if these balls tell every term from zero that is not.
/// Otherwise the first multiplicity that is wrong is too high.
fn strict_transform(
    sections: &Sections,
    balls: &BigBalls,
    curve: &Bivariate<BigBall>,
    degree: Degree,
) -> Option<Class> {
    let (forest, charts) = (&sections.forest, sections.charts(balls));
    let mut multiplicities = vec![0; forest.len()];
    for (point, chart) in charts.iter().enumerate() {
        if forest.parent(point).is_some_and(|parent| multiplicities[parent] == 0) {
            continue;
        }
        let along = forest.along(point, &multiplicities);
        let has_term = |&order: &usize| {
            let length = along.iter().sum::<i64>() as usize + order + 1;
            let jet =
                Jet::of_forms(balls, std::slice::from_ref(curve), degree, chart, length).followed(balls, chart, &along);
            (0..=order).any(|i| !balls.may_be_zero(&jet.term(balls, [i, order - i])[0]))
        };
        multiplicities[point] = (0..=degree.total()).find(has_term)? as i64;
    }
    Some(Class::new(degree.into(), multiplicities))
}
