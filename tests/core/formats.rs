//! Files and links, as the page writes them and as people do.

use crate::support::*;
use liaison::Scenario;
use proptest::prelude::*;

const FILE: &str = include_str!("../data/version-1/partnership.json");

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
        model in prop::sample::select(&["partnership", "concurrency", "two-sex", "contact", "structured"][..]),
        pairs in prop::collection::vec((
            "(beta|mu|v|theta|density|activity|seed|name|horizon|max_partners|time_unit|version|start|start_year|initial_infected|stages|groups|stages\\.late\\.(treated|immune|to\\.exit|to\\.acute))(\\.men|\\.women)?(@[0-9.-]{1,3})?|\\PC{0,4}",
            "[0-9]{1,3}([.,][0-9]{1,4})?(e-?[0-9]{1,3})?%?|[-0-9eE.,;/% +−]{0,9}|none|day|endemic|true|late|a,b|\\PC{0,9}",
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
