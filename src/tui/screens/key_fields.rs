//! The fields for a key and its conventions, which more than one form has.

use std::fs::File;
use std::path::Path;

use crate::cipher::{Conventions, Deck, DeckSize, Extraction, SuitOrder, Wrap};
use crate::notation::{Colour, FILE_LIMIT, Read, Setting, read_deck, read_passphrase, read_text};
use crate::tui::widgets::form::{Fault, Field, Form};
use crate::work::{Key, Spaces, Spelling, Umlauts};

const KIND: Field =
    Field("Key", "Where the starting deck comes from. Unkeyed is clubs to spades, then jokers A and B.");
const PASSPHRASE: Field = Field("Passphrase", "Only its letters count. A real key needs at least 64 of them.");
const DECK: Field =
    Field("Deck", "Type or paste the cards, top card first, as names (AC 10H JA) or numbers. Or give a file's name.");
const CARDS: Field = Field("Cards", "The whole deck, or the classroom deck of two suits and two jokers.");
const SUITS: Field = Field("Suit order", "The suits from lowest to highest. Schneier's order is CDHS.");
const WRAP: Field = Field(
    "Joker wrap",
    "A joker at the bottom goes under the top card (standard), trades places with it (swap), or goes on top (top).",
);
const PLACE: Field =
    Field("Place jokers", "Schneier's optional last step of keying: the last two letters place the jokers.");
const JOKER_A: Field = Field("Joker A is", "Needed only for a deck that names its jokers red and black.");
const EXTRACT: Field =
    Field("Output rule", "Standard is Schneier's. The others are Shiu's changes to lessen the bias.");
const UPDATES: Field =
    Field("Updates", "How often steps 1 to 4 are done for each output. Schneier's cipher does them once.");
const SPACES: Field =
    Field("Spaces", "In the passphrase and the plaintext, a space between words is left out (skip) or becomes X.");
const UMLAUTS: Field =
    Field("Umlauts", "A vowel with an umlaut is read as that vowel (plain), or as AE, OE or UE (spelled).");

/// The kinds of key, as the form names them.
pub const BY_PASSPHRASE: &str = "passphrase";
pub const BY_DECK: &str = "deck";
pub const SHUFFLED: &str = "shuffled";
pub const UNKEYED: &str = "unkeyed";

impl Form {
    pub fn with_key(self, kinds: &[&str], passphrase: &str) -> Self {
        self.with_choice(KIND, kinds)
            .with_text(PASSPHRASE, passphrase)
            .with_text(DECK, "")
            .with_essentials(&[PASSPHRASE, DECK])
    }

    pub fn with_conventions(self) -> Self {
        self.with_choice(CARDS, DeckSize::ALL)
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
        self.text(KIND) == BY_PASSPHRASE
    }

    /// Hides what the kind of key has no use for. `reads_other_decks` keeps the jokers' colour.
    pub fn fit_to_key(&mut self, reads_other_decks: bool) {
        let (has_passphrase, has_deck) = (self.has_passphrase(), self.text(KIND) == BY_DECK);
        self.show(PASSPHRASE, has_passphrase);
        self.show(PLACE, has_passphrase);
        self.show(DECK, has_deck);
        self.show(JOKER_A, has_deck || reads_other_decks);
        self.show(CARDS, !has_deck);
    }

    /// Shows or hides all of these fields. Those that are shown are then to be fitted to the key.
    pub fn show_key(&mut self, is_shown: bool) {
        for field in [KIND, PASSPHRASE, DECK, CARDS, SUITS, WRAP, PLACE, JOKER_A, EXTRACT, UPDATES, SPACES, UMLAUTS] {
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
        let size = self.chosen(CARDS).unwrap_or_default();
        Setting { rules: self.conventions(), size, joker_a: self.chosen(JOKER_A), spelling }
    }

    pub fn key(&self) -> Result<Read<Key>, Fault> {
        let size = self.setting().size;
        let deck = match self.text(KIND) {
            BY_PASSPHRASE => {
                let read = read_passphrase(self.text(PASSPHRASE), self.setting());
                return read.map_err(|error| Fault(PASSPHRASE, error.to_string()));
            }
            BY_DECK => self.deck(DECK)?,
            SHUFFLED => Deck::shuffled(size, &mut rand::rng()),
            _ => Deck::ordered(size),
        };
        Ok(Read { value: Key::Deck(deck), notices: Vec::new() })
    }

    /// The deck that a field holds or names the file of.
    pub fn deck(&self, field: Field) -> Result<Deck, Fault> {
        let deck = read_deck(&self.text_or_file(field)?, self.setting().deck_options());
        deck.map_err(|error| Fault(field, format!("cannot read the deck: {error}")))
    }

    /// The text of the file that a field names, or else the field's own.
    pub fn text_or_file(&self, field: Field) -> Result<String, Fault> {
        let path = Path::new(self.text(field).trim().trim_matches(['"', '\'']));
        if !path.is_file() {
            return Ok(self.text(field).into());
        }
        let text = File::open(path).map_err(Into::into).and_then(|file| read_text(file, FILE_LIMIT));
        text.map_err(|error| Fault(field, format!("cannot read {}: {error}", path.display())))
    }
}
