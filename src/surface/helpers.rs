//! The table `[where]`, and the values that override it.

use std::str::FromStr;

use itertools::Itertools;

use super::document::{self, Table, Value, string};
use super::error::{At, Fault};
use super::expression::names;
use super::expression::spelling::canonical;
use super::limits;
use super::text::quoted;

/// A value for a name, as in `--set R=3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    /// In its canonical spelling.
    pub name: String,
    pub formula: String,
}

impl FromStr for Setting {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, formula) = text.split_once('=').ok_or("expected a name and its value, as in R=3")?;
        let name = canonical(name);
        names::check(&name)?;
        Ok(Self { name, formula: formula.trim().trim_matches(['"', '\'']).into() })
    }
}

impl Setting {
    /// A fault at an offset in the formula.
    pub(super) fn fault(&self, fault: Fault) -> Fault {
        let setting = Some(format!("{}={}", self.name, self.formula).into());
        Fault { at: self.name.len() + 1 + fault.at, setting, ..fault }
    }
}

/// Where a formula was written.
#[derive(Clone, Copy)]
pub(super) enum Origin<'a> {
    File(Value<'a>),
    Setting(&'a Setting),
}

impl Origin<'_> {
    pub fn formula(&self) -> Result<String, Fault> {
        match self {
            Self::File(value) => value.formula(),
            Self::Setting(setting) => Ok(setting.formula.clone()),
        }
    }

    /// A fault at an offset in the formula, placed where that was written.
    pub fn place(&self, fault: Fault) -> Fault {
        match self {
            Self::File(value) => Fault { at: value.place(fault.at), ..fault },
            Self::Setting(setting) => setting.fault(fault),
        }
    }
}

/// A name of `[where]`, or one that is set.
pub(super) struct Named<'a> {
    pub name: String,
    pub parameters: Vec<String>,
    pub origin: Origin<'a>,
    /// The value in the file, even if a setting overrides it.
    pub in_file: Option<Value<'a>>,
}

/// The name and the parameters in a key such as `r(t)`.
fn head(key: &str) -> Result<(String, Vec<String>), String> {
    let key = canonical(key);
    let (name, parameters) = match key.strip_suffix(')').and_then(|key| key.split_once('(')) {
        Some((name, parameters)) => (name.trim(), parameters.split(',').map(|name| name.trim().to_owned()).collect()),
        None => (key.as_str(), Vec::new()),
    };
    parameters.iter().map(String::as_str).chain([name]).try_for_each(names::check)?;
    Ok((name.into(), parameters))
}

/// The names in the order of the file, and then those that only a setting gives.
pub(super) fn read<'a>(table: Option<Value<'a>>, settings: &'a [Setting]) -> Result<Vec<Named<'a>>, Fault> {
    let shape =
        |value: Value<'a>| value.table().ok_or_else(|| value.expected("a table: write [where], and R = 2 under it"));
    let mut all: Vec<Named> = Vec::new();
    for (key, at, value) in table.map(shape).transpose()?.iter().flat_map(Table::entries) {
        if ["map", "equation", "variables", "infinity"].contains(&key) {
            return Err(Fault::new(at, format!("`{key}` stands under [where], which must come after it")));
        }
        if all.len() == limits::HELPERS {
            return Err(Fault::new(at, limits::exceeded("the number of names in [where]", limits::HELPERS)));
        }
        let (name, parameters) = head(key).at(at)?;
        if all.iter().any(|other| other.name == name) {
            return Err(Fault::new(at, format!("{} is given twice", quoted(&name))));
        }
        all.push(Named { name, parameters, origin: Origin::File(value), in_file: Some(value) });
    }
    for setting in settings {
        if setting.formula.contains("..") {
            let cause = "a range of values is for `ratsurf catalog`, which gives a row for each";
            return Err(setting.fault(Fault::new(0, cause)));
        }
        let origin = Origin::Setting(setting);
        match all.iter_mut().find(|named| named.name == setting.name) {
            Some(named) => named.origin = origin,
            None => all.push(Named { name: setting.name.clone(), parameters: Vec::new(), origin, in_file: None }),
        }
    }
    Ok(all)
}

/// A formula as a TOML value: bare if it is a plain whole number.
fn value(formula: &str) -> String {
    if formula.parse::<i64>().is_ok_and(|n| n.to_string() == formula) { formula.into() } else { string(formula) }
}

/// A line of `[where]`.
pub(super) fn entry(name: &str, parameters: &[String], formula: &str) -> String {
    let key = if parameters.is_empty() { name.into() } else { format!("{name}({})", parameters.join(", ")) };
    let is_bare = key.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_');
    format!("{} = {}", if is_bare { key } else { string(&key) }, value(formula))
}

/// The text of a file with the settings written into it, so that it gives the same surface without them.
pub(super) fn written_in(text: &str, table: Option<Value>, names: &[Named]) -> String {
    let set = names
        .iter()
        .filter_map(|named| if let Origin::Setting(setting) = named.origin { Some((named, setting)) } else { None });
    let (replaced, added): (Vec<_>, Vec<_>) = set.partition(|(named, _)| named.in_file.is_some());
    let mut edits = replaced
        .iter()
        .filter_map(|(named, setting)| Some((named.in_file?.span(), value(&setting.formula))))
        .collect_vec();
    let lines = added.iter().map(|(_, setting)| entry(&setting.name, &[], &setting.formula)).collect_vec();
    let start = table.map(|table| table.span());
    edits.extend((!lines.is_empty()).then(|| match start.map(|span| (text[span.start..].chars().next(), span)) {
        None => (text.len()..text.len(), format!("\n[where]\n{}\n", lines.join("\n"))),
        Some((Some('['), span)) => (span.end..span.end, format!("\n{}", lines.join("\n"))),
        Some((Some('{'), span)) => {
            let comma = if names.len() > lines.len() { "," } else { "" };
            (span.start + 1..span.start + 1, format!(" {}{comma}", lines.join(", ")))
        }
        Some(_) => (0..0, lines.iter().map(|line| format!("where.{line}\n")).join("")),
    }));
    let mut edited = text.to_owned();
    for (span, new) in edits.into_iter().sorted_by_key(|(span, _)| span.start).rev() {
        edited.replace_range(span, &new);
    }
    debug_assert!(document::parse(&edited).is_ok(), "{edited}");
    edited
}
