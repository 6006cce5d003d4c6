//! Choosing, at run time, the instructions that the generator runs on.

#[cfg(target_arch = "x86_64")]
use super::avx2;
use super::bytes::{Row, VectorLoop};

/// The instructions that the generator runs on. Every backend gives the same results.
#[derive(Clone, Copy, Debug)]
pub enum Backend {
    /// Plain Rust, which the compiler vectorises as the target allows.
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Detected),
}

impl Backend {
    /// The fastest that this processor has.
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(detected) = avx2::Detected::now() {
            return Self::Avx2(detected);
        }
        Self::Portable
    }

    pub(super) fn run(self, vector_loop: impl VectorLoop) {
        match self {
            Self::Portable => vector_loop.run::<Row>(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(detected) => detected.run(vector_loop),
        }
    }
}
