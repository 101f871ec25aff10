//! How often a fit's 95% intervals hold the truth. See docs/performance.md.

fn main() {
    #[cfg(not(target_arch = "wasm32"))]
    native::coverage();
}

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use liaison::{Scenario, analyze, course};
    use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
    use rand_distr::Binomial;
    use serde_json::Value;
    use std::io::Write;
    use std::process::{Command, Stdio};

    const DATA_SETS: u32 = 500;
    const TESTED: u64 = 500;
    const COUPLES: &str = "max_partners=1&rho=60.8&sigma=15.2&mu=0&omega=0&v=0&horizon=8";
    const TRUTH: [(&str, f64); 3] = [("beta", 32.7), ("gamma", 3.33), ("initial_prevalence", 0.02)];
    const FIRST_GUESS: &str = "beta=25&gamma=2.5&initial_prevalence=0.01";

    fn fit(data: &str) -> Value {
        let free = TRUTH.map(|(path, _)| path).join(",");
        let mut command = Command::new(env!("CARGO_BIN_EXE_liaison"));
        command.args(["fit", &format!("{COUPLES}&{FIRST_GUESS}"), "--data", "-", "--free", &free]);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(data.as_bytes()).unwrap();
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap()
    }

    /// An end that the data do not bound is open.
    fn holds(estimate: &Value, truth: f64) -> bool {
        assert!(estimate["value"].is_number());
        estimate["low"].as_f64().is_none_or(|low| low <= truth)
            && estimate["high"].as_f64().is_none_or(|high| truth <= high)
    }

    pub fn coverage() {
        let values = TRUTH.map(|(path, value)| format!("{path}={value}")).join("&");
        let scenario = Scenario::from_link(&format!("{COUPLES}&{values}")).unwrap();
        let report = analyze(&scenario);
        let results = ["r0", "prevalence"].map(|key| ("results", key, report.number(key).unwrap()));
        let free = TRUTH.map(|(path, value)| ("estimates", path, value));
        let truths = [&free[..], &results].concat();
        let times: Vec<f64> = (1..=16).map(|survey| f64::from(survey) / 2.0).collect();
        let course = course(&scenario, &times).unwrap();

        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut hits = vec![0_u32; truths.len()];
        for _ in 0..DATA_SETS {
            let mut data = "time,positive,tested\n".to_owned();
            for (time, &prevalence) in times.iter().zip(course.column("prevalence").unwrap()) {
                let positive = random.sample(Binomial::new(TESTED, prevalence).unwrap());
                data += &format!("{time},{positive},{TESTED}\n");
            }
            let found = fit(&data);
            for (hits, &(part, key, truth)) in hits.iter_mut().zip(&truths) {
                *hits += u32::from(holds(&found[part][key], truth));
            }
        }
        println!("95% intervals that hold the truth, of {DATA_SETS} data sets (target 93 to 98%)");
        for (hits, (_, key, _)) in hits.into_iter().zip(truths) {
            println!("  {key:20} {:.1}%", 100.0 * f64::from(hits) / f64::from(DATA_SETS));
        }
    }
}
