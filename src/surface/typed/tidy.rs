//! Removes what surrounds formulas on a page or in a program: comments, quotes, layout and equation numbers.

use itertools::Itertools;

use super::brackets::{bracketed, cut, last_bracket, outside};
use super::phrases::list_of_names;

/// The bytes that the loops of a comprehension may take.
const LONGEST_LOOPS: usize = 400;

const QUOTES: [char; 7] = ['"', '\'', '“', '”', '‘', '’', '`'];

/// In this order.
const REPLACED: [(&str, &str); 34] = [
    ("@. ", ""),
    ("\\lbrace", "\\{"),
    ("\\rbrace", "\\}"),
    ("(deg(", "(("),
    ("\\mid ", "| "),
    ("\\lvert", "|"),
    ("\\rvert", "|"),
    ("...\n", " "),
    ("\\\\", ";"),
    ("\\\n", " "),
    ("\\,", " "),
    ("\\;", " "),
    ("\\:", " "),
    ("\\left.", ""),
    ("\\right.", ""),
    ("\\rightarrow", "→"),
    ("\\left", ""),
    ("\\right", ""),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\langle", "("),
    ("\\rangle", ")"),
    ("\\displaystyle", ""),
    ("\\textstyle", ""),
    ("\\qquad", "\n"),
    ("\\quad", "\n"),
    ("\\mapsto", "→"),
    ("\\in ", "∈"),
    ("\\in[", "∈["),
    ("\\in(", "∈("),
    ("↦", "→"),
    ("->", "→"),
    (" <- ", " = "),
    ("/. ", "; "),
];

/// Words that join one statement to the next.
const JOINING: [&str; 4] = ["where", "with", "for", "and"];

pub fn tidied(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', "");
    let text = text.replace(|c: char| c.is_whitespace() && c != '\n', " ");
    let text = without_blocks(&without_blocks(&text, "(*", "*)"), "/*", "*/");
    let text = without_numbers(text.lines().map(without_prompt).map(without_comment).collect()).join("\n");
    let text = without_ambient_space(&with_plain_functions(&without_open_braces(&without_tikz(&text))));
    let text = REPLACED.iter().fold(text, |text, (old, new)| text.replace(old, new));
    let text = without_layout(&text.replace("=>", "→").replace(QUOTES, "").replace(['$', '&'], ""));
    let text = JOINING.iter().fold(text, |text, word| {
        [" ", "\n", ";", ","].iter().fold(text, |text, before| text.replace(&format!("{before}{word} "), " ; "))
    });
    with_powers(&with_angle_brackets(&without_such_that(&text)))
}

/// What Maple, Sage, Python, Julia, MATLAB and gnuplot put before a line of input.
const PROMPTS: [&str; 8] = ["sage:", "....:", ">>>", ">>", ">", "julia>", "gnuplot>", "... "];

fn without_prompt(line: &str) -> &str {
    let line = line.trim_start();
    let numbered = |open: &str, close: &str| {
        let rest = line.strip_prefix(open)?;
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        after.strip_prefix(close).filter(|_| after.len() < rest.len())
    };
    let others = || {
        [("In[", "]:="), ("Out[", "]="), ("In [", "]:"), ("(%i", ")"), ("i", " : ")]
            .iter()
            .find_map(|(open, close)| numbered(open, close))
    };
    // A lone bracket may close a vector.
    PROMPTS
        .iter()
        .find_map(|prompt| line.strip_prefix(prompt).filter(|rest| rest.trim().len() > 1))
        .or_else(others)
        .unwrap_or(line)
}

/// The brace before a system of equations, which `\right.` closes, is no bracket.
fn without_open_braces(text: &str) -> String {
    let opened = |piece: &str| {
        let brace = ["\\left\\{", "\\left\\lbrace"].iter().find_map(|brace| piece.rsplit_once(brace));
        brace.filter(|_| piece.ends_with("\\right.")).map_or(piece.into(), |(before, after)| [before, after].concat())
    };
    text.split_inclusive("\\right.").map(opened).collect()
}

/// Of a TikZ picture, only what `\addplot3` plots, as a call.
fn without_tikz(text: &str) -> String {
    let plotted = |plot: &str| {
        let statement = cut(plot, |_, c| c == ';')[0];
        let formulas = last_bracket(statement.trim()).map_or(statement, |(_, inside)| inside);
        format!("addplot3(({formulas}), options = any)")
    };
    if text.contains("\\addplot3") { text.split("\\addplot3").skip(1).map(plotted).join(";") } else { text.into() }
}

/// Python's `lambda u, v: f` gets an arrow, and a comprehension `[f for u in us, v in vs]` is its formula.
fn with_plain_functions(text: &str) -> String {
    let mut pieces = text.split("lambda ");
    let mut kept = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let is_function = |(names, _): &(&str, &str)| names.contains(',') && list_of_names(names).is_some();
        kept += &match piece.split_once(':').filter(is_function).filter(|_| !kept.ends_with('\\')) {
            Some((names, body)) => format!("({names}) →{body}"),
            None => format!("lambda {piece}"),
        };
    }
    let plain = |line: &str| {
        let (before, mut inside) = last_bracket(line).filter(|(before, _)| before.ends_with('='))?;
        let whole = inside;
        while let Some(at) = outside(inside).map(|(at, _)| at).find(|&at| inside[at..].starts_with(" for ")) {
            inside = bracketed(&inside[..at]).filter(|inner| inner.contains(" for ")).unwrap_or(&inside[..at]);
            if whole.len() - inside.len() > LONGEST_LOOPS {
                return None;
            }
        }
        (inside.len() < whole.len() && line.ends_with(']')).then(|| format!("{before} ({inside})"))
    };
    kept.lines().map(|line| plain(line).unwrap_or_else(|| line.into())).join("\n")
}

/// Without the `⊂ P³` after a surface.
fn without_ambient_space(text: &str) -> String {
    let ends = ["\\subset", "⊂", "⊆"];
    text.lines().map(|line| ends.iter().fold(line, |line, end| without_from(line, end))).join("\n")
}

/// The line without a mark and the name after it.
fn without_from<'a>(line: &'a str, mark: &str) -> &'a str {
    line.split_once(mark).filter(|(_, space)| !space.contains(['=', '+'])).map_or(line, |(before, _)| before)
}

/// A bar without a partner is that of a set, as in `{(x, y, z) ∈ R³ | xy = z}`.
fn without_such_that(text: &str) -> String {
    if text.matches('|').count() % 2 == 1 && text.contains('∈') { text.replacen('|', ";", 1) } else { text.into() }
}

/// After the declaration of a ring with single letters, Singular writes `x2y3` for x²y³.
fn with_powers(text: &str) -> String {
    let ring = text.find("ring ").map(|at| text[at..].split(';').next().unwrap_or(""));
    let letters = ring.and_then(|ring| ring.split_once('(')?.1.split_once(')')).map_or("", |(letters, _)| letters);
    if !letters.split(',').all(|letter| letter.trim().len() == 1) {
        return text.into();
    }
    let mut spelt = String::new();
    for c in text.chars() {
        let is_power =
            c.is_ascii_digit() && spelt.ends_with(|last: char| last.is_alphabetic() && letters.contains(last));
        spelt.extend(is_power.then_some('^').into_iter().chain([c]));
    }
    spelt
}

fn without_blocks(mut text: &str, open: &str, close: &str) -> String {
    let mut kept = String::new();
    while let Some((before, (_, after))) = text.split_once(open).and_then(|(a, b)| Some((a, b.split_once(close)?))) {
        kept = kept + before + " ";
        text = after;
    }
    kept + text
}

/// `//` starts a comment only where Julia's quotient cannot stand, and `%` only where Maxima's constants do not.
fn without_comment(line: &str) -> &str {
    let starts_comment = |&(at, c): &(usize, char)| match c {
        '#' => true,
        '%' => !line[at + 1..].starts_with("pi") && !line[at + 1..].starts_with("e^"),
        '/' if line[at + 1..].starts_with('/') => {
            line[..at].trim_end().chars().next_back().is_none_or(|c| ";,{".contains(c))
        }
        '`' => line[at..].starts_with("```"),
        _ => false,
    };
    line.char_indices().find(starts_comment).map_or(line, |(at, _)| &line[..at]).trim_end()
}

/// Equation numbers end their lines in brackets, and count up.
fn without_numbers(mut lines: Vec<&str>) -> Vec<&str> {
    let numbered = |line: &str| {
        let (before, number) = line.strip_suffix(')')?.rsplit_once('(')?;
        (before.is_empty() || before.ends_with(' ')).then_some((before.len(), number.parse::<u16>().ok()?))
    };
    let found = lines.iter().enumerate().filter_map(|(index, line)| Some((index, numbered(line)?))).collect_vec();
    let count_up =
        found.len() > 1 && found.iter().tuple_windows().all(|((_, (_, a)), (_, (_, b)))| b.wrapping_sub(*a) == 1);
    if lines.iter().any(|line| line.contains('=')) {
        for (index, (end, _)) in found {
            let before = &lines[index][..end];
            if count_up || before.is_empty() || before.ends_with("  ") {
                lines[index] = before;
            }
        }
    }
    lines
}

/// Without LaTeX's environments, labels, displays and bold letters. A matrix becomes a list.
fn without_layout(text: &str) -> String {
    let mut pieces = text.split('\\');
    let mut kept = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        let (command, rest) = piece.split_at(piece.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(piece.len()));
        let braced = rest.trim_start().strip_prefix('{').and_then(|rest| rest.split_once('}'));
        let (replacement, rest) = match (command, braced) {
            ("begin", Some(("array" | "alignedat", rest))) => ("", rest.split_once('}').map_or(rest, |(_, rest)| rest)),
            ("begin", Some((name, rest))) => (if name.ends_with("matrix") { "(" } else { "" }, rest),
            ("end", Some((name, rest))) => (if name.ends_with("matrix") { ")" } else { "" }, rest),
            ("tag" | "label", Some((_, rest))) => ("", rest),
            ("mathbf" | "vec" | "hat" | "boldsymbol", Some(letter)) => letter,
            ("text" | "mbox", Some((word, rest))) if JOINING.contains(&word.trim()) => (";", rest),
            ("mathbf" | "vec" | "hat" | "boldsymbol" | "nonumber", None) => ("", rest),
            // Mathematica's `\[Theta]` stays.
            ("", _)
                if rest.starts_with(']')
                    || rest.strip_prefix('[').is_some_and(|r| !r.starts_with(char::is_uppercase)) =>
            {
                ("\n", &rest[1..])
            }
            _ => ("\\", piece),
        };
        kept = kept + replacement + rest;
    }
    // After `\\` may stand the height of a gap.
    let without_gap = |piece: &str| {
        let gap = piece.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        gap.filter(|(height, _)| ["pt", "mm", "ex", "em"].iter().any(|unit| height.ends_with(unit)))
            .map_or(piece, |(_, rest)| rest)
            .to_owned()
    };
    kept.split(';').map(without_gap).join(";")
}

/// A vector `<a, b, c>` gets round brackets.
fn with_angle_brackets(text: &str) -> String {
    let opens = |at: &usize| text[..*at].trim_end().chars().next_back().is_none_or(|c| "=(→".contains(c));
    let open = text.match_indices('<').map(|(at, _)| at).find(opens);
    match open.and_then(|open| Some((&text[..open], text[open + 1..].split_once('>')?))) {
        Some((before, (inside, after))) => format!("{before}({inside}){after}"),
        None => text.into(),
    }
}
