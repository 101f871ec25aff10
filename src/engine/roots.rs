//! Roots and extremes of functions of one variable.

/// A point of a function's graph.
#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

impl From<(f64, f64)> for Point {
    fn from((x, y): (f64, f64)) -> Self {
        Self { x, y }
    }
}

/// The least x in `low..=high`, both non-negative, from which `reached` holds.
///
/// Bisects the bit patterns, which are in the same order as the numbers. So it is exact at any
/// magnitude within 64 steps, and the same on every platform.
pub fn first_where(low: f64, high: f64, mut reached: impl FnMut(f64) -> bool) -> f64 {
    let mut low = low.to_bits();
    let mut high = high.to_bits();
    while low < high {
        let middle = low.midpoint(high);
        if reached(f64::from_bits(middle)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    f64::from_bits(high)
}

/// Where a costly `f` passes between positive and not, given points `(x, f(x))` on either side.
///
/// False position, in which an end that stays has its value scaled down so that it cannot stay for
/// long (Anderson and Björck, *A new high order method of regula falsi type for computing a root of
/// an equation*). Bisection takes over where `f` is flat or infinite.
pub fn crossing<E>(
    a: (f64, f64),
    b: (f64, f64),
    mut f: impl FnMut(f64) -> Result<f64, E>,
) -> Result<f64, E> {
    const MOST_ITERATIONS: usize = 100;
    const MOST_SECANTS: usize = 30;
    // As a share of the first bracket.
    const X_TOLERANCE: f64 = 1e-10;
    // As a share of the value at the other end, or of 1 if that is less.
    const Y_TOLERANCE: f64 = 1e-11;

    // The root stays between the latest point, b, and a.
    let mut a = Point::from(a);
    let mut b = Point::from(b);
    let tolerance = X_TOLERANCE * (b.x - a.x).abs();
    for iteration in 0..MOST_ITERATIONS {
        let secant = b.x - b.y * (b.x - a.x) / (b.y - a.y);
        let is_inside = (secant - a.x) * (secant - b.x) < 0.0;
        let use_secant = is_inside && iteration < MOST_SECANTS;
        let x = if use_secant { secant } else { a.x.midpoint(b.x) };
        if (x - b.x).abs() <= tolerance {
            return Ok(x);
        }
        let y = f(x)?;
        // An exact 0 may lie anywhere on a plateau, whose edge is what is wanted.
        if use_secant && y != 0.0 && y.abs() <= Y_TOLERANCE * a.y.abs().min(1.0) {
            return Ok(x);
        }
        if (y > 0.0) == (b.y > 0.0) {
            let scale = 1.0 - y / b.y;
            a.y *= if scale > 0.0 { scale } else { 0.5 };
        } else {
            a = b;
        }
        b = Point { x, y };
    }
    Ok(b.x)
}

/// The highest point `(x, f(x))` between `low` and `high`, where `f` has one peak.
///
/// Golden-section search (Kiefer, *Sequential minimax search for a maximum*).
pub fn peak<E>(
    low: f64,
    high: f64,
    mut f: impl FnMut(f64) -> Result<f64, E>,
) -> Result<(f64, f64), E> {
    // (3 − √5)/2.
    const GOLDEN: f64 = 0.381_966_011_250_105;
    // These narrow the bracket to about a millionth.
    const ITERATIONS: usize = 28;

    // The ends of the bracket, by their distance from the best point.
    let mut near = low;
    let mut far = high;
    let x = near + GOLDEN * (far - near);
    let mut best = Point { x, y: f(x)? };
    for _ in 0..ITERATIONS {
        let x = best.x + GOLDEN * (far - best.x);
        let y = f(x)?;
        if y > best.y {
            near = best.x;
            best = Point { x, y };
        } else {
            far = near;
            near = x;
        }
    }
    Ok((best.x, best.y))
}
