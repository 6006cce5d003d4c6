//! A session in progress: a line in, a reply out, and each event on disk before it is answered.
//!
//! This joins the engine to the clock and the store. The screen and `--plain` both drive it. A [`Desk`] opens a
//! [`Session`], and [`Session::submit`] takes each typed line and gives back a list of [`Reply`] values to show.

mod awaiting;
mod commands;
mod companion;
mod desk;
mod error;
mod job;
mod opening;
mod remark;
mod reply;
mod report;
mod saving;
mod state;
#[cfg(test)]
mod tests;
mod typed;

pub use desk::Desk;
pub use job::Job;
pub use opening::Opening;
pub use remark::remark;
pub use reply::Reply;
pub use state::Session;
pub use typed::Typist;
