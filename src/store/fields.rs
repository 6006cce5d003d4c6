//! The values that several kinds of record hold.

use serde::Serialize;

use super::error::Damage;
use crate::cipher::{Alphabet, Deck, DeckSize, Letter};
use crate::notation::read_letters;

pub fn json_line(record: &impl Serialize) -> String {
    serde_json::to_string(record).expect("records hold only strings and numbers") + "\n"
}

pub fn deck_from(numbers: &[usize]) -> Result<Deck, Damage> {
    let size = DeckSize::of(numbers.len()).ok_or(Damage::CardCount)?;
    Ok(Deck::sized_from_numbers(size, numbers)?)
}

pub fn letters_from(text: &str, alphabet: Alphabet) -> Result<Vec<Letter>, Damage> {
    let letters = read_letters(text, alphabet)?;
    if !letters.notices.is_empty() {
        return Err(Damage::NotLetters(alphabet));
    }
    Ok(letters.value)
}

/// For `#[serde(with)]`: a value is saved under the name that flags and forms give it.
pub mod by_name {
    use std::fmt::Display;
    use std::str::FromStr;

    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(value: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(value)
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(deserializer: D) -> Result<T, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}
