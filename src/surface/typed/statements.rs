//! Cuts tidied text into statements, and opens the lists and plotting commands in it.

use itertools::Itertools;

use super::brackets::{bracketed, cut, items, last_bracket, outside, sides};
use super::phrases::{call, function, head, list_of_names, name, ranged};
use super::plots::{self, Plot};
use super::vectors;
use crate::surface::limits;
use crate::surface::text::quoted;

/// Lists and commands inside one another. Deeper brackets belong to a formula.
const DEPTH: usize = 8;

/// The bytes in `a = b = c = 2`.
const LONGEST_CHAIN: usize = 200;

const LISTS: [&str; 13] = [
    "subscheme",
    "scheme",
    "matrix",
    "vector",
    "vector3",
    "vec3",
    "point",
    "point3",
    "svector",
    "array",
    "ideal",
    "set",
    "evaluate",
];
/// Calls that give a variable its range, or make it a symbol.
const GRIDS: [&str; 11] = [
    "polynomial_ring(",
    "PolynomialRing(",
    "linspace(",
    "LinRange(",
    "meshgrid(",
    "ndgrid(",
    "mgrid[",
    "ogrid[",
    "range(",
    "symbols(",
    "var(",
];
const KEYWORDS: [&str; 11] =
    ["const ", "let ", "var ", "float ", "double ", "local ", "return ", "new ", "poly ", "ideal ", "splot "];
const DECLARATIONS: [&str; 7] = ["syms ", "def ", "variables =", "@var ", "@variables ", "@polyvar ", "@syms "];
/// A line that starts like this says nothing of the surface.
const PREAMBLE: [&str; 13] = [
    "Graphics3d Object",
    "Launched ",
    "import ",
    "from ",
    "using ",
    "with(",
    "restart",
    "ring ",
    "[where]",
    "name =",
    "description =",
    "source =",
    "tags =",
];

/// `name = formula`, or `name(parameters) = formula`.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub name: String,
    pub parameters: Vec<String>,
    pub formula: String,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Formula(String),
    Equation(String),
    Assignment(Assignment),
}

#[derive(Debug, Default)]
pub struct Statements {
    pub found: Vec<Statement>,
    /// The names that the text treats as variables, in a range or as a function's parameters.
    pub declared: Vec<String>,
    /// The ranges of variables, as they were written.
    pub ranges: Vec<String>,
    /// Whether colons separate the formulas.
    pub is_projective: bool,
    /// The name and the parameters of the list of coordinates, as in `torus[R_, r_][u_, v_] := {…}`.
    label: Option<(String, Vec<String>)>,
    lists: usize,
    /// The names of rings and spaces, as the P of `Surface(P, f)`.
    spaces: Vec<String>,
}

fn one_line(text: &str) -> String {
    text.split_whitespace().join(" ")
}

/// Whether a name is a single letter that is no coordinate.
fn is_constant(name: &str) -> bool {
    name.len() == 1 && !"xyzwXYZWF".contains(name)
}

impl Statements {
    pub fn of(text: &str) -> Result<Self, String> {
        let mut statements = Self::default();
        statements.block(text, 0)?;
        Ok(statements)
    }

    fn block(&mut self, text: &str, depth: usize) -> Result<(), String> {
        let mut kept = String::new();
        let mut end = 0;
        for line in cut(text, |_, c| c == '\n' || c == ';') {
            end += line.len() + 1;
            kept = kept + &self.line(line.trim()) + text.get(end - 1..end).unwrap_or("");
        }
        let kept = kept.replace(":=", "=");
        if let Some(number) = decimal_with_comma(&kept).filter(|_| depth == 0) {
            return Err(format!(
                "ambiguous: is {} one number or two? Write a decimal with a point, or a space after the comma",
                quoted(number)
            ));
        }
        let marks = outside(&kept).map(|(_, c)| c).filter(|c| ":=,".contains(*c)).collect::<String>();
        self.is_projective |= marks.len() >= 2 && marks.chars().all(|c| c == ':');
        items(&kept).into_iter().try_for_each(|item| self.item(item, depth))
    }

    /// What is left of a line of a program, in which commas do not separate statements.
    fn line(&mut self, line: &str) -> String {
        let line = without_prefix(line);
        let (left, right) = sides(line).unwrap_or(("", line));
        let is_single = outside(right).all(|(_, c)| c != '=');
        let has_steps = is_single
            && !left.is_empty()
            && !left.ends_with(':')
            && cut(right, |_, c| c == ':').iter().filter(|piece| !piece.trim().is_empty()).count() > 1;
        let before_bracket = &right[..right.find(['(', '[']).map_or(0, |at| at + 1)];
        if has_steps || GRIDS.iter().any(|grid| before_bracket.ends_with(grid)) {
            self.declared.extend(list_of_names(left).unwrap_or_default());
            return String::new();
        }
        // Sage's and Magma's `P.<x, y, z> = …` and `P<x, y, z> := …`.
        if let Some((space, names)) =
            left.trim_end_matches([':', ' ']).strip_suffix('>').and_then(|left| left.split_once('<'))
            && let Some((space, names)) = name(space.trim_end_matches('.')).zip(list_of_names(names))
        {
            self.spaces.push(space);
            self.declared.extend(names);
            return String::new();
        }
        if let Some(declaration) = DECLARATIONS.iter().find_map(|word| line.strip_prefix(word)) {
            let declaration = declaration.trim_end_matches(':').trim();
            let names = last_bracket(declaration).map_or(declaration, |(_, inside)| inside).replace(['[', ']'], "");
            self.declared.extend(list_of_names(&names).unwrap_or_default());
            return String::new();
        }
        if PREAMBLE.iter().any(|start| line.starts_with(start)) && is_single {
            return String::new();
        }
        let values = items(bracketed(right).unwrap_or(right));
        match list_of_names(left).filter(|names| is_single && left.contains(',') && names.len() == values.len()) {
            Some(names) => names.iter().zip(values).map(|(name, value)| format!("{name} = {value}")).join(";"),
            None => line.into(),
        }
    }

    fn item(&mut self, item: &str, depth: usize) -> Result<(), String> {
        if self.found.len() > limits::COORDINATES + limits::HELPERS {
            return Err(limits::exceeded("the number of coordinates", limits::COORDINATES));
        }
        let item = KEYWORDS.iter().fold(item.trim(), |item, word| item.strip_prefix(word).unwrap_or(item));
        let item = item.strip_suffix('.').unwrap_or(item).trim();
        if depth < DEPTH && self.opened(item, depth + 1)? {
            return Ok(());
        }
        if let Some(variables) = ranged(item) {
            // In `u, v ∈ [0, 1]`, the u looked like a formula.
            if (item.contains('∈') || item.contains(" in "))
                && self.found.len() > 3
                && let Some(Statement::Formula(last)) = self.found.last()
                && let Some(variable) = name(last).filter(|_| self.ranges.is_empty() && self.is_complete_without_last())
            {
                self.declared.push(variable);
                self.found.pop();
            }
            self.declared.extend(variables);
            self.ranges.push(one_line(item));
            return Ok(());
        }
        let item = item.replace('→', "=");
        let (named, formula) =
            sides(&item).map_or((Some(Default::default()), &*item), |(left, right)| (head(left), right));
        if let Some(((_, parameters), coordinates)) = named.zip(vectors::coordinates(formula)) {
            self.declared.extend(parameters);
            self.found.extend(coordinates.map(Statement::Formula));
            return Ok(());
        }
        let Some((left, right)) = sides(&item) else {
            if !self.calls_label(&item) && !self.spaces.contains(&item) {
                self.found.push(Statement::Formula(one_line(&item)));
            }
            return Ok(());
        };
        self.equation(left, right, &item)
    }

    fn is_complete_without_last(&self) -> bool {
        self.lists > 0 || self.found.iter().filter(|statement| matches!(statement, Statement::Formula(_))).count() != 3
    }

    fn equation(&mut self, left: &str, right: &str, item: &str) -> Result<(), String> {
        let is_coordinate =
            |(name, parameters): &(String, Vec<String>)| ["x", "y", "z"].contains(&&**name) || parameters.len() == 2;
        let reading = head(left).map(|head| (head, right)).or_else(|| Some((head(right).filter(is_coordinate)?, left)));
        if let Some(changed) = left.strip_suffix(['*', '+', '-', '/']).and_then(name) {
            let formula = format!("{changed} {} ({})", &left[left.len() - 1..], one_line(right));
            self.found.push(Statement::Assignment(Assignment { name: changed, parameters: Vec::new(), formula }));
            return Ok(());
        }
        // A chain of names for one formula, as in `a = b = 2` or `z = f(x, y) = xy`.
        if let Some(((name, parameters), rest)) = reading.clone()
            && let Some((second, formula)) = sides(rest)
            && let Some((other, arguments)) = head(second)
        {
            if name == "z" && arguments.len() == 2 {
                self.declared.extend(arguments);
                self.found.push(Statement::Assignment(Assignment { name, parameters, formula: one_line(formula) }));
                return Ok(());
            }
            if is_constant(&name) && is_constant(&other) && arguments.is_empty() && rest.len() < LONGEST_CHAIN {
                self.found.push(Statement::Assignment(Assignment { name, parameters, formula: other }));
                return self.equation(second, formula, rest);
            }
        }
        self.found.push(match reading {
            // A label before an equation, as in `F(x, y, z) = x^2 + y^2 - z = 0`.
            Some((_, formula)) if sides(formula).is_some() => Statement::Equation(one_line(formula)),
            Some(((name, parameters), formula)) => {
                Statement::Assignment(Assignment { name, parameters, formula: one_line(formula) })
            }
            None => Statement::Equation(one_line(item)),
        });
        Ok(())
    }

    /// Whether this is a call of the named list. Arguments other than its parameters give these their values.
    fn calls_label(&mut self, item: &str) -> bool {
        let (before, arguments) = call(item);
        let Some((label, parameters)) = &self.label else { return false };
        let is_call = name(before).as_ref() == Some(label) && [0, parameters.len()].contains(&arguments.len());
        for (parameter, argument) in parameters.iter().zip(arguments).filter(|_| is_call) {
            if name(argument).as_ref() != Some(parameter) {
                let (name, formula) = (parameter.clone(), one_line(argument));
                self.found.push(Statement::Assignment(Assignment { name, parameters: Vec::new(), formula }));
            }
        }
        is_call
    }

    /// Reads what a list, a function or a plotting command holds. False for any other item.
    fn opened(&mut self, item: &str, depth: usize) -> Result<bool, String> {
        let (label, body) =
            sides(item).filter(|_| !item.starts_with("function")).map_or((None, item), |(l, r)| (Some(l), r));
        let label = match label.map(head) {
            Some(None) => return Ok(false),
            label => label.flatten(),
        };
        if let Some((parameters, body)) = function(body) {
            let written = match &label {
                Some((name, _)) if !body.contains(';') => format!("{name}({}) = {body}", parameters.join(", ")),
                _ => body.into(),
            };
            self.declared.extend(parameters);
            return self.block(&written, depth).map(|()| true);
        }
        let Some((before, inside)) = last_bracket(body) else { return Ok(false) };
        let command = before.trim_start_matches("new ").rsplit('.').next().unwrap_or("").to_lowercase();
        match command.as_str() {
            "eq" if before.ends_with("Eq") => {
                self.found.push(Statement::Equation(one_line(&items(inside).join(" = "))))
            }
            "with" | "module" | "block" => self.block(inside, depth)?,
            "v" if before == "V" && label.as_ref().is_none_or(|(name, _)| ["S", "X"].contains(&&**name)) => {
                self.found.extend(items(inside).into_iter().map(|form| Statement::Equation(one_line(form))))
            }
            _ if LISTS.contains(&&*command) || before.is_empty() && is_list(inside, DEPTH) => {
                let start = self.found.len();
                self.label = label.or(self.label.take());
                self.declared.extend(self.label.iter().flat_map(|(_, parameters)| parameters.clone()));
                let lists = self.lists;
                self.block(inside, depth)?;
                if self.found[start..].iter().any(|statement| matches!(statement, Statement::Formula(_))) {
                    self.lists = self.lists.max(lists + 1);
                }
                if self.lists > 1 && lists > 0 && depth == 1 {
                    return Err(format!(
                        "there are two lists of coordinates, and a surface has one: leave out {}",
                        quoted(item)
                    ));
                }
            }
            _ => {
                let Some(Plot { surface, variables, has_options }) = plots::read(&command, inside)? else {
                    return Ok(false);
                };
                self.block(&surface, depth)?;
                self.declared.extend(variables);
                self.ranges.extend(has_options.then(|| "the ranges and options of the plot".to_string()));
                self.ranges.dedup();
            }
        }
        Ok(true)
    }
}

/// Whether brackets around this text make a list, or hold an equation, and are no part of a formula.
fn is_list(inside: &str, depth: usize) -> bool {
    let inner = last_bracket(inside).filter(|(before, _)| before.is_empty() && depth > 0);
    items(inside).len() > 1 || sides(inside).is_some() || inner.is_some_and(|(_, inner)| is_list(inner, depth - 1))
}

/// A line without Maple's opening statements, which end in a colon, and without a label such as `S:` or `eq1:`.
fn without_prefix(mut line: &str) -> &str {
    while let Some((at, _)) = outside(line).find(|&(_, c)| c == ':') {
        let (before, after) = (line[..at].trim(), line[at + 1..].trim());
        let is_label =
            || name(before).is_some() && sides(after).is_some_and(|(left, _)| !left.is_empty() && !left.contains(':'));
        if before != "restart" && !before.starts_with("with(") && !is_label() {
            break;
        }
        line = after;
    }
    line
}

/// A number such as `0,5` outside brackets, in a text that has other ways to separate its formulas.
fn decimal_with_comma(text: &str) -> Option<&str> {
    let has_others = text.contains(['=', ';']) || text.contains(", ");
    outside(text).filter(|&(_, c)| c == ',' && has_others).find_map(|(at, _)| {
        let before = text[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        let after = text[at + 1..].trim_start_matches(|c: char| c.is_ascii_digit());
        let stands_alone =
            !before.ends_with(|c: char| c.is_alphabetic() || "^_./".contains(c)) && !before.ends_with("**");
        let (start, end) = (before.len(), text.len() - after.len());
        (stands_alone && start < at && at + 1 < end).then(|| &text[start..end])
    })
}
