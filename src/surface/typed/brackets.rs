//! Cutting text outside its brackets.

use itertools::Itertools;

const OPENING: &str = "([{⟨";
const CLOSING: &str = ")]}⟩";

/// The characters that stand in no bracket, with their offsets. The outermost brackets are among them.
pub fn outside(text: &str) -> impl Iterator<Item = (usize, char)> {
    let with_depths = text.char_indices().scan(0usize, |depth, (at, c)| {
        *depth = depth.saturating_sub(usize::from(CLOSING.contains(c)));
        let around = *depth;
        *depth += usize::from(OPENING.contains(c));
        Some((at, c, around))
    });
    with_depths.filter(|&(.., depth)| depth == 0).map(|(at, c, _)| (at, c))
}

/// The pieces between those ASCII characters outside brackets that `is_cut` accepts.
pub fn cut(text: &str, is_cut: impl Fn(usize, char) -> bool) -> Vec<&str> {
    let ends = outside(text).filter(|&(at, c)| is_cut(at, c)).map(|(at, _)| at).collect_vec();
    let starts = [0].into_iter().chain(ends.iter().map(|end| end + 1));
    starts.zip(ends.iter().copied().chain([text.len()])).map(|(start, end)| &text[start..end]).collect()
}

/// What stands before the bracket that ends the text, and what stands in it.
pub fn last_bracket(text: &str) -> Option<(&str, &str)> {
    let [.., (open, opening), (close, closing)] = outside(text).collect_vec()[..] else { return None };
    let ends_text = close + closing.len_utf8() == text.len();
    (ends_text && OPENING.contains(opening) && CLOSING.contains(closing))
        .then(|| (text[..open].trim(), text[open + opening.len_utf8()..close].trim()))
}

/// The items of a list: between commas, colons, semicolons or line ends.
pub fn items(list: &str) -> Vec<&str> {
    let list = list.trim().trim_end_matches([',', ';', ':']);
    let has = |wanted: &str| outside(list).any(|(_, c)| wanted.contains(c));
    let (has_equations, has_separators) = (has("="), has(",;:"));
    // A line end wraps a long formula if an operator stands beside it, or if other marks separate the formulas.
    let wraps = |at: usize| {
        let (before, after) = (list[..at].trim_end_matches(' '), list[at + 1..].trim_start_matches(' '));
        has_separators && !has_equations
            || before.ends_with(['+', '-', '−', '*', '/', '^', '='])
            || after.starts_with(['+', '*', '/', '^', '='])
            || has_equations && after.starts_with(['-', '−'])
    };
    let pieces = cut(list, |at, c| ",;:".contains(c) || c == '\n' && !wraps(at));
    pieces.into_iter().map(str::trim).filter(|item| !item.is_empty()).collect()
}

/// The two sides of the first `=` or `==` outside brackets.
pub fn sides(text: &str) -> Option<(&str, &str)> {
    let (at, _) = outside(text).find(|&(_, c)| c == '=')?;
    let right = &text[at + 1..];
    Some((text[..at].trim(), right.strip_prefix('=').unwrap_or(right).trim()))
}

/// What stands in the one bracket that the text is.
pub fn bracketed(text: &str) -> Option<&str> {
    last_bracket(text).filter(|(before, _)| before.is_empty()).map(|(_, inside)| inside)
}
