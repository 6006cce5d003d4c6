//! Foretelling the deck in hand from the rest of the work, so that it need not be typed out.

use super::case::{Case, Uncheckable};
use super::extent::text_letter;
use crate::cipher::{Deck, Keystream, Letter, Rules};
use crate::diagnosis::forecast::{Candidate, Forecast, History, Observation, Stint};
use crate::diagnosis::search::{Effort, Searcher};
use crate::diagnosis::watch::Watch;
use crate::notation::LETTER_LIMIT;
use crate::slips::{BIT, Bits};
use crate::work::{Key, Output, Work};

/// The odds against the right deck when the letters say otherwise. It is always a candidate, though a remote one,
/// because a deck that has gone wrong still shares runs of cards with it.
const AGAINST_THE_LETTERS: Bits = 80 * BIT;

/// A key and some work on it, which may be none, from someone who still holds the deck.
#[derive(Clone, Debug)]
pub struct Papers {
    key: Key,
    work: Work,
    letters_done: usize,
    /// Whether that count was given, and not taken from the work.
    is_counted: bool,
}

#[derive(Debug, thiserror::Error)]
pub enum UnknownProgress {
    #[error("say how many letters you have done, or 0 if you have only keyed the deck; or give your letters")]
    NoCount,
    #[error("{0} letters are past the limit of {LETTER_LIMIT}")]
    TooFar(usize),
}

impl Papers {
    pub fn new(key: Key, mut work: Work, done: Option<usize>) -> Result<Self, UnknownProgress> {
        work.rules = key.rules(work.rules);
        if done.is_none() && work.letters_given() == 0 {
            return Err(UnknownProgress::NoCount);
        }
        let letters_done = done.unwrap_or_else(|| work.letters_given());
        if letters_done > LETTER_LIMIT {
            return Err(UnknownProgress::TooFar(letters_done));
        }
        Ok(Self { key, work, letters_done, is_counted: done.is_some() })
    }

    pub fn rules(&self) -> Rules {
        self.work.rules
    }

    /// The work, with the deck that has now been confirmed.
    pub fn with_deck(&self, deck: Deck) -> Result<Case, Uncheckable> {
        let mut work = self.work.clone();
        work.hold(deck, self.is_counted.then_some(self.letters_done));
        Case::new(self.key.clone(), work)
    }

    /// This takes as long as checking the letters does.
    pub fn forecast(&self, watch: &Watch) -> Forecast {
        let right = self.deck_after(self.key.deck(self.work.rules), self.letters_done);
        let mut others = self.history().candidates(watch);
        others.extend(self.by_the_search(watch));
        Forecast::of(Candidate { deck: right, cost: AGAINST_THE_LETTERS }, others)
    }

    /// What a deck becomes when so many letters are rightly worked from it.
    fn deck_after(&self, deck: Deck, letters: usize) -> Deck {
        let mut stream = Keystream::under(deck, self.work.rules);
        for _ in 0..letters {
            if stream.next().is_none() {
                break;
            }
        }
        stream.deck()
    }

    fn history(&self) -> History {
        let keying = (0..self.work.rules.end_of_keying(self.key.letters()).number)
            .map(|round| Stint { keying_round: Some(round), report: None });
        let mut reported = self.keys().into_iter().map(|key| Observation::Output(Output::Key(key)));
        let message = (0..self.letters_done).map(|_| Stint { keying_round: None, report: reported.next() });
        let passphrase = self
            .key
            .passphrase()
            .map(|passphrase| passphrase.agreed().clone())
            .unwrap_or_default();
        History::new(self.key.start(), self.work.rules, passphrase, keying.chain(message).collect())
    }

    /// The key numbers that were used, by the keystream if that was written down and by the two texts if not.
    fn keys(&self) -> Vec<Letter> {
        let work = &self.work;
        if !work.outputs.is_empty() {
            return work.noted_keys().collect();
        }
        let mut keys = Vec::new();
        for (index, &written) in work.written().iter().enumerate() {
            let Some(text) = text_letter(work, work.plaintext.spelling(), index) else {
                break;
            };
            keys.push(work.rules.alphabet.key_between(work.direction, text, written));
        }
        keys
    }

    /// The decks that the search's own stories end with. It follows habits and many slips, which a history does not.
    fn by_the_search(&self, watch: &Watch) -> Vec<Candidate> {
        let Ok(case) = Case::new(self.key.clone(), self.work.clone()) else {
            return Vec::new();
        };
        let problem = case.problem();
        let mut searcher = Searcher::new(&problem, Effort::Usual, watch);
        if searcher.search().is_err() {
            return Vec::new();
        }
        // A story ends with the last letter that was given. Any that were done after it are taken to be right.
        let further = self.letters_done.saturating_sub(self.work.letters_given());
        let mut candidates = Vec::new();
        // The deck that is shown for comparing has every card.
        for ending in searcher.endings.iter().filter(|ending| ending.end.deck.is_whole()) {
            let player = problem.walker(&ending.story.habits).player;
            let deck = self.deck_after(player.deck_as_given(ending.end.deck), further);
            candidates.push(Candidate { deck, cost: ending.story.cost() });
        }
        candidates
    }
}

impl Case {
    /// The same work, to add the deck in hand to. None if it has a deck already.
    pub fn papers(&self) -> Option<Papers> {
        if self.work.has_decks() {
            return None;
        }
        Papers::new(self.key.clone(), self.work.clone(), None).ok()
    }
}
