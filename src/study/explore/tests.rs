use super::*;

fn found(exploration: &impl Exploration) -> Finding {
    exploration
        .finding(&exploration.pieces().iter().map(|piece| Some(piece.run())).collect::<Vec<_>>())
}

fn bar(figure: &Figure, name: &str) -> f64 {
    figure.series[0].points.iter().find(|point| figure.x.show(point.0).starts_with(name)).unwrap().1
}

/// With no partners R₀ is ω/2γ, and the endemic level 1 − 2γ/ω.
fn without_partners(quantity: &str) -> Probe {
    Probe::new(&Scenario::from_link("rho=0&mu=0&omega=4&gamma=1").unwrap(), quantity, false)
        .unwrap()
}

fn range(probe: &Probe, key: &str, low: f64, high: f64) -> (ParameterId, Axis) {
    (probe.scenario.inputs.whole(key), Axis::new("", low, high, Scale::Linear))
}

#[test]
fn elasticities_are_the_exponents_largest_first() {
    let figure = found(&Elasticities(without_partners("r0"))).figure;
    for (name, exponent) in [("ω", 1.0), ("γ", -1.0), ("β", 0.0)] {
        assert!((bar(&figure, name) - exponent).abs() < 1e-5, "{name}");
    }
    assert!(figure.series[0].points.is_sorted_by(|a, b| a.1.abs() >= b.1.abs()));
}

#[test]
fn a_hypercube_gives_the_interval_and_finds_what_matters() {
    let probe = without_partners("r0");
    let one =
        found(&Uncertainty::new(probe.clone(), &[range(&probe, "omega", 4.0, 8.0)], 2000).unwrap());
    assert!(one.sentence.contains("median 3.00, 95% interval 2.05 to 3.95"), "{}", one.sentence);
    // γ moves R₀ far less than ω does, but once ω is allowed for, it too moves it surely.
    let ranges = [
        range(&probe, "omega", 2.0, 8.0),
        range(&probe, "gamma", 0.9, 1.1),
        range(&probe, "beta", 1.0, 9.0),
    ];
    let figure = found(&Uncertainty::new(probe, &ranges, 2000).unwrap()).figure;
    assert!(bar(&figure, "ω") > 0.99 && bar(&figure, "γ") < -0.8 && bar(&figure, "β").abs() < 0.08);
}

#[test]
fn every_cell_of_a_map_ends_with_its_own_value() {
    let probe = without_partners("prevalence");
    let [(across, x), (up, y)] =
        [range(&probe, "omega", 1.0, 10.0), range(&probe, "gamma", 0.5, 3.0)];
    let heat =
        found(&Map::new(probe, [across, up], [x.clone(), y.clone()]).unwrap()).figure.heat.unwrap();
    let cells = y.grid(100).into_iter().flat_map(|gamma| {
        x.grid(100).into_iter().map(move |omega| (1.0 - 2.0 * gamma / omega).max(0.0))
    });
    assert!(cells.zip(&heat.values).all(|(expected, value)| (value - expected).abs() < 1e-8));
    let contour = heat.contour.unwrap().1;
    assert!((contour[33] - 10.0).abs() < 1e-8 && (contour[33 * 34] - 1.0 / 6.0).abs() < 1e-8);
}
