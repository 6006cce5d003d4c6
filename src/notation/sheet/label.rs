//! What the label of a line means.

use super::heading::{self, Role, is_filler};
use crate::cipher::{Phase, Step};
use crate::notation::nearest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Passphrase,
    /// A passphrase, a deck or "unkeyed"; under a round, its key number.
    Key,
    StartingDeck,
    /// The deck that the passphrase is keyed into.
    DeckToKey,
    /// The starting deck if there is no other key, or else one noted along the way.
    Deck,
    KeyedDeck,
    DeckNow,
    LettersDone,
    Mode,
    Plaintext,
    Ciphertext,
    /// Whichever text the mode starts from, and whichever it ends with.
    Message,
    Answer,
    Keystream,
    Output,
    /// Letter values, sums and the like.
    Working,
    Skip,
    SuitOrder,
    Wrap,
    Cards,
    PlaceJokers,
    JokerColour,
    Extract,
    Updates,
    Spaces,
    Umlauts,
    /// A round, a step, or a step of a round.
    Place(Option<(Phase, usize)>, Option<Step>),
    /// The deck before a step.
    Before(Option<(Phase, usize)>, Step),
    AfterLetters(usize),
    /// A row of the deck above.
    Row,
    /// Of no use to the check.
    Remark,
}

/// Each label's names. The first is the one that errors suggest.
const NAMES: [(Label, &[&str]); 25] = [
    (
        Label::Passphrase,
        &[
            "passphrase",
            "pass phrase",
            "password",
            "keyword",
            "key phrase",
            "keyphrase",
            "key word",
            "phrase",
        ],
    ),
    (Label::Key, &["key"]),
    (
        Label::StartingDeck,
        &["starting deck", "start deck", "start", "initial deck", "key deck", "deck at start"],
    ),
    (Label::DeckToKey, &["deck before keying", "before keying", "deck to key"]),
    (Label::Deck, &["deck", "deck order"]),
    (Label::KeyedDeck, &["keyed deck", "deck after keying", "after keying"]),
    (
        Label::DeckNow,
        &[
            "deck now",
            "now",
            "current deck",
            "final deck",
            "end deck",
            "deck in hand",
            "deck at end",
            "deck after",
        ],
    ),
    (Label::LettersDone, &["letters done", "after", "done"]),
    (Label::Mode, &["mode", "direction", "task"]),
    (
        Label::Plaintext,
        &["plaintext", "plain text", "plain", "pt", "clear", "cleartext", "decrypted"],
    ),
    (
        Label::Ciphertext,
        &["ciphertext", "cipher text", "cipher", "ct", "cyphertext", "encrypted"],
    ),
    (Label::Message, &["message", "text"]),
    (Label::Answer, &["answer", "result", "letter", "letters", "i got", "got"]),
    (
        Label::Keystream,
        &[
            "keystream",
            "key stream",
            "ks",
            "keys",
            "key numbers",
            "key letters",
            "outputs",
            "output cards",
        ],
    ),
    (Label::Output, &["output", "output card", "key number"]),
    (Label::Skip, &["skip", "letters skipped", "skip letters"]),
    (Label::SuitOrder, &["suit order", "suits"]),
    (Label::Wrap, &["wrap", "wrap rule", "joker wrap"]),
    (Label::Cards, &["cards", "deck size", "number of cards"]),
    (Label::PlaceJokers, &["place jokers"]),
    (Label::Extract, &["extract", "extraction", "output rule"]),
    (Label::Updates, &["updates"]),
    (Label::Spaces, &["spaces"]),
    (Label::Umlauts, &["umlauts"]),
    (Label::Remark, &["note", "notes", "name", "date", "title", "class", "comment", "remark"]),
];

const STEPS: [(Step, &[&str]); 7] = [
    (Step::JokerA, &["joker a", "ja", "a", "move a", "move joker a", "step 1"]),
    (Step::JokerB, &["joker b", "jb", "b", "move b", "move joker b", "jokers", "step 2"]),
    (Step::TripleCut, &["triple cut", "triple", "step 3"]),
    (Step::CountCut, &["count cut", "count", "step 4"]),
    (Step::LetterCut, &["letter cut"]),
    (Step::PlaceJokers, &["place joker", "place a", "place b"]),
    (Step::Output, &["output", "output card", "step 5"]),
];

/// The label's words, without those that add nothing.
fn words(label: &str) -> Vec<String> {
    heading::words(label)
        .into_iter()
        .filter(|word| !["my", "your", "the"].contains(&word.as_str()))
        .collect()
}

impl Label {
    pub fn read(text: &str) -> Option<Self> {
        // No label is so long, and most lines of a sheet are rows of cards.
        if text.len() > 80 {
            return None;
        }
        let words = words(text);
        let without_filler: Vec<_> = words.iter().filter(|word| !is_filler(word)).cloned().collect();
        let known = Self::named(&words).or_else(|| Self::before(&words));
        let known =
            known.or_else(|| Self::place(&words).filter(|place| !matches!(place, Self::Place(_, Some(Step::Output)))));
        known
            .or_else(|| Self::named(&without_filler))
            .or_else(|| Role::of_line(text).map(Self::of_role))
    }

    fn named(words: &[String]) -> Option<Self> {
        let name = words.join(" ");
        NAMES
            .iter()
            .find(|(_, names)| names.contains(&name.as_str()))
            .map(|named| named.0)
    }

    pub fn name(self) -> &'static str {
        NAMES.iter().find(|(label, _)| *label == self).map_or("", |(_, names)| names[0])
    }

    fn of_role(role: Role) -> Self {
        match role {
            Role::TopCard | Role::BottomCard | Role::Sum | Role::Vague => Self::Working,
            Role::Key | Role::Output => Self::Keystream,
            Role::Ciphertext => Self::Ciphertext,
            Role::Plaintext => Self::Plaintext,
            Role::Result => Self::Answer,
            Role::Message => Self::Message,
            Role::Remark => Self::Remark,
        }
    }

    fn before(words: &[String]) -> Option<Self> {
        let others: Vec<_> = words.iter().filter(|&word| word != "before").cloned().collect();
        match Self::place(&others).filter(|_| others.len() < words.len())? {
            Self::Place(round, step) => Some(Self::Before(round, step.unwrap_or(Step::JokerA))),
            _ => None,
        }
    }

    fn place(words: &[String]) -> Option<Self> {
        let is_filler = |word: &&str| ["deck", "after", "of", "in", "end", "at", "moved", "moving"].contains(word);
        let mut words: Vec<_> = words.iter().map(String::as_str).filter(|word| !is_filler(word)).collect();
        if let ["row", number] | [number] = words[..]
            && number.parse::<usize>().is_ok()
        {
            return Some(Self::Row);
        }
        if let ["letter" | "letters", number] | [number, "letter" | "letters"] = words[..]
            && let Ok(letters) = number.parse()
        {
            return Some(Self::AfterLetters(letters));
        }
        let round = match words.iter().position(|&word| word == "round" || word == "rounds") {
            Some(at) => {
                let number_at = if words[at] == "round" && at + 1 < words.len() {
                    at + 1
                } else {
                    at.checked_sub(1)?
                };
                let number = words[number_at].parse().ok()?;
                words.drain(at.min(number_at)..=at.max(number_at));
                let is_keying = words.iter().any(|word| ["keying", "key"].contains(word));
                words.retain(|word| !["keying", "key", "message"].contains(word));
                Some((if is_keying { Phase::Keying } else { Phase::Message }, number))
            }
            None => None,
        };
        let name = words.join(" ");
        let step = STEPS
            .iter()
            .find(|(_, names)| names.contains(&name.as_str()))
            .map(|named| named.0);
        (step.is_some() || (round.is_some() && words.is_empty())).then_some(Self::Place(round, step))
    }

    /// Whether a line that starts with this label is sure to be labelled, even without a colon.
    pub fn is_unmistakable(text: &str) -> bool {
        ["passphrase", "plaintext", "ciphertext", "keystream"].contains(&text.to_lowercase().as_str())
    }

    /// The label that a typo most likely meant.
    pub fn nearest(text: &str) -> Option<&'static str> {
        nearest(
            &words(text).join(" "),
            NAMES.iter().map(|named| named.1[0]).chain(STEPS.iter().map(|named| named.1[0])),
        )
    }

    pub fn holds_text(self) -> bool {
        matches!(self, Self::Plaintext | Self::Ciphertext | Self::Message | Self::Answer)
    }

    pub fn text_role(self) -> Option<Role> {
        match self {
            Self::Plaintext => Some(Role::Plaintext),
            Self::Ciphertext => Some(Role::Ciphertext),
            Self::Message => Some(Role::Message),
            Self::Answer => Some(Role::Result),
            _ => None,
        }
    }

    /// Whether it may have a figure for each letter.
    pub fn holds_a_series(self) -> bool {
        self.holds_text() || matches!(self, Self::Key | Self::Keystream | Self::Output | Self::Working)
    }

    pub fn holds_a_deck(self) -> bool {
        use Label::*;
        matches!(
            self,
            Key | StartingDeck | DeckToKey | Deck | KeyedDeck | DeckNow | Place(..) | Before(..) | AfterLetters(_)
        )
    }

    pub fn holds_a_choice(self) -> bool {
        use Label::*;
        matches!(
            self,
            LettersDone
                | Mode
                | Skip
                | SuitOrder
                | Wrap
                | Cards
                | PlaceJokers
                | JokerColour
                | Extract
                | Updates
                | Spaces
                | Umlauts
        )
    }

    pub fn may_be_the_key(self) -> bool {
        matches!(
            self,
            Self::Passphrase | Self::Key | Self::StartingDeck | Self::DeckToKey | Self::Deck | Self::KeyedDeck
        )
    }
}
