use super::{Process::*, banded::Banded, *};
use nalgebra::{DMatrix, DVector};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

const S: usize = 0;
const I: usize = 1;
const INFECTION_FREE: [f64; 2] = [1.0, 0.0];

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected}");
}

fn two_states() -> System {
    System::new([Unit::SUSCEPTIBLE, Unit::INFECTED], 2)
}

/// The classic SIS model, which has every answer in closed form.
fn sis(beta: f64, gamma: f64) -> System {
    let mut system = two_states();
    let infected = system.couple(Coupling::State(I));
    system.turn(Process::TRANSMISSION, beta, S, I).times(infected);
    system.turn(Recovery { of: None }, gamma, I, S);
    system
}

#[test]
fn both_banded_factorisations_match_a_dense_one() {
    const ROW_SUM: f64 = 0.5;
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (size, border) in [(1, 1), (9, 1), (30, 4)] {
        let linked = |i: usize, j: usize| {
            i != j && (i.abs_diff(j) <= 1 + i % 4 || i.max(j) >= size - border)
        };
        let places = (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
        let links: Vec<_> = places.filter(|&(i, j)| linked(i, j)).collect();
        let mut dense = DMatrix::zeros(size, size);
        for &link in &links {
            dense[link] = -random.random::<f64>();
        }
        for i in 0..size {
            dense[(i, i)] = ROW_SUM - dense.row(i).sum();
        }
        let b = DVector::from_fn(size, |_, _| random.random::<f64>());
        let expected = dense.clone().lu().solve(&b).unwrap();

        for by_sums in [false, true] {
            let mut matrix = Banded::new(size, border, links.iter().copied());
            for (i, j) in links.iter().copied().chain((0..size).map(|i| (i, i))) {
                matrix.add(i, j, dense[(i, j)]);
            }
            let mut sums = vec![ROW_SUM; size];
            assert!(if by_sums { matrix.factor_by_row_sums(&mut sums) } else { matrix.factor() });
            let mut x = b.as_slice().to_vec();
            matrix.solve(&mut x);
            for (&found, &expected) in x.iter().zip(&expected) {
                assert_close(found, expected, 1e-12);
            }
        }
    }
}

#[test]
fn the_solution_is_logistic_between_steps_too() {
    let mut steps = 0;
    integrate(&sis(3.0, 1.0), &[1.0 - 1e-9, 1e-9], 20.0, 2e-7, |stride| {
        for time in [stride.start.midpoint(stride.end), stride.end] {
            let logistic = 1.0 / (1.5 + (1e9 - 1.5) * (-2.0 * time).exp());
            assert_close(stride.state_at(time)[I], logistic, 2e-5);
        }
        steps += 1;
    })
    .unwrap();
    assert!(steps > 20);
}

#[test]
fn the_sis_model_gives_its_closed_forms() {
    for beta in [1.001, 3.0, 1e6] {
        let system = sis(beta, 1.0);
        let process = Branching::of(&system, &INFECTION_FREE);
        assert_close(process.reproduction_number().unwrap().value, beta, 1e-9);
        assert_close(process.growth_rate().unwrap().value, beta - 1.0, 1e-9);
        assert_close(process.survival().unwrap()[I], 1.0 - 1.0 / beta, 1e-9);

        let everyone = Invariant { replaces: S, weights: Weights::total([S, I]), total: 1.0 };
        let x = endemic_state(&system, &[everyone], vec![0.0, 1.0], None).unwrap();
        assert_close(x[I], 1.0 - 1.0 / beta, 1e-9);
        assert_close(system.incidence(&x, None), 1.0 - 1.0 / beta, 1e-6);
        let infected = system.everyone.infected.clone();
        let variance = variances(&system, &x, vec![infected], beta - 1.0).unwrap()[0];
        assert_close(variance, 1.0 / beta, 1e-8);
    }
}

#[test]
fn without_recovery_r0_is_infinite_and_without_transmission_zero() {
    let r0 = |beta, gamma| {
        Branching::of(&sis(beta, gamma), &INFECTION_FREE).reproduction_number().unwrap().value
    };
    assert_eq!(r0(1.0, 0.0), f64::INFINITY);
    assert_eq!(r0(0.0, 1.0), 0.0);
    assert_eq!(r0(0.0, 0.0), 0.0);
}

/// Infected newborns, in proportion to the infected: a coupled event with no source.
#[test]
fn infection_by_birth_counts_towards_r0() {
    let mut system = two_states();
    let mothers = system.couple(Coupling::Sum(Weights::total([I])));
    system.enter(Process::TRANSMISSION, 3.0, I).times(mothers);
    system.leave(Exit, 2.0, I);
    let process = Branching::of(&system, &INFECTION_FREE);
    assert_close(process.reproduction_number().unwrap().value, 1.5, 1e-9);
}

#[test]
fn a_unit_that_splits_in_two_leaves_two() {
    let mut system = two_states();
    system.leave(Other(0), 3.0, I).adding(2.0, I);
    system.leave(Exit, 2.0, I);
    let process = Branching::of(&system, &INFECTION_FREE);
    assert_close(process.growth_rate().unwrap().value, 1.0, 1e-9);
}

#[test]
#[should_panic = "infection must not come from outside"]
fn imported_infection_has_no_branching_process() {
    let mut system = two_states();
    system.enter(Entry, 1.0, I);
    Branching::of(&system, &INFECTION_FREE);
}

#[test]
#[should_panic = "three states at most"]
fn a_fourth_change_of_state_is_refused() {
    let mut system = System::new([Unit::SUSCEPTIBLE; 4], 4);
    system.turn(Separation, 1.0, 0, 1).adding(1.0, 2).adding(1.0, 3);
}

#[test]
fn a_solution_that_blows_up_is_reported() {
    let mut system = System::new([Unit::INFECTED], 1);
    let itself = system.couple(Coupling::State(0));
    system.leave(Other(0), 1.0, 0).times(itself).adding(2.0, 0);
    let found = integrate(&system, &[1.0], 2.0, 4e-6, |_| {});
    assert!(matches!(found, Err(Failure::Stalled(time)) if (time - 1.0).abs() < 1e-3));
}

#[test]
fn roots_and_peaks_are_found() {
    let ok = |y: f64| Ok::<_, Failure>(y);
    assert_eq!(roots::first_where(0.0, 1e300, |x| x >= 3e-200), 3e-200);
    let root = roots::crossing((0.0, -2.0), (9.0, 79.0), |x| ok(x * x - 2.0)).unwrap();
    assert_close(root, 2f64.sqrt(), 1e-9);
    // The edge of a plateau, as where an endemic level leaves 0.
    let edge = roots::crossing((0.0, 0.0), (1.0, 0.7), |x| ok((x - 0.3).max(0.0))).unwrap();
    assert_close(edge, 0.3, 1e-8);
    let (peak, _) = roots::peak(0.0, 3.0, |x| ok(x.sin())).unwrap();
    assert_close(peak, std::f64::consts::FRAC_PI_2, 1e-5);
}
