//! How much like a language each letter is, after those before it.
//!
//! A letter's *context* is the longest run of letters just before it, up to six, that the statistics have a row for.
//! The letter gains by how much likelier it is in that context than chance, and loses if it is less likely. The
//! search scores a great many letters, so everything is worked out when the statistics are loaded: for each context
//! and each next letter, one [`Transition`] holds the gain and the context that follows.
//!
//! Real messages also hold names and code groups, which would lose heavily as language, and so invite the search to
//! mend them. A text is therefore read as stretches of the language, of names, and of code, in whichever way suits it
//! best, with a cost for each change. In a name only the commonness of single letters counts. In code no letter gains
//! or loses, so no code group, however unlike the language, can be made to look like an error. Names and code are
//! both called *odd*.
//!
//! The best way to divide the text is found as it is read, by Viterbi's method: a [`Context`] keeps the score of the
//! best reading that ends in each of the three ways, and each letter extends all three.

use foldhash::HashMap;

use super::counting::{BadSample, CONTEXT_BYTES, RowFormat, count};
use crate::cipher::{Alphabet, Letter};
use crate::slips::{BIT, Bits};

const ENGLISH: &[u8] = include_bytes!("../../../assets/english/statistics.bin");
const ENGLISH_ROW: usize = RowFormat::of(Alphabet::STANDARD).row_bytes();

/// A score of n bits comes from a wrong key no more than about once in 2ⁿ.
pub const CONFIDENT: Bits = 12 * BIT;
/// A longer stretch in doubt at the end is a part of the message that was not read.
pub const LONGEST_TAIL: usize = 12;

/// The odds against starting on a name or a code group, and against going back to the language.
const INTO_ODD: Bits = 8 * BIT;
const OUT_OF_ODD: Bits = 2 * BIT;

/// How far a letter's odds go by its longest known context, by the last two letters, and by no context. A message is
/// unlike any sample, and the shorter contexts keep a rare word from costing as much as an error.
const WEIGHTS: [f32; 3] = [0.68, 0.25, 0.07];

/// How far [`gain_in_pair`] goes by the letter before. The rest keeps a pair that English lacks from counting for much.
const PAIR_WEIGHT: f32 = 0.7;

/// Names use the letters of the language, though less unevenly: these are the shares of its odds and of even ones.
const NAME_LIKE_LANGUAGE: f32 = 0.8;
const NAME_LIKE_CHANCE: f32 = 0.2;

/// The statistics of a language, in the form in which letters are scored by them.
pub struct Language {
    /// A row for each context, with an entry for each next letter.
    transitions: Vec<Transition>,
    /// What each letter gains in a name. Its length is that of a row.
    in_name: Vec<Bits>,
}

/// What comes of one letter in one context.
#[derive(Clone, Copy)]
struct Transition {
    gain: i8,
    /// The row of the context that the letter makes.
    row: u16,
}

/// How much likelier than chance a letter is.
fn odds(gain: i8) -> f32 {
    (f32::from(gain) / BIT as f32).exp2()
}

/// The reverse of [`odds`].
fn gain(odds: f32) -> i8 {
    (odds.log2() * BIT as f32).round() as i8
}

/// How much likelier than chance a letter is in English, after just one other or at the start.
///
/// It needs nothing to be loaded, and says little enough of English to serve for its neighbours too.
pub fn gain_in_pair(before: Option<Letter>, letter: Letter) -> Bits {
    // The row for no context is first, and then come those for A to Z.
    let odds_in =
        |row: u8| odds(ENGLISH[usize::from(row) * ENGLISH_ROW + CONTEXT_BYTES + letter.index()].cast_signed());
    let after_letter = odds_in(before.map_or(0, Letter::value));
    gain(PAIR_WEIGHT * after_letter + (1.0 - PAIR_WEIGHT) * odds_in(0)).into()
}

fn context_of(row: &[u8]) -> u32 {
    u32::from_le_bytes([row[0], row[1], row[2], row[3]])
}

/// The statistics as they are saved, with what it takes to look things up in them.
struct SavedStatistics<'a> {
    /// The first is for the empty context.
    rows: Vec<&'a [u8]>,
    format: RowFormat,
    row_by_context: HashMap<u32, u16>,
    /// The [`odds`] for each byte that a gain can be saved as.
    odds_by_byte: Vec<f32>,
}

impl<'a> SavedStatistics<'a> {
    fn new(bytes: &'a [u8], format: RowFormat) -> Self {
        let rows: Vec<_> = bytes.chunks_exact(format.row_bytes()).collect();
        Self {
            row_by_context: rows.iter().map(|row| context_of(row)).zip(0..).collect(),
            rows,
            format,
            odds_by_byte: (0..=u8::MAX).map(|byte| odds(byte.cast_signed())).collect(),
        }
    }

    /// The index of the row for a context that is known to have one.
    fn index_of(&self, context: u32) -> usize {
        self.row_by_context[&context].into()
    }

    /// Adds what comes of each letter in a row's context, to the transitions of all the rows before it.
    fn add_transitions(&self, row: &[u8], transitions: &mut Vec<Transition>) {
        let RowFormat { letters, letter_bits, .. } = self.format;
        let context = context_of(row);
        let of_shorter = self.index_of(self.format.shortened(context)) * letters;
        let last_two_letters = context % (1 << (2 * letter_bits));
        let blended_rows = [row, self.rows[self.index_of(last_two_letters)], self.rows[0]];
        for next in 0..letters {
            // If the context cannot grow by this letter, it loses its earliest letters until it can. Only the empty
            // context has no shorter one before it.
            let by_shorter = transitions.get(of_shorter + next).map_or(0, |shorter| shorter.row);
            transitions.push(Transition {
                gain: self.blended_gain(blended_rows, next),
                row: self.row_of_longer(context, next).unwrap_or(by_shorter),
            });
        }
    }

    /// The gain of the letter with index `next`, from its odds in three rows, by [`WEIGHTS`].
    fn blended_gain(&self, rows: [&[u8]; 3], next: usize) -> i8 {
        let mut blend = 0.0;
        for (row, weight) in rows.into_iter().zip(WEIGHTS) {
            blend += self.odds_by_byte[usize::from(row[CONTEXT_BYTES + next])] * weight;
        }
        gain(blend)
    }

    /// The row for this context followed by the letter with index `next`, if there is one.
    fn row_of_longer(&self, context: u32, next: usize) -> Option<u16> {
        let longer = context.checked_mul(1 << self.format.letter_bits)? + next as u32 + 1;
        self.row_by_context.get(&longer).copied()
    }
}

/// What the letters so far mean for the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Context {
    row: u16,
    /// How far the best reading that ends in each way is behind the best of all.
    language: i16,
    name: i16,
    code: i16,
}

impl Default for Context {
    fn default() -> Self {
        Self {
            row: 0,
            language: 0,
            name: INTO_ODD as i16,
            code: INTO_ODD as i16,
        }
    }
}

impl Context {
    /// Whether the latest letter is best read as part of a name or of code. `next_is_odd` is that answer for the letter
    /// after it, and None at the end of the text.
    pub fn is_odd(self, next_is_odd: Option<bool>) -> bool {
        let language_lead = Bits::from(self.name.min(self.code) - self.language);
        // The reading that goes on to the next letter pays for a change, if it makes one.
        match next_is_odd {
            None => language_lead < 0,
            Some(true) => language_lead < INTO_ODD,
            Some(false) => language_lead < -OUT_OF_ODD,
        }
    }
}

impl Language {
    pub fn english() -> Self {
        Self::of(ENGLISH, Alphabet::STANDARD)
    }

    /// The statistics for when no sample is given.
    pub fn built_in(alphabet: Alphabet) -> Result<Self, BadSample> {
        (alphabet == Alphabet::STANDARD).then(Self::english).ok_or(BadSample::Needed)
    }

    pub fn of_sample(text: &[Letter], alphabet: Alphabet) -> Result<Self, BadSample> {
        Ok(Self::of(&count(text, alphabet)?, alphabet))
    }

    fn of(statistics: &[u8], alphabet: Alphabet) -> Self {
        let saved = SavedStatistics::new(statistics, RowFormat::of(alphabet));
        let mut transitions = Vec::with_capacity(saved.rows.len() * alphabet.len());
        for row in &saved.rows {
            saved.add_transitions(row, &mut transitions);
        }
        let in_name = transitions[..alphabet.len()]
            .iter()
            .map(|alone| gain(NAME_LIKE_LANGUAGE * odds(alone.gain) + NAME_LIKE_CHANCE).into())
            .collect();
        Self { transitions, in_name }
    }

    /// What a letter gains. `expected` is what it would gain for some reason other than the statistics.
    #[inline]
    pub fn read(&self, context: &mut Context, letter: Letter, expected: Option<Bits>) -> Bits {
        let next = letter.index();
        let transition = self.transitions[usize::from(context.row) * self.in_name.len() + next];
        let in_language = Bits::from(transition.gain).max(expected.unwrap_or(Bits::MIN));

        // Scores are counted from that of the best reading before this letter, so the best after it is the gain.
        let language = -Bits::from(context.language);
        let name = -Bits::from(context.name);
        let code = -Bits::from(context.code);
        // Each way of reading goes on from itself, or pays to change from another.
        let as_language = language.max(name.max(code) - OUT_OF_ODD) + in_language;
        let as_name = name.max(language - INTO_ODD) + self.in_name[next];
        let as_code = code.max(language - INTO_ODD);

        let best = as_language.max(as_name).max(as_code);
        *context = Context {
            row: transition.row,
            language: (best - as_language) as i16,
            name: (best - as_name) as i16,
            code: (best - as_code) as i16,
        };
        best
    }

    /// Whether a text starts in the language and then turns to noise, as one does after a slip.
    pub fn breaks_off(&self, text: &[Letter]) -> bool {
        let mut context = Context::default();
        let mut score = 0;
        let mut peak = 0;
        let mut letters_since_peak = 0;
        for &letter in text {
            score += self.read(&mut context, letter, None);
            letters_since_peak = if score >= peak { 0 } else { letters_since_peak + 1 };
            peak = peak.max(score);
        }
        peak >= CONFIDENT && letters_since_peak > LONGEST_TAIL
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::letters;

    fn gains(language: &Language, text: &str) -> Vec<Bits> {
        let mut context = Context::default();
        letters(text)
            .into_iter()
            .map(|letter| language.read(&mut context, letter, None))
            .collect()
    }

    #[test]
    fn the_statistics_are_under_a_megabyte_and_each_rows_chances_add_up_to_one() {
        assert!(ENGLISH.len() < 1_000_000);
        for row in Language::english().transitions.chunks(26) {
            let total: f64 = row.iter().map(|next| (f64::from(next.gain) / 10.0).exp2() / 26.0).sum();
            // A gain is rounded to a tenth of a bit twice, as it is saved and as it is blended.
            assert!((total - 1.0).abs() < 0.072, "{total}");
        }
    }

    /// In the sample below, C is one in 8 after BB, and one in 14 of all letters.
    fn gain_of_c(chance_in_context: f64) -> Bits {
        let blended = 0.68 * chance_in_context + 0.25 / 8.0 + 0.07 / 14.0;
        (10.0 * (26.0 * blended).log2()).round() as Bits
    }

    #[test]
    fn a_sample_is_learned_as_far_back_as_six_letters() {
        let language = Language::of_sample(&letters(&"abbbbbc dbbbbbe ".repeat(200)), Alphabet::STANDARD).unwrap();
        // After ABBBBB, C is certain, and after BBBBB it is one of two.
        assert_eq!(gains(&language, "abbbbbc")[6], gain_of_c(1.0));
        assert_eq!(gains(&language, "bbbbbc")[5], gain_of_c(0.5));
        assert!(matches!(
            Language::of_sample(&letters("too short"), Alphabet::STANDARD),
            Err(BadSample::TooShort(8))
        ));
    }

    #[test]
    fn english_that_turns_to_noise_is_told_from_english_and_from_noise() {
        let english = "we will meet at the station in the morning";
        let noise = "KIRAK SFJAN EXKYI ZSGEH";
        let language = Language::english();
        assert!(!language.breaks_off(&letters(english)));
        assert!(!language.breaks_off(&letters(noise)));
        assert!(language.breaks_off(&letters(&format!("{english}{noise}"))));
    }
}
