//! What the hand-written banded solvers save over dense library ones. See docs/performance.md.

use diffsol::{NalgebraLU, NalgebraMat, OdeBuilder, OdeSolverMethod};
use liaison::{
    Scenario,
    internal::{Jacobian, REPORTED, dynamics, integrate},
};
use nalgebra::DMatrix;
use std::{hint::black_box, time::Instant};

/// The least time of several, in milliseconds, and the result.
fn timed<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    let time = |_| {
        let began = Instant::now();
        black_box(work());
        began.elapsed().as_secs_f64() * 1e3
    };
    ((0..9).map(time).fold(f64::INFINITY, f64::min), work())
}

fn main() {
    for link in
        ["model=partnership", "model=concurrency&capacity=13", "model=concurrency&capacity=20"]
    {
        let dynamics = dynamics(&Scenario::from_link(link).unwrap()).unwrap();
        let system = &dynamics.systems[0];
        let start = &dynamics.start;
        let size = start.len();
        println!("{link}: {size} states");

        let mut jacobian = Jacobian::new(system, &[]);
        let dense = DMatrix::from_fn(size, size, |i, j| 1.0 / (1 + i.abs_diff(j)) as f64);
        let (banded, dense) =
            (timed(|| jacobian.factor(start, 1.0, &[])).0, timed(|| dense.clone().lu()).0);
        println!(
            "  one factorisation: banded {banded:.3} ms with its assembly, nalgebra {dense:.3} ms without"
        );

        let ours =
            timed(|| system.prevalence(&integrate(system, start, 10.0, REPORTED, |_| ()).unwrap()));
        let theirs = timed(|| {
            let slope = |x: &[f64], _: &[f64], _, out: &mut [f64]| system.derivative(x, out);
            let times_jacobian = |x: &[f64], _: &[f64], _, v: &[f64], out: &mut [f64]| {
                let moved: Vec<f64> = x.iter().zip(v).map(|(x, v)| x + 1e-8 * v).collect();
                let mut here = vec![0.0; size];
                system.derivative(x, &mut here);
                system.derivative(&moved, out);
                out.iter_mut().zip(here).for_each(|(out, here)| *out = (*out - here) / 1e-8);
            };
            let begin = |_: &[f64], _, x: &mut [f64]| x.copy_from_slice(start);
            let problem = OdeBuilder::<NalgebraMat<f64>>::new()
                .rtol(1e-6)
                .atol([1e-9])
                .rhs_implicit(slope, times_jacobian)
                .init(begin, size)
                .build()
                .unwrap();
            let mut solver = problem.bdf::<NalgebraLU<f64>>().unwrap();
            while solver.state().t < 10.0 {
                solver.step().unwrap();
            }
            system.prevalence(solver.interpolate(10.0).unwrap().batch_as_slice(0))
        });
        println!(
            "  ten years: ours {:.1} ms, diffsol's dense BDF {:.1} ms; prevalences {:.6} and {:.6}",
            ours.0, theirs.0, ours.1, theirs.1
        );
    }
}
