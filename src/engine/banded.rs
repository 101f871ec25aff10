//! LU factorisation of a variable-band matrix with a few dense rows and columns at its end.
//!
//! This is Gaussian elimination without row exchanges, so fill stays within the band (George and
//! Liu, *Computer Solution of Large Sparse Positive Definite Systems*, on envelope methods). L and
//! U overwrite the matrix, and L's unit diagonal is not stored.
//!
//! Rows are short, so they are stored in whole blocks of four columns, and the inner loops have no
//! odd ends to handle.

use nalgebra::{DMatrix, DVectorViewMut, Dyn, LU};
use wide::f64x4;

/// The columns in a block, which is one vector of the processor.
const LANES: usize = 4;
type Block = [f64; LANES];

pub struct Banded {
    /// Rows and columns from here on are dense.
    inner: usize,
    /// The blocks that the dense columns take in each row.
    border_blocks: usize,
    rows: Vec<Row>,
    blocks: Vec<Block>,
    /// Work space: the pivot's row, right of the diagonal.
    pivot_row: Vec<Block>,
    /// The dense corner, where `factor` has pivoted in it.
    corner: Option<LU<f64, Dyn, Dyn>>,
}

/// Where a row is stored. Its band is the blocks `first..end`, and its border follows them.
#[derive(Clone, Copy)]
struct Row {
    /// Column j of the band is entry `origin` + j of the flattened blocks.
    origin: usize,
    first: usize,
    end: usize,
    /// The rows below this one that reach back to its column end here.
    reach: usize,
}

impl Banded {
    /// A zero matrix with room for the diagonal, the `border`, and (i, j) and (j, i) of each link.
    pub fn new(
        size: usize,
        border: usize,
        links: impl IntoIterator<Item = (usize, usize)>,
    ) -> Self {
        let inner = size - border;
        let border_blocks = border.div_ceil(LANES);
        let reaches = envelope(inner, links);

        let mut rows = Vec::with_capacity(size);
        let mut stored = 0;
        for i in 0..size {
            // A row of the border spans every column of the band.
            let reach = reaches.get(i).copied().unwrap_or(inner);
            let first_column = if i < inner { reaches.partition_point(|&end| end <= i) } else { 0 };
            let origin_block = stored - first_column / LANES;
            let end = origin_block + reach.div_ceil(LANES);
            rows.push(Row { origin: LANES * origin_block, first: stored, end, reach });
            stored = end + border_blocks;
        }
        let blocks = vec![[0.0; LANES]; stored];
        Self { inner, border_blocks, rows, blocks, pivot_row: Vec::new(), corner: None }
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// Where entry (i, j) is in the flattened blocks.
    #[inline(always)]
    fn place(&self, i: usize, j: usize) -> usize {
        let row = &self.rows[i];
        debug_assert!(
            j >= self.inner || (row.first..row.end).contains(&((row.origin + j) / LANES)),
            "outside the band"
        );
        if j < self.inner { row.origin + j } else { LANES * row.end + j - self.inner }
    }

    /// The block after the last of row `i`, its border included.
    #[inline(always)]
    fn row_end(&self, i: usize) -> usize {
        self.rows[i].end + self.border_blocks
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
        let row = self.rows[i].first..self.row_end(i);
        self.blocks[row].fill([0.0; LANES]);
    }

    /// Factorises in place, pivoting in the dense corner only. False if the matrix is singular.
    pub fn factor(&mut self) -> bool {
        let inner = self.inner;
        let border = self.size() - inner;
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

    /// Factorises a matrix with no positive entry off its diagonal, given its rows' `sums`. False
    /// unless it is a nonsingular M-matrix.
    ///
    /// Each pivot is rebuilt from its row's sum (Grassmann, Taksar and Heyman, *Regenerative
    /// analysis and steady state distributions for Markov chains*). That avoids cancellation, so
    /// rates twelve orders of magnitude apart lose no digits.
    pub fn factor_by_row_sums(&mut self, sums: &mut [f64]) -> bool {
        self.corner = None;
        for k in 0..self.size() {
            self.take_pivot_row(k);
            let mut off_diagonal = f64x4::ZERO;
            for &block in &self.pivot_row {
                off_diagonal += f64x4::new(block);
            }
            let pivot = sums[k] - total(off_diagonal);
            if !(pivot > 0.0 && pivot.is_finite()) {
                return false;
            }
            *self.entry(k, k) = pivot;
            self.eliminate(k, sums);
        }
        true
    }

    /// Copies row `k` from the block of its diagonal on, with zeros up to and on the diagonal.
    fn take_pivot_row(&mut self, k: usize) {
        let diagonal = self.place(k, k);
        let blocks = diagonal / LANES..self.row_end(k);
        self.pivot_row.clear();
        self.pivot_row.extend_from_slice(&self.blocks[blocks]);
        let lane = diagonal % LANES;
        let block = self.pivot_row[0];
        self.pivot_row[0] = [
            0.0,
            if lane < 1 { block[1] } else { 0.0 },
            if lane < 2 { block[2] } else { 0.0 },
            if lane < 3 { block[3] } else { 0.0 },
        ];
    }

    /// Clears column `k` below the diagonal, and keeps the rows' `sums` in step, if there are any.
    fn eliminate(&mut self, k: usize, sums: &mut [f64]) {
        let inverse_pivot = 1.0 / *self.entry(k, k);
        let band_blocks = self.pivot_row.len().saturating_sub(self.border_blocks);
        let (pivot_band, pivot_border) = self.pivot_row.split_at(band_blocks);
        let band_rows = k + 1..self.rows[k].reach;
        let border_rows = self.inner.max(k + 1)..self.size();
        for rows in [band_rows, border_rows] {
            for i in rows {
                let place = self.place(i, k);
                let block = place / LANES;
                let lane = place % LANES;
                let multiplier = self.blocks[block][lane] * inverse_pivot;
                if multiplier == 0.0 {
                    continue;
                }
                let end = self.row_end(i);
                let row = &mut self.blocks[block..end];
                let border_start = row.len() - pivot_border.len();
                subtract(row, multiplier, pivot_band);
                subtract(&mut row[border_start..], multiplier, pivot_border);
                // L's entry takes the place of the one that was cleared.
                row[0][lane] = multiplier;
                if !sums.is_empty() {
                    sums[i] -= multiplier * sums[k];
                }
            }
        }
    }

    /// Overwrites `b` with the solution, once the matrix is factorised.
    pub fn solve(&self, b: &mut [f64]) {
        // Unknowns that are not yet found are 0 here, so products may run over whole blocks.
        let mut found = vec![[0.0; LANES]; self.band_blocks() + self.border_blocks];
        self.substitute_forward(b, &mut found);
        found.as_flattened_mut().fill(0.0);
        if let Some(corner) = &self.corner {
            let border = self.size() - self.inner;
            let unknowns = &mut b[self.inner..];
            corner.solve_mut(&mut DVectorViewMut::from_slice(unknowns, border));
            found[self.band_blocks()..].as_flattened_mut()[..border].copy_from_slice(unknowns);
        }
        self.substitute_back(b, &mut found);
    }

    /// The same for the transposed matrix, after `factor_by_row_sums`.
    pub fn solve_transposed(&self, b: &mut [f64]) {
        let entries = self.blocks.as_flattened();
        // Uᵀ·y = b, and then Lᵀ·x = y, each a row of the factors at a time.
        for i in 0..self.size() {
            b[i] /= entries[self.place(i, i)];
            for j in self.columns(i).filter(|&j| j > i) {
                b[j] -= entries[self.place(i, j)] * b[i];
            }
        }
        for i in (0..self.size()).rev() {
            for j in self.columns(i).filter(|&j| j < i) {
                b[j] -= entries[self.place(i, j)] * b[i];
            }
        }
    }

    /// The columns that row `i` stores.
    fn columns(&self, i: usize) -> impl Iterator<Item = usize> + use<> {
        let Row { origin, first, end, .. } = self.rows[i];
        (LANES * first - origin..self.inner.min(LANES * end - origin))
            .chain(self.inner..self.size())
    }

    /// Solves L·y = b.
    #[inline(always)]
    fn substitute_forward(&self, b: &mut [f64], found: &mut [Block]) {
        let eliminated = self.eliminated();
        for (i, row) in self.rows.iter().enumerate() {
            let lower = &self.blocks[row.first..=self.place(i, i) / LANES];
            let skipped_blocks = row.first - row.origin / LANES;
            b[i] -= total(products(lower, &found[skipped_blocks..]));
            found.as_flattened_mut()[self.slot(i)] = if i < eliminated { b[i] } else { 0.0 };
        }
    }

    /// Solves U·x = y, above the corner if that has been solved apart.
    #[inline(always)]
    fn substitute_back(&self, b: &mut [f64], found: &mut [Block]) {
        for i in (0..self.eliminated()).rev() {
            let end = self.rows[i].end;
            let diagonal = self.place(i, i);
            let slot = self.slot(i);
            let upper = &self.blocks[end.min(diagonal / LANES)..end];
            let from_band = products(upper, &found[slot / LANES..]);
            let border = &self.blocks[end..self.row_end(i)];
            let from_border = products(border, &found[self.band_blocks()..]);
            let inverse_pivot = 1.0 / self.blocks[diagonal / LANES][diagonal % LANES];
            b[i] = (b[i] - total(from_band + from_border)) * inverse_pivot;
            found.as_flattened_mut()[slot] = b[i];
        }
    }

    /// How many columns were eliminated in place.
    #[inline(always)]
    fn eliminated(&self) -> usize {
        if self.corner.is_some() { self.inner } else { self.size() }
    }

    /// The blocks that the band's part of a whole vector takes.
    #[inline(always)]
    fn band_blocks(&self) -> usize {
        self.inner.div_ceil(LANES)
    }

    /// Where unknown `i` is in a vector whose border, like a row's, starts a new block.
    #[inline(always)]
    fn slot(&self, i: usize) -> usize {
        if i < self.inner { i } else { LANES * self.band_blocks() + i - self.inner }
    }
}

/// For each row of the band, the column before which it ends, with room for fill.
fn envelope(inner: usize, links: impl IntoIterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut reaches: Vec<usize> = (1..=inner).collect();
    for (i, j) in links {
        let row = i.min(j);
        let column = i.max(j);
        if column < inner {
            reaches[row] = reaches[row].max(column + 1);
        }
    }
    for i in 1..inner {
        reaches[i] = reaches[i].max(reaches[i - 1]);
    }
    reaches
}

/// Takes `multiplier` × `pivot_row` from the start of `row`.
#[inline(always)]
fn subtract(row: &mut [Block], multiplier: f64, pivot_row: &[Block]) {
    // Written out: when optimising for size, `splat` becomes a loop through memory.
    let multiplier = f64x4::new([multiplier, multiplier, multiplier, multiplier]);
    for (entries, &pivot) in row.iter_mut().zip(pivot_row) {
        *entries = (f64x4::new(*entries) - multiplier * f64x4::new(pivot)).to_array();
    }
}

/// A dot product, as one partial sum for each lane.
#[inline(always)]
fn products(a: &[Block], b: &[Block]) -> f64x4 {
    let mut sums = f64x4::ZERO;
    for (&a, &b) in a.iter().zip(b) {
        sums += f64x4::new(a) * f64x4::new(b);
    }
    sums
}

/// Adds the lanes in a fixed order, so that every platform rounds alike.
#[inline(always)]
fn total(sums: f64x4) -> f64 {
    let [a, b, c, d] = sums.to_array();
    (a + c) + (b + d)
}
