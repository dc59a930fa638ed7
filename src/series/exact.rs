//! The linear series of a class, exactly, over the field of definition of the class.

use super::Limit;
use super::class_field::ClassField;
use super::conjugates::Conjugates;
use crate::algebra::ball::{BigBall, BigBalls};
use crate::algebra::bivariate::{Bivariate, Bivariates};
use crate::algebra::cancel::Bulky;
use crate::algebra::embedding::Subfield;
use crate::algebra::linear::{exact_kernel, oriented};
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::Ring;
use crate::basepoints::forest::Forest;
use crate::basepoints::jet::conditions;
use crate::lattice::class::Class;
use crate::surface::domain::{Degree, Form};

/// The most monomials that a series is computed over: enough for degree 60 in the plane.
pub const MOST_MONOMIALS: usize = 2000;

/// The degree of the forms in a class, if it has any and they are within the limit.
pub fn checked_degree(class: &Class) -> Result<Option<Degree>, Limit> {
    match class.head().degree() {
        Some(degree) if degree.dimension() > MOST_MONOMIALS => Err(Limit(format!(
            "the forms of {class} have {} coefficients, past the limit of {MOST_MONOMIALS}",
            degree.dimension()
        ))),
        degree => Ok(degree),
    }
}

/// A basis of the forms in a class.
#[derive(Clone, Debug)]
pub struct Series {
    pub subfield: Subfield,
    /// The generator of the map's field, in this one.
    pub coefficient_generator: Number,
    /// `None` if the class has a negative head, and so no forms.
    pub degree: Option<Degree>,
    pub basis: Vec<Form>,
}

/// The rational conditions that amount to one condition over a whole orbit.
pub fn rational_rows(field: &NumberField, row: &[Number]) -> Vec<Vec<Number>> {
    (0..field.degree()).map(|power| row.iter().map(|entry| entry.coordinate(power)).collect()).collect()
}

/// The form with these coefficients of [`Degree::monomials`].
pub fn form(field: &NumberField, degree: Degree, coefficients: Vec<Number>) -> Form {
    Bivariates(field).sum_of(degree.monomials().into_iter().zip(coefficients))
}

/// A series, with the conjugates that gave its field.
#[derive(Debug)]
pub struct Defined<'a> {
    pub series: Series,
    pub conjugates: Conjugates<'a>,
    pub field: ClassField,
    /// Why the conjugates are not those of the whole class, or are only guessed. Then only `series` is proved.
    pub shortfall: Option<Limit>,
}

impl<'a> Defined<'a> {
    /// The series over the field that these conjugates give.
    pub(super) fn by(forest: &Forest, class: &Class, conjugates: Conjugates<'a>) -> Result<Self, Limit> {
        let field = conjugates.field();
        Ok(Self { series: Series::over(forest, class, &conjugates, &field)?, conjugates, field, shortfall: None })
    }

    /// The series of another class over the same field; `None` if it tells apart points that this one does not.
    pub fn beside(&self, forest: &Forest, other: &Class) -> Result<Option<Series>, Limit> {
        let series = || Series::over(forest, other, &self.conjugates, &self.field);
        self.conjugates.is_as_fine_as(other).then(series).transpose()
    }
}

impl Series {
    /// The series over the field of a class that is at least as finely labelled as this one.
    pub fn over(forest: &Forest, class: &Class, conjugates: &Conjugates, over: &ClassField) -> Result<Self, Limit> {
        let (field, degree) = (over.subfield.field(), checked_degree(class)?);
        let basis = degree.map_or_else(Vec::new, |degree| {
            let mut rows = Bulky(Vec::new());
            for group in 0..conjugates.groups.len() {
                rows.0.append(&mut group_rows(forest, class, degree, conjugates, over, group).0);
            }
            let kernel = exact_kernel(field, degree.dimension(), &rows.0);
            kernel.into_iter().map(|vector| form(field, degree, oriented(field, vector))).collect()
        });
        Ok(Self {
            subfield: over.subfield.clone(),
            coefficient_generator: over.coefficient_generator.clone(),
            degree,
            basis,
        })
    }

    pub fn field(&self) -> &NumberField {
        self.subfield.field()
    }

    /// Each basis form's coefficients of [`Degree::monomials`].
    pub fn vectors(&self) -> Vec<Vec<Number>> {
        let monomials = self.degree.map(Degree::monomials).unwrap_or_default();
        let vector = |form| monomials.iter().map(|&m| Bivariates(self.field()).coefficient(form, m)).collect();
        self.basis.iter().map(vector).collect()
    }

    /// Balls around the basis.
    pub fn enclosure(&self, balls: &BigBalls) -> Vec<Bivariate<BigBall>> {
        self.basis.iter().map(|f| f.map_entries(balls, |c| self.subfield.ball(c, balls.bits))).collect()
    }

    /// The same series over a larger field, in which `generator` is that of its own.
    pub fn extended(&self, subfield: &Subfield, generator: &Number) -> Self {
        let field = subfield.field();
        if field == self.field() && *generator == field.generator() {
            return self.clone();
        }
        Self {
            subfield: subfield.clone(),
            coefficient_generator: field.substitute(&self.coefficient_generator, generator),
            degree: self.degree,
            basis: field.substitute_all(&self.basis, generator),
        }
    }

    /// Forms over the map's field, in this one.
    pub fn embed(&self, forms: &[Form]) -> Vec<Form> {
        self.field().substitute_all(forms, &self.coefficient_generator)
    }
}

/// A condition r(a) = 0 holds at each of n distinct values of a exactly if Σ aʲ·r(a) = 0 for j < n.
/// Those sums lie in the field of the class.
fn group_rows(
    forest: &Forest,
    class: &Class,
    degree: Degree,
    conjugates: &Conjugates,
    over: &ClassField,
    index: usize,
) -> Bulky<Vec<Number>> {
    let group = &conjugates.groups[index];
    let site = &forest.orbits[group.orbit].site;
    let multiplicities = forest.along(group.member, class.multiplicities());
    let (rows, length) = (Bulky(conditions(&site.field, degree, &site.chart, &multiplicities)), site.field.degree());
    if rows.0.is_empty() || length == 1 {
        return rows;
    }
    if group.size == length {
        return rows.0.iter().flat_map(|row| rational_rows(&site.field, row)).collect();
    }
    let (field, sums) = (over.subfield.field(), conjugates.power_sums(over, index, length + group.size - 1));
    let summed =
        |entry: &Number, j: usize| field.dot(&(0..length).map(|i| entry.coordinate(i)).collect::<Vec<_>>(), &sums[j..]);
    itertools::iproduct!(&rows.0, 0..group.size)
        .map(|(row, j)| row.iter().map(|entry| summed(entry, j)).collect())
        .collect()
}
