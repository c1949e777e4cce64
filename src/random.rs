//! Seeded random numbers.

/// SplitMix64. A crate's generator could change with its version, and every picture with it.
pub struct Random {
    state: u64,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (((self.next() >> 32) * bound as u64) >> 32) as usize
    }

    /// One of `items`, which must not be empty.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// A number that is about exponentially distributed. Leading zeros stand in for a logarithm, whose
    /// last bits would depend on the platform.
    pub fn exponential(&mut self) -> f64 {
        let bits = self.next();
        0.7 * (f64::from(bits.leading_zeros()) + f64::from(bits as u8) / 256.0)
    }
}
