//! The network as a figure, and its events in words.

use super::{Layout, TRAVELLING};
use crate::schema::{Sex, figure::*};
use crate::stochastic::people::{Happening, Person};

impl Layout {
    pub fn figure(&self) -> Figure {
        let at = |person: u32| self.places[person as usize];
        let lines = |name, tone, mark, pairs: &mut dyn Iterator<Item = (u32, u32)>| {
            Series::new(
                name,
                tone,
                mark,
                pairs.flat_map(|(a, b)| [at(a), at(b), (f64::NAN, f64::NAN)]),
            )
        };
        let flashes = || self.flashes.iter().map(|flash| flash.0);
        let settled =
            |&(a, b): &(u32, u32)| (at(a).0 - at(b).0).hypot(at(a).1 - at(b).1) < TRAVELLING;
        let has_sexes = self.present().any(|(_, face)| face.sex.is_some());
        let mut transmitted = flashes().filter_map(|flash| {
            if let Happening::Transmitted(a, b) = flash { Some((a, b)) } else { None }
        });
        let mut casual = flashes().filter_map(|flash| {
            if let Happening::Casual(a, b) = flash { Some((a, b)) } else { None }
        });
        let treated = flashes().filter_map(|flash| {
            if let Happening::Treated(_, partner) = flash { Some(at(partner)) } else { None }
        });
        let infected = flashes().filter_map(|flash| match flash {
            Happening::Transmitted(_, person) | Happening::Casual(_, person) => Some(at(person)),
            _ => None,
        });
        let mut series = vec![
            lines(
                "New partnership",
                Tone::Faint,
                Mark::Thin,
                &mut self.snapshot.links.iter().copied().filter(|link| !settled(link)),
            )
            .unlisted(),
            lines(
                "Partnership",
                Tone::Reference,
                Mark::Thin,
                &mut self.snapshot.links.iter().copied().filter(settled),
            )
            .unlisted(),
            lines("Transmission", Tone::Chance, Mark::Line, &mut transmitted).unlisted(),
        ];
        let kinds: &[(Option<Sex>, [&str; 2])] = match has_sexes {
            true => &[
                (Some(Sex::Man), ["Man", "Infected man"]),
                (Some(Sex::Woman), ["Woman", "Infected woman"]),
            ],
            false => &[(None, ["Susceptible", "Infected"])],
        };
        for (sex, name, infected) in
            kinds.iter().flat_map(|&(sex, names)| [(sex, names[0], false), (sex, names[1], true)])
        {
            let people = self
                .present()
                .filter(|&(_, face)| face == Person { sex, infected })
                .map(|(person, _)| self.places[person]);
            let mark = Mark::Nodes { square: sex == Some(Sex::Man), filled: infected };
            series.push(Series::new(
                name,
                if infected { Tone::Chance } else { Tone::Reference },
                mark,
                people,
            ));
        }
        let spotlit = self.spotlight.iter().map(|&person| at(person));
        series.push(Series::new("This step", Tone::Baseline, Mark::Rings, spotlit).unlisted());
        series.push(Series::new("Just infected", Tone::Chance, Mark::Rings, infected));
        if has_sexes {
            series.push(Series::new("Partner treated", Tone::Model, Mark::Rings, treated));
            series.push(lines("Casual contact", Tone::Chance, Mark::Dashed, &mut casual));
        }
        let axis = |label, length| Axis::new(label, 0.0, length, Scale::Hidden);
        Figure::new(
            "The network of run 1",
            axis("Across", self.size.0),
            axis("Up", self.size.1),
            series,
        )
        .captioned(
            "Short lines join partners. A long, faint one is a partnership that has just formed.",
        )
    }

    /// What happened, as a sentence.
    pub fn narrate<'a>(&self, happenings: impl Iterator<Item = &'a Happening>) -> String {
        let face = |person: u32| self.snapshot.people.get(person as usize).copied().flatten();
        let name = |person: u32| match face(person).and_then(|face| face.sex) {
            Some(Sex::Man) => format!("man {}", person + 1),
            Some(Sex::Woman) => format!("woman {}", person + 1),
            None => format!("person {}", person + 1),
        };
        let clause = |happening: &Happening| match *happening {
            Happening::Paired(a, b) => format!("{} and {} became partners", name(a), name(b)),
            Happening::Parted(a, b) => format!("{} and {} parted", name(a), name(b)),
            Happening::Transmitted(a, b) => format!("{} infected a partner, {}", name(a), name(b)),
            Happening::Casual(a, b) => {
                format!("{} infected {} in a casual contact", name(a), name(b))
            }
            Happening::Diagnosed(a) => format!("{} was diagnosed and cured", name(a)),
            Happening::Treated(_, b) => format!("a partner, {}, was treated too", name(b)),
            Happening::Entered(a) => {
                format!("{} entered the population, single and susceptible", name(a))
            }
            Happening::Left(a) => format!("{} left the population", name(a)),
            Happening::Toggled(a) => format!(
                "you {} {}",
                if face(a).is_some_and(|face| face.infected) { "infected" } else { "cured" },
                name(a)
            ),
        };
        let text = happenings.map(clause).collect::<Vec<_>>().join(", and ");
        text.get(..1)
            .map_or(String::new(), |first| format!("{}{}.", first.to_ascii_uppercase(), &text[1..]))
    }
}
