//! Files and links, as the page writes them and as people do.

use crate::support::*;
use liaison::Scenario;
use proptest::prelude::*;

const FILE: &str = include_str!("../data/version-1/partnership.json");

fn refusal(contents: impl AsRef<[u8]>) -> String {
    Scenario::from_json(contents).unwrap_err().to_string()
}

/// These must open, with these values, in every later release. Never edit them.
#[test]
fn version_1_stays_readable() {
    let files = [
        FILE,
        include_str!("../data/version-1/concurrency.json"),
        include_str!("../data/version-1/two-sex.json"),
        include_str!("../data/version-1/contact.json"),
    ];
    let links: Vec<&str> = include_str!("../data/version-1/links.txt").lines().collect();
    for (file, link) in files.into_iter().zip(&links) {
        assert_eq!(Scenario::from_json(file).unwrap().to_link(), *link);
        assert_eq!(scenario(link), Scenario::from_json(file).unwrap());
    }
    // A typed link takes its defaults from the opening scenario, so those are part of the format.
    for (model, link) in
        ["partnership", "concurrency", "two-sex", "contact"].into_iter().zip(&links[4..])
    {
        assert_eq!(scenario(&format!("version=1&model={model}")), scenario(link));
    }
    assert_eq!(links.len(), 8);
}

#[test]
fn files_as_people_save_them() {
    let plain = Scenario::from_json(FILE).unwrap();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{}", FILE.replace('\n', "\r\n"));
    let retyped = FILE
        .replace("\"rho\": 6", "\" RHO\": \"6,0\"")
        .replace("\"men\"", "\"Men\"")
        .replace("0.3", "\"30%\"")
        .replace("\"year\"", "\"Years\"");
    for bytes in [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(FILE, u16::to_le_bytes),
        retyped.into(),
    ] {
        assert_eq!(Scenario::from_json(bytes).unwrap(), plain);
    }
}

#[test]
fn a_bad_file_is_refused_by_name() {
    #[rustfmt::skip]
    let cases = [
        ("\"sigma\"", "\"sigam\"", "“sigam”: is not a key of this model. The nearest is “sigma”"),
        ("\"parameters\"", "\"params\"", "The nearest is “parameters”"),
        ("\"women\"", "\"woman\"", "The nearest is “beta.women”"),
        ("\"rho\": 6,", "", "rho: is missing"),
        ("\"rho\": 6", "\"rho\": -6", "rho: must be 0 or more, not -6"),
        ("\"rho\": 6", "\"rho\": null", "rho: must be a number"),
        ("\"rho\": 6", "\"rho\": {\"men\": 1, \"women\": 2}", "rho: cannot be given by sex"),
        ("\"rho\": 6", "\"rho\": 6, \"Rho\": 7", "“rho”: is given twice"),
        ("\"horizon\": 30", "\"horizon\": 0", "horizon: must be more than 0"),
        ("\"horizon\": 30", "\"horizon\": \"1,000\"", "horizon: “1,000” could mean 1000 or 1"),
        ("\"population\": 500", "\"population\": 1", "population: must be a whole number from 2 to 1,000,000"),
        ("2.5", "\"fast\"", "beta.women: “fast” is not a number"),
        ("0.3", "1.3", "r: must be from 0 to 1"),
        ("null", "2.5", "max_partners: must be a whole number from 1 to 20"),
        ("\"version\": 1", "\"version\": 2", "version: format 2 is from a newer Liaison"),
        ("\"partnership\"", "\"partnershp\"", "The nearest is “partnership”"),
        ("}}", "}", "file: is not valid JSON"),
    ];
    for (from, to, message) in cases {
        let said = refusal(FILE.replace(from, to));
        assert!(said.contains(message), "{to}: {said}");
    }
    assert!(refusal(FILE.to_owned() + &" ".repeat(1_000_000)).contains("over 1 MB"));
    assert!(refusal("[".repeat(100_000)).contains("not valid JSON"));
    assert!(refusal("").contains("empty"));
}

#[test]
fn a_bad_mixture_is_refused_by_name() {
    for (link, message) in [
        ("theta=1,2;3,1", "theta: must be symmetric"),
        ("theta=1,2;2", "theta: must be square"),
        ("density=1,2,3", "density: needs one number for each type"),
        ("activity=1,2&theta=1", "activity: stands in for theta"),
        ("activity=1,1,1,1,1,1,1,1,1", "activity: must have 1 to 8 types"),
    ] {
        assert!(
            Scenario::from_link(&format!("model=contact&{link}"))
                .unwrap_err()
                .to_string()
                .starts_with(message),
            "{link}"
        );
    }
}

/// Whatever is accepted must be written back without loss.
fn assert_round_trip(read: Result<Scenario, liaison::Error>) {
    match read {
        Ok(read) => {
            assert_eq!(Scenario::from_link(&read.to_link()).as_ref(), Ok(&read));
            assert_eq!(Scenario::from_json(read.to_json()).as_ref(), Ok(&read));
        }
        Err(error) => assert!(error.to_string().len() < 600, "{error}"),
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn fuzzed_links(
        model in prop::sample::select(&["partnership", "concurrency", "two-sex", "contact"][..]),
        pairs in prop::collection::vec((
            "(beta|mu|v|theta|density|activity|seed|name|horizon|max_partners|time_unit|version)(\\.men|\\.women)?|\\PC{0,4}",
            "[0-9]{1,3}([.,][0-9]{1,4})?(e-?[0-9]{1,3})?%?|[-0-9eE.,;/% +−]{0,9}|none|day|\\PC{0,9}",
        ), 0..3),
    ) {
        let pairs: String = pairs.iter().map(|(key, value)| format!("&{key}={value}")).collect();
        assert_round_trip(Scenario::from_link(&format!("model={model}{pairs}")));
    }

    #[test]
    fn fuzzed_files(edits in prop::collection::vec((0..FILE.len(), 0..4_usize, prop_oneof![
        "[-0-9eE.,\"{}\\[\\]: ]{0,3}".prop_map(String::into_bytes),
        prop::collection::vec(any::<u8>(), 0..3),
    ]), 1..3)) {
        let mut bytes = FILE.as_bytes().to_vec();
        for (at, removed, inserted) in edits {
            bytes.splice(at.min(bytes.len())..(at + removed).min(bytes.len()), inserted);
        }
        assert_round_trip(Scenario::from_json(bytes));
    }
}
