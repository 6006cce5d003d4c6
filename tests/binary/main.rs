//! Tests against the real binary, linked as one program to keep the build quick.

mod cardholder;
mod check;
mod claims;
mod commands;
#[cfg(unix)]
mod consoles;
mod course;
mod diagnosis;
#[cfg(unix)]
mod docs;
mod failing_disk;
mod fingers;
mod keys;
mod lab;
mod layouts;
mod learner;
mod missing_card;
mod pty;
mod reading;
mod real_cards;
mod rescue;
mod rules;
mod saved_work;
mod seeds;
mod sender;
mod sheets;
#[cfg(unix)]
mod slow_work;
mod streak;
mod support;
#[cfg(unix)]
mod terminal;
mod text_options;
mod training;
mod worksheet;
