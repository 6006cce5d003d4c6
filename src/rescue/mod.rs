//! The search over slips, scored against a language.
