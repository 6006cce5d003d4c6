//! The AVX2 backend: the crate's only unsafe code.
#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m256i, _mm256_add_epi8, _mm256_and_si256, _mm256_blendv_epi8, _mm256_cmpeq_epi8, _mm256_cmpgt_epi8,
    _mm256_min_epu8, _mm256_movemask_epi8, _mm256_set1_epi8, _mm256_sub_epi8,
};
use std::mem::transmute;

use super::bytes::{Bytes, Row, VectorLoop};

/// Proof that this processor has AVX2.
#[derive(Clone, Copy, Debug)]
pub struct Detected(());

impl Detected {
    pub(super) fn now() -> Option<Self> {
        is_x86_feature_detected!("avx2").then_some(Self(()))
    }

    pub(super) fn run(self, vector_loop: impl VectorLoop) {
        #[target_feature(enable = "avx2")]
        fn compiled_for_avx2(vector_loop: impl VectorLoop) {
            vector_loop.run::<Register>();
        }
        // SAFETY: a `Detected` is only made once the feature has been found.
        unsafe { compiled_for_avx2(vector_loop) }
    }
}

/// Private, so that the only code to name it is [`Detected::run`].
#[derive(Clone, Copy)]
struct Register(__m256i);

macro_rules! binary {
    ($($method:ident = $intrinsic:ident),+) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            // SAFETY: a `Register` is only used under `Detected::run`.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )+};
}

impl Bytes for Register {
    binary!(
        add = _mm256_add_epi8,
        sub = _mm256_sub_epi8,
        and = _mm256_and_si256,
        min = _mm256_min_epu8
    );
    binary!(equals = _mm256_cmpeq_epi8, exceeds = _mm256_cmpgt_epi8);

    #[inline(always)]
    fn load(row: &Row) -> Self {
        // SAFETY: both types are 32 bytes, and any bits are valid in either.
        Self(unsafe { transmute::<Row, __m256i>(*row) })
    }

    #[inline(always)]
    fn row(self) -> Row {
        // SAFETY: as in `load`.
        unsafe { transmute::<__m256i, Row>(self.0) }
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: a `Register` is only used under `Detected::run`.
        Self(unsafe { _mm256_set1_epi8(byte.cast_signed()) })
    }

    #[inline(always)]
    fn select(self, yes: Self, no: Self) -> Self {
        // SAFETY: as in `splat`.
        Self(unsafe { _mm256_blendv_epi8(no.0, yes.0, self.0) })
    }

    #[inline(always)]
    fn first_lane([low, high]: [Self; 2]) -> u8 {
        // SAFETY: as in `splat`.
        let low = unsafe { _mm256_movemask_epi8(low.0) };
        // SAFETY: as in `splat`.
        let high = unsafe { _mm256_movemask_epi8(high.0) };
        (u64::from(low.cast_unsigned()) | u64::from(high.cast_unsigned()) << 32).trailing_zeros() as u8
    }
}
