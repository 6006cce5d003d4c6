//! A story's slips and habits, each with the cards and letters that it takes to describe it.

mod contrast;
mod description;
mod explainer;

pub use description::{Cause, ExplainedSlip, Incident};
pub use explainer::Explainer;
