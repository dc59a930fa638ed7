//! Writes the surface file that some statements mean.

use itertools::Itertools;

use super::infer::Free;
use super::roles::{Coordinate, Roles, Subject, axis, roles};
use super::statements::{Assignment, Statement, Statements};
use super::tidy::tidied;
use crate::surface::document::string;
use crate::surface::domain::Domain;
use crate::surface::expression::spelling::canonical;
use crate::surface::helpers::{Setting, entry};
use crate::surface::limits;
use crate::surface::text::quoted;

pub struct Composed {
    /// The text of a surface file. What is wrong within a formula shows when that is parsed.
    pub text: String,
    /// What was typed and has no part in the surface.
    pub left_out: Vec<String>,
}

/// The parts of a file that stand around its `map` or its `equation`.
struct Frame {
    name: String,
    infinity: Option<String>,
    definitions: Vec<Assignment>,
}

fn list(items: &[String]) -> String {
    format!("[{}]", items.iter().map(|item| string(item)).join(", "))
}

impl Frame {
    fn around(&self, variables: Option<String>, subject: String) -> String {
        let name = (!self.name.is_empty()).then(|| format!("name = {}\n", string(&self.name)));
        let variables = variables.map(|names| format!("variables = {names}\n"));
        let infinity = self.infinity.as_ref().map(|end| format!("infinity = {}\n", string(end)));
        let heading = (!self.definitions.is_empty()).then(|| "\n[where]\n".to_string());
        let definitions = self.definitions.iter().map(|own| entry(&own.name, &own.parameters, &own.formula) + "\n");
        [name, variables, infinity, Some(subject), heading].into_iter().flatten().chain(definitions).collect()
    }

    fn equation(&self, variables: &[String], equation: &str) -> String {
        self.around((!variables.is_empty()).then(|| list(variables)), format!("equation = {}\n", string(equation)))
    }

    fn map(&self, names: &[String], formulas: &[String]) -> Result<String, String> {
        let variables = match names {
            [] => return Err("there is no variable in these formulas".into()),
            [only] => return Err(format!("a surface needs two variables, and {} alone gives a curve", quoted(only))),
            [_, _, _, _] => Some(format!("[{}, {}]", list(&names[..2]), list(&names[2..]))),
            [_, _] | [_, _, _] => (names != Domain::Plane.coordinates()).then(|| list(names)),
            _ => return Err(format!("a map has at most four variables, not {}", quoted(&names.join(", ")))),
        };
        let lines = formulas.iter().map(|formula| format!("  {},\n", string(formula)));
        Ok(self.around(variables, format!("map = [\n{}]\n", lines.format(""))))
    }
}

/// The file for a list of coordinates, a graph or an equation, with any assignments beside it.
/// If `variables` is blank, they are inferred from the formulas.
pub fn compose(name: &str, variables: &str, formulas: &str, settings: &[Setting]) -> Result<Composed, String> {
    limits::check_size(formulas.len())?;
    let given = canonical(&tidied(variables));
    let given = given.split(|c: char| c.is_whitespace() || ",;:()[]{}".contains(c)).filter(|name| !name.is_empty());
    let given = given.map(String::from).collect_vec();
    let Statements { mut found, mut declared, ranges, is_projective, .. } = Statements::of(&tidied(formulas))?;
    let is_infinity =
        |statement: &mut Statement| matches!(statement, Statement::Assignment(own) if own.name == "infinity");
    let infinity = found.extract_if(.., is_infinity).last();
    let infinity = infinity.and_then(|s| if let Statement::Assignment(own) = s { Some(own.formula) } else { None });
    // Programs give π a name, or some decimals.
    found.retain(|statement| !matches!(statement, Statement::Assignment(own) if own.name.eq_ignore_ascii_case("pi")));
    let set = settings.iter().map(|setting| setting.name.clone()).collect_vec();
    let Roles { subject, definitions, left_out } = roles(found, &[&given[..], &declared, &set].concat())?;
    let known = definitions.iter().map(|own| own.name.clone()).chain(set).collect_vec();
    let texts = match &subject {
        Subject::Equation(equation) => vec![equation.as_str()],
        Subject::Coordinates(coordinates) => {
            declared.extend(coordinates.iter().flat_map(|(own, _)| own).flat_map(|own| own.parameters.clone()));
            coordinates.iter().map(|(_, formula)| formula.as_str()).collect()
        }
    };
    let bound = definitions.iter().map(|own| (own.formula.as_str(), &own.parameters[..]));
    let free = Free::of(texts.into_iter().map(|text| (text, &[][..])).chain(bound), &known, &declared);
    let mut frame = Frame { name: name.trim().into(), infinity, definitions };
    let as_equation = |frame: &Frame, equation: &str| {
        let is_usual = free.usual_coordinates().is_some() || !(3..=4).contains(&free.names.len());
        let names = if given.is_empty() && !is_usual { free.names.iter().cloned().collect() } else { given.clone() };
        frame.equation(&names, equation)
    };
    let text = match subject {
        Subject::Equation(equation) => as_equation(&frame, &equation),
        Subject::Coordinates(coordinates) => match &coordinates[..] {
            [] => {
                return Err("there is no formula here: type coordinates such as u, v, u^2 - v^3, or an equation".into());
            }
            [(Some(own), formula)] if axis(&own.name).is_some() && given.len() > 2 => {
                as_equation(&frame, &format!("{} = {formula}", own.name))
            }
            [(own, formula)]
                if own.as_ref().is_none_or(|own| axis(&own.name).is_none()) && is_spatial(&given, &free) =>
            {
                as_equation(&frame, formula)
            }
            [only] => {
                let (names, formulas) = graph(only, &given, &declared, &free)?;
                frame.map(&names, &formulas)?
            }
            _ => {
                let names = if given.is_empty() { free.parameters(&declared) } else { given.clone() };
                let formulas = coordinates.into_iter().map(|(_, formula)| formula).collect_vec();
                if is_projective && names.len() == 2 && formulas.len() > 3 {
                    frame.infinity.get_or_insert("first".into());
                }
                frame.map(&names, &formulas)?
            }
        },
    };
    Ok(Composed { text, left_out: [ranges, left_out].concat() })
}

fn is_spatial(given: &[String], free: &Free) -> bool {
    if given.is_empty() { free.fill_space() } else { given.len() > 2 }
}

/// The variables and the coordinates of a graph. That of x = f(y, z) has f first, and z = f(r, θ) is in polar coordinates.
fn graph(
    (own, formula): &Coordinate,
    given: &[String],
    declared: &[String],
    free: &Free,
) -> Result<(Vec<String>, Vec<String>), String> {
    let place = own.as_ref().and_then(|own| axis(&own.name)).unwrap_or(2);
    if let Some((radius, angle)) =
        free.polar().filter(|_| given.is_empty() && own.as_ref().is_some_and(|own| own.name == "z"))
    {
        let formulas = vec![format!("{radius} cos({angle})"), format!("{radius} sin({angle})"), formula.clone()];
        return Ok((vec![radius.into(), angle.into()], formulas));
    }
    let is_capital = free.names.contains("X") || free.names.contains("Y");
    let mut others = if is_capital { ["X", "Y", "Z"] } else { ["x", "y", "z"] }.map(String::from).to_vec();
    others.remove(place);
    let names = match given {
        [] if free.names.is_empty() && own.is_none() => Vec::new(),
        [] if free.names.is_empty() || others.iter().any(|name| free.names.contains(name)) => others,
        [] => free.parameters(declared),
        _ => given.to_vec(),
    };
    if names.len() > 2 {
        return Err(format!(
            "a graph has two variables, not {}: give the others values, as in a = 2",
            quoted(&names.join(", "))
        ));
    }
    let mut formulas = names.clone();
    formulas.insert(place.min(names.len()), formula.clone());
    Ok((names, formulas))
}
