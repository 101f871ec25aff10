//! The network as a figure, and its events in words.

use super::{Layout, Point, TRAVELLING};
use crate::schema::{Outline, Sex, figure::*};
use crate::stochastic::people::{Happening, Person};

impl Layout {
    /// `outline` names the groups and stages, in a model that has them.
    pub fn figure(&self, outline: Option<&Outline>) -> Figure {
        let mut transmissions = Vec::new();
        let mut casual_contacts = Vec::new();
        let mut just_infected = Vec::new();
        let mut treated = Vec::new();
        for flash in &self.flashes {
            match flash.happening {
                Happening::Transmitted(from, to) => {
                    transmissions.push((from, to));
                    just_infected.push(to);
                }
                Happening::Casual(from, to) => {
                    casual_contacts.push((from, to));
                    just_infected.push(to);
                }
                Happening::Treated(_, partner) => treated.push(partner),
                _ => {}
            }
        }
        let (settled, new): (Vec<_>, Vec<_>) = self
            .snapshot
            .links
            .iter()
            .partition(|&&(a, b)| self.distance(a as usize, self.place_of(b)) < TRAVELLING);
        let has_sexes = self.present().any(|(_, person)| person.sex.is_some());

        let mut series = vec![
            self.lines("New partnership", Tone::Faint, Mark::Thin, &new).unlisted(),
            self.lines("Partnership", Tone::Reference, Mark::Thin, &settled).unlisted(),
            self.lines("Transmission", Tone::Chance, Mark::Line, &transmissions).unlisted(),
        ];
        if let Some(outline) = outline {
            series.extend(self.nodes_by_stage(outline));
        } else if has_sexes {
            series.extend(self.nodes(Some(Sex::Man), "Man", "Infected man"));
            series.extend(self.nodes(Some(Sex::Woman), "Woman", "Infected woman"));
        } else {
            series.extend(self.nodes(None, "Susceptible", "Infected"));
        }
        series.push(self.rings("This step", Tone::Baseline, &self.spotlight).unlisted());
        series.push(self.rings("Just infected", Tone::Chance, &just_infected));
        if has_sexes {
            series.push(self.rings("Partner treated", Tone::Model, &treated));
            series.push(self.lines("Casual contact", Tone::Chance, Mark::Dashed, &casual_contacts));
        }
        let x = Axis::new("Across", 0.0, self.width, Scale::Hidden);
        let y = Axis::new("Up", 0.0, self.height, Scale::Hidden);
        Figure::new("The network of run 1", x, y, series).captioned(
            "Short lines join partners. A long, faint one is a partnership that has just formed.",
        )
    }

    fn place_of(&self, id: u32) -> Point {
        self.places[id as usize]
    }

    /// A separate line between each pair of people.
    fn lines(&self, name: &str, tone: Tone, mark: Mark, pairs: &[(u32, u32)]) -> Series {
        const BREAK: Point = (f64::NAN, f64::NAN);
        let points = pairs.iter().flat_map(|&(a, b)| [self.place_of(a), self.place_of(b), BREAK]);
        Series::new(name, tone, mark, points)
    }

    fn rings(&self, name: &str, tone: Tone, people: &[u32]) -> Series {
        Series::new(name, tone, Mark::Rings, people.iter().map(|&id| self.place_of(id)))
    }

    /// The susceptible and the infected people of one sex.
    fn nodes(&self, sex: Option<Sex>, susceptible_name: &str, infected_name: &str) -> [Series; 2] {
        let series = |name, tone, infected| {
            let people = self.present().filter(|&(_, person)| person == Person::new(sex, infected));
            let mark = Mark::Nodes { square: sex == Some(Sex::Man), filled: infected, scale: 1.0 };
            Series::new(name, tone, mark, people.map(|(id, _)| self.places[id]))
        };
        [
            series(susceptible_name, Tone::Reference, false),
            series(infected_name, Tone::Chance, true),
        ]
    }

    /// Shape is sex, colour is stage, and size is group. The legend has an entry for each of those.
    fn nodes_by_stage(&self, outline: &Outline) -> Vec<Series> {
        const SCALE_PER_GROUP: f64 = 0.4;
        const SIZES: [&str; Outline::MOST_GROUPS] = ["Small", "Larger", "Larger still", "Largest"];
        let look = |Person { sex, infected, group, stage }| {
            let scale = 1.0 + SCALE_PER_GROUP * f64::from(group);
            let tone = match stage {
                None => Tone::Reference,
                Some(0) => Tone::Chance,
                Some(later) => Tone::Nth(later - 1),
            };
            (tone, Mark::Nodes { square: sex == Some(Sex::Man), filled: infected, scale })
        };
        let entry = |name: &str, person| {
            let (tone, mark) = look(person);
            Series::new(name, tone, mark, [])
        };
        let woman = Person::new(Some(Sex::Woman), false);
        let mut series =
            vec![entry("Man", Person::new(Some(Sex::Man), false)), entry("Woman", woman)];
        for (place, stage) in (0..).zip(&outline.stages) {
            series.push(entry(
                &stage.name,
                Person { infected: !stage.is_immune, stage: Some(place), ..woman },
            ));
        }
        for (group, name) in (0..).zip(&outline.groups).filter(|_| outline.groups.len() > 1) {
            let size = SIZES[usize::from(group)];
            series.push(entry(&format!("{size}: {name}"), Person { group, ..woman }));
        }
        let mut kinds: Vec<Person> = Vec::new();
        for (_, person) in self.present() {
            if !kinds.contains(&person) {
                kinds.push(person);
            }
        }
        for kind in kinds {
            let stage = kind.stage.and_then(|stage| outline.stages.get(usize::from(stage)));
            let group = outline.groups.get(usize::from(kind.group)).map_or("", String::as_str);
            let sex = kind.sex.map_or("", Sex::singular);
            let name =
                format!("{sex}, {group}, {}", stage.map_or("susceptible", |stage| &stage.name));
            let people = self.present().filter(|&(_, person)| person == kind);
            let (tone, mark) = look(kind);
            series.push(
                Series::new(name, tone, mark, people.map(|(id, _)| self.places[id])).unlisted(),
            );
        }
        series
    }

    /// What happened, as a sentence.
    pub fn narrate<'a>(&self, happenings: impl Iterator<Item = &'a Happening>) -> String {
        let person = |id: u32| self.snapshot.people.get(id as usize).copied().flatten();
        let name = |id: u32| match person(id).and_then(|person| person.sex) {
            Some(Sex::Man) => format!("man {}", id + 1),
            Some(Sex::Woman) => format!("woman {}", id + 1),
            None => format!("person {}", id + 1),
        };
        let clause = |happening: &Happening| match *happening {
            Happening::Paired(a, b) => format!("{} and {} became partners", name(a), name(b)),
            Happening::Parted(a, b) => format!("{} and {} parted", name(a), name(b)),
            Happening::Transmitted(a, b) => format!("{} infected a partner, {}", name(a), name(b)),
            Happening::Casual(a, b) => {
                format!("{} infected {} in a casual contact", name(a), name(b))
            }
            Happening::Diagnosed(a) => format!("{} was diagnosed and treated", name(a)),
            Happening::Progressed(a) => match person(a).and_then(|person| person.stage) {
                Some(_) => format!("{} moved on to another stage", name(a)),
                None => format!("{} became susceptible again", name(a)),
            },
            Happening::Treated(_, b) => format!("a partner, {}, was treated too", name(b)),
            Happening::Entered(a) => {
                format!("{} entered the population, single and susceptible", name(a))
            }
            Happening::Left(a) => format!("{} left the population", name(a)),
            Happening::Toggled(a) => {
                let is_infected = person(a).is_some_and(|person| person.infected);
                let verb = if is_infected { "infected" } else { "cured" };
                format!("you {verb} {}", name(a))
            }
        };
        let text = happenings.map(clause).collect::<Vec<_>>().join(", and ");
        match text.split_at_checked(1) {
            Some((first, rest)) => format!("{}{rest}.", first.to_ascii_uppercase()),
            None => String::new(),
        }
    }
}
