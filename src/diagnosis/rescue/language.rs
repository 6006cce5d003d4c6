//! How much like a language each letter is, after those before it.

use foldhash::HashMap;

use super::counting::{BadSample, CONTEXT_BYTES, LETTER_BITS, ROW, count, shortened};
use crate::cipher::Letter;
use crate::slips::{BIT, Bits};

const ENGLISH: &[u8] = include_bytes!("../../../assets/english/statistics.bin");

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

/// A text is read as stretches of the language, of names, and of code, in whichever way suits it best. In code no
/// letter gains or loses, so no code group, however unlike the language, can be made to look like an error.
pub struct Language {
    /// For each context, and each next letter.
    rows: Vec<[Next; 26]>,
    /// What each letter gains in a name.
    in_name: [Bits; 26],
}

#[derive(Clone, Copy)]
struct Next {
    gain: i8,
    /// The context that the letter makes.
    row: u16,
}

/// How much likelier than chance a letter is.
fn odds(gain: i8) -> f32 {
    (f32::from(gain) / BIT as f32).exp2()
}

fn gain(odds: f32) -> i8 {
    (odds.log2() * BIT as f32).round() as i8
}

fn context_of(row: &[u8; ROW]) -> u32 {
    u32::from_le_bytes([row[0], row[1], row[2], row[3]])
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
    /// Whether the last letter is odd, given whether the next one is, if there is one.
    pub fn is_odd(self, next_is_odd: Option<bool>) -> bool {
        let language_lead = Bits::from(self.name.min(self.code) - self.language);
        match next_is_odd {
            None => language_lead < 0,
            Some(true) => language_lead < INTO_ODD,
            Some(false) => language_lead < -OUT_OF_ODD,
        }
    }
}

impl Language {
    pub fn english() -> Self {
        Self::of(ENGLISH)
    }

    pub fn of_sample(text: &[Letter]) -> Result<Self, BadSample> {
        Ok(Self::of(&count(text)?))
    }

    fn of(statistics: &[u8]) -> Self {
        let (saved, _) = statistics.as_chunks::<ROW>();
        let index: HashMap<u32, u16> = saved.iter().map(context_of).zip(0..).collect();
        let odds_by_gain: Vec<_> = (0..=u8::MAX).map(|gain| odds(gain.cast_signed())).collect();
        let mut rows: Vec<[Next; 26]> = Vec::with_capacity(saved.len());
        for row in saved {
            let context = context_of(row);
            let shorter = rows.get(usize::from(index[&shortened(context)]));
            let last_two = &saved[usize::from(index[&(context % (1 << (2 * LETTER_BITS)))])];
            rows.push(std::array::from_fn(|next| {
                let blend = [row, last_two, &saved[0]].map(|row| odds_by_gain[usize::from(row[CONTEXT_BYTES + next])]);
                let longer = context
                    .checked_mul(1 << LETTER_BITS)
                    .and_then(|shifted| index.get(&(shifted + next as u32 + 1)));
                Next {
                    gain: gain(blend.iter().zip(WEIGHTS).map(|(odds, weight)| odds * weight).sum()),
                    row: longer.copied().or(shorter.map(|shorter| shorter[next].row)).unwrap_or(0),
                }
            }));
        }
        // Names use the letters of the language, though less unevenly.
        let in_name = rows[0].map(|next| gain(0.8 * odds(next.gain) + 0.2).into());
        Self { rows, in_name }
    }

    /// What a letter gains. `expected` is what it would gain for some reason other than the statistics.
    #[inline]
    pub fn read(&self, context: &mut Context, letter: Letter, expected: Option<Bits>) -> Bits {
        let next = usize::from(letter.value()) - 1;
        let Next { gain, row } = self.rows[usize::from(context.row)][next];
        let [language, name, code] = [context.language, context.name, context.code].map(|behind| -Bits::from(behind));
        let as_language = language.max(name.max(code) - OUT_OF_ODD) + expected.unwrap_or(Bits::MIN).max(gain.into());
        let as_name = name.max(language - INTO_ODD) + self.in_name[next];
        let as_code = code.max(language - INTO_ODD);
        let best = as_language.max(as_name).max(as_code);
        let [language, name, code] = [as_language, as_name, as_code].map(|score| (best - score) as i16);
        *context = Context { row, language, name, code };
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
        for row in &Language::english().rows {
            let total: f64 = row.iter().map(|next| (f64::from(next.gain) / 10.0).exp2() / 26.0).sum();
            // A gain is rounded to a tenth of a bit twice, as it is saved and as it is blended.
            assert!((total - 1.0).abs() < 0.072, "{total}");
        }
    }

    #[test]
    fn a_sample_is_learned_as_far_back_as_six_letters() {
        let language = Language::of_sample(&letters(&"abbbbbc dbbbbbe ".repeat(200))).unwrap();
        // C is one in 8 after BB, and one in 14 of all letters. After ABBBBB it is certain, and after BBBBB one of two.
        let blended = |chance: f64| (10.0 * (26.0 * (0.68 * chance + 0.25 / 8.0 + 0.07 / 14.0)).log2()).round() as Bits;
        assert_eq!(gains(&language, "abbbbbc")[6], blended(1.0));
        assert_eq!(gains(&language, "bbbbbc")[5], blended(0.5));
        assert!(matches!(Language::of_sample(&letters("too short")), Err(BadSample::TooShort(8))));
    }

    #[test]
    fn english_that_turns_to_noise_is_told_from_english_and_from_noise() {
        let (english, noise) = ("we will meet at the station in the morning", "KIRAK SFJAN EXKYI ZSGEH");
        let breaks_off = |text: &str| Language::english().breaks_off(&letters(text));
        assert_eq!([english, noise, &format!("{english}{noise}")].map(breaks_off), [false, false, true]);
    }
}
