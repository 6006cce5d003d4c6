//! Bytes and text to decks, letters and moves, and back. Every input passes through here.

mod alphabet;
mod card;
mod deck;
mod decode;
mod kept_layout;
mod key;
mod letter_filter;
mod letters;
mod message;
mod moves;
mod passphrase_error;
mod path;
mod read;
mod real_cards;
mod setting;
mod task;
#[cfg(test)]
mod tests;
mod text;
mod text_or_file;
mod work;

pub use alphabet::{
    AlphabetError, alphabet_in_a_sentence, alphabet_of_symbols, alphabet_words, letter_cell, letter_word,
    read_alphabet, read_letter, symbol_columns, uneven_key_numbers,
};
pub use card::{CardError, Colour, is_suit_name, read_card};
pub use deck::{DeckError, DeckOptions, read_deck, write_cards, write_numbers};
pub use decode::{FILE_LIMIT, ReadError, decode, read_bytes, read_exact_text, read_text};
pub use kept_layout::LayoutReader;
pub use key::read_passphrase;
pub use letters::{LETTER_LIMIT, TooLong, read_letters, read_plaintext, within_limit};
pub use message::{MessageReader, MessageWriter};
pub use moves::{Command, CommandError, read_command, read_saved_command};
pub use path::{as_argument, printable_path, typed_path};
pub use read::Read;
pub use real_cards::{AnswerError, DeckAnswer, Location, read_deck_answer, read_group};
pub use setting::{Setting, labelled, read_letter_count};
pub use task::{read_task, task_words};
pub use text::{
    aligned_left, aligned_right, ascii, ascii_char, ascii_keeping, columns, counted, listed, nearest, printable,
    shortened_word,
};
pub use text_or_file::{InDoubt, UnreadableFile, names_a_file, text_as_typed, text_or_file};
pub use work::read_outputs;
