//! The small values of which the JSON documents are made.

use num_complex::Complex64;
use serde_json::{Value, json};

use super::notation::minimal_polynomial;
use crate::algebra::embedding::Subfield;
use crate::lattice::class::Class;

pub fn names<'a>(classes: impl IntoIterator<Item = &'a Class>) -> Value {
    classes.into_iter().map(Class::to_string).collect()
}

pub fn complex(z: Complex64) -> Value {
    json!([z.re, z.im])
}

/// Null for Q.
pub fn field(subfield: &Subfield) -> Value {
    let field = subfield.field();
    let described =
        || json!({"polynomial": minimal_polynomial(field), "root": complex(subfield.approximate(&field.generator()))});
    if field.degree() > 1 { described() } else { Value::Null }
}

/// The keys of two objects together.
pub fn merged(mut first: Value, second: Value) -> Value {
    if let (Some(all), Value::Object(more)) = (first.as_object_mut(), second) {
        all.extend(more);
    }
    first
}
