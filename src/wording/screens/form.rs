//! What every form says.

pub const MORE_OPTIONS_HELP: &str = "Other keys, decks and conventions. Most people need none of them.";
