//! The question `implicit`.

use super::Watch;
use crate::analysis::Analysis;
use crate::search::progress::Phase;
use crate::series::Limit;
use crate::space::implicit::implicit_equation;
use crate::surface::equation::Equation;
use crate::surface::error::InputError;

/// A surface outside P³ is refused. One inside may still be past a limit.
pub fn implicit(analysis: &Analysis, watch: Watch) -> Result<Result<Equation, Limit>, InputError> {
    if let Some(equation) = &analysis.equation {
        return Ok(Ok(equation.clone()));
    }
    let ambient = analysis.ambient_dimension();
    let Some(model) = analysis.mapped().filter(|_| ambient == 3) else {
        let cause = format!("the surface lies in P^{ambient}, and only one in P^3 has a single equation");
        return Err(InputError::new(&analysis.file.origin, cause));
    };
    watch.phase(Phase::Implicit);
    Ok(implicit_equation(&model.map, model.degree() as usize))
}
