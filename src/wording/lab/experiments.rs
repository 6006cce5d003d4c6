//! What each experiment is called, what it asks, and how it finds out.

use crate::lab::Experiment;

pub const INTRODUCTION: &str = "Daniel Shiu's paper \"Analysis of Solitaire\" explains why key letters repeat too \
                                often. Watch it happen, then measure it for yourself.";

pub fn title(experiment: Experiment) -> &'static str {
    match experiment {
        Experiment::Uniformity => "Single letters",
        Experiment::Repeats => "Repeats and runs",
        Experiment::Distance => "Bias by distance",
        Experiment::Entropy => "Entropy and leak",
        Experiment::Credentials => "Credentials sent many times",
        Experiment::Plaintexts => "The true and the false plaintext",
        Experiment::Model => "Why letters repeat",
        Experiment::Mechanisms => "The rest of the bias",
        Experiment::Mend => "The best cheap mend",
        Experiment::Mixing => "Mixing",
        Experiment::Modifications => "Modifications",
        Experiment::Cycles => "Cycles",
    }
}

/// What it asks, for someone who has not read the paper.
pub fn question(experiment: Experiment) -> &'static str {
    match experiment {
        Experiment::Uniformity => {
            "Does each key letter come up as often as any other? Each should be 1 in 26, give or take noise that \
             shrinks as the count grows."
        }
        Experiment::Repeats => {
            "How often is a key letter the same as the one before? A perfect cipher repeats 1 time in 26, and \
             Solitaire does so more often."
        }
        Experiment::Distance => {
            "Key letters that lie further apart also match a little too often. How far does the deck remember?"
        }
        Experiment::Entropy => {
            "A repeat is a slightly better guess than any other letter. How much does that give away?"
        }
        Experiment::Credentials => {
            "The same 30 letters are sent over and over, each time under a new key. Can an eavesdropper who only \
             counts get them back, up to a shift of the alphabet?"
        }
        Experiment::Plaintexts => {
            "Two texts are each said to be what a 10,000-letter message holds. Only the true one implies a keystream \
             with Solitaire's extra repeats. Is that enough to tell them apart?"
        }
        Experiment::Model => {
            "Now and then the count cut puts back the very cards that the triple cut took off the top, and the \
             same card is read again. How much of the bias is that, and what is the rest?"
        }
        Experiment::Mechanisms => {
            "The paper's story leaves a little of the bias over, and letters three apart match more often than \
             letters two apart. Can counting the cases account for both?"
        }
        Experiment::Mend => {
            "Which of the paper's changes, made together, leave no bias that can be seen, for the least work by hand?"
        }
        Experiment::Mixing => "An update parts only a few neighbouring cards. How many does it take to mix the deck?",
        Experiment::Modifications => {
            "The bias shrinks if the output is found another way, or the deck is mixed more. What does each \
             change buy, and how much more work is it by hand?"
        }
        Experiment::Cycles => {
            "Two decks can lead to the same next deck, so an update cannot always be undone. Does that trap the \
             cipher in short loops?"
        }
    }
}

/// What is done, and how to read the chart.
pub fn method(experiment: Experiment) -> &'static str {
    match experiment {
        Experiment::Uniformity => {
            "Many shuffled decks are played and each letter is counted. Chi-square sums up how uneven the \
             counts are, and the p-value says how often luck alone would do as much."
        }
        Experiment::Repeats => {
            "Many shuffled decks are played, and runs of two to five equal letters are counted. The chart gives \
             each as a multiple of what chance would give, so a perfect cipher would lie on 1."
        }
        Experiment::Distance => {
            "Each key letter is compared with those 1 to 64 places after it. The chart gives the share of \
             matches beyond 1 in 26, and each mark on its scale is ten times the one below."
        }
        Experiment::Entropy => {
            "A random letter takes 4.7 bits to guess. The measured repeat rate goes into Shannon's formula, and \
             what is missing from 4.7 is the leak."
        }
        Experiment::Credentials => {
            "Where the key repeats, the ciphertext steps from one letter to the next just as the plaintext \
             does. So the commonest step is the guess. Many such attacks are run, with more and more messages."
        }
        Experiment::Plaintexts => {
            "Each text is subtracted from the ciphertext, and the repeats in what is left are counted. The text \
             with more is picked, and this is done for many keys."
        }
        Experiment::Model => {
            "Each pair of neighbouring letters is classed by what the deck did between them, and the repeats in \
             each class are counted. The chart sets the paper's model beside real keystreams, for each top \
             card."
        }
        Experiment::Mechanisms => {
            "Pairs of letters are classed by what became of the top card. What each class should give is \
             counted case by case, with no keystream, and then measured. Where the two lines meet, the class is \
             understood."
        }
        Experiment::Mixing => {
            "Shuffled decks are updated again and again, and the pairs of cards that are still neighbours are \
             counted. A real shuffle leaves about one."
        }
        Experiment::Modifications => {
            "Each of the paper's changes is made alone, and matches are counted at distances 1 to 32. The \
             tables set what is left of the bias beside the steps and the counting that a letter takes."
        }
        Experiment::Mend => {
            "Four output rules are each tried with one to three updates, and with two jokers or three. The \
             chart gives the worst bias at any distance to 32 against the work, for the variants that beat all \
             cheaper ones."
        }
        Experiment::Cycles => {
            "Decks of up to 10 cards are followed from every order, and larger ones from eight shuffles, until \
             they repeat. A bijection never lets two decks meet and has long cycles; a random map has short \
             ones. A map like ours is a random one in which decks meet just as often as in Solitaire."
        }
    }
}
