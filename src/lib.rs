//! Pontifex: a trainer for Solitaire, Bruce Schneier's cipher for a deck of cards.
//!
//! The library's public face is [`cipher`], a readable reference for the cipher and its conventions,
//! and [`run`], which is the `pontifex` command.
//!
//! Solitaire's keystream is biased. Do not trust it with real secrets.

pub mod cipher;

mod check;
mod cli;
mod course;
mod engine;
mod lab;
mod notation;
mod rescue;
mod search;
mod sitting;
mod slips;
mod store;
mod tui;

pub use cli::run;
