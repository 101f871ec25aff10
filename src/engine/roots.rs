//! Roots and extremes of functions of one variable.

/// The least x in `low..=high`, both non-negative, from which `reached` holds.
///
/// Bisects the bit patterns, so it is exact at any magnitude within 64 steps, and the same on every platform.
pub fn first_where(low: f64, high: f64, mut reached: impl FnMut(f64) -> bool) -> f64 {
    let (mut low, mut high) = (low.to_bits(), high.to_bits());
    while low < high {
        let middle = low.midpoint(high);
        if reached(f64::from_bits(middle)) { high = middle } else { low = middle + 1 }
    }
    f64::from_bits(high)
}

/// Where a costly `f` passes between positive and not, given points `(x, f(x))` on either side.
///
/// The Anderson-Björck form of false position, with bisection where `f` is flat or infinite.
pub fn crossing<E>(
    mut a: (f64, f64),
    mut b: (f64, f64),
    mut f: impl FnMut(f64) -> Result<f64, E>,
) -> Result<f64, E> {
    let tolerance = 1e-10 * (b.0 - a.0).abs();
    for iteration in 0..100 {
        let secant = b.0 - b.1 * (b.0 - a.0) / (b.1 - a.1);
        let usable = iteration < 30 && (secant - a.0) * (secant - b.0) < 0.0;
        let x = if usable { secant } else { a.0.midpoint(b.0) };
        if (x - b.0).abs() <= tolerance {
            return Ok(x);
        }
        let value = f(x)?;
        if usable && value.abs() <= 1e-11 * a.1.abs().min(1.0) && value != 0.0 {
            return Ok(x);
        }
        if (value > 0.0) == (b.1 > 0.0) {
            a.1 *= Some(1.0 - value / b.1).filter(|&damping| damping > 0.0).unwrap_or(0.5);
        } else {
            a = b;
        }
        b = (x, value);
    }
    Ok(b.0)
}

/// The highest point `(x, f(x))` between `low` and `high`, by golden section. `f` has one peak there.
pub fn peak<E>(
    mut low: f64,
    mut high: f64,
    mut f: impl FnMut(f64) -> Result<f64, E>,
) -> Result<(f64, f64), E> {
    const GOLDEN: f64 = 0.381_966_011_250_105;
    let x = low + GOLDEN * (high - low);
    let mut best = (x, f(x)?);
    for _ in 0..28 {
        let x = best.0 + GOLDEN * (high - best.0);
        let trial = (x, f(x)?);
        // `high` stays the end that is farther from the best point.
        if trial.1 > best.1 {
            (low, best) = (best.0, trial);
        } else {
            (low, high) = (x, low);
        }
    }
    Ok(best)
}
