use crate::models::About;

/// Rows of the event table.
pub mod process {
    pub const BIRTH: usize = 0;
    pub const INFECTION: usize = 1;
    pub const ABSTAINING: usize = 2;
    pub const DEATH: usize = 3;
    pub const CROWDING: usize = 4;
}

pub const ABOUT: About = About {
    summary: "Two sexes mix at random, with no lasting pairs. Some people abstain for good, which stops them both from spreading the infection and from having children.",
    sources: &[
        "D. Maxin, M. Covello, J. Jessee and M. Zimmer, The impact of non-reproductive groups in two-sex demographic and epidemic logistic models without pair-formation.",
    ],
    assumptions: &[
        "Contacts are at random between active men and active women.",
        "Births follow the harmonic mean of active men and women, and children are active and susceptible at once.",
        "The death rate rises with the whole population, abstainers included.",
        "Abstinence and infection are both for life, and the infection does not kill.",
        "A run starts from the given population, shared among the classes as at the infection-free equilibrium.",
    ],
    processes: &[
        ["Birth", "β·FM/(F + M), a share γ of it girls", "An active susceptible person arrives."],
        [
            "Infection",
            "λ × the infected share of the other sex’s active people, for each active susceptible",
            "They are infected.",
        ],
        [
            "Abstaining",
            "ν for each active susceptible, α for each active infected person",
            "They stop being active.",
        ],
        ["Death", "μ for each person", "They leave."],
        ["Death by crowding", "bP for each person", "They leave."],
    ],
    departures: &[
        "Section 5 misprints the condition for elimination, and the women’s mortality μ_f* = μ_f + bP*. The map is worked out from the model itself.",
        "The paper has no endemic state for α ≠ ν. We solve for it, and it can be the end of the population.",
    ],
};
