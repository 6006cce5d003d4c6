//! The notices, prompts and reports of the commands. Their `--help` stays with their arguments.

pub mod check;
pub mod course;
pub mod input;
pub mod notices;
pub mod plain;
pub mod progress;
mod prose;
pub mod rescue;
pub mod sessions;
