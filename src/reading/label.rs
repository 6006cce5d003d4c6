//! The words that stand beside a run, and how much they bind the reading.
//!
//! The labels that the manual documents are binding: `Plaintext:` is the plaintext, however badly it fits. Any other
//! words are only [`Hints`].

use std::ops::Range;

use super::hints::{Hint, Hints, parts_of};
use super::page::Page;
use crate::cipher::{Phase, Round, Step};

/// A label that the manual documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Documented {
    Passphrase,
    /// A passphrase, a deck, "unkeyed" or the keystream.
    Key,
    StartingDeck,
    DeckToKey,
    KeyedDeck,
    DeckNow,
    /// The starting deck if there is no other key, or else one that was noted along the way.
    Deck,
    Plaintext,
    Ciphertext,
    Keystream,
    Sums,
    /// What `--tidy` writes before work to which it could give no role.
    NotRead,
    Choice(Choice),
    Place(Place),
    AfterLetters(usize),
}

/// A label whose value is a word or a number that sets something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Mode,
    LettersDone,
    Skip,
    Cards,
    Alphabet,
    SuitOrder,
    Wrap,
    PlaceJokers,
    Extract,
    JokerOutput,
    Updates,
    Spaces,
    Umlauts,
}

/// A place in the work, such as `Round 3`, `Before count cut` or `After the triple cut in round 1`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub round: Option<Round>,
    pub step: Option<Step>,
    pub is_before: bool,
}

/// The names have no spaces, so that "plain text" is read as "plaintext" is.
const NAMES: [(Documented, &str); 25] = [
    (Documented::Passphrase, "passphrase"),
    (Documented::Key, "key"),
    (Documented::StartingDeck, "startingdeck"),
    (Documented::DeckToKey, "decktokey deckbeforekeying"),
    (Documented::KeyedDeck, "keyeddeck"),
    (Documented::DeckNow, "decknow deckinhand"),
    (Documented::Deck, "deck"),
    (Documented::Plaintext, "plaintext"),
    (Documented::Ciphertext, "ciphertext"),
    (Documented::Keystream, "keystream"),
    (Documented::Sums, "sums"),
    (Documented::NotRead, "notread"),
    (Documented::Choice(Choice::Mode), "mode direction"),
    (Documented::Choice(Choice::LettersDone), "lettersdone"),
    (Documented::Choice(Choice::Skip), "skip lettersskipped skipletters"),
    (Documented::Choice(Choice::Cards), "cards decksize numberofcards"),
    (Documented::Choice(Choice::Alphabet), "alphabet"),
    (Documented::Choice(Choice::SuitOrder), "suitorder suits"),
    (Documented::Choice(Choice::Wrap), "wrap wraprule jokerwrap"),
    (Documented::Choice(Choice::PlaceJokers), "placejokers"),
    (Documented::Choice(Choice::Extract), "extract extraction outputrule"),
    (Documented::Choice(Choice::JokerOutput), "jokeroutput"),
    (Documented::Choice(Choice::Updates), "updates"),
    (Documented::Choice(Choice::Spaces), "spaces"),
    (Documented::Choice(Choice::Umlauts), "umlauts"),
];

const STEPS: [Step; 7] = [
    Step::JokerA,
    Step::JokerB,
    Step::TripleCut,
    Step::CountCut,
    Step::LetterCut,
    Step::PlaceJokers,
    Step::Output,
];

/// No documented label has more words than this.
const MOST_WORDS: usize = 10;

impl Documented {
    /// The label that the whole of this text is, but for the number of a list's item and any remark in brackets.
    pub fn read(text: &str) -> Option<Self> {
        let mut words = parts_of(text.split('(').next().unwrap_or(text));
        words.retain(|word| !["my", "your", "the"].contains(&word.as_str()));
        let name = words.concat();
        let name = name.trim_start_matches(|c: char| c.is_ascii_digit());
        let named = NAMES.iter().find(|(_, names)| names.split(' ').any(|own| own == name));
        named.map(|&(label, _)| label).or_else(|| Self::read_place(&words))
    }

    fn read_place(words: &[String]) -> Option<Self> {
        let mut words: Vec<_> = words.iter().map(String::as_str).collect();
        let is_before = words.contains(&"before");
        words.retain(|word| !["deck", "after", "before", "in", "of"].contains(word));
        if let [number, "letter" | "letters"] = words[..] {
            return number.parse().ok().filter(|_| !is_before).map(Self::AfterLetters);
        }
        let mut round = None;
        if let Some(at) = words.iter().position(|&word| word == "round") {
            let is_keying = at > 0 && words[at - 1] == "keying";
            let phase = if is_keying { Phase::Keying } else { Phase::Message };
            round = Some(Round { phase, number: words.get(at + 1)?.parse().ok()? });
            words.drain(at - usize::from(is_keying)..at + 2);
        }
        let step = STEPS.into_iter().find(|step| parts_of(step.title()) == words);
        let is_place = step.is_some() || (round.is_some() && words.is_empty());
        is_place.then_some(Self::Place(Place { round, step, is_before }))
    }

    /// What the label would mean as a hint.
    fn hint(self) -> Option<Hint> {
        match self {
            Self::Passphrase => Some(Hint::Passphrase),
            Self::Plaintext => Some(Hint::Plaintext),
            Self::Ciphertext => Some(Hint::Ciphertext),
            Self::Keystream => Some(Hint::Keystream),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Label {
    pub tokens: Range<usize>,
    pub hints: Hints,
    /// Whether it is set off as a label is, and is not merely the words of a sentence.
    pub is_set_off: bool,
    /// Whether all of its words are in the table of hints. "Key idea" has a hint, but is not known.
    pub is_known: bool,
    pub documented: Option<Documented>,
}

/// Only the words of a sentence that are this near to a run say anything about it.
const NEAREST_WORDS: usize = 4;

impl Label {
    /// These tokens, as a label that is set off.
    pub fn new(page: &Page, tokens: Range<usize>) -> Self {
        let text = page.slice(&tokens);
        let own = &page.tokens[tokens.clone()];
        let mut hints = Hints::default();
        own.iter().rev().take(NEAREST_WORDS).for_each(|token| hints |= token.hints);
        if text.len() == 1 {
            hints = Hints::of_pair(text, "");
        }
        let are_known = own.iter().all(|token| !token.hints.is_empty() || !token.is_long);
        let may_bind = own.len() <= MOST_WORDS && own.iter().all(|token| !token.is_comment);
        Self {
            tokens,
            hints,
            is_set_off: true,
            is_known: are_known && hints.main().is_some(),
            documented: may_bind.then(|| Documented::read(text)).flatten(),
        }
    }

    /// The label that the user has chosen for a run, in place of whatever stands beside it.
    pub fn chosen(documented: Documented) -> Self {
        Self {
            tokens: 0..0,
            hints: documented.hint().map(Hints::from).unwrap_or_default(),
            is_set_off: true,
            is_known: true,
            documented: Some(documented),
        }
    }

    /// The same words, where they are not in the documented place for a label.
    pub fn unbound(&self) -> Self {
        Self { documented: None, ..self.clone() }
    }

    /// The same words, where they are part of a sentence.
    pub fn mentioned(&self) -> Self {
        Self { is_set_off: false, ..self.unbound() }
    }

    pub fn hint(&self) -> Option<Hint> {
        self.hints.main()
    }

    pub fn is(&self, documented: Documented) -> bool {
        self.documented == Some(documented)
    }

    /// Whether it says anything about a run.
    pub fn is_telling(&self) -> bool {
        self.hint().is_some() || self.documented.is_some() || self.hints.step().is_some()
    }

    /// Whether it is set off, and its main hint is one of these.
    pub fn says(&self, hints: &[Hint]) -> bool {
        self.is_set_off && self.hint().is_some_and(|hint| hints.contains(&hint))
    }

    /// As [`Label::says`], and with no word that is not known.
    pub fn plainly_says(&self, hints: &[Hint]) -> bool {
        self.is_known && self.says(hints)
    }

    /// Whether it binds the run to one role. A run under `Key` or a place may have any of several.
    pub fn binds(&self) -> bool {
        self.documented
            .is_some_and(|label| label.hint().is_some() || label == Documented::NotRead)
    }

    /// The place in the work that it documents, which may be none at all.
    pub fn place(&self) -> Place {
        match self.documented {
            Some(Documented::Place(place)) => place,
            _ => Place::default(),
        }
    }
}
