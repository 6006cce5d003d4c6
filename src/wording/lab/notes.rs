//! The notes under a report, which say how to read its figures.

use super::mechanisms::description;
use crate::lab::LabNote;

pub fn note(subject: LabNote) -> String {
    let words = match subject {
        LabNote::UniformityThreshold => {
            "Letters pass as uniform at a p-value of 0.01 or more; 1 seed in 100 fails by luck."
        }
        LabNote::RunsOverlap => "Runs may overlap: four equal letters hold two runs of three.",
        LabNote::NoiseAtDistance => {
            "An excess smaller than its margin may be noise. Four times the rounds halve the margin."
        }
        LabNote::EntropyFormula => {
            "The paper's formula takes the 25 steps other than a repeat to be equally likely. The last figure uses \
             their measured frequencies."
        }
        LabNote::CredentialAttacks { attacks } => {
            return format!(
                "Where the key repeats, the ciphertext steps from one letter to the next just as the plaintext does, \
                 so the commonest step is the guess. Attacks run: {attacks}."
            );
        }
        LabNote::PlaintextMessages { messages } => {
            return format!(
                "Each text is a paragraph of English repeated to 10,000 letters, and each message has a fresh key. \
                 Messages judged: {messages}."
            );
        }
        LabNote::SharesOfBias => {
            "A cause's share is its repeats beyond 1 in 26, out of all repeats beyond 1 in 26. The shares add up to \
             100%, and a cause that repeats less often than chance has a negative one."
        }
        LabNote::JokersTogether => {
            "Jokers together: the jokers start side by side and move each other, and the top of the deck comes back as \
             in the story. The paper's sums take in some of these placings; our count of the story leaves them all \
             out."
        }
        LabNote::MiddleInPlace => {
            "Middle in place: the top card comes back and points between the jokers. The lower joker has stopped last \
             but one, so the single card under it fills the gap that the count card left."
        }
        LabNote::Mechanism(mechanism) => {
            return format!("Distance {}, {}. {}", mechanism.distance(), mechanism.label(), description(mechanism));
        }
        LabNote::CountingAssumption => {
            "The counts go through every placing of the jokers, weighted by how often it comes up, and every value of \
             the cards that matter. They take the other cards to be in random order at the first reading."
        }
        LabNote::MixingModel => {
            "The model is 53(45/53)^s for s updates; a shuffle would leave about one pair. Mixing is slower than that \
             because a joker puts back together the pair that it parted a round before."
        }
        LabNote::HandWork => {
            "Hand work is the steps made, and the cards counted off in cuts and look-ups. Sum reads the card at the \
             position that the top two cards add up to; double and triple count down again from the card found."
        }
        LabNote::WorstOfManyDistances => {
            "Each variant plays the rounds asked for. The worst of 29 distances is often up to twice the margin from \
             noise alone."
        }
        LabNote::ThirdJoker => {
            "Third joker: joker C goes down three places after B has moved, the triple cut is made round the highest \
             and the lowest joker, and every joker counts 54."
        }
        LabNote::PractisingVariants => {
            "To practise a variant, give `pontifex train` --extract sum, double or triple, or --updates N."
        }
        LabNote::WeightOfWork => {
            "Work is the cards counted off for a letter, with ten more for each step. That weight is a judgment."
        }
        LabNote::WidenedMargin => {
            "The margin allows for 32 distances in each of 24 variants, so that all of the bounds hold together with \
             95% confidence. A bias is seen where it passes the margin."
        }
        LabNote::Frontier => {
            "The frontier holds each variant that has less bias than every cheaper one. A third joker needs a 55th \
             card, which the trainer does not have, so those variants are plotted apart."
        }
        LabNote::LongRuns => {
            "A bound of 1 in 100,000 takes about 2e10 rounds of one variant, as in `pontifex lab mend --extract triple \
             --updates 2 --rounds 2e10`. In the manual's runs of that length, \"double, 2 updates\" shows a bias and \
             \"triple, 2 updates\" none."
        }
        LabNote::NoProofOfSecurity => "This tests only for matching letters. Passing it is no proof of security.",
        LabNote::RandomMaps => {
            "The figures of a random map and a bijection are large-size means for as many states. A map like ours is a \
             random map with Solitaire's counts of pre-images at that size."
        }
        LabNote::ExtrapolatedCycle => {
            "The figure for 54 cards is that of a map like ours. It is an extrapolation, and nothing near it has been \
             measured."
        }
    };
    words.into()
}
