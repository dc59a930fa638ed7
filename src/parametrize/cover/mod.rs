//! From a map that covers its surface several times to a birational one.
//!
//! The functions on the surface are those of the parameters that are constant on each fibre, and summing any function
//! over the fibre gives one. Two of them generate all the others if their common fibres are no larger than the map's.
//! The search for such a pair runs modulo a prime and proves nothing. The map is then written in the pair, and that
//! identity is checked exactly. That the new map is birational is proved as for any other, from its basepoints.

mod candidates;
mod fibres;
mod invariants;
mod rewrite;

use itertools::Itertools;

pub use candidates::Function;
use candidates::simple_functions;
use fibres::Fibres;
use invariants::{Invariants, Pencil, Recipe, common_fibre_size};
use rewrite::{is_rewriting, rewritten};

use crate::algebra::bivariate::Bivariate;
use crate::algebra::by_places::lift_by_places;
use crate::algebra::interpolation::from_graded;
use crate::algebra::place::Place;
use crate::algebra::prime::Residue;
use crate::algebra::ring::Ring;
use crate::surface::domain::Form;
use crate::surface::map::Map;

/// The degrees in the old parameters up to which new ones are sought, in turn.
pub const PARAMETER_DEGREES: [usize; 3] = [4, 7, 12];
/// The degrees in the new parameters up to which the map is sought, in turn.
const MAP_DEGREES: [usize; 5] = [4, 8, 14, 22, 32];
/// The most points in a fibre.
pub const MOST_SHEETS: usize = 64;
/// The highest total degree of a map whose fibres are looked at.
pub const HIGHEST_DEGREE: usize = 48;
/// So many of the simplest functions are paired with each other.
const PAIRED: usize = 36;
/// So many of the simplest functions give a projection.
const PROJECTED: usize = 8;
/// The map of the lowest degree is taken from so many pairs that generate.
const COMPARED: usize = 4;
/// Points to project from: plain ones, which may be special, and then others.
const CENTRES: [&[[i64; 2]]; 2] = [
    &[[0, 0], [1, 0], [0, 1], [1, 1], [-1, 0], [0, -1], [-1, 1], [1, -1], [2, 1], [1, 2]],
    &[[2, 3], [-3, 5], [4, -2], [5, 7], [-7, -4], [3, 8], [-5, 6], [6, -5], [7, 2], [-2, -7]],
];

/// A map that was given, as a map in two new parameters.
#[derive(Clone, Debug)]
pub struct Mended {
    /// The new parameters, in the old ones.
    pub parameters: [Function; 2],
    /// The coordinates, in the new parameters.
    pub forms: Vec<Form>,
}

/// Formulas that reach a general point of their surface several times.
#[derive(Clone, Debug)]
pub struct Cover {
    pub sheets: usize,
    /// The x and y of the birational map in those of the formulas; `None` if that map has another source.
    pub parameters: Option<[Function; 2]>,
}

/// The size of one random fibre modulo a prime, of a map onto a surface; `None` past the limit on the map's degree.
pub fn likely_sheets(map: &Map) -> Option<usize> {
    let is_small = map.forms().iter().all(|form| form.total_degree() <= HIGHEST_DEGREE);
    let mut places = Place::drawn(map.field(), map.forms()).skip(1).take(if is_small { 3 } else { 0 });
    places.find_map(|place| Some(Fibres::new(place.field, &place.polynomials(map.forms())?)?.draw()?.len()))
}

/// The same surface in parameters whose general fibre seems to be that of the map, which has `sheets` points.
/// `None` means only that none were found.
pub fn mend(map: &Map, sheets: usize) -> Option<Mended> {
    if sheets > MOST_SHEETS || map.forms().iter().any(|form| form.total_degree() > HIGHEST_DEGREE) {
        return None;
    }
    let (place, forms) = Place::drawn(map.field(), map.forms())
        .skip(1)
        .find_map(|place| Some((place, place.polynomials(map.forms())?)))?;
    let mut fibres = Fibres::new(place.field, &forms)?;
    PARAMETER_DEGREES.into_iter().find_map(|degree| {
        let invariants = Invariants::new(place, &mut fibres, sheets, degree)?;
        let functions = simple_functions(map, degree, degree > PARAMETER_DEGREES[0]);
        let search = Search { place, forms: &forms, sheets, invariants };
        lifted(map, sheets, &search.simplest_choice(&functions)?)
    })
}

/// Two functions that generate, with the degrees to expect.
struct Choice<'a> {
    recipes: [Recipe<'a>; 2],
    parameter_degree: usize,
    map_degree: usize,
}

struct Search<'a> {
    place: Place,
    forms: &'a [Bivariate<Residue>],
    sheets: usize,
    invariants: Invariants,
}

impl Search<'_> {
    /// Pairs of sums over the fibre come first, as they give plainer formulas than projections do.
    fn simplest_choice<'f>(&self, functions: &'f [Function]) -> Option<Choice<'f>> {
        let field = &self.place.field;
        let size = |pencil: &Pencil| (pencil.degree(), pencil.terms(field));
        let traces = functions.iter().filter_map(|f| Some((f, self.invariants.pencil(Recipe::Trace(f))?)));
        let traces = traces.unique_by(|(_, pencil)| pencil.clone()).sorted_by_key(|(_, pencil)| size(pencil));
        let traces = traces.take(PAIRED).collect_vec();

        let pairs =
            traces.iter().array_combinations().map(|pair: [_; 2]| pair.map(|(f, p)| (Recipe::Trace(f), p.clone())));
        let pairs = pairs.sorted_by_key(|[(_, a), (_, b)]| (a.degree() + b.degree(), a.terms(field) + b.terms(field)));
        let projections =
            itertools::iproduct!(CENTRES, traces.iter().take(PROJECTED)).filter_map(|(centres, (of, _))| {
                let [first, second] = [1, 2].map(|coordinate| Recipe::Projection { of, centres, coordinate });
                Some([(first, self.invariants.pencil(first)?), (second, self.invariants.pencil(second)?)])
            });
        // A projection is found from a sum whose degree may be higher than its own.
        let parameter_degree = traces.iter().take(PROJECTED).map(|(_, pencil)| pencil.degree()).max()?;
        self.best_of(pairs).or_else(|| Some(Choice { parameter_degree, ..self.best_of(projections)? }))
    }

    /// Among the first pairs that generate, the one in which the map has the lowest degree, and then the fewest terms.
    fn best_of<'f>(&self, pairs: impl Iterator<Item = [(Recipe<'f>, Pencil); 2]>) -> Option<Choice<'f>> {
        let field = &self.place.field;
        let generates =
            |[(_, a), (_, b)]: &[(Recipe, Pencil); 2]| common_fibre_size(field, [a, b]) == Some(self.sheets);
        let generating = pairs.filter(generates).take(COMPARED).collect_vec();
        MAP_DEGREES.into_iter().find_map(|bound| {
            let choices = generating.iter().filter_map(|[(first, a), (second, b)]| {
                let forms = rewritten(field, self.forms, [a, b], bound)?;
                let map_degree = forms.iter().map(|form| from_graded(field, form).total_degree()).max()?;
                let terms = forms.iter().flatten().filter(|c| !field.is_zero(c)).count();
                Some((
                    terms,
                    Choice { recipes: [*first, *second], parameter_degree: a.degree().max(b.degree()), map_degree },
                ))
            });
            choices.min_by_key(|(terms, choice)| (choice.map_degree, *terms)).map(|(_, choice)| choice)
        })
    }
}

/// After so many primes that gave nothing, or guesses that were wrong, the choice was a mirage of its own prime.
const MOST_FAILURES: usize = 4;

/// Follows the recipes modulo more primes, until the exact identity holds.
fn lifted(map: &Map, sheets: usize, choice: &Choice) -> Option<Mended> {
    let field = map.field();
    let coefficients = |place: &Place| {
        let forms = place.polynomials(map.forms())?;
        let invariants =
            Invariants::new(*place, &mut Fibres::new(place.field, &forms)?, sheets, choice.parameter_degree)?;
        let [first, second] = choice.recipes.map(|recipe| invariants.pencil(recipe));
        let (first, second) = (first?, second?);
        let forms = rewritten(&place.field, &forms, [&first, &second], choice.map_degree)?;
        let parts = [first.numerator, first.denominator, second.numerator, second.denominator].into_iter().chain(forms);
        let parts = parts.collect_vec();
        Some((parts.iter().map(Vec::len).collect_vec(), parts.concat()))
    };
    let (mut spoilt, mut wrong) = (0, 0);
    let image = |place: &Place| {
        coefficients(place).or_else(|| {
            spoilt += 1;
            (spoilt > MOST_FAILURES).then(Default::default)
        })
    };
    lift_by_places(field, image, |lengths: &Vec<usize>, guess, _| {
        let mut guess = guess.into_iter();
        let mut parts = lengths.iter().map(|&length| from_graded(field, &guess.by_ref().take(length).collect_vec()));
        let mut function = || Some(Function { numerator: parts.next()?, denominator: parts.next()? });
        let Some(parameters) = function().zip(function()).map(<[_; 2]>::from) else { return Some(None) };
        let forms = parts.collect_vec();
        if is_rewriting(field, map.forms(), &forms, &parameters) {
            return Some(Some(Mended { parameters, forms }));
        }
        wrong += 1;
        (wrong > MOST_FAILURES).then_some(None)
    })
}
