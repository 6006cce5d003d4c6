//! What the trainer says and shows. How much it may give away is decided here, for every front end.

mod prompt;
mod verdict;
