//! Reading a message whose sender made a slip, by how much each story's plaintext looks like language.

mod counting;
mod cribs;
mod evidence;
mod language;
mod reading;

pub use counting::{count, read_sample};
pub use cribs::Cribs;
use evidence::Message;
pub use language::Language;
use reading::Reading;
use serde::Serialize;

use crate::cipher::{Conventions, Direction, GROUP, Letter};
use crate::diagnosis::search::{BIT, Bits, Ending, Found, Story, TooMuch, Walk, Watch};
use crate::notation::{listed, spelled};
use crate::slips::{Habit, Slip, Spot};
use crate::wording::{ExplainedSlip, Paragraph, Who};
use crate::work::Key;

/// A score of n bits comes from a wrong key no more than about once in 2ⁿ.
const CONFIDENT: Bits = 12 * BIT;
/// A reading that scores this much is shown, as a guess.
const PLAUSIBLE: Bits = 4 * BIT;
/// A message is presumed to be clean: by this much must each slip improve it, beyond the odds against the slip.
const PRESUMPTION: Bits = 5 * BIT;
/// A reading that comes this near to the best casts doubt where it differs.
const RIVALRY: Bits = 6 * BIT;
/// A longer stretch in doubt at the end is a part of the message that was not read.
const LONGEST_TAIL: usize = 12;
/// The rounds that wider passes may play, over all stories, for each letter of the message.
const SPARE_EFFORT: usize = 10_000;

/// A ciphertext, and what is known that may help to read it.
pub struct Rescue {
    key: Key,
    rules: Conventions,
    ciphertext: Vec<Letter>,
    cribs: Cribs,
}

#[derive(Debug, thiserror::Error)]
pub enum Unfit {
    #[error("the message has no letters; give the ciphertext, in A to Z")]
    NoLetters,
    #[error(transparent)]
    TooMuch(#[from] TooMuch),
}

#[derive(Clone, Debug, Serialize)]
pub struct Rescued {
    plaintext: String,
    pub confident: bool,
    slips: Vec<ExplainedSlip>,
    /// The first and last letter of each stretch in doubt, counted from 1.
    unsure: Vec<[usize; 2]>,
    #[serde(skip)]
    doubt: Option<String>,
}

impl Rescue {
    pub fn new(key: Key, rules: Conventions, ciphertext: Vec<Letter>, cribs: Cribs) -> Result<Self, Unfit> {
        if ciphertext.is_empty() {
            return Err(Unfit::NoLetters);
        }
        Walk::new(&key, rules).within_limits(ciphertext.len())?;
        Ok(Self { key, rules, ciphertext, cribs })
    }

    pub fn read(&self, language: &Language, watch: &Watch) -> Rescued {
        let (walk, message) =
            (Walk::new(&self.key, self.rules), Message { ciphertext: &self.ciphertext, language, cribs: &self.cribs });
        // Stopping at Z loses the letter, so no key number gives it back.
        let is_readable = |habits: &Vec<Habit>| !habits.contains(&Habit::always(Slip::NoWrapAt26, Spot::Writing));
        let habits = Habit::sets(&self.key, self.rules).into_iter().filter(is_readable).collect();
        let trouble = |found: &Found| {
            let (round, peak) = (found.peak.0, found.peak.1.score);
            found.endings.first().is_none_or(|best| best.score < CONFIDENT.max(peak - CONFIDENT)).then_some(round)
        };
        let found = walk.search(&message, habits, (SPARE_EFFORT * self.ciphertext.len().max(100), watch), trouble);

        let merit = |ending: &Ending| ending.score - PRESUMPTION * ending.stories[0].len() as Bits;
        let best = found.endings.iter().rev().max_by_key(|ending| merit(ending)).filter(|best| best.score >= PLAUSIBLE);
        let partial = Some(&found.peak.1).filter(|peak| merit(peak) >= 2 * CONFIDENT);
        let story = best.or(partial).map_or_else(Story::default, |ending| ending.stories[0].clone());
        let mut reading = Reading::of(&walk, &message, &story);
        match best {
            Some(best) => (found.endings.iter().filter(|rival| merit(rival) > merit(best) - RIVALRY))
                .for_each(|rival| reading.doubt_where_unlike(&Reading::of(&walk, &message, &rival.stories[0]).letters)),
            None if partial.is_none() => reading.is_unsure.fill(true),
            None => {}
        }
        let doubt = match watch.is_cancelled() && best.is_none() {
            true => Some("The search was stopped before the end.".into()),
            false => self.doubt(&reading, best.or(partial).map(|ending| ending.score)),
        };
        let who = Who { name: "the sender", direction: Direction::Encrypt, text: &reading.letters };
        let slips = walk.tell(&message, &story, who);
        Rescued {
            plaintext: spelled(&reading.letters),
            confident: best.is_some() && doubt.is_none(),
            slips,
            unsure: reading.unsure_stretches(),
            doubt,
        }
    }

    /// Why the message cannot be called recovered, if there is a reason.
    fn doubt(&self, reading: &Reading, score: Option<Bits>) -> Option<String> {
        let tail = reading.is_unsure.iter().rev().take_while(|&&is_unsure| is_unsure).count();
        let unsure = reading.is_unsure.iter().filter(|&&is_unsure| is_unsure).count();
        let missing: Vec<_> = self.cribs.missing(reading.end.matched).map(spelled).collect();
        Some(match score {
            Some(..CONFIDENT) => {
                "This is a guess: there are too few letters like the language to tell it from noise.".into()
            }
            None => "No reading can be told from noise. The key may be wrong, or the message too short; \
                                  for another language, give a sample of it."
                .into(),
            _ if tail > LONGEST_TAIL || 2 * unsure > reading.letters.len() => {
                "Only part of it could be read. Words that are known to be in the rest may help, as a crib.".into()
            }
            _ if !missing.is_empty() => format!("This reading lacks {}, from the crib.", listed(missing)),
            _ => return None,
        })
    }
}

impl Rescued {
    /// The plaintext in fives, with the letters in doubt in lower case.
    pub fn marked(&self) -> String {
        let mut letters = self.plaintext.clone().into_bytes();
        self.unsure.iter().for_each(|&[first, last]| letters[first - 1..last].make_ascii_lowercase());
        letters.chunks(GROUP).map(String::from_utf8_lossy).collect::<Vec<_>>().join(" ")
    }

    /// What is to be said of the plaintext.
    pub fn parts(&self) -> Vec<Paragraph> {
        let mut parts: Vec<_> = self.slips.iter().map(|slip| Paragraph::Wrong(slip.explanation.clone())).collect();
        if self.confident && parts.is_empty() {
            parts.push(Paragraph::Right("No slip was found: the message decrypts as it is.".into()));
        }
        let stretch =
            |&[first, last]: &[usize; 2]| if first == last { first.to_string() } else { format!("{first}–{last}") };
        if !self.unsure.is_empty() && self.unsure != [[1, self.plaintext.len()]] {
            parts.push(Paragraph::Remark(format!(
                "Lower case marks the letters in doubt: {}.",
                listed(self.unsure.iter().map(stretch))
            )));
        }
        parts.extend(self.doubt.clone().map(Paragraph::Remark));
        parts
    }
}
