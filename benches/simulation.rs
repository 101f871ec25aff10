//! Stochastic runs beside `rebop`, and their cost as the population grows. See
//! docs/performance.md.

fn main() {
    #[cfg(not(target_arch = "wasm32"))]
    {
        native::against_rebop();
        native::by_population();
        native::by_event();
    }
}

#[cfg(not(target_arch = "wasm32"))]
mod native {
    use liaison::{Scenario, analyze, simulate};
    use std::time::Instant;

    #[global_allocator]
    static MEMORY: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

    // Theparod's table 2.1. X are men, Y women, and Z couples with the man's status first.
    rebop::define_system! {
        pairing parting infecting recovering;
        Couples { x0, x1, y0, y1, z00, z10, z01, z11 }
        a1: x1 => x0 @ recovering
        a2: y1 => y0 @ recovering
        a3: z10 => z00 @ recovering
        a4: z01 => z00 @ recovering
        a5: z11 => z01 @ recovering
        a6: z11 => z10 @ recovering
        a7: x0 + y0 => z00 @ pairing
        a8: x1 + y0 => z10 @ pairing
        a9: x0 + y1 => z01 @ pairing
        a10: x1 + y1 => z11 @ pairing
        a11: z00 => x0 + y0 @ parting
        a12: z10 => x1 + y0 @ parting
        a13: z01 => x0 + y1 @ parting
        a14: z11 => x1 + y1 @ parting
        a15: z10 => z11 @ infecting
        a16: z01 => z11 @ infecting
    }

    struct Timed<T> {
        seconds: f64,
        result: T,
    }

    /// The repeat of `work` that takes the median time.
    fn timed<T>(mut work: impl FnMut(u64) -> T) -> Timed<T> {
        const REPEATS: u64 = 5;
        let mut repeats = Vec::new();
        for repeat in 0..REPEATS {
            let began = Instant::now();
            let result = work(repeat);
            repeats.push(Timed { seconds: began.elapsed().as_secs_f64(), result });
        }
        repeats.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        repeats.swap_remove(repeats.len() / 2)
    }

    /// The number infected after `years`, from half of 100,000 people single and half infected.
    fn infected_by_rebop(seed: u64, years: f64) -> u64 {
        let mut peer = Couples::with_parameters(60.8 / 1e5, 15.2, 32.7, 3.33);
        peer.seed(seed);
        for singles in [&mut peer.x0, &mut peer.x1, &mut peer.y0, &mut peer.y1] {
            *singles = 12_500;
        }
        for couples in [&mut peer.z00, &mut peer.z10, &mut peer.z01, &mut peer.z11] {
            *couples = 6_250;
        }
        peer.advance_until(years);
        (peer.x1 + peer.y1 + peer.z10 + peer.z01 + 2 * peer.z11) as u64
    }

    pub fn against_rebop() {
        const YEARS: f64 = 20.0;
        const TURNS: usize = 5;
        let link = "rho=60.8&sigma=15.2&mu=0&beta=32.7&gamma=3.33&omega=0&v=0&max_partners=1&\
                    population=100000&initial_prevalence=0.5";
        let scenario = Scenario::from_link(link).unwrap();
        let times: Vec<f64> = (0..=100).map(|i| YEARS * f64::from(i) / 100.0).collect();
        println!(
            "Theparod's case study 1 with 100,000 people, on one core. \
             The equations give 50,587 infected."
        );
        // In turns, because a shared machine's speed drifts.
        let mut ratios = Vec::new();
        for _ in 0..TURNS {
            let ours = timed(|run| simulate(&scenario, run, &times).unwrap()[100].infected);
            let theirs = timed(|run| infected_by_rebop(run, YEARS));
            for (name, run) in [("rebop", &theirs), ("Liaison", &ours)] {
                let speed = YEARS / run.seconds;
                println!(
                    "  {name:8} {speed:6.1} simulated years a second, {} infected",
                    run.result
                );
            }
            ratios.push(theirs.seconds / ours.seconds);
        }
        ratios.sort_by(f64::total_cmp);
        println!("  Liaison over rebop, median: {:.2} (target 2.1)", ratios[TURNS / 2]);
    }

    pub fn by_population() {
        const PERSON_YEARS: f64 = 3e6;
        println!(
            "Person by person. Events are in proportion to person-years, so their costs compare."
        );
        for (name, link) in [
            ("Unbounded stars", "initial_prevalence=0.47"),
            ("Capacity 3", "model=concurrency&rho=1&initial_prevalence=0.8"),
            ("Structured, 3", "model=structured&capacity=3&rho=2&initial_prevalence=0.3"),
        ] {
            let mut last_cost = None;
            for people in [1e3, 1e4, 1e5, 1e6] {
                let scenario = Scenario::from_link(&format!("{link}&population={people}")).unwrap();
                let seconds_for =
                    |years| timed(|run| simulate(&scenario, run, &[years]).unwrap()).seconds;
                MEMORY.reset_peak_usage();
                let setting_up = seconds_for(0.0);
                let whole = seconds_for(PERSON_YEARS / people);
                let megabytes = MEMORY.peak_usage() as f64 / 1e6;
                let cost = (whole - setting_up) / PERSON_YEARS * 1e9;
                let rise = match last_cost {
                    Some(last) => format!(", {:.2} times the last", cost / last),
                    None => String::new(),
                };
                println!(
                    "  {name:16} {people:9} people: {megabytes:5.1} MB, \
                     {cost:4.0} ns a person-year{rise}"
                );
                last_cost = Some(cost);
            }
        }
    }

    /// The infection is lifelong, so each event is a pairing, the end of a partnership, an exit or
    /// an infection. The equations give their rates.
    pub fn by_event() {
        const PEOPLE: f64 = 1e4;
        const YEARS: f64 = 200.0;
        const MU: f64 = 0.05;
        const STRUCTURED: &str = "model=structured&rho=2&stages=ill&stages.ill.entry=1";
        const CORE: &str = "groups=most,core&groups.most.share=0.98&groups.core.share=0.02&\
                            groups.core.pairing=30&groups.core.separation=30";
        println!(
            "The cost of an event at capacity 3, with 10,000 people (target: twice the first)."
        );
        for (name, model) in [
            ("concurrency", "model=concurrency&rho=1".to_owned()),
            ("structured", STRUCTURED.to_owned()),
            ("with 2% 30 times as active", format!("{STRUCTURED}&{CORE}")),
        ] {
            let rates = format!("capacity=3&sigma=1&mu={MU}&beta=0.3&population={PEOPLE}");
            let scenario =
                Scenario::from_link(&format!("{model}&{rates}&initial_prevalence=0.8")).unwrap();
            let report = analyze(&scenario);
            let by_lifetime = report.number("lifetime_partners").map(|partners| MU * partners);
            let new_partners = report.number("new_partners").or(by_lifetime).unwrap();
            let events = PEOPLE * YEARS * (new_partners + MU + report.number("incidence").unwrap());
            let seconds = timed(|run| simulate(&scenario, run, &[YEARS]).unwrap()).seconds;
            println!("  {name:28} {:4.0} ns", seconds / events * 1e9);
        }
    }
}
