//! The named slips that can be made at one moment of a history, and the timeline that each of them starts.

use super::history::{History, Timeline};
use crate::cipher::{Deck, DeckStep, Letter, Phase};
use crate::slips::Slip;
use crate::work::Task;

/// A slip with a name, and the timeline that goes on from it.
pub struct Fork {
    pub task: Task,
    pub slip: Slip,
    pub timeline: Timeline,
}

impl Fork {
    /// Adds the odds against the slip to the timeline.
    fn new(task: Task, slip: Slip, mut timeline: Timeline) -> Self {
        timeline.cost += slip.cost();
        Self { task, slip, timeline }
    }
}

/// Which of the named slips to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SlipChoice {
    /// Those within a step that are likely enough to be tried in pairs.
    Common,
    All,
}

impl History {
    /// Each slip with a name that can be made at this moment, and that changes the deck.
    pub(super) fn forks(&self, moment: Timeline, choice: SlipChoice) -> Vec<Fork> {
        let Some(&step) = self.steps(moment.stint).get(moment.step) else {
            return Vec::new();
        };
        let starts_round = moment.step == 0;
        let mut slips = Slip::of_step(step);
        if choice == SlipChoice::All {
            slips.extend(Slip::of_any_count(step, self.start.size()));
            if starts_round {
                slips.push(Slip::ReadBottomFirst);
            }
        }
        let right = step.apply(moment.deck, self.rules.wrap);
        let mut forks = Vec::new();
        for slip in slips {
            if let Some(deck) = slip.deck_after(step, moment.deck, self.rules)
                && deck != right
            {
                let timeline = Timeline { deck, step: moment.step + 1, ..moment };
                forks.push(Fork::new(Task::Deck(step), slip, timeline));
            }
        }
        forks.extend(self.out_of_order(moment));
        if starts_round && choice == SlipChoice::All {
            forks.extend(match self.stints[moment.stint].keying_round {
                Some(round) => self.passphrase_misread(moment, round),
                None => self.put_back_wrongly(moment),
            });
        }
        forks
    }

    /// The next two steps made in the wrong order, if that changes the deck.
    fn out_of_order(&self, moment: Timeline) -> Option<Fork> {
        let &[step, next, ..] = &self.steps(moment.stint)[moment.step..] else {
            return None;
        };
        // The message's list is used in keying too, since keying's own has a slip that is not an exchange of steps.
        let slip = *Slip::of_order(step, Phase::Message).first()?;
        let wrap = self.rules.wrap;
        let right = next.apply(step.apply(moment.deck, wrap), wrap);
        let deck = step.apply(next.apply(moment.deck, wrap), wrap);
        if deck == right {
            return None;
        }
        Some(Fork::new(Task::Deck(step), slip, Timeline { deck, step: moment.step + 2, ..moment }))
    }

    /// The slips in putting the deck together after the last output.
    fn put_back_wrongly(&self, moment: Timeline) -> Vec<Fork> {
        let mut forks = Vec::new();
        for slip in Slip::AFTER_OUTPUT {
            if let Some(deck) = slip.disturb(moment.deck, self.rules)
                && deck != moment.deck
            {
                forks.push(Fork::new(Task::Output, slip, Timeline { deck, ..moment }));
            }
        }
        forks
    }

    /// The slips in following the passphrase, at the letter for this round of keying.
    fn passphrase_misread(&self, moment: Timeline, round: usize) -> Vec<Fork> {
        let Some(&letter) = self.passphrase.letters.get(round) else {
            return Vec::new();
        };
        let mut forks = Vec::new();
        for slip in Slip::of_passphrase() {
            let Some(misreading) = slip.misreading(&self.passphrase, round) else {
                continue;
            };
            // A misreading may cover several letters. The timeline goes on from the end of the last one's stint.
            let last = moment.stint + misreading.replaced - 1;
            if last >= self.stints.len() {
                continue;
            }
            let deck = self.keyed(moment.deck, misreading.space_cut, &misreading.keyed);
            let timeline = Timeline { deck, stint: last, step: self.steps(last).len(), ..moment };
            forks.push(Fork::new(Task::Deck(DeckStep::LetterCut(letter)), slip, timeline));
        }
        forks
    }

    /// The deck after keying these letters, and before them a space if that was given a cut.
    fn keyed(&self, mut deck: Deck, space_cut: Option<usize>, letters: &[Letter]) -> Deck {
        if let Some(cut) = space_cut {
            deck = deck.updated(self.rules.wrap).cut(cut);
        }
        for &letter in letters {
            deck = DeckStep::LetterCut(letter).apply(deck.updated(self.rules.wrap), self.rules.wrap);
        }
        deck
    }
}
