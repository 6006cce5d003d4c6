//! The list of experiments.

use std::sync::atomic::AtomicBool;

use super::experiments::*;
use super::study::conduct;
use super::{Report, Settings};
use crate::cipher::named;

/// In the order of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Experiment {
    Uniformity,
    Repeats,
    Distance,
    Entropy,
    Credentials,
    Plaintexts,
    Model,
    Mechanisms,
    Mixing,
    Modifications,
    Mend,
    Cycles,
}
named!(Experiment {
    Uniformity = "uniformity",
    Repeats = "repeats",
    Distance = "distance",
    Entropy = "entropy",
    Credentials = "credentials",
    Plaintexts = "plaintexts",
    Model = "model",
    Mechanisms = "mechanisms",
    Mixing = "mixing",
    Modifications = "modifications",
    Mend = "mend",
    Cycles = "cycles",
});

impl Experiment {
    /// Those that have something in the paper to be set beside.
    pub const OF_THE_PAPER: &'static [Self] = &[
        Self::Uniformity,
        Self::Repeats,
        Self::Distance,
        Self::Entropy,
        Self::Credentials,
        Self::Plaintexts,
        Self::Model,
        Self::Mixing,
        Self::Modifications,
        Self::Cycles,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Uniformity => "Single letters",
            Self::Repeats => "Repeats and runs",
            Self::Distance => "Bias by distance",
            Self::Entropy => "Entropy and leak",
            Self::Credentials => "Credentials sent many times",
            Self::Plaintexts => "The true and the false plaintext",
            Self::Model => "Why letters repeat",
            Self::Mechanisms => "The rest of the bias",
            Self::Mend => "The best cheap mend",
            Self::Mixing => "Mixing",
            Self::Modifications => "Modifications",
            Self::Cycles => "Cycles",
        }
    }

    /// What it asks, for someone who has not read the paper.
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Uniformity => {
                "Does each key letter come up as often as any other? Each should be 1 in 26, give or take noise that \
                 shrinks as the count grows."
            }
            Self::Repeats => {
                "How often is a key letter the same as the one before? A perfect cipher repeats 1 time in 26, and \
                 Solitaire does so more often."
            }
            Self::Distance => {
                "Key letters that lie further apart also match a little too often. How far does the deck remember?"
            }
            Self::Entropy => "A repeat is a slightly better guess than any other letter. How much does that give away?",
            Self::Credentials => {
                "The same 30 letters are sent over and over, each time under a new key. Can an eavesdropper who only \
                 counts get them back, up to a shift of the alphabet?"
            }
            Self::Plaintexts => {
                "Two texts are each said to be what a 10,000-letter message holds. Only the true one implies a keystream \
                 with Solitaire's extra repeats. Is that enough to tell them apart?"
            }
            Self::Model => {
                "Now and then the count cut puts back the very cards that the triple cut took off the top, and the \
                 same card is read again. How much of the bias is that, and what is the rest?"
            }
            Self::Mechanisms => {
                "The paper's story leaves a little of the bias over, and letters three apart match more often than \
                 letters two apart. Can counting the cases account for both?"
            }
            Self::Mend => {
                "Which of the paper's changes, made together, leave no bias that can be seen, for the least work by hand?"
            }
            Self::Mixing => "An update parts only a few neighbouring cards. How many does it take to mix the deck?",
            Self::Modifications => {
                "The bias shrinks if the output is found another way, or the deck is mixed more. What does each \
                 change buy, and how much more work is it by hand?"
            }
            Self::Cycles => {
                "Two decks can lead to the same next deck, so an update cannot always be undone. Does that trap the \
                 cipher in short loops?"
            }
        }
    }

    /// What is done, and how to read the chart.
    pub fn method(self) -> &'static str {
        match self {
            Self::Uniformity => {
                "Many shuffled decks are played and each letter is counted. Chi-square sums up how uneven the \
                 counts are, and the p-value says how often luck alone would do as much."
            }
            Self::Repeats => {
                "Many shuffled decks are played, and runs of two to five equal letters are counted. The chart gives \
                 each as a multiple of what chance would give, so a perfect cipher would lie on 1."
            }
            Self::Distance => {
                "Each key letter is compared with those 1 to 64 places after it. The chart gives the share of \
                 matches beyond 1 in 26, and each mark on its scale is ten times the one below."
            }
            Self::Entropy => {
                "A random letter takes 4.7 bits to guess. The measured repeat rate goes into Shannon's formula, and \
                 what is missing from 4.7 is the leak."
            }
            Self::Credentials => {
                "Where the key repeats, the ciphertext steps from one letter to the next just as the plaintext \
                 does. So the commonest step is the guess. Many such attacks are run, with more and more messages."
            }
            Self::Plaintexts => {
                "Each text is subtracted from the ciphertext, and the repeats in what is left are counted. The text \
                 with more is picked, and this is done for many keys."
            }
            Self::Model => {
                "Each pair of neighbouring letters is classed by what the deck did between them, and the repeats in \
                 each class are counted. The chart sets the paper's model beside real keystreams, for each top \
                 card."
            }
            Self::Mechanisms => {
                "Pairs of letters are classed by what became of the top card. What each class should give is \
                 counted case by case, with no keystream, and then measured. Where the two lines meet, the class is \
                 understood."
            }
            Self::Mixing => {
                "Shuffled decks are updated again and again, and the pairs of cards that are still neighbours are \
                 counted. A real shuffle leaves about one."
            }
            Self::Modifications => {
                "Each of the paper's changes is made alone, and matches are counted at distances 1 to 32. The \
                 tables set what is left of the bias beside the steps and the counting that a letter takes."
            }
            Self::Mend => {
                "Four output rules are each tried with one to three updates, and with two jokers or three. The \
                 chart gives the worst bias at any distance to 32 against the work, for the variants that beat all \
                 cheaper ones."
            }
            Self::Cycles => {
                "Decks of up to 10 cards are followed from every order, and larger ones from eight shuffles, until \
                 they repeat. A bijection never lets two decks meet and has long cycles; a random map has short \
                 ones. A map like ours is a random one in which decks meet just as often as in Solitaire."
            }
        }
    }

    /// Runs to the end, or until `cancel` is set, and returns what was counted. Meanwhile `interim` gets a report
    /// about ten times a second.
    pub fn run(self, settings: Settings, cancel: &AtomicBool, mut interim: impl FnMut(Report)) -> Report {
        let conduct = match self {
            Self::Uniformity => conduct::<Uniformity>,
            Self::Repeats => conduct::<Repeats>,
            Self::Distance => conduct::<Distance>,
            Self::Entropy => conduct::<Entropy>,
            Self::Credentials => conduct::<Credentials>,
            Self::Plaintexts => conduct::<Plaintexts>,
            Self::Model => conduct::<Model>,
            Self::Mechanisms => conduct::<Mechanisms>,
            Self::Mend => conduct::<Mend>,
            Self::Mixing => conduct::<Mixing>,
            Self::Modifications => conduct::<Modifications>,
            Self::Cycles => conduct::<Cycles>,
        };
        conduct(self, settings, cancel, &mut interim)
    }
}
