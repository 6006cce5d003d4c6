//! A numbered share of an experiment's work, and the keystream that it plays.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::letters::letter_of_card;
use super::tally::Tally;
use super::variant::Variant;
use crate::kernel::{Backend, Decks, Glimpse, LANES, Pack, Row, Rule};

/// Each deck is played this long: enough that shuffling costs little, and short enough to give many samples.
const ROUNDS_A_DECK: u64 = 1 << 14;
/// The rounds in a batch of keystream.
pub const STREAM_BATCH: u64 = ROUNDS_A_DECK * LANES as u64;
/// Rows played at a time. They stay in the processor's first cache, and `append_letters` can count them in a byte.
const BLOCK: usize = 255;
/// Rounds played at a time when the decks are watched.
const GLIMPSES: usize = 128;

#[derive(Clone, Copy)]
pub struct Batch {
    pub seed: u64,
    pub number: u64,
    /// This batch's share of `run_rounds`. An experiment whose batch is one whole trial ignores it.
    pub rounds: u64,
    pub backend: Backend,
    /// The rounds that the whole run was asked for.
    pub run_rounds: u64,
    /// The one variant to try, where there would be many.
    pub variant: Option<Variant>,
}

impl Batch {
    /// Each batch has a stream of its own, so that it does not matter which thread plays it, or when.
    pub fn rng(&self) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::seed_from_u64(self.seed);
        rng.set_stream(self.number);
        rng
    }

    pub fn shuffled<const JOKERS: usize>(&self, rng: &mut ChaCha8Rng) -> Decks<JOKERS> {
        Decks::new(self.backend, || Pack::shuffled(rng))
    }

    /// One deck's share of the batch's rounds. What is left over goes to the first lanes, so lane 0 plays longest.
    pub fn rounds_of(&self, lane: usize) -> usize {
        (self.rounds as usize + LANES - 1 - lane) / LANES
    }

    /// Plays the batch's rounds and hands over the output cards a block at a time. A deck whose share ends one round
    /// sooner than the others has a 0 in the last row.
    pub fn play<const JOKERS: usize>(&self, rule: Rule, mut take: impl FnMut(&[Row])) {
        let mut decks = self.shuffled::<JOKERS>(&mut self.rng());
        let mut block = [[0; LANES]; BLOCK];
        let mut left = self.rounds as usize;
        while left > 0 {
            let rows = &mut block[..left.div_ceil(LANES).min(BLOCK)];
            decks.play(rule, rows);
            let wanted = left.min(rows.len() * LANES);
            rows.as_flattened_mut()[wanted..].fill(0);
            take(rows);
            left -= wanted;
        }
    }

    /// Plays the batch's rounds, and shows `see` each lane's glimpses in order.
    pub fn watch(&self, mut see: impl FnMut(usize, &Glimpse)) {
        let mut decks = self.shuffled(&mut self.rng());
        let mut glimpses = [Glimpse::default(); GLIMPSES];
        for played in (0..self.rounds_of(0)).step_by(glimpses.len()) {
            decks.watch(&mut glimpses);
            for lane in 0..LANES {
                for glimpse in glimpses.iter().take(self.rounds_of(lane) - played) {
                    see(lane, glimpse);
                }
            }
        }
    }

    /// The letters of each deck, as 0 to 25.
    fn letters<const JOKERS: usize>(&self, rule: Rule) -> [Vec<u8>; LANES] {
        let mut streams = std::array::from_fn(|lane| Vec::with_capacity(self.rounds_of(lane)));
        self.play::<JOKERS>(rule, |rows| append_letters(rows, &mut streams));
        streams
    }

    /// The letters that each deck gives under a variant. They and their rounds are added to the tally's totals.
    pub fn keystreams(&self, variant: Variant, tally: &mut Tally<impl Ord>) -> [Vec<u8>; LANES] {
        let streams = if variant.has_third_joker {
            self.letters::<3>(variant.rule())
        } else {
            self.letters::<2>(variant.rule())
        };
        tally.rounds += self.rounds;
        tally.letters += streams.iter().map(|letters| letters.len() as u64).sum::<u64>();
        streams
    }
}

/// The start of one deck's keystream.
pub struct FirstLetters {
    /// As 0 to 25.
    pub letters: Vec<u8>,
    /// The rounds that they took, with those that gave a joker.
    pub rounds: u64,
}

/// The first `count` letters of each deck.
pub fn first_letters(mut decks: Decks<2>, count: usize) -> [FirstLetters; LANES] {
    let mut keystreams = std::array::from_fn(|_| FirstLetters { letters: Vec::with_capacity(count), rounds: 0 });
    let mut row = [[0; LANES]];
    while keystreams.iter().any(|keystream| keystream.letters.len() < count) {
        decks.play(Rule::STANDARD, &mut row);
        for (keystream, card) in keystreams.iter_mut().zip(row[0]) {
            if keystream.letters.len() < count {
                keystream.letters.extend(letter_of_card(card));
                keystream.rounds += 1;
            }
        }
    }
    keystreams
}

/// The rounds that are needed for so many letters, given that about one round in 27 gives none.
pub const fn rounds_for_letters(letters: usize) -> u64 {
    (letters * 27 / 26) as u64
}

fn append_letters(rows: &[Row], streams: &mut [Vec<u8>; LANES]) {
    // With 256 entries, any byte is a valid index, and no bounds need be checked.
    let mut kept = [0; BLOCK + 1];
    for (lane, stream) in streams.iter_mut().enumerate() {
        let mut len = 0u8;
        // A joker's entry is overwritten, not branched over: no processor can predict where jokers fall.
        for row in rows {
            kept[usize::from(len)] = row[lane];
            len += u8::from(letter_of_card(row[lane]).is_some());
        }
        stream.extend(kept[..len.into()].iter().map(|&card| letter_of_card(card).unwrap_or_default()));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::{Deck, Keystream, Rules};

    #[test]
    fn a_batch_is_the_reference_keystream_for_exactly_its_rounds() {
        for rounds in [1, 33, 20_001] {
            let batch = Batch {
                seed: 5,
                number: 2,
                rounds,
                backend: Backend::best(),
                run_rounds: rounds,
                variant: None,
            };
            assert_eq!((0..LANES).map(|lane| batch.rounds_of(lane) as u64).sum::<u64>(), rounds);
            let mut rng = batch.rng();
            let firsts = first_letters(batch.shuffled(&mut batch.rng()), 30);
            for (lane, letters) in batch.letters::<2>(Rule::STANDARD).into_iter().enumerate() {
                let numbers: Vec<usize> = Pack::<2>::shuffled(&mut rng).cards().iter().map(|&n| n.into()).collect();
                let mut reference = Keystream::under(Deck::from_numbers(&numbers).unwrap(), Rules::default());
                let first_keys: Vec<u8> = reference.clone().take(30).map(|key| key.value() - 1).collect();
                assert_eq!(firsts[lane].letters, first_keys);
                let keys = (0..batch.rounds_of(lane)).filter_map(|_| reference.next_card().key());
                assert_eq!(letters, keys.map(|key| key.value() - 1).collect::<Vec<_>>());
            }
        }
    }
}
