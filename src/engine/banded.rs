//! LU factorisation of a variable-band matrix with a few dense rows and columns at its end.
//!
//! benches/solvers.rs measures what this saves over a dense factorisation.

use super::system::dot;
use nalgebra::{DMatrix, DVectorViewMut, Dyn, LU};

pub struct Banded {
    /// Rows and columns from here on are dense.
    inner: usize,
    rows: Vec<Row>,
    entries: Vec<f64>,
    /// The dense corner, where `factor` has pivoted in it.
    corner: Option<LU<f64, Dyn, Dyn>>,
}

/// A row stores columns `first..end` from `start`, and then the border columns.
#[derive(Clone, Copy)]
struct Row {
    start: usize,
    first: usize,
    end: usize,
}

impl Row {
    fn band(self, column: usize) -> usize {
        self.start + column - self.first
    }

    fn border(self) -> usize {
        self.band(self.end)
    }
}

impl Banded {
    /// A zero matrix with room for the diagonal, the `border`, and both (i, j) and (j, i) of each link.
    pub fn new(size: usize, border: usize, links: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let inner = size - border;
        let mut ends: Vec<usize> = (1..=inner).collect();
        for (i, j) in links.into_iter().filter(|&(i, j)| i.max(j) < inner) {
            ends[i.min(j)] = ends[i.min(j)].max(i.max(j) + 1);
        }
        (1..inner).for_each(|i| ends[i] = ends[i].max(ends[i - 1]));

        let mut stored = 0;
        let rows = (0..size).map(|i| {
            let (first, end) = if i < inner { (ends.partition_point(|&end| end <= i), ends[i]) } else { (0, inner) };
            let start = stored;
            stored += end - first + border;
            Row { start, first, end }
        });
        Self { inner, rows: rows.collect(), entries: vec![0.0; stored], corner: None }
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    fn place(&self, i: usize, j: usize) -> usize {
        let row = self.rows[i];
        debug_assert!(j >= self.inner || (row.first..row.end).contains(&j), "({i}, {j}) is outside the band");
        if j < self.inner { row.band(j) } else { row.border() + j - self.inner }
    }

    pub fn add(&mut self, i: usize, j: usize, amount: f64) {
        let place = self.place(i, j);
        self.entries[place] += amount;
    }

    pub fn clear(&mut self) {
        self.entries.fill(0.0);
    }

    pub fn clear_row(&mut self, i: usize) {
        let (row, border) = (self.rows[i], self.size() - self.inner);
        self.entries[row.start..row.border() + border].fill(0.0);
    }

    /// Factorises in place, pivoting in the dense corner only. False if the matrix is singular.
    pub fn factor(&mut self) -> bool {
        for k in 0..self.inner {
            if !self.entries[self.place(k, k)].is_normal() {
                return false;
            }
            self.eliminate(k, |_, _| {});
        }
        let border = self.size() - self.inner;
        debug_assert!(border > 0, "nalgebra cannot solve an empty system");
        let entry = |i, j| self.entries[self.place(self.inner + i, self.inner + j)];
        self.corner.insert(DMatrix::from_fn(border, border, entry).lu()).is_invertible()
    }

    /// Factorises a matrix with no positive entry off its diagonal. False unless it is a nonsingular M-matrix.
    ///
    /// Each pivot is rebuilt from its row's sum, as Grassmann, Taksar and Heyman do for Markov chains.
    /// That avoids subtraction, so rates twelve orders of magnitude apart lose no digits.
    pub fn factor_by_row_sums(&mut self, sums: &mut [f64]) -> bool {
        self.corner = None;
        for k in 0..self.size() {
            let (band, border) = self.right_of_diagonal(k);
            let pivot = sums[k] - band.iter().chain(border).sum::<f64>();
            if !(pivot > 0.0 && pivot.is_finite()) {
                return false;
            }
            let place = self.place(k, k);
            self.entries[place] = pivot;
            self.eliminate(k, |i, multiple| sums[i] -= multiple * sums[k]);
        }
        true
    }

    fn right_of_diagonal(&self, k: usize) -> (&[f64], &[f64]) {
        let row = self.rows[k];
        let right = &self.entries[self.place(k, k) + 1..row.border() + self.size() - self.inner];
        right.split_at(row.end.saturating_sub(k + 1))
    }

    /// Clears column `k` below the diagonal, and reports each row with the multiple of row `k` taken from it.
    fn eliminate(&mut self, k: usize, mut taken: impl FnMut(usize, f64)) {
        let (band, border) = self.right_of_diagonal(k);
        let (band, border, diagonal) = (band.len(), border.len(), self.place(k, k));
        let (size, inverse) = (self.size(), 1.0 / self.entries[diagonal]);
        for i in (k + 1..k + 1 + band).chain(size - border..size) {
            let (at, row_end) = (self.place(i, k), self.rows[i].border() + size - self.inner);
            let multiple = self.entries[at] * inverse;
            if multiple == 0.0 {
                continue;
            }
            self.entries[at] = multiple;
            taken(i, multiple);
            let (above, row) = self.entries[..row_end].split_at_mut(at + 1);
            let (pivot_band, pivot_border) = above[diagonal + 1..][..band + border].split_at(band);
            let tail = row.len() - border;
            row.iter_mut().zip(pivot_band).for_each(|(entry, pivot)| *entry -= multiple * pivot);
            row[tail..].iter_mut().zip(pivot_border).for_each(|(entry, pivot)| *entry -= multiple * pivot);
        }
    }

    /// Overwrites `b` with the solution, once the matrix is factorised.
    pub fn solve(&self, b: &mut [f64]) {
        let eliminated = if self.corner.is_some() { self.inner } else { self.size() };
        for (i, row) in self.rows.iter().enumerate() {
            let left = i.min(eliminated) - row.first;
            b[i] -= dot(&self.entries[row.start..][..left], &b[row.first..]);
        }
        if let Some(corner) = &self.corner {
            corner.solve_mut(&mut DVectorViewMut::from_slice(&mut b[self.inner..], self.size() - self.inner));
        }
        for i in (0..eliminated).rev() {
            let (band, border) = self.right_of_diagonal(i);
            let known = dot(band, &b[i + 1..]) + dot(border, &b[self.size() - border.len()..]);
            b[i] = (b[i] - known) / self.entries[self.place(i, i)];
        }
    }
}
