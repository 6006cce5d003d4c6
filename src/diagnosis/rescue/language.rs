//! How much like a language each letter is, after those before it.

use foldhash::HashMap;

use super::counting::{BadSample, LETTER_BITS, ROW, count, shortened};
use super::{CONFIDENT, LONGEST_TAIL};
use crate::cipher::Letter;
use crate::diagnosis::search::{BIT, Bits};

const ENGLISH: &[u8] = include_bytes!("../../../assets/english/statistics.bin");

/// The odds against starting on a name, a code word or anything else that is not the language, and against stopping.
const INTO_ODD: Bits = 8 * BIT;
const OUT_OF_ODD: Bits = 2 * BIT;

pub struct Language {
    /// For each context and next letter: what the letter gains, and the context that it makes.
    rows: Vec<[(i8, u16); 26]>,
    /// What each letter gains in an odd stretch.
    odd: [Bits; 26],
}

/// What the letters so far mean for the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Context {
    row: u16,
    /// The best reading that ends in the language, less the best that ends in an odd stretch, less [`INTO_ODD`].
    lead: i16,
}

impl Context {
    fn lead(self) -> Bits {
        Bits::from(self.lead) + INTO_ODD
    }

    /// Whether the last letter is odd, given whether the next one is, if there is one.
    pub fn is_odd(self, next_is_odd: Option<bool>) -> bool {
        self.lead() < next_is_odd.map_or(0, |is_odd| if is_odd { INTO_ODD } else { -OUT_OF_ODD })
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
        let context = |row: &[u8; ROW]| u32::from_le_bytes([row[0], row[1], row[2], row[3]]);
        let saved = statistics.as_chunks::<ROW>().0;
        let index: HashMap<u32, u16> = saved.iter().map(context).zip(0..).collect();
        let mut rows: Vec<[(i8, u16); 26]> = Vec::with_capacity(saved.len());
        for row in saved {
            let shorter = rows.get(usize::from(index[&shortened(context(row))]));
            let longer =
                |next: usize| index.get(&(context(row).checked_mul(1 << LETTER_BITS)? + next as u32 + 1)).copied();
            let then = |next: usize| longer(next).or(shorter.map(|shorter| shorter[next].1)).unwrap_or(0);
            rows.push(std::array::from_fn(|next| (row[4 + next].cast_signed(), then(next))));
        }
        // Names use the letters of the language, though less unevenly.
        let flattened = |(gain, _): (i8, u16)| (0.7 * (f64::from(gain) / f64::from(BIT)).exp2() + 0.3).log2();
        Self { odd: rows[0].map(|first| (flattened(first) * f64::from(BIT)).round() as Bits), rows }
    }

    /// What a letter gains. `expected` is what it would gain for some reason other than the statistics.
    #[inline]
    pub fn read(&self, context: &mut Context, letter: Letter, expected: Option<Bits>) -> Bits {
        let next = usize::from(letter.value()) - 1;
        let (gain, row) = self.rows[usize::from(context.row)][next];
        let (language, odd) = (context.lead().min(0), (-context.lead()).min(0));
        let as_language = language.max(odd - OUT_OF_ODD) + expected.map_or(gain.into(), |it| it.max(gain.into()));
        let as_odd = odd.max(language - INTO_ODD) + self.odd[next];
        *context = Context { row, lead: (as_language - as_odd - INTO_ODD) as i16 };
        as_language.max(as_odd)
    }

    /// Whether a text starts in the language and then turns to noise, as one does after a slip.
    pub fn breaks_off(&self, text: &[Letter]) -> bool {
        let (mut context, mut score, mut peak) = (Context::default(), 0, (0, 0));
        for (read, &letter) in (1..).zip(text) {
            score += self.read(&mut context, letter, None);
            peak = peak.max((score, read));
        }
        peak.0 >= CONFIDENT && text.len() - peak.1 > LONGEST_TAIL
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::letters;

    fn gains(language: &Language, text: &str) -> Vec<Bits> {
        let mut context = Context::default();
        letters(text).into_iter().map(|letter| language.read(&mut context, letter, None)).collect()
    }

    #[test]
    fn the_statistics_are_under_a_megabyte_and_each_rows_chances_add_up_to_one() {
        assert!(ENGLISH.len() < 1_000_000);
        for row in &Language::english().rows {
            let total: f64 = row.iter().map(|next| (f64::from(next.0) / 10.0).exp2() / 26.0).sum();
            assert!((total - 1.0).abs() < 0.04, "{total}");
        }
    }

    #[test]
    fn a_sample_is_learned_as_far_back_as_six_letters() {
        let language = Language::of_sample(&letters(&"abbbbbc dbbbbbe ".repeat(200))).unwrap();
        // A letter that is certain gains log2(26), or 4.7 bits; one of two gains a bit less.
        assert_eq!(gains(&language, "abbbbbc")[6], 47);
        assert_eq!(gains(&language, "bbbbbc")[5], 37);
        assert!(matches!(Language::of_sample(&letters("too short")), Err(BadSample::TooShort(8))));
    }

    #[test]
    fn english_that_turns_to_noise_is_told_from_english_and_from_noise() {
        let (english, noise) = ("we will meet at the station in the morning", "KIRAK SFJAN EXKYI ZSGEH");
        let breaks_off = |text: &str| Language::english().breaks_off(&letters(text));
        assert_eq!([english, noise, &format!("{english}{noise}")].map(breaks_off), [false, false, true]);
    }
}
