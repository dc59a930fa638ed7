//! `[where]` and settings.

use super::*;
use crate::surface::helpers::Setting;
use crate::surface::limits::HELPER_DEPTH;

fn torus(table: &str) -> String {
    format!("{}\n{table}", file("['u', 'v']", &["rho cos v", "rho sin v", "r sin u"]))
}

fn set(text: &str, settings: &[&str]) -> Result<SurfaceFile, InputError> {
    let settings = settings.iter().map(|setting| setting.parse::<Setting>().unwrap()).collect_vec();
    SurfaceFile::parse_with(text.as_bytes(), "test.toml", &settings)
}

fn plain_torus() -> Map {
    map(&file("['u', 'v']", &["(3 + 2cos u)cos v", "(3 + 2cos u)sin v", "2sin u"]))
}

#[test]
fn names_use_one_another_in_any_order() {
    let tables = [
        "[where]\nR = 3\nr = 2\nrho = 'R + r cos u'",
        "[where]\nρ = 'R + r cos u'\nr = 'R - 1'\nR = 3.0",
        "where = { r = 2, rho = 'f(u)', 'f(t)' = '3 + r cos t' }",
        "[where]\nr = 2\nrho = '3 + r cos(angle)'\nangle = 'u + 2pi'",
    ];
    for table in tables {
        assert_eq!(map(&torus(table)), plain_torus(), "{table}");
    }
}

#[test]
fn a_setting_overrides_or_supplies_a_name_and_is_kept_in_the_text() {
    let tables = [
        "[where]\nR = 7 # large\nrho = 'R + r cos u'",
        "where = { rho = 'R + r cos u' }",
        "where.rho = 'R + r cos u'",
        "[where]\nrho = 'R + r cos u'\nr = 'sqrt(2)'\nR = 1",
    ];
    for table in tables {
        assert_eq!(map(&set(&torus(table), &["R=3", "r = 4/2"]).unwrap().text), plain_torus(), "{table}");
    }
    assert_eq!(map(&set(&torus(""), &["rho=3+r cos u", "r=1", "r=2"]).unwrap().text), plain_torus());
}

#[test]
fn mistakes_in_names_are_refused_at_their_place() {
    let message = parse(&torus("")).unwrap_err().to_string();
    assert!(
        message.starts_with("test.toml:2:9: ") && message.ends_with("[where]\n    rho = 3\n    r = 2"),
        "{message}"
    );
    let refusals = [
        ("r = 'rho'\nrho = '2r'", "rho needs r needs rho"),
        ("r = 1\nrho = '1 + ?'", "test.toml:5:12"),
        ("r = 1\nrho = 2\nu = 3", "is a variable"),
        ("r = 1\nrho = 2\nρ = 3", "twice"),
        ("r = 1\nrho = 2\nunused = '(1'", "never closed"),
        ("r = 1\nrho = 2\nsin = 3", "function"),
        ("r = 1\nrho = 'f(1, 2)'\n'f(t)' = 't'", "takes the arguments (t)"),
        ("r = 'pi'\nrho = 2", "not algebraic"),
    ];
    for (table, words) in refusals {
        assert_refused(&torus(&format!("[where]\n{table}")), words);
    }
    let refusal = |setting| set(&torus("[where]\nr = 1\nrho = 2"), &[setting]).unwrap_err().to_string();
    assert!(refusal("rh=3").contains("did you mean `rho`?"));
    assert!(refusal("r=1/0").starts_with("--set: division by zero"));
}

#[test]
fn names_are_read_up_to_their_depth_and_each_is_evaluated_once() {
    let chain = |depth: usize, link: fn(usize) -> String| {
        let links = (1..depth).map(|n| format!("a{n} = '{}'\n", link(n + 1))).join("");
        format!("{}\n[where]\n{links}a{depth} = 'u'", affine("a1"))
    };
    assert_eq!(map(&chain(HELPER_DEPTH, |n| format!("2a{n} - a{n}"))), map(&affine("u")));
    assert_refused(&chain(HELPER_DEPTH + 1, |n| format!("a{n}")), "limit");
    assert_refused(&chain(20, |n| format!("a{n}^2")), "limit");
    let calls = (1..40).map(|n| format!("'f{n}(t)' = 'f{m}(t) + f{m}(t + 1)'\n", m = n + 1)).join("");
    assert_refused(&format!("{}\n[where]\n{calls}'f40(t)' = 't'", affine("f1(u)")), "limit");
}
