//! The fields for a key and its conventions, which more than one form has.

use std::fs::File;

use crate::cipher::{Conventions, Deck, DeckSize, Extraction, SuitOrder, Wrap};
use crate::notation::{
    Colour, FILE_LIMIT, Read, Setting, looks_like_a_path, printable, read_deck, read_exact_text, read_letter_count,
    read_outputs, read_passphrase, typed_path,
};
use crate::tui::widgets::form::{Fault, Field, Form, at};
use crate::work::{Key, Output, Spaces, Spelling, Umlauts};

const KIND: Field = Field(
    "Key",
    "Where the starting deck comes from. Both is a passphrase keyed into a deck of your own. Unkeyed is clubs to spades, then jokers A and B.",
);
const PASSPHRASE: Field = Field("Passphrase", "Only its letters count. A real key needs at least 64 of them.");
const DECK: Field = Field(
    "Deck",
    "Type or paste the cards, top card first, as names (AC 10H JA) or numbers. Or give a file's name.",
);
const SKIP: Field = Field(
    "Letters before",
    "For a second message from one deck: how many letters, with padding, the deck has given already.",
);
const KEY_NUMBERS: Field = Field(
    "Key numbers",
    "The keystream itself, as letters (DWJX), numbers or cards. Only the sums are left.",
);
const CARDS: Field = Field("Cards", "How many cards, with the two jokers. The classroom deck is 28: two suits.");
const SUITS: Field = Field("Suit order", "The suits from lowest to highest. Schneier's order is CDHS.");
const WRAP: Field = Field(
    "Joker wrap",
    "A joker at the bottom goes under the top card (standard), trades places with it (swap), or goes on top (top).",
);
const PLACE: Field = Field(
    "Place jokers",
    "Schneier's optional last step of keying: the last two letters place the jokers.",
);
const JOKER_A: Field = Field("Joker A is", "Needed only for a deck that names its jokers red and black.");
const EXTRACT: Field =
    Field("Output rule", "Standard is Schneier's. The others are Shiu's changes to lessen the bias.");
const UPDATES: Field = Field(
    "Updates",
    "How often steps 1 to 4 are done for each output. Schneier's cipher does them once.",
);
const SPACES: Field = Field(
    "Spaces",
    "In the passphrase and the plaintext, a space between words is left out (skip) or becomes X.",
);
const UMLAUTS: Field = Field(
    "Umlauts",
    "A vowel with an umlaut is read as that vowel (plain), or as AE, OE or UE (spelled).",
);

/// The kinds of key, as the form names them.
pub const BY_PASSPHRASE: &str = "passphrase";
pub const BY_DECK: &str = "deck";
pub const BY_BOTH: &str = "both";
pub const BY_KEYSTREAM: &str = "keystream";
pub const SHUFFLED: &str = "shuffled";
pub const UNKEYED: &str = "unkeyed";

impl Form {
    pub fn with_key(self, kinds: &[&str], passphrase: &str) -> Self {
        self.with_choice(KIND, kinds)
            .with_text(PASSPHRASE, passphrase)
            .with_text(DECK, "")
            .with_text(KEY_NUMBERS, "")
            .with_essentials(&[PASSPHRASE, DECK, KEY_NUMBERS])
    }

    pub fn with_conventions(self) -> Self {
        let other_sizes = DeckSize::every().filter(|size| !size.is_usual());
        self.with_text(SKIP, "")
            .with_choice(CARDS, DeckSize::ALL.iter().copied().chain(other_sizes))
            .with_choice(SUITS, SuitOrder::all())
            .with_choice(WRAP, Wrap::ALL)
            .with_choice(PLACE, ["no", "yes"])
            .with_choice(JOKER_A, ["not by colour", Colour::Red.name(), Colour::Black.name()])
            .with_choice(EXTRACT, Extraction::ALL)
            .with_choice(UPDATES, 1..=25)
            .with_choice(SPACES, Spaces::ALL)
            .with_choice(UMLAUTS, Umlauts::ALL)
    }

    pub fn has_passphrase(&self) -> bool {
        [BY_PASSPHRASE, BY_BOTH].contains(&self.text(KIND))
    }

    fn has_own_deck(&self) -> bool {
        [BY_DECK, BY_BOTH].contains(&self.text(KIND))
    }

    /// Whether the key numbers are given in place of a deck.
    pub fn has_keystream(&self) -> bool {
        self.text(KIND) == BY_KEYSTREAM
    }

    /// Hides what the kind of key has no use for. `reads_other_decks` keeps the jokers' colour.
    pub fn fit_to_key(&mut self, reads_other_decks: bool) {
        self.show(PASSPHRASE, self.has_passphrase());
        self.show(PLACE, self.has_passphrase());
        self.show(DECK, self.has_own_deck());
        self.show(KEY_NUMBERS, self.has_keystream());
        self.show(SKIP, !self.has_keystream() && self.text(KIND) != SHUFFLED);
        self.show(JOKER_A, self.has_own_deck() || reads_other_decks);
    }

    /// Shows or hides the key's fields. Those that are shown are then to be fitted to the key.
    pub fn show_key(&mut self, is_shown: bool) {
        for field in [KIND, PASSPHRASE, DECK, KEY_NUMBERS, SKIP, PLACE, UPDATES, SPACES, UMLAUTS] {
            self.show(field, is_shown);
        }
    }

    pub fn show_conventions(&mut self, is_shown: bool) {
        for field in [CARDS, SUITS, WRAP, JOKER_A, EXTRACT] {
            self.show(field, is_shown);
        }
    }

    pub fn conventions(&self) -> Conventions {
        Conventions {
            suit_order: self.chosen(SUITS).unwrap_or_default(),
            wrap: self.chosen(WRAP).unwrap_or_default(),
            place_jokers: self.text(PLACE) == "yes",
            extraction: self.chosen(EXTRACT).unwrap_or_default(),
            updates: self.chosen(UPDATES).unwrap_or(Conventions::default().updates),
        }
    }

    pub fn setting(&self) -> Setting {
        let spelling = Spelling {
            spaces: self.chosen(SPACES).unwrap_or_default(),
            umlauts: self.chosen(UMLAUTS).unwrap_or_default(),
        };
        // The field starts at 54, and a deck of 28 is then still known by its length.
        let size = self.chosen(CARDS).filter(|&size| size != DeckSize::Full);
        Setting {
            rules: self.conventions(),
            size,
            joker_a: self.chosen(JOKER_A),
            spelling,
            skipped: 0,
        }
    }

    /// The key, after any letters that are skipped.
    pub fn key(&self) -> Result<Read<Key>, Fault> {
        let setting = self.setting();
        let mut notices = Vec::new();
        let start = match self.text(KIND) {
            _ if self.has_own_deck() => self.deck(DECK, setting)?.noting(&mut notices),
            SHUFFLED => Deck::shuffled(setting.size(), &mut rand::rng()),
            BY_KEYSTREAM => {
                return Err(Fault(KIND, "this needs a deck, and not only its key numbers; choose another key".into()));
            }
            _ => setting.ordered_deck(),
        };
        let key = if self.has_passphrase() {
            read_passphrase(self.text(PASSPHRASE), start, setting)
                .map_err(at(PASSPHRASE))?
                .noting(&mut notices)
        } else {
            Key::Deck(start)
        };
        let skipped = Some(self.text(SKIP).trim())
            .filter(|text| !text.is_empty())
            .map_or(Ok(0), read_letter_count);
        Ok(Read {
            value: key.ready_after(skipped.map_err(at(SKIP))?, setting.rules).map_err(at(KIND))?,
            notices,
        })
    }

    /// Whether a passphrase is there to be keyed by hand, as it is not for a second message.
    pub fn can_key_by_hand(&self) -> bool {
        self.has_passphrase() && self.text(SKIP).trim().trim_start_matches('0').is_empty()
    }

    /// The keystream that is given in place of a deck.
    pub fn key_numbers(&self) -> Result<Vec<Output>, Fault> {
        self.outputs(KEY_NUMBERS, self.setting())
    }

    pub fn short_of_key_numbers(&self, cause: impl ToString) -> Fault {
        at(KEY_NUMBERS)(cause)
    }

    pub fn outputs(&self, field: Field, setting: Setting) -> Result<Vec<Output>, Fault> {
        read_outputs(&self.text_or_file(field)?.value, setting.size(), setting.rules.suit_order).map_err(at(field))
    }

    /// The deck that a field holds or names the file of.
    pub fn deck(&self, field: Field, setting: Setting) -> Result<Read<Deck>, Fault> {
        let read = read_deck(&self.text_or_file(field)?.value, setting.deck_options());
        let in_form_words = |error| format!("cannot read the deck: {error}").replace("--cards", "Cards:");
        Ok(read.map_err(in_form_words).map_err(at(field))?.about("the deck"))
    }

    /// The text of the file that a field names, or else the field's own.
    pub fn text_or_file(&self, field: Field) -> Result<Read<String>, Fault> {
        let typed = self.text(field);
        let path = typed_path(typed);
        if !path.is_file() && !looks_like_a_path(typed) {
            return Ok(Read::plain(typed.into()));
        }
        let shown = printable(&path.to_string_lossy());
        let text = File::open(&path)
            .map_err(Into::into)
            .and_then(|file| read_exact_text(file, FILE_LIMIT));
        let remedy = "if this is the text itself and no file, leave out its dots and slashes";
        let mut text = text
            .map_err(|error| Fault(field, format!("cannot read the file {shown}: {error}; {remedy}")))?
            .about(&shown);
        text.notices.push(format!("read the file {shown}"));
        Ok(text)
    }
}
