//! The plotting commands of other programs: which of their arguments give the surface.

use itertools::Itertools;

use super::brackets::{bracketed, cut, items, sides};
use super::phrases::{name, ranged};

const PLOTS: [&str; 15] = [
    "parametricplot3d",
    "plot3d",
    "contourplot3d",
    "implicitplot3d",
    "implicit_plot3d",
    "parametric_plot3d",
    "plot3d_parametric_surface",
    "surface",
    "fsurf",
    "fmesh",
    "ezsurf",
    "ezmesh",
    "fimplicit3",
    "splot",
    "addplot3",
];

pub struct Plot {
    /// Its formulas or its equation, as statements.
    pub surface: String,
    /// The names that have a range.
    pub variables: Vec<String>,
    pub has_options: bool,
}

fn arguments(inside: &str) -> Vec<&str> {
    cut(inside, |_, c| c == ',').into_iter().map(str::trim).collect()
}

/// What a command in lower case plots with these arguments; `None` if it is no plot.
pub fn read(command: &str, inside: &str) -> Result<Option<Plot>, String> {
    match command {
        "revolutionplot3d" | "sphericalplot3d" => cartesian(&in_cartesian(command, inside)?).map(Some),
        "manipulate" | "animate" => Ok(Some(with_sliders(inside))),
        "show" => Ok(Some(shown(inside))),
        _ if PLOTS.contains(&command) => cartesian(inside).map(Some),
        _ => Ok(None),
    }
    .map(|plot| plot.filter(|plot| !plot.surface.is_empty()))
}

/// The surface, and then ranges and options.
fn cartesian(inside: &str) -> Result<Plot, String> {
    let arguments = arguments(inside);
    let is_setting = |argument: &&str| {
        let is_function = argument.split_once('→').is_some_and(|(before, _)| before.trim_end().ends_with(')'));
        !is_function
            && (argument.contains(['=', '→']) || bracketed(argument).is_some_and(|inside| inside.contains([',', ' '])))
    };
    // GeoGebra lists three formulas, and then each variable with its ends.
    let is_flat = arguments.len() >= 7 && !arguments[1..].iter().any(is_setting);
    let count =
        if is_flat { arguments.len() - 6 } else { 1 + arguments[1..].iter().take_while(|a| !is_setting(a)).count() };
    let (surface, rest) = arguments.split_at(count.min(3));
    let mut plot = Plot { surface: surface.join(","), variables: Vec::new(), has_options: !rest.is_empty() };
    for argument in rest {
        let option = argument.replacen('→', "=", 1);
        match sides(&option).map(|(key, value)| (key.to_lowercase(), value)).as_ref().map(|(k, v)| (k.as_str(), *v)) {
            Some(("coords" | "transformation" | "scalingfunctions", value)) if value != "cartesian" => {
                return Err("these formulas are not in Cartesian coordinates: write x, y and z themselves".into());
            }
            Some((key @ ("contour" | "contours"), levels))
                if sides(&plot.surface).is_none() && plot.variables.len() != 2 =>
            {
                plot.surface = format!("{} == {}", plot.surface, level(levels, key == "contour")?);
            }
            _ => {}
        }
        let first =
            || bracketed(argument).or(is_flat.then_some(argument)).and_then(|inside| name(items(inside).first()?));
        plot.variables.extend(ranged(argument).or_else(|| Some(vec![first()?])).unwrap_or_default());
    }
    Ok(plot)
}

/// The one value at which a function of space is plotted. Outside a list, Sage means that value, and Mathematica a count.
fn level(levels: &str, may_be_bare: bool) -> Result<&str, String> {
    match bracketed(levels).map(items).as_deref() {
        Some(&[only]) => Ok(only),
        None if may_be_bare => Ok(levels),
        _ => Err("this plot shows several levels of a function: write the equation of one, as in x y z = 1".into()),
    }
}

/// Mathematica's `Manipulate`: each slider is a constant, at the value that it starts with.
fn with_sliders(inside: &str) -> Plot {
    let arguments = arguments(inside);
    let constant = |slider: &&str| {
        let parts = items(bracketed(slider)?);
        let start = bracketed(parts.first()?).map_or(parts.clone(), items);
        let value = start.get(1)?;
        let value = bracketed(value)
            .filter(|_| value.starts_with('{'))
            .and_then(|list| items(list).first().copied())
            .unwrap_or(value);
        Some(format!("{} = {value}", name(start[0])?))
    };
    let surface = [arguments[0].to_owned()].into_iter().chain(arguments[1..].iter().filter_map(constant)).join(";");
    Plot { surface, variables: Vec::new(), has_options: arguments.len() > 1 }
}

/// A command around a plot. One that only shows what has been drawn holds none.
fn shown(inside: &str) -> Plot {
    let arguments = arguments(inside);
    let mut plots = arguments.iter().filter(|argument| argument.to_lowercase().contains("plot3d"));
    Plot { surface: plots.join(";"), variables: Vec::new(), has_options: false }
}

/// The arguments of Mathematica's `RevolutionPlot3D` or `SphericalPlot3D` as those of a parametric plot.
fn in_cartesian(command: &str, inside: &str) -> Result<String, String> {
    let arguments = arguments(inside);
    let ranged = arguments[1..].iter().filter_map(|range| name(items(bracketed(range)?).first()?)).collect_vec();
    let turn = |first: &String| ranged.get(1).map_or(if first == "theta" { "phi" } else { "theta" }, String::as_str);
    let (Some(t), false) = (ranged.first(), inside.contains("RevolutionAxis")) else {
        return Err(
            "this plot needs the range of its variable, and the usual axis: or write x, y and z themselves".into()
        );
    };
    let (turn, profile) = (turn(t), arguments[0]);
    let [x, y, z] = match bracketed(profile).map_or_else(|| vec![profile], items)[..] {
        [r] if command.starts_with("spherical") => {
            [format!("({r})*sin({t})"), String::new(), format!("({r})*cos({t})")]
        }
        [z] => [t.clone(), String::new(), z.into()],
        [x, z] => [format!("({x})"), String::new(), z.into()],
        [x, y, z] => [format!("({x})"), format!("({y})"), z.into()],
        _ => return Err("a profile has one, two or three coordinates".into()),
    };
    let beside = |sign: &str, function: &str| {
        if y.is_empty() { String::new() } else { format!(" {sign} {y}*{function}({turn})") }
    };
    let turned = format!("{x}*cos({turn}){}, {x}*sin({turn}){}", beside("-", "sin"), beside("+", "cos"));
    Ok(format!("{{{turned}, {z}}}, {{{t}, 0, 1}}, {{{turn}, 0, 1}}"))
}
