//! What is said of the fields for a key and its conventions.

use std::fmt::Display;

pub const KEY_KIND_HELP: &str = "Where the starting deck comes from. Both is a passphrase keyed into a deck of your \
    own. Unkeyed is clubs to spades, then jokers A and B.";
pub const PASSPHRASE_HELP: &str = "Only its letters count. A real key needs at least 64 of them.";
pub const DECK_HELP: &str =
    "Type or paste the cards, top card first, as names (AC 10H JA) or numbers. Or give a file's name.";
pub const LETTERS_BEFORE_HELP: &str =
    "For a second message from one deck: how many letters, with padding, the deck has given already.";
pub const KEY_NUMBERS_HELP: &str = "The keystream itself, as letters (DWJX), numbers or cards. Only the sums are left.";
pub const ALPHABET_HELP: &str =
    "Leave it blank for A to Z. Or type spanish, russian or alphanumeric, or the symbols themselves in order.";
pub const CARDS_HELP: &str = "How many cards, with the two jokers. The classroom deck is 28: two suits.";
pub const SUITS_HELP: &str = "The suits from lowest to highest. Schneier's order is CDHS.";
pub const WRAP_HELP: &str =
    "A joker at the bottom goes under the top card (standard), trades places with it (swap), or goes on top (top).";
pub const PLACE_JOKERS_HELP: &str = "Schneier's optional last step of keying: the last two letters place the jokers.";
pub const JOKER_A_HELP: &str = "Needed only for a deck that names its jokers red and black.";
pub const OUTPUT_RULE_HELP: &str = "Standard is Schneier's. The others are Shiu's changes to lessen the bias.";
pub const JOKER_OUTPUT_HELP: &str =
    "A joker as the output gives no letter (skip), as Schneier has it, or a key number by its count (key).";
pub const UPDATES_HELP: &str = "How often steps 1 to 4 are done for each output. Schneier's cipher does them once.";
pub const SPACES_HELP: &str =
    "In the passphrase and the plaintext, a space between words is left out (skip) or becomes X.";
pub const UMLAUTS_HELP: &str = "A vowel with an umlaut is read as that vowel (plain), or as AE, OE or UE (spelled).";

pub const NEEDS_A_DECK: &str = "this needs a deck, and not only its key numbers; choose another key";

/// The deck's reader names a flag of the command, which on a form is a field.
pub fn unreadable_deck(cause: &impl Display) -> String {
    format!("cannot read the deck: {cause}").replace("--cards", "Cards:")
}
