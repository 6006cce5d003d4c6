//! From a key and evidence to what happened.

pub mod check;
pub mod repair;
pub mod rescue;
pub mod search;
