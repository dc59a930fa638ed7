//! Settings that run through several values, as `R=1..3`, `R=1..3:1/2` or `R=1,sqrt(2),2`.

use itertools::Itertools;
use num_traits::{Signed, ToPrimitive};

use super::constant::{Amount, Step};
use super::error::InputError;
use super::helpers::Setting;
use super::limits;
use super::typed::brackets::cut;

fn too_many() -> InputError {
    InputError::new("--set", limits::exceeded("the number of values", limits::VALUES))
}

/// The formulas of a list of values and ranges.
pub fn values(list: &str) -> Result<Vec<String>, InputError> {
    let mut all = Vec::new();
    for item in cut(list, |_, c| c == ',') {
        all.extend(expanded(item)?);
        if all.len() > limits::VALUES {
            return Err(too_many());
        }
    }
    Ok(all)
}

/// The formulas of one range, or the one of a value.
fn expanded(formula: &str) -> Result<Vec<String>, InputError> {
    let Some((first, rest)) = formula.split_once("..") else { return Ok(vec![formula.trim().into()]) };
    let (last, step) = rest.split_once(':').map_or((rest, None), |(last, step)| (last, Some(step)));
    let (first, last) = (Amount::read(first)?, Amount::read(last.trim_start_matches('.'))?);
    let step = step.map_or_else(|| Ok(first.last_place().common(&last.last_place())), Step::read)?;
    let steps = first.steps_to(&last, &step).ok_or_else(|| {
        let cause = "the ends and the step of a range are rational numbers, or all such multiples of pi. \
                     List other values with commas, as in R=1,sqrt(2),2";
        InputError::new("", cause)
    })?;
    let count = steps.abs().to_i64().filter(|&count| count < limits::VALUES as i64).ok_or_else(too_many)?;
    let direction = if steps.is_negative() { -1 } else { 1 };
    Ok((0..=count).map(|times| first.moved(&step, direction * times).written).collect())
}

/// Every way to give each name one of its values. The last name runs fastest.
pub fn combinations(settings: &[Setting]) -> Result<Vec<Vec<Setting>>, InputError> {
    let mut all = vec![Vec::new()];
    for Setting { name, formula } in settings {
        let own = values(formula).map_err(|error| error.placed("--set"))?;
        if all.len() * own.len() > limits::VALUES {
            return Err(too_many());
        }
        let own = own.into_iter().map(|formula| Setting { name: name.clone(), formula }).collect_vec();
        all = all.into_iter().cartesian_product(own).map(|(earlier, last)| [earlier, vec![last]].concat()).collect();
    }
    Ok(all)
}
