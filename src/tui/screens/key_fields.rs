//! The fields for a key and its conventions, which more than one form has.

use crate::cipher::{Alphabet, Deck, DeckSize, Extraction, JokerOutput, Rules, SuitOrder, Wrap};
use crate::notation::{
    Colour, FILE_LIMIT, InDoubt, Read, ReadError, Setting, read_alphabet, read_deck, read_letter_count, read_outputs,
    read_passphrase, text_or_file, uneven_key_numbers,
};
use crate::tui::widgets::form::{Field, FieldError, Form, at};
use crate::wording::screens::key_fields as prose;
use crate::work::{Key, Output, Spaces, Spelling, Umlauts};

const KEY_KIND: Field = Field { label: "Key", help: prose::KEY_KIND_HELP };
const PASSPHRASE: Field = Field { label: "Passphrase", help: prose::PASSPHRASE_HELP };
const DECK: Field = Field { label: "Deck", help: prose::DECK_HELP };
const LETTERS_BEFORE: Field = Field { label: "Letters before", help: prose::LETTERS_BEFORE_HELP };
pub const KEY_NUMBERS: Field = Field { label: "Key numbers", help: prose::KEY_NUMBERS_HELP };
const ALPHABET: Field = Field { label: "Alphabet", help: prose::ALPHABET_HELP };
const CARDS: Field = Field { label: "Cards", help: prose::CARDS_HELP };
const SUITS: Field = Field { label: "Suit order", help: prose::SUITS_HELP };
const WRAP: Field = Field { label: "Joker wrap", help: prose::WRAP_HELP };
const PLACE_JOKERS: Field = Field { label: "Place jokers", help: prose::PLACE_JOKERS_HELP };
const JOKER_A: Field = Field { label: "Joker A is", help: prose::JOKER_A_HELP };
const OUTPUT_RULE: Field = Field { label: "Output rule", help: prose::OUTPUT_RULE_HELP };
const JOKER_OUTPUT: Field = Field { label: "Joker output", help: prose::JOKER_OUTPUT_HELP };
const UPDATES: Field = Field { label: "Updates", help: prose::UPDATES_HELP };
const SPACES: Field = Field { label: "Spaces", help: prose::SPACES_HELP };
const UMLAUTS: Field = Field { label: "Umlauts", help: prose::UMLAUTS_HELP };

const MOST_UPDATES: usize = 25;

// The kinds of key, as the form names them.
pub const BY_PASSPHRASE: &str = "passphrase";
pub const BY_DECK: &str = "deck";
pub const BY_BOTH: &str = "both";
pub const BY_KEYSTREAM: &str = "keystream";
pub const SHUFFLED: &str = "shuffled";
pub const UNKEYED: &str = "unkeyed";

impl Form {
    pub fn with_key(self, kinds: &[&str], passphrase: &str) -> Self {
        self.with_choice(KEY_KIND, kinds)
            .with_text(PASSPHRASE, passphrase)
            .with_text(DECK, "")
            .with_text(KEY_NUMBERS, "")
            .with_essentials(&[PASSPHRASE, DECK, KEY_NUMBERS])
    }

    pub fn with_conventions(self) -> Self {
        let other_sizes = DeckSize::every().filter(|size| !size.is_usual());
        self.with_text(LETTERS_BEFORE, "")
            .with_text(ALPHABET, "")
            .with_choice(CARDS, DeckSize::ALL.iter().copied().chain(other_sizes))
            .with_choice(SUITS, SuitOrder::all())
            .with_choice(WRAP, Wrap::ALL)
            .with_choice(PLACE_JOKERS, ["no", "yes"])
            .with_choice(JOKER_A, ["not by colour", Colour::Red.name(), Colour::Black.name()])
            .with_choice(OUTPUT_RULE, Extraction::ALL)
            .with_choice(JOKER_OUTPUT, JokerOutput::ALL)
            .with_choice(UPDATES, 1..=MOST_UPDATES)
            .with_choice(SPACES, Spaces::ALL)
            .with_choice(UMLAUTS, Umlauts::ALL)
    }

    pub fn has_passphrase(&self) -> bool {
        [BY_PASSPHRASE, BY_BOTH].contains(&self.text(KEY_KIND))
    }

    fn has_own_deck(&self) -> bool {
        [BY_DECK, BY_BOTH].contains(&self.text(KEY_KIND))
    }

    /// Whether the key numbers are given in place of a deck.
    pub fn has_keystream(&self) -> bool {
        self.text(KEY_KIND) == BY_KEYSTREAM
    }

    /// Hides what the kind of key has no use for.
    pub fn fit_to_key(&mut self) {
        self.show(PASSPHRASE, self.has_passphrase());
        self.show(PLACE_JOKERS, self.has_passphrase());
        self.show(DECK, self.has_own_deck());
        self.show(KEY_NUMBERS, self.has_keystream());
        self.show(LETTERS_BEFORE, !self.has_keystream() && self.text(KEY_KIND) != SHUFFLED);
        // Only a deck that is typed in can name its jokers by colour.
        self.show(JOKER_A, self.has_own_deck());
    }

    /// For a form that reads some other deck than the key's, which may name its jokers by colour.
    pub fn show_joker_colour(&mut self) {
        self.show(JOKER_A, true);
    }

    /// Shows or hides the key's fields. Those that are shown are then to be fitted to the key.
    pub fn show_key(&mut self, is_shown: bool) {
        for field in [
            KEY_KIND,
            PASSPHRASE,
            DECK,
            KEY_NUMBERS,
            LETTERS_BEFORE,
            PLACE_JOKERS,
            UPDATES,
            SPACES,
            UMLAUTS,
        ] {
            self.show(field, is_shown);
        }
    }

    pub fn show_conventions(&mut self, is_shown: bool) {
        for field in [ALPHABET, CARDS, SUITS, WRAP, JOKER_A, OUTPUT_RULE, JOKER_OUTPUT] {
            self.show(field, is_shown);
        }
    }

    /// A space at either end of the field may be one of the symbols, so the text is not trimmed.
    fn alphabet(&self) -> Result<Read<Alphabet>, FieldError> {
        if self.filled_text(ALPHABET).is_none() {
            return Ok(Read::plain(Alphabet::STANDARD));
        }
        read_alphabet(self.text(ALPHABET)).map_err(at(ALPHABET))
    }

    pub fn setting(&self) -> Result<Setting, FieldError> {
        let rules = Rules {
            alphabet: self.alphabet()?.value,
            suit_order: self.chosen(SUITS).unwrap_or_default(),
            wrap: self.chosen(WRAP).unwrap_or_default(),
            place_jokers: self.is_yes(PLACE_JOKERS),
            extraction: self.chosen(OUTPUT_RULE).unwrap_or_default(),
            joker_output: self.chosen(JOKER_OUTPUT).unwrap_or_default(),
            updates: self.chosen(UPDATES).unwrap_or(Rules::default().updates),
            ..Rules::default()
        };
        let spelling = Spelling {
            spaces: self.chosen(SPACES).unwrap_or_default(),
            umlauts: self.chosen(UMLAUTS).unwrap_or_default(),
        };
        // 54 is the field's default, so it is not taken as a stated size. A typed deck is then sized by its cards.
        let size = self.chosen(CARDS).filter(|&size| size != DeckSize::Full);
        let joker_a = self.chosen(JOKER_A);
        Ok(Setting { rules, joker_a, spelling, ..Setting::default() }.with_size(size))
    }

    /// The key, after any letters that are skipped.
    pub fn key(&self) -> Result<Read<Key>, FieldError> {
        let setting = self.setting()?;
        let mut notices = self.alphabet()?.notices;
        let start = self.starting_deck(setting)?.noting(&mut notices);
        let key = if self.has_passphrase() {
            let passphrase = self.words_or_file(PASSPHRASE)?.noting(&mut notices);
            read_passphrase(&passphrase, start, setting)
                .map_err(at(PASSPHRASE))?
                .noting(&mut notices)
        } else {
            Key::Deck(start)
        };
        let rules = key.rules(setting.rules);
        notices.extend(uneven_key_numbers(rules));
        let letters_before = match self.filled_text(LETTERS_BEFORE) {
            Some(text) => read_letter_count(text).map_err(at(LETTERS_BEFORE))?,
            None => 0,
        };
        let value = key.ready_after(letters_before, rules).map_err(at(KEY_KIND))?;
        Ok(Read { value, notices })
    }

    /// The deck before any passphrase is keyed into it.
    fn starting_deck(&self, setting: Setting) -> Result<Read<Deck>, FieldError> {
        match self.text(KEY_KIND) {
            BY_DECK | BY_BOTH => self.deck(DECK, setting),
            SHUFFLED => Ok(Read::plain(Deck::shuffled(setting.rules.size, &mut rand::rng()))),
            BY_KEYSTREAM => Err(FieldError::new(KEY_KIND, prose::NEEDS_A_DECK)),
            _ => Ok(Read::plain(setting.rules.ordered_deck())),
        }
    }

    /// Whether there is a passphrase to key by hand. With any letters before the message, the key is instead the deck
    /// that those letters leave.
    pub fn can_key_by_hand(&self) -> bool {
        self.has_passphrase() && self.text(LETTERS_BEFORE).trim().trim_start_matches('0').is_empty()
    }

    /// The keystream that is given in place of a deck.
    pub fn key_numbers(&self) -> Result<Vec<Output>, FieldError> {
        self.outputs(KEY_NUMBERS, self.setting()?)
    }

    pub fn outputs(&self, field: Field, setting: Setting) -> Result<Vec<Output>, FieldError> {
        let text = self.text_or_file(field)?.value;
        read_outputs(&text, setting.rules).map_err(at(field))
    }

    /// The deck that a field holds or names the file of.
    pub fn deck(&self, field: Field, setting: Setting) -> Result<Read<Deck>, FieldError> {
        let text = self.text_or_file(field)?.value;
        match read_deck(&text, setting.deck_options()) {
            Ok(deck) => Ok(deck.about("the deck")),
            Err(error) => Err(FieldError::new(field, prose::unreadable_deck(&error))),
        }
    }

    /// The text of the file that a field names, or else the field's own.
    pub fn text_or_file(&self, field: Field) -> Result<Read<String>, FieldError> {
        self.read_field(field, InDoubt::File)
    }

    /// As [`Form::text_or_file`], for a field that is meant for words, and whose help does not mention files.
    pub fn words_or_file(&self, field: Field) -> Result<Read<String>, FieldError> {
        self.read_field(field, InDoubt::Text)
    }

    fn read_field(&self, field: Field, in_doubt: InDoubt) -> Result<Read<String>, FieldError> {
        let typed = self.text(field);
        if typed.len() > FILE_LIMIT {
            return Err(at(field)(ReadError::TooLarge(FILE_LIMIT)));
        }
        text_or_file(typed, in_doubt).map_err(at(field))
    }
}
