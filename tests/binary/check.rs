//! `pontifex check`.
