//! What the label of a line means.

use super::heading::{self, Role, is_filler};
use crate::cipher::{Phase, Round, Step};
use crate::notation::nearest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    Passphrase,
    /// A passphrase, a deck, "unkeyed" or the keystream; under a round, its key number.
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
    /// Whichever text is worked from.
    Message,
    /// Whichever text is the result; among lone steps, the letter of a letter cut.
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
    /// A place in the work: a round, a step, or a step of a round. Its value, if it has one, is the deck after that.
    Place(Option<Round>, Option<Step>),
    /// The deck before a step.
    Before(Option<Round>, Step),
    AfterLetters(usize),
    /// A row of the deck above.
    Row,
    /// Of no use to the check.
    Remark,
}

/// No label is so long, and most lines of a sheet are rows of cards, which this spares a closer look.
const LONGEST_LABEL: usize = 80;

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

/// What these words name in [`NAMES`] or in [`STEPS`].
fn look_up<T: Copy>(table: &[(T, &[&str])], name: &str) -> Option<T> {
    table
        .iter()
        .find(|(_, names)| names.contains(&name))
        .map(|&(meaning, _)| meaning)
}

/// Takes `round 3`, `keying round 3` or `3 rounds` out of the words. `at` is the index of "round" or "rounds".
fn take_round(words: &mut Vec<&str>, at: usize) -> Option<Round> {
    let number_follows = words[at] == "round" && at + 1 < words.len();
    let number_at = if number_follows { at + 1 } else { at.checked_sub(1)? };
    let number = words[number_at].parse().ok()?;
    words.drain(at.min(number_at)..=at.max(number_at));
    let is_keying = words.iter().any(|word| ["keying", "key"].contains(word));
    words.retain(|word| !["keying", "key", "message"].contains(word));
    let phase = if is_keying { Phase::Keying } else { Phase::Message };
    Some(Round { phase, number })
}

impl Label {
    /// The label that the whole of this text is. Exact names are tried first, and loose wordings last.
    pub fn read(text: &str) -> Option<Self> {
        if text.len() > LONGEST_LABEL {
            return None;
        }
        let mut words = words(text);
        if let Some(label) = Self::named(&words).or_else(|| Self::before(&words)) {
            return Some(label);
        }
        // A place holds a deck, and what the output step gives is a card.
        if let Some(place) = Self::place(&words)
            && !matches!(place, Self::Place(_, Some(Step::Output)))
        {
            return Some(place);
        }
        words.retain(|word| !is_filler(word));
        Self::named(&words).or_else(|| Role::of_line(text).map(Self::of_role))
    }

    /// As [`Label::read`], but `7` or `Row 7` is not enough.
    pub fn read_unless_row(text: &str) -> Option<Self> {
        Self::read(text).filter(|&label| label != Self::Row)
    }

    fn named(words: &[String]) -> Option<Self> {
        look_up(&NAMES, &words.join(" "))
    }

    /// Its first name in [`NAMES`], or nothing if it is not there.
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

    /// `Before count cut`, or `Before round 2`, which is before that round's first step.
    fn before(words: &[String]) -> Option<Self> {
        if !words.iter().any(|word| word == "before") {
            return None;
        }
        let others: Vec<_> = words.iter().filter(|&word| word != "before").cloned().collect();
        let Self::Place(round, step) = Self::place(&others)? else {
            return None;
        };
        Some(Self::Before(round, step.unwrap_or(Step::JokerA)))
    }

    /// `Row 2`, `After 5 letters`, `Round 3` or `Deck after the triple cut in round 1`.
    fn place(words: &[String]) -> Option<Self> {
        const PASSED_OVER: [&str; 8] = ["deck", "after", "of", "in", "end", "at", "moved", "moving"];
        let mut words: Vec<_> = words.iter().map(String::as_str).collect();
        words.retain(|word| !PASSED_OVER.contains(word));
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
            Some(at) => Some(take_round(&mut words, at)?),
            None => None,
        };
        let step = look_up(&STEPS, &words.join(" "));
        let is_whole_round = round.is_some() && words.is_empty();
        (step.is_some() || is_whole_round).then_some(Self::Place(round, step))
    }

    /// Whether a line that starts with this label is sure to be labelled, even without a colon.
    pub fn is_unmistakable(text: &str) -> bool {
        ["passphrase", "plaintext", "ciphertext", "keystream"].contains(&text.to_lowercase().as_str())
    }

    /// The label that a typo most likely meant.
    pub fn nearest(text: &str) -> Option<&'static str> {
        let labels = NAMES.iter().map(|(_, names)| names[0]);
        let steps = STEPS.iter().map(|(_, names)| names[0]);
        nearest(&words(text).join(" "), labels.chain(steps))
    }

    /// The round that it names, which then holds for the lines below it too.
    pub fn round(self) -> Option<Round> {
        match self {
            Self::Place(round, _) | Self::Before(round, _) => round,
            _ => None,
        }
    }

    pub fn holds_text(self) -> bool {
        self.text_role().is_some()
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

    pub fn may_hold_a_deck(self) -> bool {
        self == Self::Key || self.holds_a_deck()
    }

    /// Whether it can hold nothing but a deck.
    pub fn holds_a_deck(self) -> bool {
        matches!(
            self,
            Self::StartingDeck
                | Self::DeckToKey
                | Self::Deck
                | Self::KeyedDeck
                | Self::DeckNow
                | Self::Place(..)
                | Self::Before(..)
                | Self::AfterLetters(_)
        )
    }

    /// Whether its value is a word or a number that sets something for the whole sheet.
    pub fn holds_a_choice(self) -> bool {
        matches!(
            self,
            Self::LettersDone
                | Self::Mode
                | Self::Skip
                | Self::SuitOrder
                | Self::Wrap
                | Self::Cards
                | Self::PlaceJokers
                | Self::JokerColour
                | Self::Extract
                | Self::Updates
                | Self::Spaces
                | Self::Umlauts
        )
    }

    pub fn may_be_the_key(self) -> bool {
        matches!(
            self,
            Self::Passphrase | Self::Key | Self::StartingDeck | Self::DeckToKey | Self::Deck | Self::KeyedDeck
        )
    }
}
