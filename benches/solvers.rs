//! Our banded solver and RODAS beside library ones. See docs/performance.md.

use diffsol::{
    FaerSparseLU, FaerSparseMat, NalgebraLU, NalgebraMat, OdeBuilder, OdeSolverMethod, Vector,
};
use liaison::{
    Scenario,
    internal::{REPORTED, System, dynamics, integrate},
};
use std::{cell::Cell, time::Instant};

const YEARS: f64 = 30.0;
const REPEATS: usize = 9;
/// diffsol's tolerances, at which it is about as accurate as ours.
const RELATIVE: f64 = 1e-6;
const ABSOLUTE: f64 = 1e-9;

/// The exact J·v. With the couplings held fixed, J is only the sparse band.
fn times_jacobian(system: &System, holds_couplings: bool, x: &[f64], v: &[f64], out: &mut [f64]) {
    let couplings = system.coupling_values(x);
    let mut moves = vec![0.0; couplings.len()];
    for (coupling, moved) in system.couplings.iter().zip(&mut moves).filter(|_| !holds_couplings) {
        coupling.gradient(x, |state, slope| *moved += slope * v[state]);
    }
    out.fill(0.0);
    for event in system.events() {
        let by_source = event.source.map_or(0.0, |_| event.flux(v, &couplings));
        let by_coupling = event.coupling.map_or(0.0, |_| event.flux(x, &moves));
        for &(state, amount) in event.changes() {
            out[state] += amount * (by_source + by_coupling);
        }
    }
}

/// The last state by diffsol's BDF, with a kind of matrix and its factorisation.
macro_rules! bdf {
    ($matrix:ty, $lu:ty, $system:expr, $start:expr, $product:expr) => {{
        let slope = |x: &[f64], _: &[f64], _, out: &mut [f64]| $system.derivative(x, out);
        let begin = |_: &[f64], _, x: &mut [f64]| x.copy_from_slice($start);
        let problem = OdeBuilder::<$matrix>::new()
            .rtol(RELATIVE)
            .atol([ABSOLUTE])
            .rhs_implicit(slope, |x: &[f64], _: &[f64], _, v: &[f64], out: &mut [f64]| {
                $product(x, v, out)
            })
            .init(begin, $start.len())
            .build()
            .unwrap();
        let mut solver = problem.bdf::<$lu>().unwrap();
        while solver.state().t < YEARS {
            solver.step().unwrap();
        }
        solver.interpolate(YEARS).unwrap().clone_as_vec()
    }};
}

fn main() {
    println!(
        "{YEARS} years of the equations, the least of {REPEATS}. diffsol is not charged for \
         forming its Jacobian."
    );
    for link in [
        "max_partners=1",
        "model=partnership",
        "model=structured&capacity=3",
        "model=concurrency&capacity=13",
        "model=concurrency&capacity=20",
    ] {
        let dynamics = dynamics(&Scenario::from_link(link).unwrap()).unwrap();
        let system = &dynamics.systems[0];
        let start = &dynamics.start;
        println!("{link}: {} states", start.len());

        let forming = &Cell::new(0.0);
        let product = |holds_couplings| {
            move |x: &[f64], v: &[f64], out: &mut [f64]| {
                let began = Instant::now();
                times_jacobian(system, holds_couplings, x, v, out);
                forming.set(forming.get() + began.elapsed().as_secs_f64());
            }
        };
        let report = |name: &str, solve: &dyn Fn() -> Vec<f64>| {
            let seconds = |_| {
                forming.set(0.0);
                let began = Instant::now();
                std::hint::black_box(solve());
                began.elapsed().as_secs_f64() - forming.get()
            };
            let least = (0..REPEATS).map(seconds).fold(f64::INFINITY, f64::min);
            println!(
                "  {name:34} {:7.2} ms, prevalence {:.7}",
                1e3 * least,
                system.prevalence(&solve())
            );
        };
        report("ours", &|| integrate(system, start, YEARS, REPORTED, |_| ()).unwrap());
        report("diffsol, exact and dense", &|| {
            bdf!(NalgebraMat<f64>, NalgebraLU<f64>, system, start, product(false))
        });
        report("diffsol, exact and sparse", &|| {
            bdf!(FaerSparseMat<f64>, FaerSparseLU<f64>, system, start, product(false))
        });
        report("diffsol, the sparse band alone", &|| {
            bdf!(FaerSparseMat<f64>, FaerSparseLU<f64>, system, start, product(true))
        });
    }
}
