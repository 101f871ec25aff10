//! The time course of a `System`, by the stiff Rosenbrock method RODAS.
//!
//! Source: Hairer and Wanner, *Solving Ordinary Differential Equations II*, section VI.4. A Rosenbrock method needs
//! only solutions with the Jacobian, which is where the band pays: see benches/solvers.rs.

use super::{Failure, System, jacobian::Jacobian};

const GAMMA: f64 = 0.25;
#[rustfmt::skip]
const STAGE_POINTS: [&[f64]; 6] = [
    &[],
    &[1.544],
    &[0.946_678_528_081_582_6, 0.255_701_169_898_328_4],
    &[3.314_825_187_068_521, 2.896_124_015_972_201, 0.998_641_913_997_781_7],
    &[1.221_224_509_226_641, 6.019_134_481_288_629, 12.537_083_329_320_85, -0.687_886_036_105_895],
    &[1.221_224_509_226_641, 6.019_134_481_288_629, 12.537_083_329_320_85, -0.687_886_036_105_895, 1.0],
];
#[rustfmt::skip]
const STAGE_SLOPES: [&[f64]; 6] = [
    &[],
    &[-5.6688],
    &[-2.430_093_356_833_875, -0.206_359_915_709_191_5],
    &[-0.107_352_905_815_137_8, -9.594_562_251_023_355, -20.470_286_148_096_16],
    &[7.496_443_313_967_647, -10.246_804_314_643_52, -33.999_903_528_199_05, 11.708_908_932_061_6],
    &[8.083_246_795_921_522, -7.981_132_988_064_893, -31.521_594_328_743_71, 16.319_305_431_231_36, -6.058_818_238_834_054],
];
#[rustfmt::skip]
const INTERPOLATION: [[f64; 5]; 2] = [
    [10.126_235_083_445_86, -7.487_995_877_610_167, -34.800_918_615_557_47, -7.992_771_707_568_823, 1.025_137_723_295_662],
    [-0.676_280_339_280_125_3, 6.087_714_651_680_015, 16.430_843_208_924_78, 24.767_225_114_183_86, -6.594_389_125_716_872],
];
const MOST_STEPS: usize = 5_000;

/// The state after `time`, to about five digits.
pub fn state_after(system: &System, start: &[f64], time: f64) -> Result<Vec<f64>, Failure> {
    integrate(system, start, &[time], 4e-6, |_| {})
}

/// Follows the equations from `start` at time 0, calls `visit` at each of the rising `times`, and gives the last state.
pub fn integrate(
    system: &System,
    start: &[f64],
    times: &[f64],
    tolerance: f64,
    mut visit: impl FnMut(&[f64]),
) -> Result<Vec<f64>, Failure> {
    let end = times.last().copied().unwrap_or(0.0);
    let mut stepper = Stepper::new(system, start);
    let (mut time, mut step) = (0.0, (0.05 / stepper.fastest).min(end / 20.0));
    let mut due = times.iter().peekable();
    while due.next_if(|&&t| t <= 0.0).is_some() {
        visit(start);
    }
    for _ in 0..MOST_STEPS {
        if due.peek().is_none() {
            return Ok(stepper.x);
        }
        let reached = if time + 1.01 * step >= end { end } else { time + step };
        step = reached - time;
        let error = stepper.attempt(step) / tolerance;
        if error <= 1.0 {
            while let Some(t) = due.next_if(|&&t| t <= reached) {
                visit(&stepper.interpolate((t - time) / step));
            }
            stepper.accept();
            time = reached;
        }
        step *= if error.is_nan() { 0.2 } else { (0.9 / error.sqrt().sqrt()).clamp(0.2, 8.0) };
    }
    Err(Failure::Stalled(time))
}

struct Stepper<'a> {
    system: &'a System,
    jacobian: Jacobian<'a>,
    fastest: f64,
    x: Vec<f64>,
    next: Vec<f64>,
    stages: [Vec<f64>; 6],
    /// Sizes of the whole population and of its infected part below which relative accuracy is not kept up.
    negligible: (f64, f64),
}

impl<'a> Stepper<'a> {
    fn new(system: &'a System, start: &[f64]) -> Self {
        let people = system.people_in(start).max(1e-200);
        let infected =
            Some(system.infected_in(start)).filter(|&infected| infected > 0.0).unwrap_or(people);
        Self {
            system,
            jacobian: Jacobian::new(system, &[]),
            fastest: system.fastest_rate(start),
            x: start.to_vec(),
            next: start.to_vec(),
            stages: std::array::from_fn(|_| start.to_vec()),
            negligible: (1e-9 * people, (1e-9 * people).min(1e-3 * infected)),
        }
    }

    /// Takes a trial step into `next`, and gives its relative error.
    fn attempt(&mut self, step: f64) -> f64 {
        if !self.jacobian.factor(&self.x, 1.0 / (GAMMA * step), &[]) {
            return f64::NAN;
        }
        let derivative =
            if step * self.fastest > 1e4 { System::careful_derivative } else { System::derivative };
        for stage in 0..6 {
            let (known, rest) = self.stages.split_at_mut(stage);
            self.next.copy_from_slice(&self.x);
            combine(&mut self.next, STAGE_POINTS[stage], 1.0, known);
            derivative(self.system, &self.next, &mut rest[0]);
            combine(&mut rest[0], STAGE_SLOPES[stage], 1.0 / step, known);
            self.jacobian.solve(&mut rest[0]);
        }
        combine(&mut self.next, &[1.0], 1.0, &self.stages[5..]);

        // A rare infection must be followed as closely as a common one, so it has a scale of its own.
        let error: Vec<f64> = self.stages[5].iter().map(|error| error.abs()).collect();
        let system = self.system;
        system.people_in(&error) / (system.people_in(&self.x).abs() + self.negligible.0)
            + system.infected_in(&error) / (system.infected_in(&self.x).abs() + self.negligible.1)
    }

    fn interpolate(&self, share: f64) -> Vec<f64> {
        let mut x: Vec<f64> =
            self.x.iter().zip(&self.next).map(|(a, b)| (1.0 - share) * a + share * b).collect();
        combine(&mut x, &INTERPOLATION[0], share * (1.0 - share), &self.stages);
        combine(&mut x, &INTERPOLATION[1], share * share * (1.0 - share), &self.stages);
        x.iter_mut().for_each(|x| *x = x.max(0.0));
        x
    }

    fn accept(&mut self) {
        self.x.iter_mut().zip(&self.next).for_each(|(x, next)| *x = next.max(0.0));
    }
}

fn combine(sum: &mut [f64], weights: &[f64], scale: f64, vectors: &[Vec<f64>]) {
    for (weight, vector) in weights.iter().zip(vectors) {
        sum.iter_mut().zip(vector).for_each(|(sum, x)| *sum += weight * scale * x);
    }
}
