//! The least field that holds some algebraic numbers.

use itertools::Itertools;

use super::embedding::{Embeddings, Subfield, overlap, refine};
use super::extension::adjoin;
use super::linear::exact_kernel;
use super::number::{Number, NumberField};
use super::poly::{IntPoly, Polys};
use super::ring::{Integers, Ring};

/// The minimal polynomial of `generator`, and each of the numbers as a polynomial in it; `None` if one is outside its field.
///
/// In echelon form, each rational relation writes its last term by the independent ones before it.
fn in_powers(field: &NumberField, generator: &Number, numbers: &[Number]) -> Option<(IntPoly, Vec<Number>)> {
    let (integers, degree) = (Polys(&Integers), field.degree());
    let terms = [&field.powers(generator, degree)[..], numbers].concat();
    let rows = (0..degree).map(|power| terms.iter().map(|term| term.coordinate(power)).collect()).collect_vec();
    let relations = exact_kernel(&NumberField::rationals(), terms.len(), &rows);
    let whole =
        |relation: &[Number]| integers.from(relation.iter().map(|c| integers.coefficient(c.numerator(), 0)).collect());
    let relations = relations.iter().map(|relation| whole(relation)).collect_vec();
    let of_numbers = relations.iter().filter(|relation| relation.degree() > degree).collect_vec();
    (of_numbers.len() == numbers.len()).then_some(())?;
    let solved = |relation: &IntPoly| {
        Some(Number::new(integers.from(integers.padded(relation, degree)), -relation.leading()?.clone()))
    };
    Some((relations.first()?.clone(), of_numbers.into_iter().map(solved).collect::<Option<_>>()?))
}

impl Subfield {
    /// The subfield of C that the numbers generate, and the same numbers in it. So real numbers get a real field.
    /// A quadratic field is written as Q(√n), and a larger one that is all of this one stays as it is.
    pub fn generated_by(&self, numbers: &[Number]) -> (Self, Vec<Number>) {
        let field = self.field();
        let irrational = numbers.iter().filter(|n| !n.is_rational()).unique().sorted_by_key(|n| n.bits()).cloned();
        let irrational = Polys(field).from(irrational.collect());
        if irrational.is_zero() {
            return (Embeddings::of(&NumberField::rationals()).subfield(0), numbers.to_vec());
        }
        // All but finitely many of these sums generate the field, by the proof of the primitive element theorem.
        let sums = (1..).map(|weight| Polys(field).evaluate(&irrational, &field.small(weight)));
        let mut generators = irrational.coefficients().iter().take(3).cloned().chain(sums);
        let found = generators.find_map(|generator| Some((in_powers(field, &generator, numbers)?, generator)));
        let Some(((minimal, polynomials), generator)) =
            found.filter(|((minimal, _), _)| minimal.degree() < field.degree().max(3))
        else {
            return (self.clone(), numbers.to_vec());
        };
        let smaller = adjoin(minimal);
        let embeddings = Embeddings::of(&smaller.field);
        let subfield = refine(64, |balls| {
            let value = self.ball(&generator, balls.bits);
            let agrees = |other: &Self| overlap(balls, &other.ball(&smaller.root, balls.bits), &value);
            embeddings.subfields().filter(agrees).exactly_one().ok()
        });
        (subfield, polynomials.iter().map(|n| smaller.field.substitute(n, &smaller.root)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn real_numbers_of_a_cyclotomic_field_get_a_real_one() {
        let field = NumberField::new(Polys(&Integers).of(&[1, 0, 0, 0, 1]));
        let number = |coefficients: &[i64]| Number::new(Polys(&Integers).of(coefficients), 1.into());
        // ±√2 - 1, 3, and i.
        let (real, imaginary) = ([number(&[-1, 1, 0, -1]), number(&[3])], number(&[0, 0, 1]));
        for subfield in Embeddings::of(&field).subfields() {
            let (smaller, numbers) = subfield.generated_by(&real);
            assert_eq!(*smaller.field().polynomial(), Polys(&Integers).of(&[-2, 0, 1]));
            for (old, new) in real.iter().zip(&numbers) {
                assert!((subfield.approximate(old) - smaller.approximate(new)).norm() < 1e-12);
            }
            assert_eq!(subfield.generated_by(&[real[0].clone(), imaginary.clone()]).0.field().degree(), 4);
        }
    }
}
