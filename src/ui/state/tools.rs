//! The tabs within Ensembles and Explore.

/// One of a view's tabs.
pub trait Tool: Copy + PartialEq + Send + Sync + 'static {
    const ALL: &[Self];

    /// Its key in a link.
    fn key(self) -> &'static str;
    /// The words on its tab.
    fn name(self) -> &'static str;
    /// What it answers, as the view's title.
    fn question(self) -> &'static str;
}

#[derive(Clone, Copy, PartialEq, Default)]
pub enum EnsembleTool {
    #[default]
    Course,
    Takeoff,
    Endemic,
    Extinction,
}

impl Tool for EnsembleTool {
    const ALL: &[Self] = &[Self::Course, Self::Takeoff, Self::Endemic, Self::Extinction];

    fn key(self) -> &'static str {
        match self {
            Self::Course => "course",
            Self::Takeoff => "takeoff",
            Self::Endemic => "endemic",
            Self::Extinction => "extinction",
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Course => "Bands over time",
            Self::Takeoff => "Taking off",
            Self::Endemic => "Endemic spread",
            Self::Extinction => "Time to extinction",
        }
    }

    fn question(self) -> &'static str {
        match self {
            Self::Course => "How far do runs stray from the equations?",
            Self::Takeoff => "How often does one introduction start an epidemic?",
            Self::Endemic => "How much does the number infected wander once it has settled?",
            Self::Extinction => "How long until chance alone ends an endemic infection?",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Default)]
pub enum ExploreTool {
    #[default]
    Sweep,
    Map,
    Sensitivity,
    Uncertainty,
    Solve,
}

impl Tool for ExploreTool {
    const ALL: &[Self] =
        &[Self::Sweep, Self::Map, Self::Sensitivity, Self::Uncertainty, Self::Solve];

    fn key(self) -> &'static str {
        match self {
            Self::Sweep => "sweep",
            Self::Map => "map",
            Self::Sensitivity => "sensitivity",
            Self::Uncertainty => "uncertainty",
            Self::Solve => "solve",
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Sweep => "Sweep",
            Self::Map => "Map",
            Self::Sensitivity => "Sensitivity",
            Self::Uncertainty => "Uncertainty",
            Self::Solve => "Solve for",
        }
    }

    fn question(self) -> &'static str {
        match self {
            Self::Sweep => "How does it depend on one parameter?",
            Self::Map => "How does it depend on two?",
            Self::Sensitivity => "Which parameter matters most?",
            Self::Uncertainty => "How sure is it, when the parameters are not?",
            Self::Solve => "Which value gives the result that you want?",
        }
    }
}
