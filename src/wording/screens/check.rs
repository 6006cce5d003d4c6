//! What the screens that check work and rescue messages say.

pub const HOW_TO_TRY_HARDER: &str = "press t";

pub fn unusable_sample(cause: &impl std::fmt::Display) -> String {
    format!("Cannot use the language sample: {cause}.")
}
