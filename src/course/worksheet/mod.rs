//! An exercise for paper, its answer key, and a reference card.

mod check_cards;
mod html;
mod text;

use rand::Rng;
use rand::seq::IteratorRandom;

use crate::cipher::{Card, Conventions, Deck, Direction, Face, Keystream, Letter, named, padded};
use crate::notation::{Setting, counted, printable};
use crate::slips::reference;
use crate::work::Key;

const MESSAGES: &str = include_str!("../../../assets/messages.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Page {
    Exercise,
    Answers,
    Reference,
}
named!(Page { Exercise = "exercise", Answers = "answers", Reference = "reference" });

/// What a worksheet is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Html,
    Text,
}
named!(Medium { Html = "html", Text = "text" });

impl Medium {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Text => "txt",
        }
    }
}

pub struct Worksheet {
    pub title: Option<String>,
    /// A passphrase is to be keyed by hand.
    pub key: Key,
    pub rules: Conventions,
    pub direction: Direction,
    pub text: Vec<Letter>,
    pub has_check_cards: bool,
}

const COLUMNS: [&str; 7] = ["Letter", "Bottom card", "Top card", "Output card", "Key number", "Sum", "Result"];

/// The exercise worked through.
struct Working {
    /// A row of [`COLUMNS`] for each round.
    rows: Vec<[String; 7]>,
    keys: Vec<Letter>,
    result: Vec<Letter>,
    end: Deck,
}

impl Worksheet {
    /// A short message, padded.
    pub fn any_message(rng: &mut impl Rng) -> Vec<Letter> {
        padded(
            MESSAGES
                .lines()
                .choose(rng)
                .unwrap_or_default()
                .chars()
                .filter_map(Letter::from_char)
                .collect(),
        )
    }

    /// Each page starts a new sheet of paper.
    pub fn render(&self, medium: Medium, pages: &[Page]) -> String {
        match medium {
            Medium::Html => self.html(pages),
            Medium::Text => Vec::from_iter(pages.iter().map(|&page| self.text(page))).join("\n\u{C}\n"),
        }
    }

    fn heading(&self, page: Page) -> String {
        let verb = if self.direction == Direction::Encrypt {
            "encrypt"
        } else {
            "decrypt"
        };
        let own = format!("Solitaire: {verb} {}", counted(self.text.len(), "letter"));
        let title = self
            .title
            .as_deref()
            .map_or(own, |title| printable(&title.replace(['\n', '\r', '\t'], " ")));
        match page {
            Page::Exercise => title,
            Page::Answers => format!("{title} (answers)"),
            Page::Reference => "Solitaire at a glance".into(),
        }
    }

    fn instructions(&self) -> String {
        let keying = if self.key.letters().is_empty() {
            ""
        } else {
            ", and key it with the passphrase"
        };
        format!(
            "Lay the deck out face up, with the first card on top{keying}. Work a round for each letter, and note its \
             cards. If the output is a joker, work another round for the same letter."
        )
    }

    fn setting(&self) -> Setting {
        Setting::of(&self.key, self.rules)
    }

    /// What the text and the result are called.
    fn names(&self) -> [&'static str; 2] {
        if self.direction == Direction::Encrypt {
            ["Plaintext", "Ciphertext"]
        } else {
            ["Ciphertext", "Plaintext"]
        }
    }

    fn face(&self, card: Card) -> Face {
        self.rules.suit_order.face(card)
    }

    /// A row to fill in for each letter.
    fn blank_rows(&self) -> Vec<[String; 7]> {
        self.text
            .iter()
            .map(|letter| std::array::from_fn(|column| if column == 0 { letter.to_string() } else { String::new() }))
            .collect()
    }

    fn working(&self) -> Working {
        let start = self.key.deck(self.rules);
        let (mut stream, mut rows, mut keys, mut result) =
            (Keystream::new(start, self.rules), Vec::new(), Vec::new(), Vec::new());
        while let Some(&letter) = self.text.get(keys.len()) {
            let (output, deck) = (stream.next_card(), stream.deck());
            let [bottom, top, output_name] = [deck.bottom(), deck.top(), output]
                .map(|card| format!("{} ({})", self.face(card), card.count(deck.size())));
            let [key, sum, worked] = output.key().map_or(["none".into(), String::new(), String::new()], |key| {
                let sign = if self.direction == Direction::Encrypt { '+' } else { '-' };
                let sum =
                    format!("{} {sign} {} = {}", letter.value(), key.value(), self.direction.unwrapped(letter, key));
                [key.value().to_string(), sum, self.direction.apply(letter, key).to_string()]
            });
            rows.push([letter.to_string(), bottom, top, output_name, key, sum, worked]);
            keys.extend(output.key());
            result.extend(output.key().map(|key| self.direction.apply(letter, key)));
        }
        Working { rows, keys, result, end: stream.deck() }
    }

    fn reference_rules(&self) -> Vec<String> {
        reference::rules(self.key.start().size(), self.rules)
    }

    /// The cards of each suit with their values.
    fn suits(&self) -> Vec<Vec<(Face, usize)>> {
        let deck = Deck::ordered(self.key.start().size());
        deck.cards()[..deck.len() - 2]
            .chunks(13)
            .map(|suit| suit.iter().map(|&card| (self.face(card), card.count(deck.size()))).collect())
            .collect()
    }

    fn reference_notes(&self) -> [String; 4] {
        [
            format!(
                "Both jokers count {}. A joker at the bottom leaves the count cut with nothing to do.",
                self.key.start().len() - 1
            ),
            "Count by passing cards from hand to hand, each under the last. Dealing them into a pile reverses them."
                .into(),
            "Write letters only, pad them with X to a multiple of five, and never use a key twice.".into(),
            "Solitaire is biased. Do not trust it with real secrets.".into(),
        ]
    }
}

fn numbers(keys: &[Letter]) -> String {
    Vec::from_iter(keys.iter().map(|key| key.value().to_string())).join(" ")
}
