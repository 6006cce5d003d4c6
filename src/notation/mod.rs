//! Bytes and text to decks, letters and moves, and back. Every input passes through here.

mod card;
mod card_names;
mod deck;
mod decode;
mod key;
mod letters;
mod message;
mod moves;
mod path;
mod real_cards;
mod sheet;
#[cfg(test)]
mod tests;
mod text;
mod work;

pub use card::{Colour, read_card};
pub use deck::{DeckOptions, read_deck, write_cards, write_numbers};
pub use decode::{FILE_LIMIT, ReadError, decode, read_exact_text, read_text};
pub use key::read_passphrase;
pub use letters::{LETTER_LIMIT, Read, TooLong, grouped, read_letters, read_plaintext, spelled, within_limit};
pub use message::{MessageReader, MessageWriter};
pub use moves::{Command, read_command, read_saved_command};
pub use path::{as_argument, looks_like_a_path, typed_path};
pub use real_cards::{DeckAnswer, Location, read_deck_answer, read_group};
pub use sheet::{Given, Part, Setting, Sheet, SheetError, SheetReading, Unread, labelled, read_letter_count};
pub use text::{ascii, ascii_char, counted, listed, nearest, printable};
pub use work::read_outputs;
