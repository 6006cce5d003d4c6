//! Arithmetic on 32 bytes at once, and its portable form.

/// How many bytes are worked on at once.
pub const LANES: usize = 32;

/// One byte for each lane.
pub type Row = [u8; LANES];

/// Sums wrap. A mask has 255 in the lanes where it holds and 0 elsewhere, so adding a mask subtracts 1.
pub(super) trait Bytes: Copy {
    fn load(row: &Row) -> Self;
    fn row(self) -> Row;
    fn splat(byte: u8) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// The lesser, as unsigned numbers.
    fn min(self, other: Self) -> Self;
    fn equals(self, other: Self) -> Self;
    /// A mask of where this is greater, as signed numbers.
    fn exceeds(self, other: Self) -> Self;
    /// `yes` where this mask holds, and `no` elsewhere.
    fn select(self, yes: Self, no: Self) -> Self;
    /// The first of 64 lanes in which two masks, laid end to end, hold. If none does, 64 or more.
    fn first_lane(masks: [Self; 2]) -> u8;

    /// Adds `modulus` where this number is negative, which gives the remainder of any number from `-modulus` to
    /// `modulus - 1`. Read as unsigned, a negative number is large, so the lesser of the two is the one wanted.
    #[inline(always)]
    fn wrapped(self, modulus: Self) -> Self {
        self.min(self.add(modulus))
    }
}

/// A loop that is compiled once for each backend.
///
/// Whatever it calls with a `V` is `#[inline(always)]` and not a closure: code left out of line would be compiled
/// without the backend's instructions.
pub(super) trait VectorLoop {
    fn run<V: Bytes>(self);
}

#[inline(always)]
fn lane_by_lane(mut left: Row, right: Row, operation: impl Fn(u8, u8) -> u8) -> Row {
    for lane in 0..LANES {
        left[lane] = operation(left[lane], right[lane]);
    }
    left
}

impl Bytes for Row {
    #[inline(always)]
    fn load(row: &Row) -> Self {
        // Without this barrier the compiler vectorises a loop over rows across the rows, and runs far slower.
        std::hint::black_box(());
        *row
    }

    #[inline(always)]
    fn row(self) -> Row {
        self
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        [byte; LANES]
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        lane_by_lane(self, other, u8::wrapping_add)
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        lane_by_lane(self, other, u8::wrapping_sub)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        lane_by_lane(self, other, |a, b| a & b)
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        lane_by_lane(self, other, Ord::min)
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        lane_by_lane(self, other, |a, b| if a == b { u8::MAX } else { 0 })
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> Self {
        lane_by_lane(self, other, |a, b| if a.cast_signed() > b.cast_signed() { u8::MAX } else { 0 })
    }

    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        lane_by_lane(self.and(yes), lane_by_lane(self, no, |mask, no| !mask & no), |a, b| a | b)
    }

    #[inline(always)]
    fn first_lane(masks: [Self; 2]) -> u8 {
        let lanes: Row = std::array::from_fn(|lane| lane as u8);
        let [low, high] = masks;
        // Each lane holds its own number where the mask holds and 255 elsewhere, so the least is the first.
        let found = Bytes::min(
            lane_by_lane(low, lanes, |mask, lane| !mask | lane),
            lane_by_lane(high, lanes, |mask, lane| !mask | (lane + LANES as u8)),
        );
        found.into_iter().fold(u8::MAX, Ord::min)
    }
}
