//! Every parametrized line and conic lies on its surface and has the right degree, checked exactly.

use itertools::Itertools;

use super::{built_in, families, for_surfaces};
use crate::algebra::bivariate::Bivariates;
use crate::algebra::gcd;
use crate::algebra::linear::exact_kernel;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::Ring;
use crate::curves::family::Curves;
use crate::curves::inverse::Parametrization;
use crate::search::mapped::Mapped as Model;
use crate::series::conjugates::Conjugates;
use crate::series::restrict::coefficient_vectors;
use crate::surface::catalog;
use crate::surface::domain::Form;

/// Equations of the surface: all those of the least degree that cuts it out, as far as degree 4,
/// or its one equation in P³. Each is a list of weights for the monomials.
fn equations(model: &Model) -> (usize, Vec<Vec<Number>>) {
    let (field, forms) = (model.map.field(), model.map.forms());
    let of_degree = |degree| {
        let products = products(field, forms, degree);
        (degree, exact_kernel(field, products.len(), &coefficient_vectors(field, &products)))
    };
    match forms.len() {
        ..=4 => of_degree(model.degree() as usize),
        5 => of_degree(model.degree().min(4) as usize),
        6 | 7 => of_degree(3),
        _ => of_degree(2),
    }
}

fn products(field: &NumberField, forms: &[Form], degree: usize) -> Vec<Form> {
    let ring = Bivariates(field);
    let product = |factors: Vec<&Form>| factors.into_iter().fold(ring.one(), |all, f| ring.mul(&all, f));
    forms.iter().combinations_with_replacement(degree).map(product).collect()
}

fn check(curve: &Parametrization, degree: usize, (order, equations): &(usize, Vec<Vec<Number>>)) {
    let (field, ring) = (curve.field(), Bivariates(curve.field()));
    assert_eq!((curve.degree(), gcd::bivariate(field, &curve.map).common), (degree, ring.one()));
    let products = products(field, &curve.map, *order);
    for equation in equations {
        let weights = equation.iter().map(|c| field.substitute(c, &curve.coefficient_generator)).collect_vec();
        assert!(ring.combination(&weights, &products).is_zero());
    }
}

/// Galois conjugate classes have the same exact parametrization. In a large field, one stands for all.
fn check_lines_and_conics(model: &Model) {
    let (equations, mut covered) = (std::cell::LazyCell::new(|| equations(model)), Vec::new());
    for degree in [1, 2] {
        for family in families(model, degree, 0) {
            if covered.contains(&family.class) {
                continue;
            }
            eprintln!("{}", family.class);
            let curves = Curves::of(model, &family.class, family.sections.unwrap(), &[], None).unwrap();
            let curve = curves.parametrization().unwrap();
            check(curve, degree as usize, &equations);
            assert!(!equations.1.is_empty() || model.degree() == 1);
            if curve.field().degree() > 4 {
                let conjugates = Conjugates::of(model.forest(), &family.class);
                covered.extend(conjugates.iter().flat_map(|conjugates| conjugates.classes(&family.class)));
            }
        }
    }
}

#[test]
fn in_the_catalog() {
    for entry in catalog::built_in() {
        eprintln!("{}", entry.id);
        built_in(&entry.id).mapped().into_iter().for_each(check_lines_and_conics);
    }
}

#[test]
fn on_random_surfaces() {
    for_surfaces(6, |analysis, _| {
        if analysis.mapped().unwrap().degree() <= 5 {
            check_lines_and_conics(analysis.mapped().unwrap());
        }
    });
}
