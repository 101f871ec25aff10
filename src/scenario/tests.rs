//! What is refused, and why.

use super::{Hint, Problem, Problem::*, Refusal, Scenario, link};
use crate::schema::{Invalid::*, numeral::Unreadable as Numeral};

const FILE: &str = include_str!("../../tests/data/version-1/partnership.json");

fn refusal(contents: impl AsRef<[u8]>) -> Refusal {
    Scenario::read_file(contents.as_ref()).unwrap_err()
}

#[track_caller]
fn assert_refused(from: &str, to: &str, field: &str, problem: impl Into<Problem>) {
    assert_eq!(refusal(FILE.replace(from, to)), Refusal::new(field, problem));
}

fn nearest(name: &str) -> Hint {
    Hint::Nearest(name.to_owned())
}

#[test]
fn a_wrong_key_is_refused_by_name() {
    let rho = "\"rho\": 6";
    assert_refused("sigma", "sigam", "“sigam”", UnknownKey(nearest("sigma")));
    assert_refused("parameters", "params", "“params”", UnknownKey(nearest("parameters")));
    assert_refused("women", "woman", "“beta.woman”", UnknownKey(nearest("beta.women")));
    assert_refused("\"rho\": 6,", "", "rho", MissingParameter);
    assert_refused(rho, "\"rho\": {\"men\": 1, \"women\": 2}", "rho", HasNoParts);
    assert_refused(rho, "\"rho\": 6, \"Rho\": 7", "“rho”", Repeated);
    assert_refused("\"seed\"", "\"gamma.men\"", "gamma.men", Misplaced { inside: true });
}

#[test]
fn a_key_that_is_like_none_gets_the_list_and_no_guess() {
    let UnknownKey(Hint::Choices(keys)) = refusal(FILE.replace("seed", "remarks")).problem else {
        panic!("“remarks” was taken for a slip");
    };
    assert!(keys.contains(&"name".to_owned()) && !keys.contains(&"beta.men".to_owned()));
}

#[test]
fn a_wrong_value_is_refused_by_name() {
    let rho = "\"rho\": 6";
    let horizon = "\"horizon\": 30";
    assert_refused(rho, "\"rho\": -6", "rho", Negative(-6.0));
    assert_refused(rho, "\"rho\": null", "rho", NotANumber);
    assert_refused(horizon, "\"horizon\": 0", "horizon", NotPositive(0.0));
    let either = Numeral::Ambiguous("1,000".to_owned(), [1000.0, 1.0]);
    assert_refused(horizon, "\"horizon\": \"1,000\"", "horizon", either);
    let too_few = NotACount { least: 2.0, most: 1e6, unbounded: false, found: 1.0 };
    assert_refused("500", "1", "population", too_few);
    assert_refused("2.5", "\"fast\"", "beta.women", Numeral::NotANumber("fast".to_owned()));
    assert_refused("0.3", "1.3", "r", NotAProbability(1.3));
    let not_whole = NotACount { least: 1.0, most: 20.0, unbounded: true, found: 2.5 };
    assert_refused("null", "2.5", "max_partners", not_whole);
    assert_refused("\"version\": 1", "\"version\": 2", "version", NewerFormat(2.0));
    let slip = NotAChoice { found: "partnershp".to_owned(), hint: nearest("partnership") };
    assert_refused("partnership", "partnershp", "model", slip);
}

#[test]
fn what_is_no_scenario_is_told_apart() {
    assert!(matches!(refusal(FILE.replace("}}", "}")).problem, NotJson(_)));
    assert!(matches!(refusal("[".repeat(100_000)).problem, NotJson(_)));
    assert_eq!(refusal(FILE.to_owned() + &" ".repeat(2_000_000)).problem, TooLarge);
    assert_eq!(refusal("").problem, Empty);
    assert_eq!(refusal("[1, 2]").problem, NotAnObject);
    assert_eq!(refusal("year,prevalence\n1990,0.7\n").problem, Table);
    assert_eq!(refusal(b"PK\x03\x04\x14\0").problem, Table);
    assert_eq!(refusal(b"\x89PNG\r\n\x1a\n\0\0").problem, NotText);
}

#[test]
fn a_name_saved_in_windows_1252_opens() {
    let file = [b"{\"name\": \"Zo\xeb\x92s \x80\x9f\", ", &FILE.as_bytes()[1..]].concat();
    assert_eq!(Scenario::read_file(&file).unwrap().name, "Zoë’s €Ÿ");
}

#[test]
fn a_bad_mixture_is_refused_by_name() {
    let refusal = |keys: &str| link::read(&format!("model=contact&{keys}")).unwrap_err();
    let asymmetric = Asymmetric { row: 1, column: 2, above: 2.0, below: 3.0 };
    assert_eq!(refusal("theta=1,2;3,1"), Refusal::new("theta", asymmetric));
    let ragged = NotSquare { rows: 2, row: 2, entries: 1 };
    assert_eq!(refusal("theta=1,2;2"), Refusal::new("theta", ragged));
    let too_many = TypesDiffer { other: "theta".to_owned(), types: 2, found: 3 };
    assert_eq!(refusal("density=1,2,3"), Refusal::new("density", too_many));
    let both = Replaces("theta".to_owned());
    assert_eq!(refusal("activity=1,2&theta=1"), Refusal::new("activity", both));
    assert_eq!(refusal("activity=1,1,1,1,1,1,1,1,1"), Refusal::new("activity", Types(9)));
}
