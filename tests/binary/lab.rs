//! `pontifex lab`.
