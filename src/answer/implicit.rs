//! The question `implicit`.

use super::Watch;
use crate::algebra::number::{Number, NumberField};
use crate::analysis::Analysis;
use crate::curves::implicit::implicit_equation;
use crate::search::progress::Phase;
use crate::series::Limit;
use crate::surface::equation::Equation;
use crate::surface::error::InputError;

/// The equation of a surface in P³.
pub struct Implicit {
    pub degree: i64,
    pub field: NumberField,
    /// Exponents of y0, …, y3, with their coefficients.
    pub terms: Vec<([usize; 4], Number)>,
}

impl From<&Equation> for Implicit {
    fn from(equation: &Equation) -> Self {
        let terms = equation.form().terms().map(|(exponents, c)| (exponents, c.clone())).collect();
        Self { degree: equation.degree() as i64, field: equation.field().clone(), terms }
    }
}

/// A surface outside P³ is refused. One inside may still be past a limit.
pub fn implicit(analysis: &Analysis, watch: Watch) -> Result<Result<Implicit, Limit>, InputError> {
    if let Some(equation) = &analysis.equation {
        return Ok(Ok(equation.into()));
    }
    let ambient = analysis.ambient_dimension();
    let Some(model) = analysis.mapped().filter(|_| ambient == 3) else {
        let cause = format!("the surface lies in P^{ambient}, and only one in P^3 has a single equation");
        return Err(InputError::new(&analysis.file.origin, cause));
    };
    watch.phase(Phase::Implicit);
    Ok(implicit_equation(model).map(|terms| Implicit {
        degree: model.degree(),
        field: model.map.field().clone(),
        terms,
    }))
}
