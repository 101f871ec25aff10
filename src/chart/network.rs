//! Places for the people of a live run, and the picture of them.
//!
//! Partners pull each other close and everyone else pushes gently apart. Nobody has momentum, so people stay where they
//! are until a partnership moves them. Lengths are in units of the room that one person has.

use crate::schema::{Sex, figure::*};
use crate::stochastic::people::{Face, Happening, Snapshot};

type Point = (f64, f64);

const LINK: f64 = 0.66;
const REACH: f64 = 1.4;
/// Someone this far from a partner is on the way to them, and passes through the crowd.
const TRAVELLING: f64 = 2.2;
const FLASH_SECONDS: f64 = 0.6;
const MOST_FLASHES: usize = 30;

#[derive(Default)]
pub struct Layout {
    snapshot: Snapshot,
    places: Vec<Point>,
    size: Point,
    /// Recent happenings, with the seconds for which each is still shown.
    flashes: Vec<(Happening, f64)>,
    /// The people whom a single step was about.
    spotlight: Vec<u32>,
}

impl Layout {
    /// Empties the picture, and gives it room for `population` in a shape `aspect` times as wide as it is high.
    pub fn reset(&mut self, population: f64, aspect: f64) {
        let height = (1.15 * population.clamp(12.0, 2e3) / aspect).sqrt();
        *self = Self { size: (height * aspect, height), ..Self::default() };
    }

    pub fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    /// Takes the next state of the run. With `alone`, earlier flashes go out.
    pub fn update(&mut self, snapshot: Snapshot, happenings: &[Happening], alone: bool) {
        let first = self.is_empty();
        // An additive sequence that covers the plane evenly however many points are taken.
        let spot = |i: usize| {
            (
                (0.5 + 0.754_877_666 * i as f64).fract() * self.size.0,
                (0.5 + 0.569_840_291 * i as f64).fract() * self.size.1,
            )
        };
        self.places.extend((self.places.len()..snapshot.people.len()).map(spot));
        self.snapshot = snapshot;
        self.spotlight = happenings.iter().filter(|_| alone).flat_map(|happening| happening.people()).collect();
        self.flashes.retain(|_| !alone);
        let flashes = happenings.iter().filter(|happening| {
            matches!(happening, Happening::Transmitted(..) | Happening::Casual(..) | Happening::Treated(..))
        });
        self.flashes.extend(flashes.map(|&happening| (happening, FLASH_SECONDS)));
        self.flashes.drain(..self.flashes.len().saturating_sub(MOST_FLASHES));
        if first {
            (0..60).for_each(|_| _ = self.relax(0.6, true));
        }
    }

    /// Lets `seconds` pass. False once nothing moves or fades any more.
    ///
    /// With `calm`, nothing flashes or glides: a new partner is simply put in place, and nobody else stirs.
    pub fn animate(&mut self, seconds: f64, fade: bool, calm: bool) -> bool {
        let fading = fade && !self.flashes.is_empty();
        self.flashes.iter_mut().for_each(|flash| flash.1 -= if fade { seconds } else { 0.0 });
        self.flashes.retain(|flash| flash.1 > 0.0 && !(calm && fade));
        if calm {
            self.relax(1.0, false);
            return false;
        }
        self.relax((9.0 * seconds).min(0.5), true) > 0.004 || fading
    }

    fn present(&self) -> impl Iterator<Item = (usize, Face)> {
        self.snapshot.people.iter().enumerate().filter_map(|(person, face)| Some((person, (*face)?)))
    }

    /// Moves everyone a share `eagerness` of the way to their partners, and with `jostle`, apart. Gives the longest move.
    fn relax(&mut self, eagerness: f64, jostle: bool) -> f64 {
        let count = self.snapshot.people.len();
        let (mut moves, mut travelling, mut degrees) =
            (vec![(0.0, 0.0); count], vec![false; count], vec![0.0_f64; count]);
        let mut group: Vec<usize> = (0..count).collect();
        for &(a, b) in &self.snapshot.links {
            [a, b].into_iter().for_each(|person| degrees[person as usize] += 1.0);
            group[b as usize] = a as usize;
        }
        let between = |a: usize, b: usize| {
            // Two people on one spot still need a direction to part in.
            let (dx, dy) = (
                self.places[b].0 - self.places[a].0 + 1e-6 * (b as f64 - a as f64),
                self.places[b].1 - self.places[a].1,
            );
            let length = (dx * dx + dy * dy).sqrt().max(1e-9);
            (dx / length, dy / length, length)
        };
        let mut shift = |person: usize, (x, y, _): (f64, f64, f64), by: f64| {
            moves[person] = (moves[person].0 + x * by, moves[person].1 + y * by)
        };

        for (a, b) in self.snapshot.links.iter().map(|&(a, b)| (a as usize, b as usize)) {
            let (way, is_star) = (between(a, b), self.snapshot.people[a].is_some_and(|face| face.sex.is_some()));
            // A man stays at the centre of his star. Otherwise, whoever has fewer partners goes further.
            let first =
                if is_star { 0.4 * f64::from(way.2 < TRAVELLING) } else { degrees[b] / (degrees[a] + degrees[b]) };
            let pull = (way.2 - LINK) * if way.2 < TRAVELLING { 0.5 * f64::from(jostle) } else { eagerness };
            shift(a, way, pull * first / degrees[a]);
            shift(b, way, -pull * (1.0 - first) / degrees[b]);
            travelling[b] |= is_star && way.2 >= TRAVELLING;
        }

        let columns = (self.size.0 / REACH) as usize + 3;
        let cell = |person: usize| {
            ((self.places[person].1 / REACH) as usize + 1) * columns + (self.places[person].0 / REACH) as usize + 1
        };
        let mut cells = vec![Vec::new(); columns * ((self.size.1 / REACH) as usize + 3)];
        for (person, _) in self.present().filter(|&(person, _)| jostle && !travelling[person]) {
            let near = [cell(person) - columns, cell(person), cell(person) + columns]
                .into_iter()
                .flat_map(|middle| middle - 1..=middle + 1);
            for &other in near.flat_map(|near| &cells[near]) {
                let way = between(other, person);
                let related = group[other] == person || group[person] == other;
                let push = if related { 0.0 } else { 0.17 * (REACH - way.2).max(0.0).powi(2) };
                shift(person, way, push);
                shift(other, way, -push);
            }
            cells[cell(person)].push(person);
        }

        let mut longest = 0.0_f64;
        for (place, (dx, dy)) in self.places.iter_mut().zip(moves) {
            let next = ((place.0 + dx).clamp(0.3, self.size.0 - 0.3), (place.1 + dy).clamp(0.3, self.size.1 - 0.3));
            longest = longest.max((next.0 - place.0).abs() + (next.1 - place.1).abs());
            *place = next;
        }
        longest
    }

    pub fn has(&self, person: u32) -> bool {
        self.present().any(|(present, _)| present == person as usize)
    }

    /// The person at a point of the figure, if there is one.
    pub fn person_at(&self, (x, y): Point) -> Option<u32> {
        let distance = |person: usize| (self.places[person].0 - x).hypot(self.places[person].1 - y);
        let nearest = self.present().map(|(person, _)| person).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        nearest.filter(|&person| distance(person) < 0.7).map(|person| person as u32)
    }

    pub fn figure(&self) -> Figure {
        let at = |person: u32| self.places[person as usize];
        let lines = |name, tone, mark, pairs: &mut dyn Iterator<Item = (u32, u32)>| {
            Series::new(name, tone, mark, pairs.flat_map(|(a, b)| [at(a), at(b), (f64::NAN, f64::NAN)]))
        };
        let flashes = || self.flashes.iter().map(|flash| flash.0);
        let settled = |&(a, b): &(u32, u32)| (at(a).0 - at(b).0).hypot(at(a).1 - at(b).1) < TRAVELLING;
        let has_sexes = self.present().any(|(_, face)| face.sex.is_some());
        let mut transmitted =
            flashes().filter_map(|flash| if let Happening::Transmitted(a, b) = flash { Some((a, b)) } else { None });
        let mut casual =
            flashes().filter_map(|flash| if let Happening::Casual(a, b) = flash { Some((a, b)) } else { None });
        let treated = flashes()
            .filter_map(|flash| if let Happening::Treated(_, partner) = flash { Some(at(partner)) } else { None });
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
            lines("Partnership", Tone::Reference, Mark::Thin, &mut self.snapshot.links.iter().copied().filter(settled))
                .unlisted(),
            lines("Transmission", Tone::Chance, Mark::Line, &mut transmitted).unlisted(),
            Series::new("This step", Tone::Baseline, Mark::Rings, self.spotlight.iter().map(|&person| at(person)))
                .unlisted(),
            Series::new("Just infected", Tone::Chance, Mark::Rings, infected),
        ];
        if has_sexes {
            series.push(lines("Casual contact", Tone::Chance, Mark::Dashed, &mut casual));
            series.push(Series::new("Partner treated", Tone::Model, Mark::Rings, treated));
        }
        let kinds: &[(Option<Sex>, [&str; 2])] = match has_sexes {
            true => &[(Some(Sex::Man), ["Man", "Infected man"]), (Some(Sex::Woman), ["Woman", "Infected woman"])],
            false => &[(None, ["Susceptible", "Infected"])],
        };
        for (sex, name, infected) in
            kinds.iter().flat_map(|&(sex, names)| [(sex, names[0], false), (sex, names[1], true)])
        {
            let people = self
                .present()
                .filter(|&(_, face)| face == Face { sex, infected })
                .map(|(person, _)| self.places[person]);
            let mark = Mark::Nodes { square: sex == Some(Sex::Man), filled: infected };
            series.push(Series::new(name, if infected { Tone::Chance } else { Tone::Reference }, mark, people));
        }
        let axis = |label, length| Axis::new(label, 0.0, length, Scale::Hidden);
        Figure::new("The network of run 1", axis("Across", self.size.0), axis("Up", self.size.1), series)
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
            Happening::Casual(a, b) => format!("{} infected {} in a casual contact", name(a), name(b)),
            Happening::Diagnosed(a) => format!("{} was diagnosed and cured", name(a)),
            Happening::Treated(_, b) => format!("a partner, {}, was treated too", name(b)),
            Happening::Entered(a) => format!("{} entered the population, single and susceptible", name(a)),
            Happening::Left(a) => format!("{} left the population", name(a)),
            Happening::Toggled(a) => format!(
                "you {} {}",
                if face(a).is_some_and(|face| face.infected) { "infected" } else { "cured" },
                name(a)
            ),
        };
        let text = happenings.map(clause).collect::<Vec<_>>().join(", and ");
        text.get(..1).map_or(String::new(), |first| format!("{}{}.", first.to_ascii_uppercase(), &text[1..]))
    }
}
