//! Reading a message whose sender made a slip, by how much each story's plaintext looks like language.
//!
//! This is the search that `check` makes, with other evidence. The plaintext is unknown, so no story is ever known to
//! be right. Instead each story's key numbers decrypt the ciphertext (`evidence`), and every letter that comes out
//! gains or loses by how well it follows those before it (`language`) and by whether it continues a word that is known
//! to be there (`cribs`). After a slip with the cards the plain decryption turns to noise, so a story that makes the
//! same slip as the sender goes on gaining where the others stop.
//!
//! Names and code groups do not look like language either, and some slip will always turn a few of their letters into
//! something that does. So the plain decryption stands unless a slip is borne out by the text after it, and a stretch
//! that is merely odd counts for nothing against it.
//!
//! What is read is a guess, so it comes with its doubts: `plaintext` marks the letters that are unsure, and a [`Doubt`]
//! says why the message as a whole cannot be called recovered.

mod counting;
mod cribs;
mod evidence;
mod language;
mod plaintext;

pub use counting::{BadSample, count, read_sample};
pub use cribs::Cribs;
pub use language::{Language, gain_in_pair};
pub use plaintext::Plaintext;

use super::explained::{ExplainedSlip, Explainer};
use super::limits::{TooMuch, within_limits};
use super::problem::{Outcome, Problem};
use super::search::{Effort, Searchable, Searcher, rank};
use super::story::Story;
use super::watch::Watch;
use crate::cipher::{Alphabet, Direction, Letter, Rules};
use crate::notation::{Setting, alphabet_in_a_sentence};
use crate::slips::{BIT, Bits};
use crate::work::Key;
use evidence::{CiphertextCursor, CiphertextEvidence};
use language::{CONFIDENT, LONGEST_TAIL};

/// A reading with slips in it that scores less than this is not shown, even as a guess.
const PLAUSIBLE: Bits = 8 * BIT;
/// A reading that comes this near to the best casts doubt where it differs.
const RIVALS_WITHIN: Bits = 6 * BIT;
const MOST_RIVALS: usize = 100;
/// A slip after which the text soon turns to noise again is kept only if it has gained this much more than it costs.
const BEYOND_CHANCE: Bits = 20 * BIT;

/// A ciphertext, and what is known that may help to read it.
pub struct Rescue {
    key: Key,
    setting: Setting,
    ciphertext: Vec<Letter>,
    cribs: Cribs,
}

#[derive(Debug, thiserror::Error)]
pub enum Unrescuable {
    #[error("the message has no letters; give the ciphertext, in {}", alphabet_in_a_sentence(*.0))]
    NoLetters(Alphabet),
    #[error(transparent)]
    TooMuch(#[from] TooMuch),
}

/// The best reading of a message, and the slips that it supposes.
#[derive(Clone, Debug)]
pub struct Rescued {
    pub plaintext: Plaintext,
    pub slips: Vec<ExplainedSlip>,
    /// None if the message is recovered.
    pub doubt: Option<Doubt>,
    /// Whether a thorough search would try more.
    pub could_try_harder: bool,
}

/// Why a message cannot be called recovered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    Interrupted,
    /// Nothing in it looks like the language.
    Noise,
    /// It looks like the language, but in too few letters to be sure.
    Thin,
    /// It reads for this many letters, and then turns to noise.
    BreaksOff(usize),
    /// More than half of its letters are in doubt.
    MostlyOdd,
    LacksCrib(Vec<Vec<Letter>>),
}

impl Rescued {
    fn as_it_stands(plaintext: Plaintext, doubt: Option<Doubt>) -> Self {
        Self { plaintext, slips: Vec::new(), doubt, could_try_harder: false }
    }

    pub fn is_confident(&self) -> bool {
        self.doubt.is_none()
    }
}

impl Rescue {
    pub fn new(key: Key, setting: Setting, ciphertext: Vec<Letter>, cribs: Cribs) -> Result<Self, Unrescuable> {
        if ciphertext.is_empty() {
            return Err(Unrescuable::NoLetters(setting.rules.alphabet));
        }
        within_limits(&key, setting.rules, ciphertext.len())?;
        Ok(Self { key, setting, ciphertext, cribs })
    }

    pub fn rules(&self) -> Rules {
        self.setting.rules
    }

    pub fn read(&self, language: &Language, effort: Effort, watch: &Watch) -> Rescued {
        let evidence = CiphertextEvidence {
            ciphertext: &self.ciphertext,
            language,
            cribs: &self.cribs,
            spelling: self.setting.spelling,
            alphabet: self.setting.rules.alphabet,
            padding: self.setting.rules.alphabet.padding(),
        };
        let problem = Problem {
            key: &self.key,
            rules: self.setting.rules,
            evidence: &evidence,
        };
        let plain = Plaintext::of(&problem, &Story::default());
        // No slip could gain enough on a text that reads well from end to end.
        if plain.unsure_letters() == 0 && self.doubt(&problem.run(&Story::default()), &plain).is_none() {
            return Rescued::as_it_stands(plain, None);
        }
        let mut searcher = Searcher::new(&problem, effort, watch);
        if searcher.search().is_err() {
            return Rescued::as_it_stands(plain, Some(Doubt::Interrupted));
        }
        self.best_reading(&searcher)
    }

    /// What comes of a search that has ended.
    fn best_reading(&self, searcher: &Searcher<CiphertextEvidence>) -> Rescued {
        let problem = searcher.problem;
        let chosen = chosen_story(searcher);
        let mut plaintext = Plaintext::of(problem, &chosen.story);
        let too_far_behind = rank::<CiphertextEvidence>(&chosen) - RIVALS_WITHIN;
        for rival in searcher.endings.iter().take(MOST_RIVALS) {
            if rank::<CiphertextEvidence>(rival) > too_far_behind {
                plaintext.doubt_where_unlike(&Plaintext::of(problem, &rival.story).letters);
            }
        }
        let doubt = self.doubt(&chosen, &plaintext);
        if doubt == Some(Doubt::Noise) {
            plaintext.is_unsure.fill(true);
        }
        let explainer = Explainer {
            problem,
            direction: Direction::Encrypt,
            text: &plaintext.letters,
        };
        let slips = explainer.explain(&chosen.story.habits, &searcher.likeliest_suspects(&chosen));
        Rescued {
            plaintext,
            slips,
            could_try_harder: doubt.is_some() && searcher.could_try_harder,
            doubt,
        }
    }

    fn doubt(&self, chosen: &Outcome<CiphertextCursor>, plaintext: &Plaintext) -> Option<Doubt> {
        let letters = plaintext.letters.len();
        let is_mostly_odd = 2 * plaintext.unsure_letters() > letters;
        let breaks_off = plaintext.unsure_tail() > LONGEST_TAIL;
        if chosen.merit() < CONFIDENT {
            return Some(if is_mostly_odd || breaks_off {
                Doubt::Noise
            } else {
                Doubt::Thin
            });
        }
        if breaks_off {
            return Some(Doubt::BreaksOff(letters - plaintext.unsure_tail()));
        }
        if is_mostly_odd {
            return Some(Doubt::MostlyOdd);
        }
        // The merit is what the text has gained at its best, and it may have lost some of that by its end.
        if chosen.end.gain - chosen.story.cost() < CONFIDENT {
            return Some(Doubt::Thin);
        }
        let missing = self.cribs.missing(chosen.end.cursor.matched);
        (!missing.is_empty()).then_some(Doubt::LacksCrib(missing))
    }
}

/// The best story, less whatever of it chance could have given. That may leave the plain decryption.
fn chosen_story(searcher: &Searcher<CiphertextEvidence>) -> Outcome<CiphertextCursor> {
    let best = &searcher.best;
    let breaks_off = searcher.problem.evidence.letters_left(best.outcome.peak.cursor) > LONGEST_TAIL;
    let chosen = if breaks_off {
        best.solid_part(BEYOND_CHANCE)
    } else {
        &best.outcome
    };
    if chosen.is_done && chosen.merit() >= PLAUSIBLE {
        chosen.clone()
    } else {
        searcher.problem.run(&Story::default())
    }
}
