//! Each form in which tables come gives the clean table's data, or a question.

use super::{error::Fault, *};
use crate::schema::{Sex, TimeUnit};
use proptest::{prelude::*, test_runner::RngSeed};
use std::io::{Cursor, Write};

fn reading(bytes: &[u8], choices: &Choices) -> Result<Reading, DataError> {
    let grid = open(bytes, None)?;
    read("test", &grid, &Layout::of(&grid, choices, TimeUnit::Year), choices)
}

fn guessed(text: impl AsRef<[u8]>) -> Result<Reading, DataError> {
    reading(text.as_ref(), &Choices::default())
}

#[track_caller]
fn assert_rows(found: Result<Reading, DataError>, expected: &[(f64, f64)]) -> Reading {
    let found = found.unwrap();
    let is_close = |(row, (time, value)): (&Observation, &(f64, f64))| {
        (row.time.unwrap() - time).abs() + (row.value - value).abs() < 1e-12
    };
    assert!(
        found.data.rows.len() == expected.len()
            && found.data.rows.iter().zip(expected).all(is_close),
        "{found:#?}"
    );
    found
}

const CLEAN: [(f64, f64); 3] = [(1990.0, 0.012), (1991.0, 0.05), (1992.0, 0.123)];

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in parts {
        archive
            .start_file(*name, zip::write::SimpleFileOptions::default().compression_level(Some(1)))
            .unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook whose second sheet has these rows.
fn workbook(rows: &str) -> Vec<u8> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{OFFICE}/{kind}" Target="{target}"/>"#)
    };
    let links = |links: String| format!("<Relationships>{links}</Relationships>");
    let sheets =
        r#"<sheet name="Notes" sheetId="1" r:id="a"/><sheet name="Surveys" sheetId="2" r:id="b"/>"#;
    zipped(&[
        ("_rels/.rels", links(link("w", "officeDocument", "xl/workbook.xml")).as_bytes()),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{OFFICE}"><sheets>{sheets}</sheets></workbook>"#)
                .as_bytes(),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            links(
                link("a", "worksheet", "worksheets/a.xml")
                    + &link("b", "worksheet", "worksheets/b.xml"),
            )
            .as_bytes(),
        ),
        ("xl/worksheets/a.xml", b"<worksheet><sheetData/></worksheet>"),
        (
            "xl/worksheets/b.xml",
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>").as_bytes(),
        ),
    ])
}

#[test]
fn every_form_gives_the_clean_table() {
    for text in [
        "year,prevalence\n1990,0.012\n1991,0.05\n1992,0.123\n",
        "Survey of clinics, \
         2019\n\n,,\n,YEAR,,Prevalence\n,1992,,0.123\n,,,\n,1990,,0.012\n,1991,,0.05\n\nSource: \
         ours\n",
        "\"\",\"Year\",\"prevalence\"\n\"1\",1990,0.012\n\"2\",1991,0.05\n\"3\",1992,0.123\n",
        ",prevalence (%)\r\n1990,1.2\r\n1991,5\r\n1992,12.3\r\n",
        "Jahr;Prävalenz in %\n1990;1,2\n1991;5,000\n1992;12,3\n",
        "year\tshare\n1990\t1,2%\n1991\t5%\n1992\t12,3 %\n",
        "year,prevalence per 100 000\n1990,1 200\n1991,5\u{a0}000\n1992,12 300\n",
        "year,positive,tested\n1990,12,\"1,000\"\n1991,60,1 200\n1992,\"1,230\",10000\n",
        "year;positive;tested\n1990;12;1.000\n1991;60;1.200\n1992;1.230;10.000\n",
        "date,prevalence\n1990-01-01,0.012\n1991-01-01T00:00,0.05\n1992-01-01,0.123\n",
        "date,prevalence\n01.01.1990,0.012\n01.01.1991,0.05\n01.01.1992,0.123\n",
        "date,prevalence\n32874,0.012\n33239,0.05\n33604,0.123\n",
        "year,prevalence per 10 000\n1990,120\n1991,500\n1992,1230\n",
        "year,prevalence (‰)\n1990,12\n1991,50\n1992,123\n",
        "Prevalence per 1000\nyear,value\n1990,12.0\n1991,50\n1992,123\n",
        "year,n,N\n1990,12,1000\n1991,50,1000\n1992,123,1000\n",
        "year,positive,tested\n1989,<5,900\n1990,12,1000\n1991,50 (5%),1000\n1992,123,1000\n",
        "when,prevalence\nQ1 1990,0.012\nJan 1991,0.05\n1 January 1992,0.123\n",
        "year,prevalence\n1990/91,0.012\n1991-92,0.05\n1992–1993,0.123\n",
        "1990\t0.012\r1991\t0.05\r1992\t0.123",
    ] {
        let utf16: Vec<u8> =
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16, &encoding_rs::WINDOWS_1252.encode(text).0] {
            assert_eq!(assert_rows(guessed(bytes), &CLEAN).data.clock, Clock::Calendar, "{text}");
        }
    }
}

#[test]
fn a_workbook_gives_the_clean_table_from_the_sheet_that_is_chosen() {
    let text = |place: &str, text: &str| {
        format!(r#"<c r="{place}" t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let mut rows =
        format!(r#"<row r="2">{}{}</row>"#, text("B2", "Year"), text("C2", "Prevalence"));
    for (row, (year, value)) in (3..).zip(CLEAN) {
        rows += &format!(
            r#"<row r="{row}"><c r="B{row}"><v>{year}</v></c><c r="C{row}"><v>{value}</v></c></row>"#
        );
    }
    rows += &format!(
        r#"<row r="1048576">{}</row>"#,
        text("XFD1048576", "a stray cell, which must take no room")
    );
    let bytes = workbook(&rows);
    let grid = open(&bytes, Some("surveys")).unwrap();
    let choices = Choices::default();
    assert_rows(
        read("test", &grid, &Layout::of(&grid, &choices, TimeUnit::Year), &choices),
        &CLEAN,
    );
    assert_eq!(guessed(&bytes), Err(DataError::NoNumbers));
    assert!(matches!(open(&bytes, Some("3")), Err(DataError::NoSuchSheet(..))));
}

#[test]
fn a_row_of_totals_does_not_change_the_unit() {
    let found = guessed("year,prevalence\n1990,0.5\n1991,0.75\nTotal,1.25\n");
    assert_rows(found, &[(1990.0, 0.5), (1991.0, 0.75)]);
}

#[test]
fn intervals_limits_and_gaps_are_read_or_accounted_for() {
    let text = "year,prevalence (%)\n1988,<0.1\n1989,...\n\n1990.5,12.3 [10.1–14.2]\n1990.5,12 \
                (9.5 to 15)\n1991,NA\nTotal,3\n";
    let found = assert_rows(guessed(text), &[(1990.5, 0.123), (1990.5, 0.12)]);
    assert_eq!(found.data.rows[1].interval, Some((0.095, 0.15)));
    assert_eq!(found.left_out.iter().map(|&(row, _)| row).collect::<Vec<_>>(), [2, 3, 7, 8]);

    let found =
        guessed("time,sex,group,cases,population\n0,F,core,5,100\n,male,,7,200\n").unwrap().data;
    assert_eq!(
        (found.kind, found.rows[0].sex, found.rows[1].time),
        (Kind::Infections, Some(Sex::Woman), None)
    );
}

#[test]
fn a_long_table_asks_which_place_and_dates_ask_their_order() {
    let long = "country,code,year,prevalence\nEast,E,1990,0.5\nEast,E,1991,0.5\nWest,W,1990,0.012\n\
                West,W,1991,0.05\n";
    assert!(matches!(guessed(long), Err(DataError::WhichRows { place: 0, .. })));
    assert_rows(
        reading(
            long.as_bytes(),
            &Choices { keep: vec![(0, Some("west".to_owned()))], ..Choices::default() },
        ),
        &CLEAN[..2],
    );

    let dates = "date,prevalence\n01/02/1990,0.1\n";
    assert!(matches!(guessed(dates), Err(DataError::Cell { fault: Fault::AmbiguousDate, .. })));
    assert_rows(
        reading(dates.as_bytes(), &Choices { times: Some(Times::DayFirst), ..Choices::default() }),
        &[(1990.0 + 31.0 / 365.0, 0.1)],
    );
    assert_eq!(guessed("year,cases\n1990,500\n1991,700\n"), Err(DataError::WhichSize));
    assert_eq!(guessed("wave,prevalence\n1,0.1\n2,0.2\n"), Err(DataError::WhichTime));
}

#[test]
fn what_could_mean_two_things_is_asked() {
    for text in [
        "country,year,prevalence\nA,1990,0.1\nB,1991,0.2\n",
        "site,year,prevalence\n1,1990,0.1\n2,1990,0.2\n",
    ] {
        assert!(matches!(guessed(text), Err(DataError::WhichRows { place: 0, .. })), "{text}");
    }
    assert_eq!(guessed("round,prevalence\nfirst in 1990,0.1\n"), Err(DataError::WhichTime));
    assert_eq!(guessed("year,everyone\n1990,500\n1991,700\n"), Err(DataError::WhichKind));

    let merged = "year,sex,prevalence\n1990,M,0.1\n,F,0.2\n,both,0.15\n1991,M,0.3\n,F,0.4\n";
    assert_eq!(guessed(merged), Err(DataError::WhichBlanks(3)));
    let choices = Choices { blanks: Some(Blanks::AsAbove), ..Choices::default() };
    let found = assert_rows(
        reading(merged.as_bytes(), &choices),
        &[(1990.0, 0.1), (1990.0, 0.2), (1991.0, 0.3), (1991.0, 0.4)],
    );
    assert_eq!(found.left_out[0].0, 4);
}

#[test]
fn a_rate_per_year_is_one_whatever_the_gap_between_rows() {
    for (times, period) in [(["1990", "1995"], 1.0), (["1990", "1990.25"], 0.25)] {
        let text = format!("year,incidence per 100 person-years\n{},2\n{},4\n", times[0], times[1]);
        let data = guessed(text).unwrap().data;
        assert_eq!(
            (data.kind, data.period, data.rows[1].value),
            (Kind::Infections, period, 0.04 * period)
        );
    }
}

#[test]
fn bad_cells_are_refused_by_row_and_column() {
    for (text, heading, expected) in [
        ("time,positive,tested\n1,5,50\n2,60,50\n", "positive", Fault::MoreThanTested(50.0)),
        ("time,prevalence\n1,0.1\n2,-0.2\n", "prevalence", Fault::Negative),
        ("year,prevalence\n1990,0.1\n19911,0.1\n1992,0.1\n1993,0.1\n", "year", Fault::NotAYear),
        ("year,prevalence\n1990,3\n1991,2,1\n", "prevalence", Fault::SplitByComma),
        ("time,prevalence\n1,0.1\n-2,0.2\n", "time", Fault::Negative),
        ("time,prevalence (%)\n1,10\n2,120\n", "prevalence (%)", Fault::OverEveryone),
        ("time,prevalence,low,high\n1,0.1,0,0.2\n2,0.1,0.3,0.2\n", "low", Fault::BadInterval),
        (
            "time,prevalence per 100000\n1,5\n2,\"1,200\"\n",
            "prevalence per 100000",
            Fault::AmbiguousComma,
        ),
    ] {
        let Err(DataError::Cell { row, column, fault, .. }) = guessed(text) else {
            panic!("{text}")
        };
        assert_eq!((row, column.as_str(), fault), (3, heading, expected));
    }
    assert_eq!(guessed("name,place\nAda,here\n"), Err(DataError::NoNumbers));
}

#[test]
fn what_is_too_large_is_refused() {
    assert_eq!(open(&vec![b'1'; LARGEST_TABLE + 1], None), Err(DataError::TooLarge));
    assert_eq!(
        open(&zipped(&[("xl/bomb.xml", &vec![0; 200_000_001])]), None),
        Err(DataError::UnpacksTooLarge)
    );
    let rows = |count| format!("time,prevalence\n{}", "1,0.5\n".repeat(count));
    assert_eq!(guessed(rows(10_000)).unwrap().data.rows.len(), 10_000);
    assert_eq!(guessed(rows(10_001)), Err(DataError::TooManyRows));
}

fn cases(count: u32) -> ProptestConfig {
    let times = std::env::var("LIAISON_CASES").map_or(1, |times| times.parse().unwrap());
    ProptestConfig {
        cases: count * times,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

const HEADING: &str =
    "year|time|date|prevalence|positive|tested|low|high|sex|cases|population|%|\\PC{0,3}";
const CELL: &str = "[0-9]{1,4}|0\\.[0-9]{1,3}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}|\
                    [-0-9eE.,;<%–\\[\\]() \"]{0,9}|NA|m|\\PC{0,4}";

proptest! {
    #![proptest_config(cases(3000))]

    #[test]
    fn any_table_is_refused_or_gives_sound_rows(
        headings in prop::collection::vec(HEADING, 1..5),
        rows in prop::collection::vec(prop::collection::vec(CELL, 1..5), 0..6),
        delimiter in "[,;\t]",
    ) {
        let text: String =
            [headings].iter().chain(&rows).map(|row| row.join(&delimiter) + "\n").collect();
        if let Ok(Reading { data, .. }) = guessed(&text) {
            let most = if data.kind == Kind::Prevalence { 1.0 } else { f64::MAX };
            prop_assert!(data.rows.iter().all(|row| (0.0..=most).contains(&row.value)));
            prop_assert!(data.rows.iter().all(|row| row.size != Some(0.0)));
            prop_assert!(data.times().is_sorted());
            prop_assert!(data.times().all(|time| (0.0..=f64::MAX).contains(&time)));
        }
    }

    #[test]
    fn any_bytes_are_read_or_refused_in_few_words(
        bytes in prop::collection::vec(any::<u8>(), 0..60), is_zip: bool,
    ) {
        let bytes = if is_zip { [b"PK\x03\x04", &bytes[..]].concat() } else { bytes };
        prop_assert!(guessed(bytes).err().is_none_or(|error| error.to_string().len() < 400));
    }
}
