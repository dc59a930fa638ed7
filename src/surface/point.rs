//! Points as a user types them: in the domain, by the values of the variables, or in space.

use itertools::Itertools;

use super::definition::Definition;
use super::domain::Domain;
use super::error::{Fault, InputError};
use super::expression::spelling::canonical;
use super::file::SurfaceFile;
use super::text::{printable, quoted};
use super::values::Values;
use crate::algebra::number::{Number, NumberField};
use crate::algebra::ring::Ring;

/// A text that starts with this word lists points in space.
pub const IN_SPACE: &str = "at ";

/// What the coordinates of a typed point are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    /// Homogeneous coordinates in the domain of the birational map.
    Domain,
    /// Homogeneous coordinates on P¹×P¹ of the parameters in which the file's formulas are rational.
    Formulas,
    /// Homogeneous coordinates in space, of which the first is 0 at infinity.
    Space,
}

/// A point with real algebraic coordinates. Those of one factor are not all zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypedPoint {
    pub frame: Frame,
    /// It stands for its principal embedding.
    pub field: NumberField,
    pub coordinates: Vec<Number>,
    /// Its text, in parentheses.
    pub written: String,
}

/// Reads the points of one text.
pub struct PointReader<'a> {
    pub file: &'a SurfaceFile,
    pub domain: Domain,
    pub ambient_dimension: usize,
}

/// The parts of a text between separators that stand in no brackets.
fn split<'a>(text: &'a str, separators: &'a [char]) -> impl Iterator<Item = &'a str> {
    let mut depth = 0;
    text.split(move |c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        depth == 0 && separators.contains(&c)
    })
}

/// The points of a list. Each stands in brackets, unless there is only one.
fn listed(text: &str) -> Vec<&str> {
    let (mut depth, mut start, mut parts) = (0, 0, Vec::new());
    for (at, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => (depth, start) = (depth + 1, if depth == 0 { at + 1 } else { start }),
            ')' | ']' | '}' if depth > 0 => {
                depth -= 1;
                parts.extend((depth == 0).then(|| &text[start..at]));
            }
            _ if depth == 0 && !c.is_whitespace() && !",;".contains(c) => return vec![text],
            _ => {}
        }
    }
    let are_points = depth == 0 && parts.iter().all(|part| split(part, SEPARATORS).count() > 1);
    if are_points || depth == 0 && parts.len() == 1 { parts } else { vec![text] }
}

const SEPARATORS: &[char] = &[',', ':', ';'];

/// The same fault, in a text of which `part` is a slice.
fn within(text: &str, part: &str, fault: Fault) -> Fault {
    Fault::new(part.as_ptr() as usize - text.as_ptr() as usize + fault.at, fault.cause)
}

/// Whether a value is written as an angle.
fn is_angle(value: &str) -> bool {
    let value = value.to_lowercase();
    ["pi", "π", "°"].iter().any(|sign| value.contains(sign)) && !["sin", "cos", "tan"].iter().any(|f| value.contains(f))
}

impl PointReader<'_> {
    /// Points of the domain are `(1, 2/3)`, the values of x and y, or `(1:0:3)`, or `(1:2; 0:1)` on P¹×P¹.
    /// `(u = ln 2, v = 0)` gives the variables of the formulas themselves, as does `(pi/3, 0)`.
    /// After [`IN_SPACE`], they are `(2, 0, 0)` or `(1:2:0:0)`.
    pub fn read(&self, text: &str) -> Result<Vec<TypedPoint>, InputError> {
        let (is_in_space, text) = text.strip_prefix(IN_SPACE).map_or((false, text), |rest| (true, rest));
        let point = |part| self.point(part, is_in_space).map_err(|fault| within(text, part, fault));
        let points = listed(text).into_iter().map(point).collect::<Result<_, _>>();
        points.map_err(|fault| InputError::in_text("point", text, fault))
    }

    fn point(&self, text: &str, is_in_space: bool) -> Result<TypedPoint, Fault> {
        let (parts, mut values) = (split(text, SEPARATORS).collect_vec(), Values::default());
        let frame = match is_in_space {
            true => Frame::Space,
            false if parts.iter().any(|part| part.contains('=') || is_angle(part)) => Frame::Formulas,
            false => Frame::Domain,
        };
        let parts = match frame {
            Frame::Formulas => self.push_variables(text, &parts, &mut values).map(|()| Vec::new())?,
            _ => self.homogeneous(frame, parts, text.contains(':'))?,
        };
        for part in parts {
            let value = part.map_or("1", |part| part.split_once('=').map_or(part, |(_, value)| value));
            values.push(value).map_err(|fault| within(text, part.map_or(text, |_| value), fault))?;
        }
        let (field, coordinates) = values.finish().map_err(|error| Fault::new(0, error.cause()))?;
        let width = if frame == Frame::Space || coordinates.len() == 3 { coordinates.len() } else { 2 };
        if coordinates.chunks(width).any(|factor| factor.iter().all(|c| field.is_zero(c))) {
            return Err(Fault::new(0, "homogeneous coordinates cannot all be zero"));
        }
        let written =
            if text.contains(':') { text.trim().into() } else { split(text, &[',', ';']).map(str::trim).join(", ") };
        Ok(TypedPoint { frame, field, coordinates, written: format!("({})", printable(&written)) })
    }

    /// The text of each homogeneous coordinate, or `None` for a 1 that was left out.
    fn homogeneous<'a>(
        &self,
        frame: Frame,
        parts: Vec<&'a str>,
        has_colon: bool,
    ) -> Result<Vec<Option<&'a str>>, Fault> {
        let (parts, n) = (parts.into_iter().map(Some).collect_vec(), self.ambient_dimension);
        match (frame, &parts[..]) {
            (Frame::Space, _) if parts.len() == n + usize::from(has_colon) => {
                Ok(if has_colon { parts } else { [vec![None], parts].concat() })
            }
            (Frame::Space, _) => Err(Fault::new(
                0,
                format!("a point in space has {n} coordinates between commas, or {} between colons", n + 1),
            )),
            (_, &[x, y]) if !has_colon && self.domain == Domain::Plane => Ok(vec![None, x, y]),
            (_, &[x, y]) if !has_colon => Ok(vec![None, x, None, y]),
            _ if parts.len() == self.domain.coordinates().len() => Ok(parts),
            _ => Err(Fault::new(0, format!("a point is (x, y) or ({})", self.domain.coordinates().join(":")))),
        }
    }

    /// Adds the two parameters of the formulas, from a value for each variable, named or in order.
    fn push_variables(&self, text: &str, parts: &[&str], values: &mut Values) -> Result<(), Fault> {
        let Definition::Affine { parameters, .. } = &self.file.definition else {
            return Err(Fault::new(0, "this surface has no formulas in two variables that could take these values"));
        };
        let names = &self.file.variables;
        let wanted = || format!("give one value each for {}", names.join(" and "));
        let mut given = [None; 2];
        for (place, part) in parts.iter().enumerate() {
            let (index, value) = match part.split_once('=') {
                None => (Some(place).filter(|&place| place < 2), *part),
                Some((name, value)) => (names.iter().position(|own| *own == canonical(name.trim())), value),
            };
            let stray =
                || within(text, part, Fault::new(0, format!("{} has no place: {}", quoted(part.trim()), wanted())));
            given[index.filter(|&index| given[index].is_none()).ok_or_else(stray)?] = Some(value);
        }
        for ((parameter, name), value) in parameters.iter().zip(names).zip(given) {
            let value = value.ok_or_else(|| Fault::new(0, wanted()))?;
            values.push_parameter(parameter, name, value).map_err(|fault| within(text, value, fault))?;
        }
        Ok(())
    }
}
