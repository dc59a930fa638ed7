//! The keys of a surface file that give its surface.

use itertools::Itertools;

use super::constant::Constant;
use super::definition::{Definition, Infinity, Substitution};
use super::document::{Table, Value};
use super::domain::Domain;
use super::error::Fault;
use super::expression::Meaning;
use super::expression::spelling::canonical;
use super::helpers::Named;
use super::note::Note;
use super::reader::Reader;
use super::typed::infer::Free;
use super::{formulas, implicit, prescribed, variables};

pub struct Contents {
    pub variables: Vec<String>,
    pub formulas: Vec<String>,
    pub definition: Definition,
    pub constants: Vec<Constant>,
    pub notes: Vec<Note>,
}

pub fn read<'a>(table: Table<'a>, named: &'a [Named<'a>]) -> Result<Contents, Fault> {
    let ways = [table.get("map"), table.get("equation"), table.get("degree").or(table.get("basepoint"))];
    if let Some(second) = ways.iter().flatten().nth(1) {
        return Err(second.fault("give either `map`, or `equation`, or `degree` with basepoints, but not both"));
    }
    match ways {
        [Some(map), ..] => of_map(table, map, named),
        [_, Some(equation), _] => of_equation(table, equation, named),
        [.., Some(first)] => of_basepoints(table, first, named),
        _ => Err(Fault::new(
            0,
            "there is no `map` and no `equation`: add a line such as map = [\"x0\", \"x1\", \"x2\"], or equation = \"x*y = z\"",
        )),
    }
}

/// `None` for affine coordinates, or for homogeneous ones in their usual order.
fn infinity(table: Table) -> Result<Option<Infinity>, Fault> {
    match table.get("infinity") {
        None => Ok(None),
        Some(value) if value.is_word("first") => Ok(Some(Infinity::First)),
        Some(value) if value.is_word("last") => Ok(Some(Infinity::Last)),
        Some(value) if value.is_word("none") => Ok(None),
        Some(value) => Err(value.expected(
            "\"first\" or \"last\" for the homogeneous coordinate that is 0 at infinity, or \"none\" for affine ones",
        )),
    }
}

/// The names in these formulas and in `[where]` that have no value.
fn free_names(formulas: &[String], named: &[Named]) -> Result<Free, Fault> {
    let helpers: Vec<_> = named.iter().map(|named| named.origin.formula()).try_collect()?;
    let bound = helpers.iter().zip(named).map(|(formula, named)| (formula.as_str(), &named.parameters[..]));
    let known = named.iter().map(|named| named.name.clone()).collect_vec();
    Ok(Free::of(formulas.iter().map(|formula| (formula.as_str(), &[][..])).chain(bound), &known, &[]))
}

fn of_map<'a>(table: Table<'a>, map: Value<'a>, named: &'a [Named<'a>]) -> Result<Contents, Fault> {
    let formulas: Vec<_> = formulas::items(map)?.iter().map(Value::formula).try_collect()?;
    let variables = match table.get("variables") {
        Some(names) => variables::of_map(names)?,
        None => {
            let (free, usual) = (free_names(&formulas, named)?, variables::usual(Domain::Plane));
            let is_usual = free.names.len() < 2 || usual.iter().any(|name| free.names.contains(name));
            if is_usual { usual } else { free.parameters(&[]) }
        }
    };
    let (infinity, mut reader) = (infinity(table)?, Reader::new(&variables, named, Meaning::Forms)?);
    let definition = match formulas::read(map, &variables, infinity, &mut reader) {
        Ok(definition) => definition,
        Err(fault) if infinity.is_none() && fault.missing.is_empty() => {
            return of_graph(map, &formulas, &variables, named).ok_or(fault);
        }
        Err(fault) => return Err(fault),
    };
    let is_doubtful = variables.len() == 2 && table.get("infinity").is_none() && formulas.len() > 3;
    let one_signed = match &definition {
        Definition::Affine { parameters, .. } => parameters.iter().filter_map(Substitution::one_signed).collect(),
        _ => Vec::new(),
    };
    let partial = (!one_signed.is_empty()).then_some(Note::OneSigned(one_signed));
    let notes = is_doubtful.then_some(Note::AffineSpace(formulas.len())).into_iter().chain(partial).collect();
    Ok(Contents { variables, formulas, definition, constants: reader.finish()?, notes })
}

/// A map of which two coordinates are its variables is an equation too, and that may hold roots of any formulas.
fn of_graph<'a>(map: Value<'a>, formulas: &[String], variables: &[String], named: &'a [Named<'a>]) -> Option<Contents> {
    let mut coordinates = formulas.iter().map(|formula| canonical(formula)).collect_vec();
    let place = coordinates.iter().positions(|formula| !variables.contains(formula)).exactly_one().ok()?;
    let free = free_names(formulas, named).ok()?.names;
    let is_taken = |name: &String| free.contains(name) || named.iter().any(|named| named.name == *name);
    coordinates[place] = ["z", "y", "x", "Z"].map(String::from).into_iter().find(|name| !is_taken(name))?;
    if variables.len() != 2 || coordinates.len() != 3 || !coordinates.iter().all_unique() {
        return None;
    }
    let (items, mut reader) = (map.list()?, Reader::new(&coordinates, named, Meaning::coordinates()).ok()?);
    let tree = reader.graph(&items, place).ok()?;
    let (equation, had_roots) = implicit::read(&tree, map, &coordinates, &mut reader).ok()?;
    had_roots.then_some(Contents {
        formulas: vec![format!("{} = {}", coordinates[place], formulas[place])],
        variables: coordinates,
        definition: Definition::Equation(equation),
        constants: reader.finish().ok()?,
        notes: vec![Note::ClearedRoots],
    })
}

fn of_equation<'a>(table: Table<'a>, equation: Value<'a>, named: &'a [Named<'a>]) -> Result<Contents, Fault> {
    if equation.list().is_some() {
        return Err(equation.expected("one equation in quotes, as in \"x^2 + y^2 = z\""));
    }
    let formulas = vec![equation.formula()?];
    let variables = match table.get("variables") {
        Some(names) => variables::of_equation(names)?,
        None => free_names(&formulas, named)?
            .usual_coordinates()
            .unwrap_or_else(|| ["x", "y", "z"].map(String::from).into()),
    };
    let infinity = infinity(table)?;
    if let Some(key) = table.get("infinity").filter(|_| variables.len() == 3 && infinity.is_some()) {
        return Err(key.fault("`infinity` is for homogeneous coordinates, and this equation is in three affine ones"));
    }
    let variables = implicit::ordered(variables, infinity);
    let mut reader = Reader::new(&variables, named, Meaning::coordinates())?;
    let tree = reader.equation(equation)?;
    let (equation, had_roots) = implicit::read(&tree, equation, &variables, &mut reader)?;
    let notes = had_roots.then_some(Note::ClearedRoots).into_iter().collect();
    Ok(Contents { variables, formulas, definition: Definition::Equation(equation), constants: reader.finish()?, notes })
}

fn of_basepoints<'a>(table: Table<'a>, first: Value<'a>, named: &'a [Named<'a>]) -> Result<Contents, Fault> {
    let written =
        table.get("degree").ok_or_else(|| first.fault("basepoints need a `degree`, above the first of them"))?;
    if let Some(key) = table.get("infinity") {
        return Err(
            key.fault("`infinity` is for a `map` or an `equation`: basepoints give no coordinates to choose from")
        );
    }
    let degree = prescribed::read_degree(written)?;
    let usual = variables::usual(degree.domain());
    let variables = table.get("variables").map_or(Ok(usual.clone()), variables::of_map)?;
    if variables.len() != usual.len() {
        return Err(written.fault("`variables` must be three names with one degree, or two pairs with two"));
    }
    let mut reader = Reader::new(&[], named, Meaning::Rational)?;
    let definition = prescribed::read(degree, written.at(), table.get("basepoint"), &mut reader)?;
    reader.rename(&[]);
    Ok(Contents { variables, formulas: Vec::new(), definition, constants: reader.finish()?, notes: Vec::new() })
}
