//! Surfaces given by a degree and basepoints.
//!
//! The tables are read first, since the field of coefficients is known only after the last
//! constant. Then each point is placed in its own field.

mod orbit;
mod tables;

use itertools::Itertools;

use super::definition::Definition;
use super::document::Value;
use super::domain::Degree;
use super::error::{At, Fault};
use super::limits;
use super::reader::Reader;
use orbit::Orbits;
use tables::Tables;

/// The degree that `degree = 3` or `degree = [2, 2]` gives.
pub fn read_degree(value: Value) -> Result<Degree, Fault> {
    let counts: Option<Vec<_>> = value.one_or_more().iter().map(|item| item.count().filter(|&n| n > 0)).collect();
    let (degree, total) = match counts.as_deref() {
        Some(&[d]) => (Degree::Plane(d), d),
        Some(&[a, b]) => (Degree::Product(a, b), a.saturating_add(b)),
        _ => return Err(value.expected("a positive integer for P², or two for P¹×P¹, as in [2, 2]")),
    };
    limits::check_degree(total as u64).at(value.at())?;
    Ok(degree)
}

/// The definition that `degree`, written at `at`, gives with the `basepoint` tables.
pub fn read<'a>(
    degree: Degree,
    at: usize,
    basepoints: Option<Value<'a>>,
    reader: &mut Reader<'a>,
) -> Result<Definition, Fault> {
    let mut tables = Tables { degree, reader, polynomials: Vec::new(), orbit_size: 1, points: 0, conditions: 0 };
    let written = basepoints.iter().flat_map(Value::one_or_more);
    let written: Vec<_> = written.map(|basepoint| tables.basepoint(basepoint)).try_collect()?;
    // Each condition lowers the dimension by at most one.
    if degree.dimension().saturating_sub(tables.conditions) > limits::COORDINATES {
        return Err(Fault::new(at, limits::exceeded("the number of coordinates", limits::COORDINATES)));
    }
    let (field, forms) = tables.reader.arithmetic().forms(&tables.polynomials).at(at)?;
    let mut orbits =
        Orbits { field: &field, forms: &forms, budget: &mut tables.reader.arithmetic().budget, found: Vec::new() };
    written.iter().try_for_each(|basepoint| orbits.add(basepoint))?;
    Ok(Definition::Basepoints { orbits: orbits.found, field, degree })
}
