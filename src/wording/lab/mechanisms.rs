//! Why each class of pairs matches more or less often than chance.

use crate::lab::Mechanism;

/// The conditions, and why they change the odds.
pub fn description(mechanism: Mechanism) -> &'static str {
    match mechanism {
        Mechanism::TopBackCardInPlace => {
            "The top card comes back, and the card that it points to is where it was. The letter must repeat. The \
             paper's story is most of this class."
        }
        Mechanism::TopBackCardMoved => {
            "The top card comes back, but the card that it pointed to has moved. That card cannot be read again, so \
             only its twin, 26 higher or lower, gives the letter: 1 chance in 51, where there would be 2 in 52."
        }
        Mechanism::NewTop => {
            "The same card is read again if the new top card counts to its new place. That top card is one of only 50, \
             as it is neither the old top nor the count card. And the old top's value is seldom the one needed, as \
             the cuts seldom leave a card where it was. So the chance is a little over 1 in 52."
        }
        Mechanism::JokerOnTop => "A joker is on top at either reading, and points to the bottom card.",
        Mechanism::JokerBetween => {
            "A round between the two letters gave a joker. The count takes this class to match by chance."
        }
        Mechanism::TopCutsAndReturns => {
            "Round 1 leaves the top card under a joker. When that joker passes it in round 2, it can go to the \
             bottom and cut the deck by its own value, which is also its distance from the output. If round 3 \
             brings it back on top, the output is that far below it again 1 time in 10."
        }
        Mechanism::TopReturns => {
            "The top card comes back after three rounds without having cut the second. The cuts move whole packets, \
             so the output is the same distance below it 1 time in 31, where chance would give 1 in 52."
        }
        Mechanism::TopCutsThenJoker => {
            "The top card cuts round 2 by its own value, which is its distance from the output. Round 3 leaves a \
             joker on top, so the bottom card is read. After that cut, it is the old output 1 time in 31."
        }
        Mechanism::AllElse => "Any other three rounds, and pairs with a joker output between them.",
    }
}
