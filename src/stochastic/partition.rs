//! A partition of numbered items into classes, with constant-time moves and uniform picks.
//!
//! Each class lists its members in no order, and each item knows its slot in that list. An item
//! leaves by giving its slot to the list's last member.

use super::draw::Random;
use rand::RngExt;

/// The number of a class, from 0.
pub type Class = u8;

/// An item's class and its slot there. It lives in the item's own record, which saves a cache miss
/// on each move.
#[derive(Clone, Copy, Default)]
pub struct Place(u32);

impl Place {
    const CLASS_BITS: u32 = 7;
    const MOST_CLASSES: usize = 1 << Self::CLASS_BITS;
    const MOST_SLOTS: usize = 1 << (u32::BITS - Self::CLASS_BITS);

    fn new(class: Class, slot: usize) -> Self {
        Self((slot as u32) << Self::CLASS_BITS | u32::from(class))
    }

    pub fn class(self) -> Class {
        (self.0 % Self::MOST_CLASSES as u32) as Class
    }

    fn slot(self) -> usize {
        (self.0 >> Self::CLASS_BITS) as usize
    }
}

/// The record of an item.
pub trait Placed {
    fn place(&mut self) -> &mut Place;
}

impl Placed for Place {
    fn place(&mut self) -> &mut Place {
        self
    }
}

#[derive(Clone)]
pub struct Partition<const CLASSES: usize> {
    members: [Vec<u32>; CLASSES],
}

impl<const CLASSES: usize> Partition<CLASSES> {
    pub fn new() -> Self {
        const { assert!(CLASSES <= Place::MOST_CLASSES, "a `Place` needs more `CLASS_BITS`") };
        Self { members: std::array::from_fn(|_| Vec::new()) }
    }

    #[inline(always)]
    fn members(&self, class: Class) -> &[u32] {
        &self.members[usize::from(class)]
    }

    #[inline(always)]
    fn size_at(&self, classes: &[Class], place: usize) -> usize {
        if place < classes.len() { self.members(classes[place]).len() } else { 0 }
    }

    /// How many items are in some classes.
    #[inline(always)]
    pub fn count<const N: usize>(&self, classes: [Class; N]) -> u32 {
        // The first four are written out: optimised for size, even the shortest loop stays a loop.
        let mut count = self.size_at(&classes, 0)
            + self.size_at(&classes, 1)
            + self.size_at(&classes, 2)
            + self.size_at(&classes, 3);
        for place in 4..N {
            count += self.size_at(&classes, place);
        }
        count as u32
    }

    pub fn last(&self, class: Class) -> Option<u32> {
        self.members(class).last().copied()
    }

    /// Adds an item that is in no class.
    #[inline]
    pub fn insert(&mut self, items: &mut [impl Placed], item: u32, class: Class) {
        let members = &mut self.members[usize::from(class)];
        if members.len() == members.capacity() {
            grow(members);
        }
        *items[item as usize].place() = Place::new(class, members.len());
        members.push(item);
    }

    /// Moves an item to a class, unless it is there already.
    #[inline]
    pub fn shift(&mut self, items: &mut [impl Placed], item: u32, class: Class) {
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

    /// A uniform member of some classes, which must not all be empty. Seeded histories depend on
    /// their order.
    #[inline(always)]
    pub fn pick<const N: usize>(&self, classes: [Class; N], random: &mut Random) -> u32 {
        let mut rank = random.random_range(0..self.count(classes)) as usize;
        let mut chosen = self.members(classes[0]);
        for &next in &classes[1..] {
            if rank >= chosen.len() {
                rank -= chosen.len();
                chosen = self.members(next);
            }
        }
        chosen[rank]
    }
}

/// Adds a quarter: doubling would waste tens of megabytes on a million people. Every slot comes
/// from here, so this one check covers them all.
#[cold]
fn grow(members: &mut Vec<u32>) {
    const LEAST_GROWTH: usize = 16;
    members.reserve_exact(members.len() / 4 + LEAST_GROWTH);
    assert!(members.capacity() <= Place::MOST_SLOTS, "a class has outgrown the bits of a `Place`");
}
