//! The answers for one scenario.

use super::{equations, network::Network, spread};
use crate::engine::{self, Failure};
use crate::models::{
    Course, Nearby, Solution,
    common::{self, Once},
    lattice::moments,
};
use crate::schema::{Answer, Inputs, Verdict};

const NOBODY_LEAVES: &str = "with μ = 0 infected people never leave, and keep finding partners";

pub fn r0(network: &Network) -> Result<f64, Failure> {
    Ok(spread::sites(network).reproduction_number()?.value)
}

pub fn growth_rate(network: &Network) -> Result<f64, Failure> {
    Ok(spread::sites(network).growth_rate()?.value)
}

pub struct Answers<'a> {
    inputs: &'a Inputs,
    nearby: &'a Nearby,
    network: Network,
    prevalence: Once<f64>,
}

impl<'a> Answers<'a> {
    pub fn new(inputs: &'a Inputs, nearby: &'a Nearby) -> Self {
        Self { inputs, nearby, network: Network::of(inputs), prevalence: Once::default() }
    }

    fn prevalence(&self) -> Result<f64, Failure> {
        self.prevalence.get(|| equations::prevalence(&self.network, self.nearby)).copied()
    }
}

impl Solution for Answers<'_> {
    fn answer(&self, key: &str) -> Result<Answer, Failure> {
        let network = &self.network;
        Ok(match key {
            "free_sites" => Answer::Number(network.free),
            "degree" => Answer::List(network.degree.clone()),
            "degree_of_new_partner" => Answer::List(network.degree_of_new_partner()),
            "degree_of_partner" => Answer::List(network.degree_of_partner()),
            "mean_degree" => Answer::Number(network.mean_degree()),
            "single" => Answer::Number(network.degree[0]),
            "overlapping" => Answer::Number(
                network.degree[2..].iter().fold(0.0, |sum, share| sum + share).min(1.0),
            ),
            "concurrency_index" => Answer::Number(moments(0, &network.degree_of_partner()).0),
            "degree_correlation" => match network.degree_correlation() {
                Some(correlation) => Answer::Number(correlation),
                None => Answer::Undefined(
                    "everyone in a partnership has the same number of partners".to_owned(),
                ),
            },
            "partnership_length" | "active_lifetime" | "lifetime_partners" => {
                common::lifetimes(key, network.sigma, network.mu, network.mean_degree())
            }
            "r0" => Answer::unless_infinite(r0(network)?, NOBODY_LEAVES),
            "r0_monogamy" | "prevalence_monogamy" if network.capacity > 1 => {
                match network.with_capacity(1) {
                    Some(couples) if key == "r0_monogamy" => {
                        Answer::unless_infinite(r0(&couples)?, NOBODY_LEAVES)
                    }
                    Some(couples) => {
                        Answer::Number(equations::prevalence(&couples, &Nearby::default())?)
                    }
                    None => Answer::Undefined(
                        "one at a time, nobody could have so many partnerships of this length"
                            .to_owned(),
                    ),
                }
            }
            "next_generation" => match spread::next_generation(network)? {
                matrix if matrix.iter().flatten().all(|entry| entry.is_finite()) => {
                    Answer::Matrix(matrix)
                }
                _ => Answer::Infinite(NOBODY_LEAVES.to_owned()),
            },
            "growth_rate" | "doubling_time" | "halving_time" => {
                common::pace(key, growth_rate(network)?)
            }
            "prevalence" => Answer::Number(self.prevalence()?),
            "prevalence_at_horizon" => {
                let Course { system, start, .. } = equations::course(self.inputs);
                Answer::Number(system.prevalence(&engine::state_after(
                    &system,
                    &start,
                    self.inputs.number("horizon"),
                )?))
            }
            _ => Answer::Inapplicable,
        })
    }

    fn verdict(&self) -> Result<Verdict, Failure> {
        Ok(common::verdict(r0(&self.network)?, self.prevalence()?, growth_rate(&self.network)?))
    }

    fn notes(&self) -> Vec<String> {
        let stuck = self.network.mu == 0.0 && self.prevalence() == Ok(0.0);
        let note = "With μ = 0 nobody loses the infection, so the level reached depends on the start: see the prevalence at the horizon.";
        stuck.then(|| note.to_owned()).into_iter().collect()
    }
}
