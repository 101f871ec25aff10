//! The values of v and β at which R₀ is 1.

use super::{
    epidemic::{DRAWN, Epidemic, SEARCHED},
    parameters::{IDS, Rates},
};
use crate::engine::{Failure, roots};
use crate::schema::{Answer, BySex, Inputs};

pub fn least_treatment(rates: Rates) -> Result<Answer, Failure> {
    let treated = |v| Rates { v: BySex::both(v), ..rates };
    if !Epidemic::new(treated(0.0), SEARCHED).grows() {
        return Ok(Answer::Number(0.0));
    }
    Ok(match threshold(0.0, 1.0, treated)? {
        Some(v) => Answer::Number(v),
        None => {
            Answer::Undefined("the infection persists even if every partner is treated".to_owned())
        }
    })
}

pub fn least_transmission(inputs: &Inputs) -> Result<Answer, Failure> {
    const NEARLY_CERTAIN: f64 = 1.0 - 1e-9;
    let Rates { sigma, mu, gamma, .. } = Rates::of(inputs);
    // The probability of passing the infection on within a partnership maps every β into 0..1.
    let ending = sigma + 2.0 * mu + gamma.mean();
    let scale = if ending > 0.0 { ending } else { 1.0 };
    let beta = |probability: f64| scale * probability / (1.0 - probability);
    let rates = |probability| Rates::of(&inputs.with(IDS.beta, beta(probability)));
    if Epidemic::new(rates(0.0), SEARCHED).grows() {
        return Ok(Answer::Number(0.0));
    }
    Ok(match threshold(0.0, NEARLY_CERTAIN, rates)? {
        Some(probability) => Answer::Number(beta(probability)),
        None => Answer::Undefined(
            "the infection dies out however high the transmission rate within partnerships is"
                .to_owned(),
        ),
    })
}

/// The value between `low` and `high` at which `rates(value)` cross the threshold, if they do.
fn threshold(low: f64, high: f64, rates: impl Fn(f64) -> Rates) -> Result<Option<f64>, Failure> {
    let search = |low: f64, high: f64, error: f64| {
        let excess = |value: f64| Epidemic::new(rates(value), error).excess();
        let at_low = excess(low)?;
        let at_high = excess(high)?;
        if (at_low > 0.0) == (at_high > 0.0) {
            return Ok(None);
        }
        roots::crossing((low, at_low), (high, at_high), excess).map(Some)
    };
    // A rough cut-off narrows the search cheaply, so that few exact sums are needed.
    if let Some(rough) = search(low, high, DRAWN)? {
        let margin = DRAWN * (high - low);
        let exact = search((rough - margin).max(low), (rough + margin).min(high), SEARCHED)?;
        if exact.is_some() {
            return Ok(exact);
        }
    }
    let grows = |value| Epidemic::new(rates(value), SEARCHED).grows();
    if grows(low) == grows(high) { Ok(None) } else { search(low, high, SEARCHED) }
}
