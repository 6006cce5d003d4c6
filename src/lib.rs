//! Pontifex: a trainer for Solitaire, Bruce Schneier's cipher for a deck of cards.
//!
//! The library's public face is [`cipher`], a readable reference for the cipher and its conventions,
//! and `run`, which is the `pontifex` command. The command needs the default feature, `cli`; with
//! `default-features = false`, only the cipher is built.
//!
//! Solitaire's keystream is biased. Do not trust it with real secrets.

#![cfg_attr(
    test,
    allow(clippy::disallowed_methods, reason = "most tests are of Schneier's cipher")
)]

// Some of the cipher's crate-private items serve only the command.
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]
pub mod cipher;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod course;
#[cfg(feature = "cli")]
mod diagnosis;
#[cfg(feature = "cli")]
mod engine;
#[cfg(feature = "cli")]
mod kernel;
#[cfg(feature = "cli")]
mod lab;
#[cfg(feature = "cli")]
mod notation;
#[cfg(feature = "cli")]
mod reading;
#[cfg(feature = "cli")]
mod session;
#[cfg(feature = "cli")]
mod slips;
#[cfg(feature = "cli")]
mod store;
#[cfg(feature = "cli")]
mod threads;
#[cfg(feature = "cli")]
mod tui;
#[cfg(feature = "cli")]
mod wording;
#[cfg(feature = "cli")]
mod work;

#[cfg(feature = "cli")]
pub use cli::run;
