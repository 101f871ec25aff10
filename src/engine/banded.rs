//! LU factorisation of a variable-band matrix with a few dense rows and columns at its end.
//!
//! Rows are short, so they are stored in whole blocks of four columns, and the inner loops have no odd ends to handle.
//! benches/solvers.rs measures what this saves over a dense factorisation.

use nalgebra::{DMatrix, DVectorViewMut, Dyn, LU};
use wide::f64x4;

type Block = [f64; 4];

pub struct Banded {
    /// Rows and columns from here on are dense.
    inner: usize,
    /// The blocks that the dense columns take.
    border: usize,
    rows: Vec<Row>,
    blocks: Vec<Block>,
    /// Work space: the pivot's row, right of the diagonal.
    pivot: Vec<Block>,
    /// The dense corner, where `factor` has pivoted in it.
    corner: Option<LU<f64, Dyn, Dyn>>,
}

/// Column j of the band is entry `origin` + j. The band's blocks are `first..end`, and the border's follow them.
#[derive(Clone, Copy)]
struct Row {
    origin: usize,
    first: usize,
    end: usize,
    /// The rows below this one that reach back to its column end here.
    reach: usize,
}

impl Banded {
    /// A zero matrix with room for the diagonal, the `border`, and both (i, j) and (j, i) of each link.
    pub fn new(
        size: usize,
        border: usize,
        links: impl IntoIterator<Item = (usize, usize)>,
    ) -> Self {
        let (inner, border) = (size - border, border.div_ceil(4));
        let mut reach: Vec<usize> = (1..=inner).collect();
        links.into_iter().filter(|&(i, j)| i.max(j) < inner).for_each(|(i, j)| {
            reach[i.min(j)] = reach[i.min(j)].max(i.max(j) + 1);
        });
        (1..inner).for_each(|i| reach[i] = reach[i].max(reach[i - 1]));

        let mut stored = 0;
        let rows = (0..size).map(|i| {
            let (from, reach) = if i < inner {
                (reach.partition_point(|&end| end <= i), reach[i])
            } else {
                (0, inner)
            };
            let (first, origin) = (stored, stored - from / 4);
            stored = origin + reach.div_ceil(4) + border;
            Row { origin: 4 * origin, first, end: stored - border, reach }
        });
        Self {
            inner,
            border,
            rows: rows.collect(),
            blocks: vec![[0.0; 4]; stored],
            pivot: Vec::new(),
            corner: None,
        }
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    fn place(&self, i: usize, j: usize) -> usize {
        let row = &self.rows[i];
        debug_assert!(
            j >= self.inner || (row.first..row.end).contains(&((row.origin + j) / 4)),
            "outside the band"
        );
        if j < self.inner { row.origin + j } else { 4 * row.end + j - self.inner }
    }

    #[inline(always)]
    fn entry(&mut self, i: usize, j: usize) -> &mut f64 {
        let place = self.place(i, j);
        &mut self.blocks.as_flattened_mut()[place]
    }

    #[inline(always)]
    pub fn add(&mut self, i: usize, j: usize, amount: f64) {
        *self.entry(i, j) += amount;
    }

    pub fn clear(&mut self) {
        self.blocks.as_flattened_mut().fill(0.0);
    }

    pub fn clear_row(&mut self, i: usize) {
        self.blocks[self.rows[i].first..self.rows[i].end + self.border].fill([0.0; 4]);
    }

    /// Factorises in place, pivoting in the dense corner only. False if the matrix is singular.
    pub fn factor(&mut self) -> bool {
        let (inner, border) = (self.inner, self.size() - self.inner);
        debug_assert!(border > 0, "nalgebra cannot solve an empty system");
        for k in 0..inner {
            if !self.entry(k, k).is_normal() {
                return false;
            }
            self.take_pivot_row(k);
            self.eliminate(k, &mut []);
        }
        let corner = DMatrix::from_fn(border, border, |i, j| *self.entry(inner + i, inner + j));
        self.corner.insert(corner.lu()).is_invertible()
    }

    /// Factorises a matrix with no positive entry off its diagonal. False unless it is a nonsingular M-matrix.
    ///
    /// Each pivot is rebuilt from its row's sum, as Grassmann, Taksar and Heyman do for Markov chains.
    /// That avoids subtraction, so rates twelve orders of magnitude apart lose no digits.
    pub fn factor_by_row_sums(&mut self, sums: &mut [f64]) -> bool {
        self.corner = None;
        for k in 0..self.size() {
            self.take_pivot_row(k);
            let pivot = sums[k]
                - total(self.pivot.iter().fold(f64x4::ZERO, |sum, &block| sum + f64x4::new(block)));
            if !(pivot > 0.0 && pivot.is_finite()) {
                return false;
            }
            *self.entry(k, k) = pivot;
            self.eliminate(k, sums);
        }
        true
    }

    fn take_pivot_row(&mut self, k: usize) {
        let diagonal = self.place(k, k);
        self.pivot.clear();
        self.pivot.extend_from_slice(&self.blocks[diagonal / 4..self.rows[k].end + self.border]);
        let ([_, b, c, d], lane) = (self.pivot[0], diagonal % 4);
        self.pivot[0] = [
            0.0,
            if lane < 1 { b } else { 0.0 },
            if lane < 2 { c } else { 0.0 },
            if lane < 3 { d } else { 0.0 },
        ];
    }

    /// Clears column `k` below the diagonal, and keeps the rows' `sums` in step, if there are any.
    fn eliminate(&mut self, k: usize, sums: &mut [f64]) {
        let inverse = 1.0 / *self.entry(k, k);
        let band = self.pivot.len().saturating_sub(self.border);
        for below in [k + 1..self.rows[k].reach, self.inner.max(k + 1)..self.size()] {
            for i in below {
                let (at, end) = (self.place(i, k), self.rows[i].end + self.border);
                let multiple = self.blocks[at / 4][at % 4] * inverse;
                if multiple == 0.0 {
                    continue;
                }
                let (row, (in_band, in_border)) =
                    (&mut self.blocks[at / 4..end], self.pivot.split_at(band));
                let tail = row.len() - in_border.len();
                subtract(row, multiple, in_band);
                subtract(&mut row[tail..], multiple, in_border);
                row[0][at % 4] = multiple;
                if !sums.is_empty() {
                    sums[i] -= multiple * sums[k];
                }
            }
        }
    }

    /// Overwrites `b` with the solution, once the matrix is factorised.
    pub fn solve(&self, b: &mut [f64]) {
        // Unknowns that are not yet found are 0 here, so products may run over whole blocks.
        let (inner, padded) = (self.inner, self.inner.div_ceil(4));
        let mut found = vec![[0.0; 4]; padded + self.border];
        let slot = |i: usize| if i < inner { i } else { 4 * padded + i - inner };
        let eliminated = if self.corner.is_some() { inner } else { self.size() };
        for (i, row) in self.rows.iter().enumerate() {
            b[i] -= total(products(
                &self.blocks[row.first..=self.place(i, i) / 4],
                &found[row.first - row.origin / 4..],
            ));
            found.as_flattened_mut()[slot(i)] = if i < eliminated { b[i] } else { 0.0 };
        }
        found.as_flattened_mut().fill(0.0);
        if let Some(corner) = &self.corner {
            corner.solve_mut(&mut DVectorViewMut::from_slice(&mut b[inner..], self.size() - inner));
            found[padded..].as_flattened_mut()[..self.size() - inner].copy_from_slice(&b[inner..]);
        }
        for i in (0..eliminated).rev() {
            let (end, diagonal) = (self.rows[i].end, self.place(i, i));
            let band = products(&self.blocks[end.min(diagonal / 4)..end], &found[slot(i) / 4..]);
            let known =
                total(band + products(&self.blocks[end..end + self.border], &found[padded..]));
            b[i] = (b[i] - known) * (1.0 / self.blocks[diagonal / 4][diagonal % 4]);
            found.as_flattened_mut()[slot(i)] = b[i];
        }
    }
}

#[inline(always)]
fn subtract(row: &mut [Block], multiple: f64, pivot: &[Block]) {
    // Written out: when optimising for size, `splat` becomes a loop through memory.
    let multiple = f64x4::new([multiple, multiple, multiple, multiple]);
    for (entries, &pivot) in row.iter_mut().zip(pivot) {
        *entries = (f64x4::new(*entries) - multiple * f64x4::new(pivot)).to_array();
    }
}

#[inline(always)]
fn products(a: &[Block], b: &[Block]) -> f64x4 {
    let mut sums = f64x4::ZERO;
    for (&a, &b) in a.iter().zip(b) {
        sums += f64x4::new(a) * f64x4::new(b);
    }
    sums
}

/// In a fixed order, so that every platform rounds alike.
#[inline(always)]
fn total(sums: f64x4) -> f64 {
    let [a, b, c, d] = sums.to_array();
    (a + c) + (b + d)
}
