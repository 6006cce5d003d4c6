//! The lessons. Each is a script in `assets/lessons`; `docs/architecture.md` lists the directives.

mod catalogue;
mod script;
#[cfg(test)]
mod tests;

pub use catalogue::{LESSONS, Lesson};
