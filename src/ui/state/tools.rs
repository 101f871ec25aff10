//! The tabs within Ensembles and Explore.

use crate::scenario::Setting;

/// One of a view's tabs.
pub trait Tool: Copy + PartialEq + Send + Sync + 'static {
    const ALL: &[Self];

    /// Its key in a link.
    fn key(self) -> &'static str;
    /// The words on its tab.
    fn name(self) -> &'static str;
    /// What it answers, as the view's title.
    fn question(self) -> &'static str;
    /// The settings that its link holds.
    fn settings(self) -> &'static [Setting];
}

#[derive(Clone, Copy, PartialEq, Default)]
pub enum EnsembleTool {
    #[default]
    Course,
    Takeoff,
    Endemic,
    Extinction,
    Averted,
}

impl Tool for EnsembleTool {
    const ALL: &[Self] =
        &[Self::Course, Self::Takeoff, Self::Endemic, Self::Extinction, Self::Averted];

    fn key(self) -> &'static str {
        match self {
            Self::Course => "course",
            Self::Takeoff => "takeoff",
            Self::Endemic => "endemic",
            Self::Extinction => "extinction",
            Self::Averted => "averted",
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Course => "Bands over time",
            Self::Takeoff => "Taking off",
            Self::Endemic => "Endemic spread",
            Self::Extinction => "Time to extinction",
            Self::Averted => "Infections averted",
        }
    }

    fn question(self) -> &'static str {
        match self {
            Self::Course => "How far do stochastic runs differ from the equations?",
            Self::Takeoff => "How often does one introduction cause a major outbreak?",
            Self::Endemic => {
                "How much does the number infected fluctuate at the endemic equilibrium?"
            }
            Self::Extinction => "How long until chance alone ends an endemic infection?",
            Self::Averted => "How many infections do the timed changes avert?",
        }
    }

    fn settings(self) -> &'static [Setting] {
        match self {
            Self::Takeoff => &[Setting::Runs, Setting::From],
            Self::Extinction => &[Setting::Runs, Setting::Limit],
            Self::Course | Self::Endemic | Self::Averted => &[Setting::Runs],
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
            Self::Sweep => "How does a result depend on one parameter?",
            Self::Map => "How does a result depend on two parameters?",
            Self::Sensitivity => "Which parameter matters most?",
            Self::Uncertainty => "How uncertain is a result when the parameters are uncertain?",
            Self::Solve => "Which value gives the result that you want?",
        }
    }

    fn settings(self) -> &'static [Setting] {
        match self {
            Self::Sweep => &[Setting::Quantity, Setting::X, Setting::Family, Setting::Points],
            Self::Map => &[Setting::Quantity, Setting::X, Setting::Y],
            Self::Sensitivity => &[Setting::Quantity],
            Self::Uncertainty => &[Setting::Quantity, Setting::Ranges, Setting::Samples],
            Self::Solve => &[Setting::Quantity, Setting::X, Setting::Target],
        }
    }
}
