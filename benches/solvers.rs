//! What the hand-written banded solvers save over dense library ones. See docs/performance.md.

use diffsol::{NalgebraLU, NalgebraMat, NalgebraVec, OdeBuilder, OdeSolverMethod, VectorHost};
use liaison::{
    Scenario,
    internal::{Jacobian, course, state_after},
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
    for link in ["model=partnership", "model=concurrency&capacity=13", "model=concurrency&capacity=20"] {
        let course = course(&Scenario::from_link(link).unwrap()).unwrap();
        let (system, start, size) = (&course.system, &course.start, course.start.len());
        println!("{link}: {size} states");

        let mut jacobian = Jacobian::new(system, &[]);
        let dense = DMatrix::from_fn(size, size, |i, j| 1.0 / (1 + i.abs_diff(j)) as f64);
        let (banded, dense) = (timed(|| jacobian.factor(start, 1.0, &[])).0, timed(|| dense.clone().lu()).0);
        println!("  one factorisation: banded {banded:.3} ms with its assembly, nalgebra {dense:.3} ms without");

        let ours = timed(|| system.prevalence(&state_after(system, start, 10.0).unwrap()));
        let theirs = timed(|| {
            let slope = |x: &NalgebraVec<f64>, _: &_, _, out: &mut NalgebraVec<f64>| {
                system.derivative(x.as_slice(), out.as_mut_slice())
            };
            let times_jacobian = |x: &NalgebraVec<f64>, _: &_, _, v: &NalgebraVec<f64>, out: &mut NalgebraVec<f64>| {
                let moved: Vec<f64> = x.as_slice().iter().zip(v.as_slice()).map(|(x, v)| x + 1e-8 * v).collect();
                let mut here = vec![0.0; size];
                system.derivative(x.as_slice(), &mut here);
                system.derivative(&moved, out.as_mut_slice());
                out.as_mut_slice().iter_mut().zip(here).for_each(|(out, here)| *out = (*out - here) / 1e-8);
            };
            let begin = |_: &_, _, x: &mut NalgebraVec<f64>| x.as_mut_slice().copy_from_slice(start);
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
            system.prevalence(solver.interpolate(10.0).unwrap().as_slice())
        });
        println!(
            "  ten years: ours {:.1} ms, diffsol's dense BDF {:.1} ms; prevalences {:.6} and {:.6}",
            ours.0, theirs.0, ours.1, theirs.1
        );
    }
}
