//! The groups and stages that a user has named, apart from their numbers.

#[derive(Debug, Clone, PartialEq)]
pub struct Outline {
    pub groups: Vec<String>,
    pub stages: Vec<Stage>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Stage {
    pub name: String,
    pub is_immune: bool,
    /// Where treatment sends people. With `None` they are never diagnosed or treated.
    pub treated: Option<Destination>,
    /// Where people go by themselves.
    pub arrows: Vec<Destination>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Destination {
    Stage(usize),
    Susceptible,
    Exit,
}

impl Stage {
    /// A stage as it is where nothing more is said of it.
    pub fn named(name: &str) -> Self {
        let treated = Some(Destination::Susceptible);
        Self { name: name.to_owned(), is_immune: false, treated, arrows: Vec::new() }
    }
}

impl Outline {
    pub const MOST_GROUPS: usize = 4;
    pub const MOST_STAGES: usize = 8;
    /// The name of the only group, where there are no risk groups.
    pub const EVERYONE: &str = "all";

    pub fn destinations(&self) -> impl Iterator<Item = Destination> + use<> {
        let stages = (0..self.stages.len()).map(Destination::Stage);
        stages.chain([Destination::Susceptible, Destination::Exit])
    }

    pub fn name_of(&self, destination: Destination) -> &str {
        match destination {
            Destination::Stage(stage) => &self.stages[stage].name,
            Destination::Susceptible => "susceptible",
            Destination::Exit => "exit",
        }
    }

    /// In any letter case.
    pub fn find(&self, name: &str) -> Option<Destination> {
        self.destinations().find(|&place| self.name_of(place).eq_ignore_ascii_case(name.trim()))
    }

    pub fn stage_names(&self) -> Vec<String> {
        self.stages.iter().map(|stage| stage.name.clone()).collect()
    }
}
