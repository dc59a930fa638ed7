//! Which statements give the surface, and which only name something that those use.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::brackets::sides;
use super::phrases::name;
use super::statements::{Assignment, Statement};
use crate::surface::expression::Token;
use crate::surface::expression::lexer::{tokens, unknown_names};
use crate::surface::expression::names::numbered;
use crate::surface::text::quoted;

/// A coordinate's formula, and its name if it has one.
pub type Coordinate = (Option<Assignment>, String);

pub enum Subject {
    Coordinates(Vec<Coordinate>),
    Equation(String),
}

pub struct Roles {
    pub subject: Subject,
    /// The assignments that the subject needs, directly or not.
    pub definitions: Vec<Assignment>,
    /// The statements that it does not.
    pub left_out: Vec<String>,
}

/// The place of x, y or z.
pub fn axis(name: &str) -> Option<usize> {
    ["x", "y", "z"].iter().position(|axis| axis.eq_ignore_ascii_case(name))
}

impl Statement {
    fn text(&self) -> &str {
        match self {
            Self::Formula(text) | Self::Equation(text) | Self::Assignment(Assignment { formula: text, .. }) => text,
        }
    }

    fn assignment(&self) -> Option<&Assignment> {
        if let Self::Assignment(assignment) = self { Some(assignment) } else { None }
    }

    fn written(&self) -> String {
        self.assignment().map_or_else(|| self.text().into(), |own| format!("{} = {}", own.name, own.formula))
    }
}

/// A statement, with the assigned names that it uses.
struct Entry {
    statement: Statement,
    uses: BTreeSet<String>,
}

impl Entry {
    fn name(&self) -> Option<&str> {
        self.statement.assignment().map(|own| own.name.as_str())
    }

    fn uses_itself(&self) -> bool {
        self.name().is_some_and(|name| self.uses.contains(name))
    }

    fn is_formula(&self) -> bool {
        matches!(self.statement, Statement::Formula(_))
    }
}

fn entries(statements: Vec<Statement>, variables: &[String]) -> Vec<Entry> {
    let assigned = statements.iter().filter_map(Statement::assignment).map(|own| own.name.clone());
    let names = assigned.chain(variables.iter().cloned()).unique().collect_vec();
    let entry = |statement: Statement| {
        let parameters = statement.assignment().map_or(&[][..], |own| &own.parameters);
        let used = tokens(statement.text(), &names)
            .filter_map(|token| if let Token::Name(i) = token { Some(i) } else { None });
        let uses = used.map(|index| &names[index]).filter(|name| !parameters.contains(name)).cloned().collect();
        Entry { statement, uses }
    };
    statements.into_iter().map(entry).collect()
}

fn is_used(entries: &[Entry], index: usize) -> bool {
    let others = entries.iter().enumerate().filter(|(other, _)| *other != index);
    entries[index].name().is_some_and(|name| others.into_iter().any(|(_, other)| other.uses.contains(name)))
}

/// Whether a statement starts as a program's command does, such as `plt.show()` or `axis equal`.
fn is_command(text: &str) -> bool {
    let word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or("");
    let is_formula =
        tokens(word, &[]).any(|token| matches!(token, Token::Word(_))) && !text[word.len()..].starts_with('.');
    let is_branch = ["if", "else", "elif", "elseif", "while"].contains(&word);
    word.len() >= 2 && !is_formula && !is_branch && !text.split('(').next().unwrap_or("").contains(['+', '*', '/', '^'])
}

/// `variables` are names that the text or the user has declared.
pub fn roles(mut statements: Vec<Statement>, variables: &[String]) -> Result<Roles, String> {
    add_third_axis(&mut statements, variables);
    solve_hyperplane(&mut statements);
    let mut entries = entries(statements, variables);
    let mut left_out = without_rescalings(&mut entries);
    let has_axes = axes(entries.iter().map(|entry| &entry.statement)).len() == 3;
    let is_noise = |entry: &Entry| entry.name().is_none() && is_command(entry.statement.text());
    let has_height = entries.iter().any(|entry| entry.name().and_then(axis) == Some(2));
    if has_axes
        || has_height && entries.iter().all(|entry| entry.name().is_some() || is_noise(entry) && entry.is_formula())
    {
        left_out.extend(entries.extract_if(.., |entry| is_noise(entry)).map(|entry| entry.statement.written()));
    }
    if !has_axes && !entries.iter().any(Entry::is_formula) {
        equations_in_disguise(&mut entries);
    }
    let chosen = chosen(&entries, has_axes)?;
    // Coordinates that use themselves bear the names of the variables.
    let are_variables = chosen.iter().any(|&index| entries[index].uses_itself());
    let mut needed: BTreeSet<usize> = BTreeSet::new();
    let mut waiting = chosen.clone();
    while let Some(user) = waiting.pop() {
        let is_needed = |entry: &Entry| entry.name().is_some_and(|name| entries[user].uses.contains(name));
        let found = entries.iter().positions(is_needed).filter(|index| !(are_variables && chosen.contains(index)));
        waiting.extend(found.filter(|&index| needed.insert(index)).collect_vec());
    }
    let definitions = needed.iter().filter_map(|&index| entries[index].statement.assignment()).cloned().collect_vec();
    let kept = entries.iter().enumerate().filter(|(index, _)| needed.contains(index) || chosen.contains(index));
    if let Some(name) = kept.filter_map(|(_, entry)| entry.name()).duplicates().next() {
        return Err(format!("{} is given twice: keep one formula for it", quoted(name)));
    }
    let unused = (0..entries.len()).filter(|index| !needed.contains(index) && !chosen.contains(index));
    left_out.extend(unused.map(|index| entries[index].statement.written()));
    let subject = match chosen.iter().map(|&index| &entries[index].statement).collect_vec()[..] {
        [Statement::Equation(equation)] => Subject::Equation(equation.clone()),
        ref all => {
            Subject::Coordinates(in_order(all.iter().map(|s| (s.assignment().cloned(), s.text().into())).collect()))
        }
    };
    Ok(Roles { subject, definitions, left_out })
}

/// The places of those of x, y and z that are assigned.
fn axes<'a>(statements: impl Iterator<Item = &'a Statement>) -> BTreeSet<usize> {
    statements.filter_map(|statement| axis(&statement.assignment()?.name)).collect()
}

/// A program that gives z a range, and x and y formulas, means z itself for the third.
fn add_third_axis(statements: &mut Vec<Statement>, variables: &[String]) {
    let assigned = axes(statements.iter());
    let third = variables.iter().find(|name| axis(name).is_some_and(|place| !assigned.contains(&place)));
    if let Some(name) = third.filter(|_| assigned.len() == 2) {
        let own = Assignment { name: name.clone(), parameters: Vec::new(), formula: name.clone() };
        statements.push(Statement::Assignment(own));
    }
}

/// Clebsch's surface and others are given in the hyperplane `x0 + … + x4 = 0` of P⁴, which is a formula for x4.
fn solve_hyperplane(statements: &mut [Statement]) {
    let solved = |statement: &Statement| {
        let Statement::Equation(text) = statement else { return None };
        let names: Vec<_> =
            sides(text).filter(|(_, right)| *right == "0")?.0.split('+').map(name).collect::<Option<_>>()?;
        let (last, others) = names.split_last().filter(|_| names.len() == 5 && names.iter().all_unique())?;
        Some(Assignment { name: last.clone(), parameters: Vec::new(), formula: format!("-({})", others.join(" + ")) })
    };
    if statements.iter().filter(|statement| matches!(statement, Statement::Equation(_))).count() == 2
        && let Some((index, own)) = statements.iter().enumerate().find_map(|(index, own)| Some((index, solved(own)?)))
    {
        statements[index] = Statement::Assignment(own);
    }
}

/// Takes out each `u = 2*pi*u` that comes before any use of u. It moves a variable, and leaves the surface as it is.
fn without_rescalings(entries: &mut Vec<Entry>) -> Vec<String> {
    let mut left_out = Vec::new();
    while let Some(index) = (0..entries.len()).find(|&index| {
        let Some(own) = entries[index].statement.assignment() else { return false };
        let is_earlier_use = |entry: &Entry| entry.name() == Some(&own.name) || entry.uses.contains(&own.name);
        entries[index].uses.iter().eq([&own.name])
            && axis(&own.name).is_none()
            && unknown_names(&own.formula, std::slice::from_ref(&own.name)).is_empty()
            && is_used(entries, index)
            && !entries[..index].iter().any(is_earlier_use)
    }) {
        left_out.push(entries.remove(index).statement.written());
    }
    left_out
}

/// `xyz = 1` and `z = z^2 + x` look like assignments. Three such as `xs`, `ys` and `zs`, in other variables, are assignments.
fn equations_in_disguise(entries: &mut [Entry]) {
    let is_axis = |piece: &Token| matches!(piece, Token::Unknown(name) if axis(name).is_some());
    let has_axis = |text: &str| tokens(text, &[]).any(|piece| is_axis(&piece));
    let is_coordinate = |entry: &&Entry| entry.name().is_some_and(has_axis) && !has_axis(entry.statement.text());
    if entries.iter().filter(is_coordinate).count() == 3 {
        return;
    }
    let axes = entries.iter().filter(|entry| entry.name().and_then(axis).is_some()).count();
    for index in 0..entries.len() {
        let Some(own) = entries[index].statement.assignment() else { continue };
        let pieces = tokens(&own.name, &[]).collect_vec();
        let is_product = pieces.len() > 1 && pieces.iter().any(is_axis) && !is_used(entries, index);
        let is_alone =
            axes == 1 && axis(&own.name).is_some() && (entries[index].uses_itself() || is_used(entries, index));
        // So does `z(x) = y^2`, in which the bracket is a factor.
        let is_factor = axes == 1 && axis(&own.name).is_some() && own.parameters.len() == 1;
        if is_product || is_alone || is_factor {
            let bracket = own.parameters.iter().map(|name| format!("({name})")).join("");
            entries[index].statement = Statement::Equation(format!("{}{bracket} = {}", own.name, own.formula));
        }
    }
}

/// The statements that give the surface.
fn chosen(entries: &[Entry], has_axes: bool) -> Result<Vec<usize>, String> {
    let places =
        |wanted: &dyn Fn(usize, &Entry) -> bool| (0..entries.len()).filter(|&i| wanted(i, &entries[i])).collect_vec();
    let is_axis = |entry: &Entry| entry.name().and_then(axis).is_some();
    let is_free = |index: usize, entry: &Entry| entry.name().is_some() && !is_used(entries, index);
    if let Some(equation) = entries.iter().position(|entry| matches!(entry.statement, Statement::Equation(_))) {
        let others = places(&|index, entry| index != equation && (entry.name().is_none() || is_axis(entry)));
        return match others.first() {
            None => Ok(vec![equation]),
            Some(&other) => Err(format!(
                "{} is an equation, and {} stands beside it: a surface has one equation, or a list of coordinates",
                quoted(entries[equation].statement.text()),
                quoted(&entries[other].statement.written())
            )),
        };
    }
    if let Some(formula) = entries.iter().find(|entry| entry.is_formula()) {
        let chosen = places(&|index, entry| entry.is_formula() || is_axis(entry) && is_free(index, entry));
        if has_axes && chosen.len() > 3 {
            return Err(format!("{} stands beside x, y and z, and has no name", quoted(formula.statement.text())));
        }
        return Ok(chosen);
    }
    if has_axes {
        return Ok(places(&|index, entry| {
            is_axis(entry) || entry.name() == Some("w") && is_free(index, entry) && varies(entry)
        }));
    }
    let all = places(&|index, entry| is_axis(entry) || is_free(index, entry));
    let varying = places(&|index, entry| is_axis(entry) || is_free(index, entry) && varies(entry));
    let are_numbered = all.iter().all(|&index| entries[index].name().and_then(numbered).is_some());
    Ok(if are_numbered || varying.len() == 2 { all } else { varying })
}

fn varies(entry: &Entry) -> bool {
    tokens(entry.statement.text(), &[]).any(|token| matches!(token, Token::Unknown(_)))
}

/// Coordinates named x, y, z, or by numbers, go in that order.
fn in_order(mut coordinates: Vec<Coordinate>) -> Vec<Coordinate> {
    let place = |(own, _): &Coordinate| {
        let name = &own.as_ref()?.name;
        axis(name).map(|index| ("", index)).or(numbered(name)).map(|(stem, index)| (stem.to_owned(), index))
    };
    let places: Option<Vec<_>> = coordinates.iter().map(place).collect();
    if places.is_some_and(|places| places.iter().map(|(stem, _)| stem).all_equal()) {
        coordinates.sort_by_key(place);
    }
    coordinates
}
