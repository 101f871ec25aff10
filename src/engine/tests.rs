use super::{banded::Banded, *};
use nalgebra::{DMatrix, DVector};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected}");
}

/// The classic SIS model, which has every answer in closed form.
fn sis(beta: f64, gamma: f64) -> System {
    let mut system = System::new([(1.0, 0.0), (1.0, 1.0)], 2);
    let infected = system.couple(Coupling::Sum(Weights::total([1])));
    system.turn(0, beta, 0, 1).times(infected);
    system.turn(1, gamma, 1, 0);
    system
}

#[test]
fn both_banded_factorisations_match_a_dense_one() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for (size, border) in [(1, 1), (9, 1), (30, 4)] {
        let near = |i: usize, j: usize| {
            i != j && (i.abs_diff(j) <= 1 + i % 4 || i.max(j) >= size - border)
        };
        let links: Vec<_> = (0..size)
            .flat_map(|i| (0..size).map(move |j| (i, j)))
            .filter(|&(i, j)| near(i, j))
            .collect();
        let mut dense =
            DMatrix::from_fn(
                size,
                size,
                |i, j| if near(i, j) { -rng.random::<f64>() } else { 0.0 },
            );
        (0..size).for_each(|i| dense[(i, i)] = 0.5 - dense.row(i).sum());
        let b = DVector::from_fn(size, |_, _| rng.random::<f64>());
        let expected = dense.clone().lu().solve(&b).unwrap();
        for by_sums in [false, true] {
            let mut matrix = Banded::new(size, border, links.iter().copied());
            links
                .iter()
                .copied()
                .chain((0..size).map(|i| (i, i)))
                .for_each(|(i, j)| matrix.add(i, j, dense[(i, j)]));
            assert!(if by_sums {
                matrix.factor_by_row_sums(&mut vec![0.5; size])
            } else {
                matrix.factor()
            });
            let mut x = b.as_slice().to_vec();
            matrix.solve(&mut x);
            x.iter()
                .zip(&expected)
                .for_each(|(&found, &expected)| assert_close(found, expected, 1e-12));
        }
    }
}

#[test]
fn the_time_course_is_logistic_between_steps_too() {
    let times: Vec<f64> = (0..=50).map(|i| f64::from(i) * 0.4).collect();
    let mut found = Vec::new();
    integrate(&sis(3.0, 1.0), &[1.0 - 1e-9, 1e-9], &times, 2e-7, |x| found.push(x[1])).unwrap();
    assert_eq!(found.len(), times.len());
    for (time, found) in times.iter().zip(found) {
        assert_close(found, 1.0 / (1.5 + (1e9 - 1.5) * (-2.0 * time).exp()), 2e-5);
    }
}

#[test]
fn the_sis_model_gives_its_closed_forms() {
    for beta in [1.001, 3.0, 1e6] {
        let system = sis(beta, 1.0);
        let process = Branching::of(&system, &[1.0, 0.0]);
        assert_close(process.reproduction_number().unwrap().value, beta, 1e-9);
        assert_close(process.growth_rate().unwrap().value, beta - 1.0, 1e-9);
        assert_close(process.survival().unwrap()[1], 1.0 - 1.0 / beta, 1e-9);
        let everyone = Invariant { replaces: 0, weights: Weights::total([0, 1]), total: 1.0 };
        let x = endemic_state(&system, &[everyone], vec![0.0, 1.0], None).unwrap();
        assert_close(x[1], 1.0 - 1.0 / beta, 1e-9);
        assert_close(
            variances(&system, &x, vec![system.infected.clone()], beta - 1.0).unwrap()[0],
            1.0 / beta,
            1e-8,
        );
    }
}

#[test]
fn without_recovery_r0_is_infinite_and_without_transmission_zero() {
    let number = |beta, gamma| {
        Branching::of(&sis(beta, gamma), &[1.0, 0.0]).reproduction_number().unwrap().value
    };
    assert_eq!(number(1.0, 0.0), f64::INFINITY);
    assert_eq!(number(0.0, 1.0), 0.0);
    assert_eq!(number(0.0, 0.0), 0.0);
}

#[test]
fn a_solution_that_blows_up_is_reported() {
    let mut system = System::new([(1.0, 1.0)], 1);
    let itself = system.couple(Coupling::State(0));
    system.leave(0, 1.0, 0).times(itself).adding(2.0, 0);
    assert!(
        matches!(state_after(&system, &[1.0], 2.0), Err(Failure::Stalled(time)) if (time - 1.0).abs() < 1e-3)
    );
}

#[test]
fn roots_and_peaks_are_found() {
    let ok = |y: f64| Ok::<_, Failure>(y);
    assert_eq!(roots::first_where(0.0, 1e300, |x| x >= 3e-200), 3e-200);
    assert_close(
        roots::crossing((0.0, -2.0), (9.0, 79.0), |x| ok(x * x - 2.0)).unwrap(),
        2f64.sqrt(),
        1e-9,
    );
    // The edge of a plateau, as where an endemic level leaves 0.
    assert_close(
        roots::crossing((0.0, 0.0), (1.0, 0.7), |x| ok((x - 0.3).max(0.0))).unwrap(),
        0.3,
        1e-8,
    );
    assert_close(
        roots::peak(0.0, 3.0, |x| ok(x.sin())).unwrap().0,
        std::f64::consts::FRAC_PI_2,
        1e-5,
    );
}
