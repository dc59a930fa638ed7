//! The one table of keys. It handles them, and it is what the hints and the help show.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use crossterm::event::{KeyEvent, KeyModifiers};
use itertools::Itertools;

use super::picture::Action as Sight;
use super::state::cursor::Motion;
use super::state::screen::Screen;
use super::state::search::Request;

/// What can be done with the constants of a surface.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Turn {
    /// So many steps of the selected one.
    By(i8),
    Set,
    Next,
    Select(usize),
    /// To values that were visited.
    To(usize),
    /// Shows or hides the counts.
    Strip,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Show(Screen),
    Move(Motion),
    Sideways(isize),
    /// To the next or the previous pane, link, field or curve.
    Cycle(isize),
    Open,
    Back,
    Stop,
    Filter,
    ClearFilter,
    Complete,
    SortBy(isize),
    Reverse,
    Verdicts,
    Ask(Request),
    Query,
    Explain,
    Through,
    Sweep(i8),
    Fold,
    NextMatrix,
    /// From the list to the matrix of its accepted rows.
    Meetings,
    Zoom,
    Implicit,
    Sphere,
    Exact,
    Look(Sight),
    Dial(Turn),
    AllCurves,
    NextRequest,
    NextPlot,
    /// Shows the command that draws the picture.
    Command,
    OpenFile,
    BuiltIn,
    NewMap,
    Reload,
    Export,
    Copy,
    SaveText,
    SaveSurface,
    NextTheme,
    Mouse,
    Help,
    Repaint,
    Suspend,
    Quit,
    /// Panics, on the worker if true, so that tests can see what a fault does to the terminal.
    #[cfg(debug_assertions)]
    Fault(bool),
}

/// Where a key works. Several scopes are active at once, and the earlier wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Form,
    Fields,
    Path,
    Filter,
    Menu,
    Question,
    Notice,
    Help,
    /// A search or the opening of a surface is under way.
    Working,
    Opening,
    Filtered,
    Catalog,
    Points,
    Folds,
    /// The surface lies in P³.
    Space,
    Matrix,
    Prose,
    Surface,
    Panes,
    /// What is shown was read from a file.
    File,
    /// It was typed, and is in no file yet.
    Unsaved,
    /// The list of candidates has led to the matrix.
    Detour,
    Candidates,
    Steps,
    /// A link is selected.
    Link,
    Family,
    Circles,
    Deeper,
    Values,
    Page,
    /// The keys for any page, as hints.
    Taking,
    /// The arrows, in space and in the parameter plane.
    Turning,
    Plane,
    Picture,
    /// The picture is of the surface in space.
    Solid,
    Lists,
    Motion,
    /// A surface is open.
    Opened,
    /// The bar above the candidates.
    Queries,
    Browsing,
    Always,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub scope: Scope,
    pub label: &'static str,
    /// For the foot of the screen. Empty to leave it out.
    pub hint: &'static str,
    /// For the help. Empty to leave it out.
    pub help: &'static str,
    pub keys: Vec<(KeyCode, Action)>,
}

/// Ctrl and a letter, as the control character that it stands for.
const fn ctrl(letter: char) -> KeyCode {
    Char((letter as u8 & 0x1f) as char)
}

/// The keys that pan to the left, to the right, up and down.
const PAN: [char; 4] = ['[', ']', '{', '}'];

/// The key as the table names it.
pub fn code(key: KeyEvent) -> Option<KeyCode> {
    match key.code {
        Char(letter) if key.modifiers == KeyModifiers::CONTROL => letter.is_ascii_alphabetic().then(|| ctrl(letter)),
        code if key.modifiers == KeyModifiers::SHIFT => {
            Some([Left, Right, Up, Down].iter().position(|&arrow| arrow == code).map_or(code, |way| Char(PAN[way])))
        }
        code => Some(code),
    }
}

pub fn action(scopes: &[Scope], key: KeyCode) -> Option<Action> {
    active(scopes).flat_map(|binding| &binding.keys).find(|(code, _)| *code == key).map(|&(_, action)| action)
}

/// The bindings to show, without those whose key an earlier hint has taken.
pub fn hints(scopes: &[Scope]) -> Vec<&'static Binding> {
    let works = |binding: &&Binding| binding.keys.first().is_some_and(|&(key, own)| action(scopes, key) == Some(own));
    let shown = active(scopes).filter(|binding| !binding.hint.is_empty()).filter(works);
    shown.unique_by(|binding| binding.label).collect()
}

fn active(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    scopes.iter().flat_map(|scope| TABLE.iter().filter(move |binding| binding.scope == *scope))
}

pub static TABLE: std::sync::LazyLock<Vec<Binding>> = std::sync::LazyLock::new(table);

#[rustfmt::skip]
fn table() -> Vec<Binding> {
    use Action::*;
    use Scope as S;
    let (up, down) = (Move(Motion::By(-1)), Move(Motion::By(1)));
    let vertical = [(Down, down), (Up, up), (Char('j'), down), (Char('k'), up)];
    let sideways = [(Right, Sideways(1)), (Left, Sideways(-1)), (Char('l'), Sideways(1)), (Char('h'), Sideways(-1))];
    let tabs = [(Tab, Cycle(1)), (BackTab, Cycle(-1))];
    let screens: Vec<_> = ('1'..).zip(Screen::ALL).map(|(digit, screen)| (Char(digit), Show(screen))).collect();
    let mut table = Vec::new();
    let mut bind = |scope, label, hint, help, keys: &[(KeyCode, Action)]| {
        table.push(Binding { scope, label, hint, help, keys: keys.to_vec() });
    };

    bind(S::Form, "Enter", "accept", "", &[(Enter, Open)]);
    bind(S::Form, "Esc", "cancel", "", &[(Esc, Back)]);
    bind(S::Path, "Tab", "complete the path", "", &[(Tab, Complete)]);
    bind(S::Fields, "Tab", "next field", "", &[tabs[0], tabs[1], (Down, down), (Up, up)]);
    bind(S::Filter, "Enter", "keep", "", &[(Enter, Open), (Down, down), (Up, up)]);
    bind(S::Filter, "Esc", "clear", "", &[(Esc, Back)]);
    bind(S::Menu, "↑↓", "select", "", &vertical);
    bind(S::Menu, "Enter", "choose", "", &[(Enter, Open)]);
    bind(S::Menu, "Esc", "cancel", "", &[(Esc, Back), (Char('q'), Back)]);
    bind(S::Question, "y", "overwrite", "", &[(Char('y'), Open)]);
    bind(S::Question, "n", "choose another name", "", &[(Char('n'), Back), (Esc, Back)]);
    bind(S::Notice, "↑↓", "scroll", "", &vertical);
    bind(S::Help, "Tab", "keys/glossary", "", &tabs);
    bind(S::Notice, "Esc", "close", "", &[(Esc, Back), (Enter, Back), (Char('?'), Back)]);

    bind(S::Working, "Esc", "stop", "stop a search, and keep what it found", &[(Esc, Stop)]);
    bind(S::Filtered, "Esc", "clear filter", "", &[(Esc, ClearFilter)]);
    bind(S::Opening, "q", "quit", "", &[(Char('q'), Quit)]);

    bind(S::Catalog, "↑↓", "select", "", &vertical);
    bind(S::Catalog, "Enter", "open", "open the surface", &[(Enter, Open), (Right, Open), (Char('l'), Open)]);
    bind(S::Catalog, "/", "filter", "", &[(Char('/'), Filter)]);
    bind(S::Catalog, "<>", "sort", "", &[(Char('>'), SortBy(1))]);
    bind(S::Catalog, "o", "file", "", &[(Char('o'), OpenFile)]);
    bind(S::Catalog, "n", "new map", "", &[(Char('n'), NewMap)]);
    bind(S::Catalog, "b", "", "back to the built-in catalog", &[(Char('b'), BuiltIn)]);

    bind(S::Points, "↑↓", "point", "", &vertical);
    bind(S::Folds, "Space", "fold", "fold the points over a basepoint", &[(Char(' '), Fold)]);
    bind(S::Matrix, "←↑↓→", "entry", "", &sideways);
    bind(S::Prose, "↑↓", "scroll", "", &vertical);
    bind(S::Prose, "←→", "link", "", &sideways);
    bind(S::Surface, "Tab", "pane", "go to the next pane", &tabs);
    bind(S::Surface, "m", "matrix", "matrix of the basis, σ, the negative curves, the families found", &[(Char('m'), NextMatrix)]);
    bind(S::Surface, "Enter", "verdict", "explain the point's or the row's class", &[(Enter, Open)]);
    bind(S::Surface, "3", "curves", "", &[screens[2]]);
    bind(S::Space, "i", "equation", "", &[(Char('i'), Implicit)]);
    bind(S::Surface, "i", "", "the implicit equation, in P³", &[(Char('i'), Implicit)]);
    bind(S::File, "r", "reload", "", &[(Char('r'), Reload)]);
    bind(S::Detour, "Esc", "back", "", &[(Esc, Back)]);
    bind(S::Unsaved, "W", "save the surface", "", &[(Char('W'), SaveSurface)]);
    bind(S::Panes, "z", "zoom", "give the pane the whole screen, and back", &[(Char('z'), Zoom)]);

    bind(S::Candidates, "↑↓", "select", "", &vertical);
    bind(S::Candidates, "Enter", "open", "go deeper: steps, series, parametrization", &[(Enter, Open), (Right, Open), (Char('l'), Open), (Tab, Open)]);
    bind(S::Candidates, "v", "verdicts", "show all, the accepted, the rejected", &[(Char('v'), Verdicts)]);
    bind(S::Candidates, "m", "which meet", "the intersection matrix of the accepted rows", &[(Char('m'), Meetings)]);
    bind(S::Steps, "↑↓", "step", "step through the checks of a verdict", &vertical);
    bind(S::Link, "Enter", "follow link", "", &[(Enter, Open)]);
    bind(S::Deeper, "Enter", "deeper", "", &[(Enter, Open)]);
    bind(S::Family, "p", "through points", "the member of a family through points that you type", &[(Char('p'), Through)]);
    bind(S::Circles, ",.", "member", "the previous or next circle of a family", &[(Char('.'), Sweep(1)), (Char(','), Sweep(-1))]);
    bind(S::Values, "x", "exact/decimal", "", &[(Char('x'), Exact)]);
    bind(S::Page, "↑↓", "scroll", "", &vertical);
    bind(S::Page, "←→", "link", "select a class to follow; Tab does the same", &[&sideways[..], &tabs].concat());
    bind(S::Page, "Esc", "back", "", &[(Esc, Back)]);
    bind(S::Taking, "y", "copy", "", &[(Char('y'), Copy)]);
    bind(S::Taking, "w", "save", "", &[(Char('w'), SaveText)]);
    bind(S::Taking, "e", "explain", "", &[(Char('e'), Explain)]);

    let steps = [(-1, 0), (1, 0), (0, 1), (0, -1)];
    let looks = |keys: [KeyCode; 4], look: fn(i8, i8) -> Sight| keys.into_iter().zip(steps).map(move |(key, (x, y))| (key, Look(look(x, y))));
    let arrows = |look| looks([Left, Right, Up, Down], look).chain(looks(['h', 'l', 'k', 'j'].map(Char), look)).collect_vec();
    bind(S::Turning, "←↑↓→", "turn", "turn the surface; in the plane, pan", &arrows(Sight::Turn));
    bind(S::Plane, "←↑↓→", "pan", "", &arrows(Sight::Pan));
    bind(S::Picture, "+-", "zoom", "zoom in and out", &[(Char('+'), Look(Sight::Zoom(1))), (Char('='), Look(Sight::Zoom(1))), (Char('-'), Look(Sight::Zoom(-1)))]);
    bind(S::Picture, "p", "plane/space", "the parameter plane, or the surface in space", &[(Char('p'), Look(Sight::Switch))]);
    bind(S::Picture, "Tab", "next curve", "the next or the previous curve of the list", &tabs);
    bind(S::Picture, "a", "all/one", "all the curves, the selected one among them, or that one alone", &[(Char('a'), AllCurves)]);
    bind(S::Picture, "c", "lines/conics/circles", "lines, conics, circles", &[(Char('c'), NextRequest)]);
    bind(S::Picture, "w", "PNG", "save this view as a PNG file", &[(Char('w'), SaveText)]);
    bind(S::Picture, ",.", "sweep", "sweep through a family", &[(Char('.'), Look(Sight::Sweep(1))), (Char(' '), Look(Sight::Sweep(1))), (Char(','), Look(Sight::Sweep(-1)))]);
    bind(S::Solid, "v", "projection", "the next projection to 3-space", &[(Char('v'), Look(Sight::NextProjection))]);
    bind(S::Solid, "f", "fill", "a translucent, opaque or glass surface", &[(Char('f'), Look(Sight::NextSkin))]);
    bind(S::Solid, "[]{}", "pan", "pan; also Shift and an arrow", &looks(PAN.map(Char), Sight::Pan).collect_vec());
    bind(S::Picture, "0", "reset", "back to the first view", &[(Char('0'), Look(Sight::Reset))]);
    bind(S::Picture, "g", "glyphs", "draw with braille, half blocks, ASCII or pixels", &[(Char('g'), NextPlot)]);
    bind(S::Picture, ":", "command", "show and copy the command that draws this view", &[(Char(':'), Command)]);

    bind(S::Lists, "/", "filter", "keep the rows that contain all these words", &[(Char('/'), Filter)]);
    bind(S::Lists, "<>", "sort", "sort by the previous or the next column", &[(Char('>'), SortBy(1)), (Char('<'), SortBy(-1))]);
    bind(S::Lists, "R", "", "reverse the order", &[(Char('R'), Reverse)]);
    bind(S::Motion, "hjkl", "", "move, as the arrows do", &[vertical, sideways].concat());
    bind(S::Motion, "PgUp PgDn", "", "move by a page", &[
        (PageDown, Move(Motion::Pages(1))), (PageUp, Move(Motion::Pages(-1))),
        (ctrl('d'), Move(Motion::Pages(1))), (ctrl('u'), Move(Motion::Pages(-1))),
    ]);
    bind(S::Motion, "Home End", "", "to the first or the last; also g and G", &[
        (Home, Move(Motion::First)), (End, Move(Motion::Last)), (Char('g'), Move(Motion::First)), (Char('G'), Move(Motion::Last)),
    ]);

    bind(S::Queries, "L", "lines", "search for the lines", &[(Char('L'), Ask(Request::LINES))]);
    bind(S::Queries, "C", "conics", "search for the conics", &[(Char('C'), Ask(Request::CONICS))]);
    bind(S::Queries, "O", "circles", "search for the real circles", &[(Char('O'), Ask(Request::Circles))]);
    bind(S::Queries, "s", "search", "search by degree, genus, h⁰ and reality", &[(Char('s'), Query)]);
    bind(S::Queries, "e", "explain", "type any class and explain it", &[(Char('e'), Explain)]);
    bind(S::Queries, "S", "sphere", "to the sphere model, and back", &[(Char('S'), Sphere)]);
    bind(S::Queries, "E", "export", "export the surface and the curves found", &[(Char('E'), Export)]);
    bind(S::Opened, "W", "", "save the surface as a surface file", &[(Char('W'), SaveSurface)]);
    bind(S::Opened, "x", "", "long numbers exactly, or as decimals", &[(Char('x'), Exact)]);
    bind(S::Opened, "( )", "", "step the selected constant down or up", &[(Char(')'), Dial(Turn::By(1))), (Char('('), Dial(Turn::By(-1)))]);
    bind(S::Opened, "V", "", "set its value or a range of values, and its step", &[(Char('V'), Dial(Turn::Set))]);
    bind(S::Opened, "K", "", "select the next constant", &[(Char('K'), Dial(Turn::Next))]);
    bind(S::Opened, "Z", "", "show or hide the strip of counts at the values visited", &[(Char('Z'), Dial(Turn::Strip))]);
    bind(S::Browsing, "1 2 3 4", "", "Catalog, Surface, Curves, Picture", &screens);
    bind(S::Browsing, "Esc", "", "go back", &[(Esc, Back), (Backspace, Back)]);
    bind(S::Browsing, "y", "copy", "copy the class or the page to the clipboard", &[(Char('y'), Copy)]);
    bind(S::Browsing, "w", "save", "save the list or the page to a text file", &[(Char('w'), SaveText)]);
    bind(S::Browsing, "o", "", "open a file or a folder", &[(Char('o'), OpenFile)]);
    bind(S::Browsing, "n", "", "type or paste formulas or an equation", &[(Char('n'), NewMap)]);
    bind(S::Browsing, "r", "", "read the file, or the folder, again", &[(Char('r'), Reload)]);
    bind(S::Browsing, "t", "theme", "the next theme", &[(Char('t'), NextTheme)]);
    bind(S::Browsing, "M", "", "use the mouse, or leave it to select text", &[(Char('M'), Mouse)]);
    bind(S::Browsing, "?", "help", "this help", &[(Char('?'), Help), (KeyCode::F(1), Help)]);
    bind(S::Browsing, "q", "quit", "quit; also Ctrl-C", &[(Char('q'), Quit)]);
    bind(S::Notice, "q", "quit", "", &[(Char('q'), Quit)]);
    bind(S::Always, "Ctrl-C", "", "", &[(ctrl('c'), Quit)]);
    bind(S::Always, "Ctrl-Z", "", "suspend", &[(ctrl('z'), Suspend)]);
    bind(S::Always, "Ctrl-L", "", "repaint", &[(ctrl('l'), Repaint)]);
    #[cfg(debug_assertions)]
    if std::env::var_os("RATSURF_FAULT_KEYS").is_some() {
        bind(S::Always, "", "", "", &[(KeyCode::F(11), Fault(true)), (KeyCode::F(12), Fault(false))]);
    }
    table
}
