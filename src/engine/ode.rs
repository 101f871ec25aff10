//! The solution of a `System`'s equations over time, by the stiff Rosenbrock method RODAS.
//!
//! Each step solves six linear systems in one matrix, I/(γh) − J. The last stage is the difference
//! between solutions of orders 4 and 3, which sets the next step's length. Source: Hairer and
//! Wanner, *Solving Ordinary Differential Equations II*, section VI.4.
//!
//! A Rosenbrock method needs only solutions with the Jacobian, which is where the band pays.
//! docs/performance.md compares it with a library's solvers.

use super::{failure::Failure, jacobian::Jacobian, system::System};

const STAGES: usize = 6;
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
/// The first step is this share of the fastest time scale, or of the whole span if that is less.
const FIRST_STEP: f64 = 0.05;
/// The last step may be this much longer, so that no sliver is left over.
const STRETCH: f64 = 1.01;
/// The next step aims a little under the tolerance, and changes by no more than these factors.
const SAFETY: f64 = 0.9;
const MOST_SHRINKING: f64 = 0.2;
const MOST_GROWTH: f64 = 8.0;
/// In a step this many times the fastest time scale, rounding in the flows begins to matter.
const VERY_STIFF: f64 = 1e4;
/// Relative accuracy is not kept up below this share of the starting population,
const NEGLIGIBLE_PEOPLE: f64 = 1e-9;
/// or for the infected, below this share of their starting number if that is less.
const NEGLIGIBLE_INFECTED: f64 = 1e-3;
const FEWEST_PEOPLE: f64 = 1e-200;

/// One accepted step, within which the state is known at any time.
pub struct Stride<'a> {
    pub start: f64,
    pub end: f64,
    stepper: &'a Stepper<'a>,
}

impl Stride<'_> {
    pub fn state_at(&self, time: f64) -> Vec<f64> {
        self.stepper.interpolate((time - self.start) / (self.end - self.start))
    }
}

/// Follows the equations from `start` at time 0 for `span`, and gives the last state.
///
/// `visit` sees each step in turn. `tolerance` bounds each one's relative error.
pub fn integrate(
    system: &System,
    start: &[f64],
    span: f64,
    tolerance: f64,
    mut visit: impl FnMut(&Stride),
) -> Result<Vec<f64>, Failure> {
    let mut stepper = Stepper::new(system, start);
    let mut time = 0.0;
    let mut step = (FIRST_STEP / stepper.fastest_rate).min(span / FIRST_STEP.recip());
    for _ in 0..MOST_STEPS {
        if time >= span {
            return Ok(stepper.x);
        }
        let reached = if time + STRETCH * step >= span { span } else { time + step };
        step = reached - time;
        let error = stepper.attempt(step) / tolerance;
        if error <= 1.0 {
            visit(&Stride { start: time, end: reached, stepper: &stepper });
            stepper.accept();
            time = reached;
        }
        // The error grows as the fourth power of the step.
        let factor = SAFETY / error.sqrt().sqrt();
        step *=
            if error.is_nan() { MOST_SHRINKING } else { factor.clamp(MOST_SHRINKING, MOST_GROWTH) };
    }
    Err(Failure::Stalled(time))
}

struct Stepper<'a> {
    system: &'a System,
    jacobian: Jacobian<'a>,
    fastest_rate: f64,
    x: Vec<f64>,
    next: Vec<f64>,
    stages: [Vec<f64>; STAGES],
    negligible_people: f64,
    negligible_infected: f64,
}

impl<'a> Stepper<'a> {
    fn new(system: &'a System, start: &[f64]) -> Self {
        let people = system.people_in(start).max(FEWEST_PEOPLE);
        let infected = system.infected_in(start);
        let infected = if infected > 0.0 { infected } else { people };
        let negligible_people = NEGLIGIBLE_PEOPLE * people;
        Self {
            system,
            jacobian: Jacobian::new(system, &[]),
            fastest_rate: system.fastest_rate(start),
            x: start.to_vec(),
            next: start.to_vec(),
            stages: std::array::from_fn(|_| start.to_vec()),
            negligible_people,
            negligible_infected: negligible_people.min(NEGLIGIBLE_INFECTED * infected),
        }
    }

    /// Takes a trial step into `next`, and gives its relative error.
    fn attempt(&mut self, step: f64) -> f64 {
        if !self.jacobian.factor(&self.x, 1.0 / (GAMMA * step), &[]) {
            return f64::NAN;
        }
        let is_very_stiff = step * self.fastest_rate > VERY_STIFF;
        let derivative =
            if is_very_stiff { System::careful_derivative } else { System::derivative };
        for stage in 0..STAGES {
            let (known, unknown) = self.stages.split_at_mut(stage);
            let increment = &mut unknown[0];
            self.next.copy_from_slice(&self.x);
            combine(&mut self.next, STAGE_POINTS[stage], 1.0, known);
            derivative(self.system, &self.next, increment);
            combine(increment, STAGE_SLOPES[stage], 1.0 / step, known);
            self.jacobian.solve(increment);
        }
        combine(&mut self.next, &[1.0], 1.0, &self.stages[STAGES - 1..]);
        self.relative_error()
    }

    /// A rare infection must be followed as closely as a common one, so it has a scale of its own.
    fn relative_error(&self) -> f64 {
        let system = self.system;
        let errors: Vec<f64> = self.stages[STAGES - 1].iter().map(|error| error.abs()).collect();
        let people = system.people_in(&self.x).abs() + self.negligible_people;
        let infected = system.infected_in(&self.x).abs() + self.negligible_infected;
        system.people_in(&errors) / people + system.infected_in(&errors) / infected
    }

    /// The state a `share` of the way through the trial step, to order 3.
    fn interpolate(&self, share: f64) -> Vec<f64> {
        let ends = self.x.iter().zip(&self.next);
        let mut x: Vec<f64> = ends.map(|(from, to)| (1.0 - share) * from + share * to).collect();
        combine(&mut x, &INTERPOLATION[0], share * (1.0 - share), &self.stages);
        combine(&mut x, &INTERPOLATION[1], share * share * (1.0 - share), &self.stages);
        for amount in &mut x {
            *amount = amount.max(0.0);
        }
        x
    }

    fn accept(&mut self) {
        for (amount, next) in self.x.iter_mut().zip(&self.next) {
            *amount = next.max(0.0);
        }
    }
}

/// Adds `scale` times a weighted sum of `vectors` to `sum`.
fn combine(sum: &mut [f64], weights: &[f64], scale: f64, vectors: &[Vec<f64>]) {
    for (weight, vector) in weights.iter().zip(vectors) {
        for (sum, x) in sum.iter_mut().zip(vector) {
            *sum += weight * scale * x;
        }
    }
}
