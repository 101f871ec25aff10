//! The estimates that the experiments share.

/// Half the width of a 95% confidence interval, in standard errors.
pub const Z: f64 = 1.959_964;

#[derive(Debug, Clone, Copy)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

/// The mean and standard deviation of a sample. They are NaN where it is too small.
pub fn mean_and_sd(sample: &[f64]) -> (f64, f64) {
    let count = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / count;
    let squares: f64 = sample.iter().map(|x| (x - mean).powi(2)).sum();
    (mean, (squares / (count - 1.0).max(0.0)).sqrt())
}

/// The 95% score interval for a proportion (Wilson, *Probable inference, the law of succession, and
/// statistical inference*).
pub fn wilson(successes: f64, trials: f64) -> Interval {
    let centre = successes + Z * Z / 2.0;
    let reach = Z * (successes * (trials - successes) / trials + Z * Z / 4.0).sqrt();
    let scale = trials + Z * Z;
    Interval { low: ((centre - reach) / scale).max(0.0), high: ((centre + reach) / scale).min(1.0) }
}
