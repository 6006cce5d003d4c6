//! Following a repair, and slipping in that too.

use super::Cardholder;
use super::terminal::{card_number, first_deck};
use crate::sender::befall;

/// What can go wrong in one move of a repair. The last three are mishaps that the sender knows.
pub const MENDING_SLIPS: [&str; 8] = [
    "move left out",
    "packet one short",
    "packet one long",
    "put above",
    "turned the other way",
    "card dropped",
    "small packet dropped",
    "far cards exchanged",
];

impl Cardholder<'_> {
    pub(super) fn mend(&mut self, printed: &[String]) {
        if let Some(start) = printed.iter().position(|line| line.starts_with("Lay it out like this")) {
            self.deck = first_deck(&printed[start..]);
            self.tally.repairs += 1;
            self.tally.is_laid_out_again = true;
        }
        let moves: Vec<_> = printed.iter().filter_map(|line| line.strip_prefix("repair: ")).collect();
        if moves.is_empty() {
            return;
        }
        let slip = self.plan.mending_slips.get(self.tally.slips_in_mending).copied();
        self.tally.repairs += 1;
        self.tally.slips_in_mending += usize::from(slip.is_some());
        for (index, made) in moves.iter().enumerate() {
            let slip = slip.filter(|_| index == self.plan.choice % moves.len()).unwrap_or("");
            self.tally.packet_moves += 1;
            // Someone who cannot make a move as it is described goes on to the look.
            if self.make(made, slip).is_none() {
                return;
            }
        }
    }

    fn index_of(&self, name: &str) -> usize {
        self.deck.iter().position(|&card| card == card_number(name)).unwrap()
    }

    /// `4D..6C reversed under KD`, or `9S on top`.
    fn make(&mut self, made: &str, slip: &str) -> Option<()> {
        let words: Vec<_> = made.split(' ').collect();
        let (first, last) = words[0].split_once("..").unwrap_or((words[0], words[0]));
        let start = self.index_of(first);
        let end = match slip {
            "move left out" => return Some(()),
            "packet one short" => self.index_of(last),
            "packet one long" => (self.index_of(last) + 2).min(54),
            _ => self.index_of(last) + 1,
        };
        let under = words.last().filter(|&&word| word != "top").map(|name| card_number(name));
        if under.is_some_and(|card| self.deck.get(start..end).is_none_or(|packet| packet.contains(&card)))
            || start > end
        {
            return None;
        }
        let mut packet: Vec<_> = self.deck.drain(start..end).collect();
        if words.contains(&"reversed") != (slip == "turned the other way") {
            packet.reverse();
        }
        let beside = under.map(|card| self.deck.iter().position(|&own| own == card).unwrap());
        let gap = beside.map_or(0, |index| index + usize::from(slip != "put above"));
        self.deck.splice(gap..gap, packet);
        befall(slip, &mut self.deck, self.plan.choice);
        Some(())
    }
}
