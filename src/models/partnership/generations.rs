//! From infected units to infected people, whose generations R₀ counts.

use super::{about::process::*, equations::Equations};
use crate::engine::{Branching, Offspring};
use crate::schema::Sex;

pub struct Generations {
    pub process: Branching,
    /// The nodes of a single man and a single woman.
    pub singles: [usize; 2],
}

/// Follows one infected person, known by their sex and their unit, through the steps of the `units`.
/// The infected women of a star are alike, so what befalls one of i befalls her with chance 1/i.
pub fn follow_people(equations: &Equations, units: &Branching) -> Generations {
    let infected = Sex::BOTH.map(|sex| equations.infected(sex));
    let (states, [men, women]) = (equations.system.size(), &infected);
    let mut count = 0;
    let nodes: Vec<[usize; 2]> = (0..states)
        .map(|state| {
            Sex::BOTH.map(|sex| {
                let node = count;
                count += usize::from(infected[sex as usize][state] > 0);
                node
            })
        })
        .collect();
    let node = |sex: Sex, state: usize| nodes[state][sex as usize];
    let reached_by = |sex: Sex| count + sex as usize;
    let single_woman = equations.infected_single(Sex::Woman);

    let mut people = Branching::new(count + 2, 4);
    for sex in Sex::BOTH {
        let choices =
            units.steps().filter(|(step, _)| step.from == states + equations.casual[sex as usize]);
        let odds = choices.flat_map(|(step, reached)| {
            reached.iter().map(move |unit| (node(sex.other(), unit.node), step.rate))
        });
        people.choice(CASUAL, reached_by(sex), odds);
    }
    for (step, offspring) in units.steps().filter(|(step, _)| !units.instant[step.from]) {
        let from = step.from;
        let mut add = |sex, share: f64, to: &[Offspring]| {
            people.step(step.process, node(sex, from), share * step.rate, to.iter().copied());
        };
        if step.process == CASUAL {
            let sex = if offspring[1].node == states + equations.casual[0] {
                Sex::Man
            } else {
                Sex::Woman
            };
            let own = 1.0 / infected[sex as usize][from] as f64;
            add(sex, own, &[Offspring::kept(node(sex, from)), Offspring::born(reached_by(sex), 1)]);
            continue;
        }
        let star = offspring.iter().map(|unit| unit.node).find(|&state| state != single_woman);
        if men[from] > 0 {
            match star.filter(|&star| men[star] > 0) {
                Some(star) => {
                    let woman = Offspring::born(
                        node(Sex::Woman, star),
                        usize::from(step.process == TRANSMISSION),
                    );
                    add(Sex::Man, 1.0, &[Offspring::kept(node(Sex::Man, star)), woman]);
                }
                None => add(Sex::Man, 1.0, &[]),
            }
        }
        if let before @ 1.. = women[from] {
            let share = |some: usize| some as f64 / before as f64;
            let released = offspring
                .iter()
                .find(|unit| unit.node == single_woman)
                .map_or(0, |unit| unit.count as usize);
            let staying = star.map_or(0, |star| women[star].min(before));
            if let Some(star) = star {
                let (infecting, her) =
                    (usize::from(men[star] > men[from]), Offspring::kept(node(Sex::Woman, star)));
                add(Sex::Woman, share(infecting), &[her, Offspring::born(node(Sex::Man, star), 1)]);
                add(Sex::Woman, share(staying - infecting), &[her]);
            }
            add(Sex::Woman, share(released), &[Offspring::kept(node(Sex::Woman, single_woman))]);
            add(Sex::Woman, share(before - staying - released), &[]);
        }
    }
    Generations {
        process: people,
        singles: Sex::BOTH.map(|sex| node(sex, equations.infected_single(sex))),
    }
}
