//! The ways in which a deck may be written.

use super::line::DeckLine;
use crate::cipher::DeckSize;
use crate::notation::card::{ELLIPSIS, NameOrder};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CardNotation {
    Names(NameOrder),
    Numbers {
        from: usize,
    },
    /// Two digits to a card, however the digits are spaced.
    DigitPairs {
        from: usize,
    },
}

impl CardNotation {
    const ALL: [Self; 6] = [
        Self::Names(NameOrder::RankFirst),
        Self::Names(NameOrder::SuitFirst),
        Self::Numbers { from: 1 },
        Self::Numbers { from: 0 },
        Self::DigitPairs { from: 1 },
        Self::DigitPairs { from: 0 },
    ];

    /// None if the cards are numbers.
    pub fn name_order(self) -> Option<NameOrder> {
        match self {
            Self::Names(order) => Some(order),
            Self::Numbers { .. } | Self::DigitPairs { .. } => None,
        }
    }

    /// The number of the lowest card. None if the cards are named.
    pub fn first_number(self) -> Option<usize> {
        match self {
            Self::Names(_) => None,
            Self::Numbers { from } | Self::DigitPairs { from } => Some(from),
        }
    }

    pub fn is_digit_pairs(self) -> bool {
        matches!(self, Self::DigitPairs { .. })
    }
}

/// Everything that is decided for the deck as a whole.
#[derive(Clone, Copy, Debug)]
pub struct DeckStyle {
    pub notation: CardNotation,
    pub size: DeckSize,
    /// Lines or cards carry their position, counted from this.
    pub positions_from: Option<usize>,
    /// Whether an ellipsis stands for a run of cards, or is only an ornament.
    pub has_runs: bool,
}

impl DeckStyle {
    /// The styles that these lines could be in. Of two that do equally well, the earlier is taken.
    pub fn all(size: DeckSize, lines: &[DeckLine]) -> Vec<Self> {
        let has_ellipsis = lines.iter().flat_map(|line| &line.words).any(|word| word == ELLIPSIS);
        let run_choices: &[bool] = if has_ellipsis { &[true, false] } else { &[false] };
        let mut styles = Vec::new();
        for &has_runs in run_choices {
            for notation in CardNotation::ALL {
                for positions_from in [None, Some(1), Some(0)] {
                    styles.push(Self { notation, size, positions_from, has_runs });
                }
            }
        }
        styles
    }
}
