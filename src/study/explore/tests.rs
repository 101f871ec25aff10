use super::*;
use crate::scenario::Scenario;
use crate::schema::figure::*;
use crate::study::{Job, StudyError, error::Flaw, find_number, finding::Finding};

fn found(exploration: &impl Exploration) -> Finding {
    let pieces: Vec<_> = exploration.pieces().iter().map(|piece| Some(piece.run())).collect();
    exploration.finding(&pieces)
}

fn bar(figure: &Figure, name: &str) -> f64 {
    let mut bars = figure.series[0].points.iter();
    let &(_, height) = bars.find(|&&(x, _)| figure.x.show(x).starts_with(name)).unwrap();
    height
}

/// With no partners R₀ is ω/2γ, and the endemic level 1 − 2γ/ω.
fn without_partners(key: &str) -> Probe {
    let scenario = Scenario::from_link("rho=0&mu=0&omega=4&gamma=1").unwrap();
    Probe::new(&scenario, find_number(scenario.model, key).unwrap().id, false).unwrap()
}

fn range(probe: &Probe, path: &str, low: f64, high: f64) -> Range {
    Range::read(&probe.scenario, &format!("{path}:{low}:{high}")).unwrap()
}

#[test]
fn elasticities_are_the_exponents_largest_first() {
    let figure = found(&Elasticities(without_partners("r0"))).figure;
    for (name, exponent) in [("ω", 1.0), ("γ", -1.0), ("β", 0.0)] {
        assert!((bar(&figure, name) - exponent).abs() < 1e-5, "{name}");
    }
    assert!(figure.series[0].points.is_sorted_by(|(_, a), (_, b)| a.abs() >= b.abs()));
}

#[test]
fn a_hypercube_gives_the_interval_and_finds_what_matters() {
    let probe = without_partners("r0");
    let omega = vec![range(&probe, "omega", 4.0, 8.0)];
    let one = found(&Uncertainty::new(probe.clone(), omega, 2000).unwrap());
    assert!(one.sentence.contains("median 3.00, 95% interval 2.05 to 3.95"), "{}", one.sentence);
    // γ moves R₀ far less than ω does, but once ω is allowed for, it too moves it surely.
    let ranges = vec![
        range(&probe, "omega", 2.0, 8.0),
        range(&probe, "gamma", 0.9, 1.1),
        range(&probe, "beta", 1.0, 9.0),
    ];
    let figure = found(&Uncertainty::new(probe, ranges, 2000).unwrap()).figure;
    assert!(bar(&figure, "ω") > 0.99 && bar(&figure, "γ") < -0.8 && bar(&figure, "β").abs() < 0.08);
}

#[test]
fn every_cell_of_a_map_ends_with_its_own_value() {
    let probe = without_partners("prevalence");
    let across = range(&probe, "omega", 1.0, 10.0);
    let up = range(&probe, "gamma", 0.5, 3.0);
    let [x, y] = [&across, &up].map(|range| range.axis.clone());
    let map = Map::new(probe, [across, up]).unwrap();
    let heat = found(&map).figure.heat.unwrap();
    let cells = y.grid(100).into_iter().flat_map(|gamma| {
        x.grid(100).into_iter().map(move |omega| (1.0 - 2.0 * gamma / omega).max(0.0))
    });
    assert!(cells.zip(&heat.values).all(|(expected, value)| (value - expected).abs() < 1e-8));
    let (_, contour) = heat.contour.unwrap();
    assert!((contour[33] - 10.0).abs() < 1e-8 && (contour[33 * 34] - 1.0 / 6.0).abs() < 1e-8);
}

#[test]
fn a_question_that_makes_no_sense_is_refused() {
    let probe = without_partners("r0");
    let flaw = |error: Option<StudyError>| match error {
        Some(StudyError::Flawed { flaw, .. }) => flaw,
        other => panic!("{other:?}"),
    };
    let forwards = range(&probe, "beta", 1.0, 2.0);
    let backwards = range(&probe, "beta.men", 2.0, 1.0);
    let sweep = |range, points| Sweep::new(probe.clone(), range, points, None).err();
    assert_eq!(flaw(sweep(backwards, 10)), Flaw::ReversedRange);
    assert_eq!(
        flaw(sweep(Range::read(&probe.scenario, "beta:0:1:log").unwrap(), 10)),
        Flaw::LogarithmOfZero
    );
    assert_eq!(flaw(sweep(forwards.clone(), 1)), Flaw::OutOfRange { least: 2, most: 10_000 });
    let map = Map::new(probe.clone(), [forwards, range(&probe, "beta.men", 1.0, 2.0)]);
    assert_eq!(flaw(map.err()), Flaw::SameParameter);
    assert_eq!(flaw(Uncertainty::new(probe, Vec::new(), 100).err()), Flaw::NoRanges);
}
