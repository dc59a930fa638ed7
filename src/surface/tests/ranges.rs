use super::*;
use crate::surface::constant::{Amount, Step};
use crate::surface::range::combinations;

fn rows(settings: &[&str]) -> Result<String, InputError> {
    let rows = combinations(&settings.iter().map(|setting| setting.parse().unwrap()).collect_vec())?;
    Ok(rows.iter().map(|row| row.iter().map(|setting| &setting.formula).join("|")).join(" "))
}

#[test]
fn a_range_steps_by_its_last_place_unless_it_has_a_step() {
    let cases = [
        ("R=1..3", "1 2 3"),
        ("R=0.2..-0.1", "0.2 0.1 0.0 -0.1"),
        ("R=1/2..4/3", "1/2 2/3 5/6 1 7/6 4/3"),
        ("R=1..2:0.4", "1.0 1.4 1.8"),
        ("R=-1...0:1/2", "-1 -1/2 0"),
        ("R=0..pi:pi/3", "0 pi/3 2*pi/3 pi"),
        ("R=1..2,root(2, 3),5", "1 2 root(2, 3) 5"),
    ];
    for (setting, expected) in cases {
        assert_eq!(rows(&[setting]).unwrap(), expected);
    }
    assert_eq!(rows(&["a=1,2", "b=0", "c=3..4"]).unwrap(), "1|0|3 1|0|4 2|0|3 2|0|4");
}

#[test]
fn a_bad_range_is_refused_with_its_cause() {
    let refusals: [(&[&str], &str); 7] = [
        (&["R=1..2:0"], "other than 0"),
        (&["R=1..sqrt(2)"], "with commas"),
        (&["R=1..pi"], "with commas"),
        (&["R=1..n"], "not a number"),
        (&["R=1.."], "empty"),
        (&["R=0..1e30"], "limit"),
        (&["a=1..40", "b=1..40"], "limit"),
    ];
    for (settings, words) in refusals {
        let message = rows(settings).unwrap_err().to_string();
        assert!(message.starts_with("--set: ") && message.contains(words), "{message}");
    }
}

#[test]
fn a_step_from_an_irrational_value_leads_to_a_multiple_of_the_step() {
    let (root, step) = (Amount::read("sqrt(2)").unwrap(), Step::read("1/4").unwrap());
    assert_eq!([1, -1].map(|times| root.moved(&step, times).written), ["3/2", "5/4"]);
}
