//! Pontifex: a trainer for Solitaire, Bruce Schneier's cipher for a deck of cards.
//!
//! The library's public face is [`cipher`], a readable reference for the cipher and its conventions,
//! and [`run`], which is the `pontifex` command.
//!
//! Solitaire's keystream is biased. Do not trust it with real secrets.

pub mod cipher;

mod cli;
mod course;
mod diagnosis;
mod engine;
mod kernel;
mod lab;
mod notation;
mod session;
mod slips;
mod store;
mod tui;
mod wording;
mod work;

pub use cli::run;
