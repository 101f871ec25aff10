//! The papers' formulas at seeded random parameters. They share no code with the solvers.

use crate::support::*;
use proptest::prelude::*;

fn free_sites(rho: f64, sigma: f64, mu: f64) -> f64 {
    let d = sigma + 2.0 * mu;
    ((d * (4.0 * rho + d)).sqrt() - d) / (2.0 * rho)
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn unbounded_stars(rho in rate(0.1, 100.0), sigma in rate(0.01, 10.0), mu in rate(0.01, 0.5), beta in rate(0.05, 20.0)) {
        let x = 1.0 / (2.0 + rho / (sigma + 2.0 * mu));
        let (nu, tau) = (rho * x, beta / (beta + sigma + 2.0 * mu));
        let lambda = nu / (sigma + mu);
        let women = tau * nu / mu * (sigma + mu) / (sigma + 2.0 * mu);
        let men = tau * (nu / mu + lambda + (1.0 - 2.0 * x - lambda) * (beta + sigma + 2.0 * mu) / (beta + 2.0 * sigma + 3.0 * mu));
        let found = report(&format!("rho={rho}&sigma={sigma}&mu={mu}&beta={beta}&gamma=0&omega=0"));
        assert_number(&found, "single_women", 2.0 * x);
        assert_number(&found, "lifetime_partners", nu / mu);
        assert_number(&found, "r0", (women * men).sqrt());
        assert_number(&found, "r0_monogamy", women);
    }

    /// Equation (30), the cubic of section 6.3, and the monogamous two-sex model at twice the ρ.
    #[test]
    fn one_binding_site(rho in rate(0.1, 100.0), sigma in rate(0.01, 10.0), mu in rate(0.01, 0.5), beta in rate(0.05, 20.0)) {
        let rates = format!("sigma={sigma}&mu={mu}&beta={beta}&initial_prevalence=0.1&horizon=10");
        let found = report(&format!("model=concurrency&capacity=1&rho={rho}&{rates}"));
        let binding = rho * free_sites(rho, sigma, mu);
        let cubic = |r: f64| (r + mu) * (r + beta + sigma + 2.0 * mu) * (r + binding + sigma + 2.0 * mu);
        assert_number(&found, "r0", beta * binding * (sigma + mu) / cubic(0.0));
        assert_close(cubic(found.number("growth_rate").unwrap()), beta * binding * (sigma + mu), 1e-6, "the cubic");
        let couples = report(&format!("max_partners=1&gamma=0&omega=0&rho={}&{rates}", 2.0 * rho));
        for key in ["r0", "growth_rate", "prevalence", "lifetime_partners", "prevalence_at_horizon"] {
            assert_close(found.number(key).unwrap(), couples.number(key).unwrap(), if key.ends_with("horizon") { 1e-5 } else { 1e-6 }, key);
        }
    }

    /// Appendix B's covariance for n = 2, and appendix C's explicit matrix for any n.
    #[test]
    fn binding_sites(n in 2..8_u8, rho in rate(0.1, 100.0), sigma in rate(0.01, 10.0), mu in rate(0.01, 0.5), beta in rate(0.05, 20.0)) {
        let link = |n| format!("model=concurrency&capacity={n}&rho={rho}&sigma={sigma}&mu={mu}&beta={beta}");
        let (b, d) = (rho * free_sites(rho, sigma, mu), sigma + 2.0 * mu);
        let two = report(&link(2));
        let q = two.list("degree_of_partner").unwrap();
        let c = (b * mu).powi(2) / (d * (2.0 * b + 3.0 * sigma + 4.0 * mu) * (2.0 * b + 2.0 * sigma + 3.0 * mu).powi(2));
        assert_number(&two, "degree_correlation", c / (q[0] * q[1]));

        let (found, others, kappa) = (report(&link(n)), f64::from(n - 1), b + sigma + mu);
        let y = b * mu * (kappa + d) / (d * kappa * (2.0 * kappa + mu));
        // For one stay in B: the chance of infecting, and the other partners that the infected one then has.
        let infects = beta / (beta + d);
        let partners = |lag: f64| beta * others * (b / (kappa * (beta + d)) - lag * y / (beta + d + kappa));
        let (stays_from_a, stays_from_c) = (b * d / (mu * (b + d)), b * (sigma + mu) / (mu * (b + d)));
        let column = |new: f64, old: f64| {
            let (cases, bound) = ((new + old) * infects, new * partners(1.0) + old * partners(d / (d + kappa)));
            [others * cases - bound, bound, cases]
        };
        let columns = [column(stays_from_a, 0.0), column(stays_from_c, 1.0), column(stays_from_c, 0.0)];
        let (matrix, mut vector, mut r0) = (&json(&found)["next_generation"], [1.0; 3], 0.0);
        for (i, j) in (0..9).map(|entry| (entry / 3, entry % 3)) {
            assert_close(matrix[i][j].as_f64().unwrap(), columns[j][i], 1e-6, "next_generation");
        }
        for _ in 0..500 {
            vector = [0, 1, 2].map(|i| (0..3).map(|j| columns[j][i] * vector[j]).sum());
            r0 = vector[2];
            vector = vector.map(|entry| entry / r0);
        }
        assert_number(&found, "r0", r0);
    }

    /// Maxin's equilibria for α = ν.
    #[test]
    fn abstaining_groups(girls in 0.3..0.7, mu_f in 0.005..0.03, mu_m in 0.005..0.03, nu_f in 0.0..0.04, nu_m in 0.0..0.04, lambda in rate(0.05, 1.0)) {
        let abstaining = ["nu", "alpha"].map(|key| format!("{key}.women={nu_f}&{key}.men={nu_m}")).join("&");
        let found = report(&format!("model=two-sex&birth=0.4&crowding=1e-5&female_share={girls}&mu.women={mu_f}&mu.men={mu_m}&lambda={lambda}&{abstaining}"));
        let (out_f, out_m): (f64, f64) = (mu_f + nu_f, mu_m + nu_m);
        let (r_f, r_m) = (0.4 * girls / out_f, 0.4 * (1.0 - girls) / out_m);
        let people = out_f * out_m / (1e-5 * 0.4) * ((r_f - 1.0) * (r_m - 1.0) - 1.0);
        let (end_f, end_m) = (out_f + 1e-5 * people, out_m + 1e-5 * people);
        let women = (out_f * (r_f - 1.0) + out_m) * end_f / (end_f - nu_f);
        let men = (out_m * (r_m - 1.0) + out_f) * end_m / (end_m - nu_m);
        let share = |end: f64| f64::max(lambda * lambda - end_f * end_m, 0.0) / (lambda * (lambda + end));
        assert_number(&found, "net_reproduction", (r_f - 1.0) * (r_m - 1.0));
        assert_number(&found, "disease_free_population", people);
        assert_number(&found, "r0_squared", lambda * lambda / (end_f * end_m));
        assert_number(&found, "prevalence", (women * share(end_f) + men * share(end_m)) / (women + men));
    }

    /// For α ≠ ν there is no formula, so the equations themselves must arrive at the state that was solved for.
    #[test]
    fn the_infected_abstain_otherwise(nu in 0.0..0.04, alpha in 0.0..0.07, lambda in rate(0.2, 1.0)) {
        let found = report(&format!("model=two-sex&female_share=0.6&nu={nu}&alpha.women={alpha}&alpha.men=0.02&lambda={lambda}&horizon=20000"));
        assert_number(&found, "endemic_population", found.number("population_at_horizon").unwrap());
        assert_number(&found, "prevalence", found.number("prevalence_at_horizon").unwrap());
    }

    /// Corollaries 2 and 3, and the threshold density that follows from C(N).
    #[test]
    fn complexes(theta in rate(0.01, 100.0), levels in [rate(0.01, 10.0), rate(0.01, 10.0)], xi in [rate(0.1, 100.0), rate(0.1, 100.0)]) {
        let (densities, n) = (format!("model=contact&beta=4&gamma=1&density={},{}", xi[0], xi[1]), xi[0] + xi[1]);
        let even = report(&format!("{densities}&theta={theta},{theta};{theta},{theta}"));
        let root = (1.0 + 4.0 * theta * n).sqrt();
        assert_close(even.list("free").unwrap()[1], (root - 1.0) / (2.0 * theta * n) * xi[1], 1e-9, "free");
        assert_number(&even, "contact_fraction", 2.0 * theta * n / (1.0 + 2.0 * theta * n + root));
        assert_number(&even, "threshold_density", 0.25 / (theta * 0.75 * 0.75));

        let product = report(&format!("{densities}&activity={},{}", levels[0], levels[1]));
        let free = product.list("free").unwrap();
        let a = levels[0] * free[0] + levels[1] * free[1];
        (0..2).for_each(|i| assert_close(free[i], xi[i] / (1.0 + levels[i] * a), 1e-9, "free"));
    }
}

#[test]
fn the_full_contact_systems_converge_to_the_reduced_ones() {
    let gap = |epsilon| {
        report(&format!("model=contact&epsilon={epsilon}")).number("fast_slow_gap").unwrap()
    };
    assert_close(gap(0.01) / gap(0.001), 10.0, 0.1, "the ratio of the gaps");

    let married = column(
        &printed("chart model=contact&epsilon=1e-5&horizon=100 marriage --format csv")
            .replace(", ", " "),
        "y",
    );
    let settled = report("model=contact").number("married_share").unwrap();
    [married[married.len() / 2 - 1], married[married.len() - 1]]
        .into_iter()
        .for_each(|end| assert_close(end, settled, 1e-3, "married"));
}
