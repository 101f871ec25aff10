//! A partition of numbered items into classes, with constant-time moves and uniform picks.

use crate::stochastic::Random;
use rand::RngExt;

/// An item's class and its slot there. It lives in the item's own record, which saves a cache miss on each move.
#[derive(Clone, Copy, Default)]
pub struct Place(u32);

impl Place {
    const CLASS_BITS: u32 = 4;

    fn new(class: u8, slot: usize) -> Self {
        Self((slot as u32) << Self::CLASS_BITS | u32::from(class))
    }

    pub fn class(self) -> u8 {
        (self.0 % (1 << Self::CLASS_BITS)) as u8
    }

    fn slot(self) -> usize {
        (self.0 >> Self::CLASS_BITS) as usize
    }
}

pub trait Placed {
    fn place(&mut self) -> &mut Place;
}

impl Placed for Place {
    fn place(&mut self) -> &mut Place {
        self
    }
}

pub struct Groups<const CLASSES: usize> {
    members: [Vec<u32>; CLASSES],
}

impl<const CLASSES: usize> Groups<CLASSES> {
    pub fn new() -> Self {
        Self { members: std::array::from_fn(|_| Vec::new()) }
    }

    pub fn count(&self, class: u8) -> f64 {
        f64::from(self.members[usize::from(class)].len() as u32)
    }

    pub fn last(&self, class: u8) -> Option<u32> {
        self.members[usize::from(class)].last().copied()
    }

    pub fn insert(&mut self, items: &mut [impl Placed], item: u32, class: u8) {
        let members = &mut self.members[usize::from(class)];
        if members.len() == members.capacity() {
            // Doubling would waste tens of megabytes on a million people.
            members.reserve_exact(members.len() / 4 + 16);
        }
        *items[item as usize].place() = Place::new(class, members.len());
        members.push(item);
    }

    pub fn shift(&mut self, items: &mut [impl Placed], item: u32, class: u8) {
        let old = *items[item as usize].place();
        if old.class() != class {
            let members = &mut self.members[usize::from(old.class())];
            members.swap_remove(old.slot());
            if let Some(&moved) = members.get(old.slot()) {
                *items[moved as usize].place() = old;
            }
            self.insert(items, item, class);
        }
    }

    /// A uniform member of some classes, which must not all be empty.
    pub fn pick<const N: usize>(&self, classes: [u8; N], random: &mut Random) -> u32 {
        let classes = classes.map(|class| self.members[usize::from(class)].as_slice());
        let mut rank = random
            .random_range(0..classes.iter().map(|members| members.len() as u32).sum::<u32>())
            as usize;
        let mut chosen = classes[0];
        for &next in &classes[1..] {
            if rank >= chosen.len() {
                (rank, chosen) = (rank - chosen.len(), next);
            }
        }
        chosen[rank]
    }
}

/// Rates, kept as running totals so that one can be chosen in proportion.
pub struct Rates<const N: usize>([f64; N]);

impl<const N: usize> Rates<N> {
    pub fn new(mut rates: [f64; N]) -> Self {
        (1..N).for_each(|i| rates[i] += rates[i - 1]);
        Self(rates)
    }

    pub fn total(&self) -> f64 {
        self.0[N - 1]
    }

    /// Never gives a rate of 0.
    pub fn choose(&self, random: &mut Random) -> usize {
        let point = random.random::<f64>() * self.total();
        self.0.iter().filter(|&&reached| reached <= point).count()
    }
}
