//! The papers' formulas at seeded random parameters. They share no code with the solvers.

use crate::support::*;
use proptest::prelude::*;

/// The share of binding sites that are free.
fn free_sites(rho: f64, sigma: f64, mu: f64) -> f64 {
    let d = sigma + 2.0 * mu;
    ((d * (4.0 * rho + d)).sqrt() - d) / (2.0 * rho)
}

/// The columns of appendix C's explicit next-generation matrix, for `n` binding sites.
fn next_generation_columns(n: u8, rho: f64, sigma: f64, mu: f64, beta: f64) -> [[f64; 3]; 3] {
    let b = rho * free_sites(rho, sigma, mu);
    let d = sigma + 2.0 * mu;
    let other_sites = f64::from(n - 1);
    let kappa = b + sigma + mu;
    let y = b * mu * (kappa + d) / (d * kappa * (2.0 * kappa + mu));
    // For one stay in B: the chance of infecting, and the other partners that the infected one
    // then has.
    let infects = beta / (beta + d);
    let partners =
        |lag: f64| beta * other_sites * (b / (kappa * (beta + d)) - lag * y / (beta + d + kappa));
    let stays_from_a = b * d / (mu * (b + d));
    let stays_from_c = b * (sigma + mu) / (mu * (b + d));
    let column = |new: f64, old: f64| {
        let cases = (new + old) * infects;
        let bound = new * partners(1.0) + old * partners(d / (d + kappa));
        [other_sites * cases - bound, bound, cases]
    };
    [column(stays_from_a, 0.0), column(stays_from_c, 1.0), column(stays_from_c, 0.0)]
}

/// By power iteration.
fn dominant_eigenvalue(columns: [[f64; 3]; 3]) -> f64 {
    const ITERATIONS: usize = 500;
    let mut vector = [1.0; 3];
    let mut eigenvalue = 0.0;
    for _ in 0..ITERATIONS {
        let image: [f64; 3] = [0, 1, 2].map(|i| (0..3).map(|j| columns[j][i] * vector[j]).sum());
        eigenvalue = image[2];
        vector = image.map(|entry| entry / eigenvalue);
    }
    eigenvalue
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn unbounded_stars(
        rho in rate(0.1, 100.0),
        sigma in rate(0.01, 10.0),
        mu in rate(0.01, 0.5),
        beta in rate(0.05, 20.0),
    ) {
        let x = 1.0 / (2.0 + rho / (sigma + 2.0 * mu));
        let nu = rho * x;
        let tau = beta / (beta + sigma + 2.0 * mu);
        let lambda = nu / (sigma + mu);
        let women = tau * nu / mu * (sigma + mu) / (sigma + 2.0 * mu);
        let correction = (1.0 - 2.0 * x - lambda) * (beta + sigma + 2.0 * mu)
            / (beta + 2.0 * sigma + 3.0 * mu);
        let men = tau * (nu / mu + lambda + correction);

        let found = report(&format!("rho={rho}&sigma={sigma}&mu={mu}&beta={beta}&gamma=0&omega=0"));
        assert_number(&found, "single_women", 2.0 * x);
        assert_number(&found, "lifetime_partners", nu / mu);
        assert_number(&found, "r0", (women * men).sqrt());
        assert_number(&found, "r0_monogamy", women);
    }

    /// Equation (30), the cubic of section 6.3, and the monogamous two-sex model at twice the ρ.
    #[test]
    fn one_binding_site(
        rho in rate(0.1, 100.0),
        sigma in rate(0.01, 10.0),
        mu in rate(0.01, 0.5),
        beta in rate(0.05, 20.0),
    ) {
        let rates = format!("sigma={sigma}&mu={mu}&beta={beta}&initial_prevalence=0.1&horizon=10");
        let found = report(&format!("model=concurrency&capacity=1&rho={rho}&{rates}"));
        let binding = rho * free_sites(rho, sigma, mu);
        let cubic = |r: f64| {
            (r + mu) * (r + beta + sigma + 2.0 * mu) * (r + binding + sigma + 2.0 * mu)
        };
        assert_number(&found, "r0", beta * binding * (sigma + mu) / cubic(0.0));
        let growth_rate = found.number("growth_rate").unwrap();
        assert_close(cubic(growth_rate), beta * binding * (sigma + mu), 1e-6, "the cubic");

        let couples = report(&format!("max_partners=1&gamma=0&omega=0&rho={}&{rates}", 2.0 * rho));
        for (key, tolerance) in [
            ("r0", 1e-6),
            ("growth_rate", 1e-6),
            ("prevalence", 1e-6),
            ("lifetime_partners", 1e-6),
            ("prevalence_at_horizon", 1e-5),
        ] {
            assert_close(found.number(key).unwrap(), couples.number(key).unwrap(), tolerance, key);
        }
    }

    /// Appendix B's covariance for n = 2, and appendix C's explicit matrix for any n.
    #[test]
    fn binding_sites(
        n in 2..8_u8,
        rho in rate(0.1, 100.0),
        sigma in rate(0.01, 10.0),
        mu in rate(0.01, 0.5),
        beta in rate(0.05, 20.0),
    ) {
        let rates = format!("rho={rho}&sigma={sigma}&mu={mu}&beta={beta}");
        let two = report(&format!("model=concurrency&capacity=2&{rates}"));
        let q = two.list("degree_of_partner").unwrap();
        let b = rho * free_sites(rho, sigma, mu);
        let d = sigma + 2.0 * mu;
        let denominator =
            d * (2.0 * b + 3.0 * sigma + 4.0 * mu) * (2.0 * b + 2.0 * sigma + 3.0 * mu).powi(2);
        let covariance = (b * mu).powi(2) / denominator;
        assert_number(&two, "degree_correlation", covariance / (q[0] * q[1]));

        let found = report(&format!("model=concurrency&capacity={n}&{rates}"));
        let matrix = &json(&found)["next_generation"];
        let columns = next_generation_columns(n, rho, sigma, mu, beta);
        for (j, column) in columns.into_iter().enumerate() {
            for (i, expected) in column.into_iter().enumerate() {
                assert_close(matrix[i][j].as_f64().unwrap(), expected, 1e-6, "next_generation");
            }
        }
        assert_number(&found, "r0", dominant_eigenvalue(columns));
    }

    /// Maxin's equilibria for α = ν.
    #[test]
    fn abstaining_groups(
        girls in 0.3..0.7,
        mu_f in 0.005..0.03,
        mu_m in 0.005..0.03,
        nu_f in 0.0..0.04,
        nu_m in 0.0..0.04,
        lambda in rate(0.05, 1.0),
    ) {
        const BIRTH: f64 = 0.4;
        const CROWDING: f64 = 1e-5;
        let found = report(&format!(
            "model=two-sex&birth={BIRTH}&crowding={CROWDING}&female_share={girls}&\
             mu.women={mu_f}&mu.men={mu_m}&lambda={lambda}&nu.women={nu_f}&nu.men={nu_m}&\
             alpha.women={nu_f}&alpha.men={nu_m}"
        ));
        // The rates of leaving the active population, without crowding and then with it.
        let out_f: f64 = mu_f + nu_f;
        let out_m: f64 = mu_m + nu_m;
        let r_f = BIRTH * girls / out_f;
        let r_m = BIRTH * (1.0 - girls) / out_m;
        let people = out_f * out_m / (CROWDING * BIRTH) * ((r_f - 1.0) * (r_m - 1.0) - 1.0);
        let end_f = out_f + CROWDING * people;
        let end_m = out_m + CROWDING * people;
        let women = (out_f * (r_f - 1.0) + out_m) * end_f / (end_f - nu_f);
        let men = (out_m * (r_m - 1.0) + out_f) * end_m / (end_m - nu_m);
        let excess = f64::max(lambda * lambda - end_f * end_m, 0.0);
        let share_infected = |end: f64| excess / (lambda * (lambda + end));
        let infected = women * share_infected(end_f) + men * share_infected(end_m);

        assert_number(&found, "net_reproduction", (r_f - 1.0) * (r_m - 1.0));
        assert_number(&found, "disease_free_population", people);
        assert_number(&found, "r0_squared", lambda * lambda / (end_f * end_m));
        assert_number(&found, "prevalence", infected / (women + men));
    }

    /// For α ≠ ν there is no formula, so the equations themselves must arrive at the state that was
    /// solved for.
    #[test]
    fn the_infected_abstain_otherwise(
        nu in 0.0..0.04,
        alpha in 0.0..0.07,
        lambda in rate(0.2, 1.0),
    ) {
        let found = report(&format!(
            "model=two-sex&female_share=0.6&nu={nu}&alpha.women={alpha}&alpha.men=0.02&\
             lambda={lambda}&horizon=20000"
        ));
        assert_number(&found, "endemic_population", found.number("population_at_horizon").unwrap());
        assert_number(&found, "prevalence", found.number("prevalence_at_horizon").unwrap());
    }

    /// Corollaries 2 and 3, and the threshold density that follows from C(N).
    #[test]
    fn complexes(
        theta in rate(0.01, 100.0),
        levels in [rate(0.01, 10.0), rate(0.01, 10.0)],
        xi in [rate(0.1, 100.0), rate(0.1, 100.0)],
    ) {
        let densities = format!("model=contact&beta=4&gamma=1&density={},{}", xi[0], xi[1]);
        let n = xi[0] + xi[1];
        let even = report(&format!("{densities}&theta={theta},{theta};{theta},{theta}"));
        let root = (1.0 + 4.0 * theta * n).sqrt();
        let share_free = (root - 1.0) / (2.0 * theta * n);
        assert_close(even.list("free").unwrap()[1], share_free * xi[1], 1e-9, "free");
        assert_number(&even, "contact_fraction", 2.0 * theta * n / (1.0 + 2.0 * theta * n + root));
        assert_number(&even, "threshold_density", 0.25 / (theta * 0.75 * 0.75));

        let product = report(&format!("{densities}&activity={},{}", levels[0], levels[1]));
        let free = product.list("free").unwrap();
        let a = levels[0] * free[0] + levels[1] * free[1];
        for i in 0..2 {
            assert_close(free[i], xi[i] / (1.0 + levels[i] * a), 1e-9, "free");
        }
    }
}

#[test]
fn the_full_contact_systems_converge_to_the_reduced_ones() {
    let gap = |epsilon| {
        report(&format!("model=contact&epsilon={epsilon}")).number("fast_slow_gap").unwrap()
    };
    assert_close(gap(0.01) / gap(0.001), 10.0, 0.1, "the ratio of the gaps");

    let csv = printed("chart model=contact&epsilon=1e-5&horizon=100 marriage --format csv");
    // `column` would split the series' names at their commas.
    let married = column(&csv.replace(", ", " "), "y");
    let settled = report("model=contact").number("married_share").unwrap();
    let (first_curve, second_curve) = married.split_at(married.len() / 2);
    for curve in [first_curve, second_curve] {
        assert_close(*curve.last().unwrap(), settled, 1e-3, "married");
    }
}
