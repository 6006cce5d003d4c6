//! Pointing out the cipher's bias when it has just shown itself: an output repeats more often than chance allows.

use crate::cipher::{Rules, Wrap};
use crate::engine::{Entry, Stage, Trainer, Verdict};
use crate::lab::repeat_story;
use crate::wording::session::repeat_remark;
use crate::work::Move;

/// Why the last of `entries` read the same card as the round before, if it did so for the reason that is given in
/// Shiu's "Analysis of Solitaire".
pub fn remark(trainer: &Trainer, entries: &[Entry]) -> Option<String> {
    let (last, earlier) = entries.split_last()?;
    let rules = trainer.setup().rules;
    if !is_right_output(last) || trainer.is_silent() || !is_the_papers_cipher(rules) {
        return None;
    }
    let before = earlier.iter().rfind(|entry| is_right_output(entry))?.before.deck;
    let story = repeat_story(&before)?;
    // After an undo, the output before may be from another round than the one before.
    let is_next_round = before.updated(Wrap::Standard) == last.before.deck;
    if !is_next_round || story.output.joker().is_some() {
        return None;
    }
    Some(repeat_remark(
        rules.face(story.output),
        rules.face(story.count_card),
        rules.face(story.top),
    ))
}

fn is_right_output(entry: &Entry) -> bool {
    entry.before.stage == Stage::Output && matches!(entry.verdict, Verdict::Right(Move::Output(_), _))
}

/// Whether rounds go by the rules that Shiu analyses. The suit order and the keying make no difference to a round.
fn is_the_papers_cipher(rules: Rules) -> bool {
    Rules { suit_order: Default::default(), place_jokers: false, ..rules } == Rules::default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::{Deck, DeckSize};
    use crate::engine::{Goal, Setup};

    #[test]
    fn remarks_come_only_with_repeated_cards_and_at_about_the_papers_rate() {
        let mut trainer = Trainer::new(Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), Goal::Keystream));
        trainer.play_rightly(5 * 20_000);
        let log = trainer.log();
        let remarked: Vec<_> = (0..log.len())
            .filter(|&index| remark(&trainer, &log[..=index]).is_some())
            .collect();
        assert!(
            remarked
                .iter()
                .all(|&index| log[index].event.action() == log[index - 5].event.action())
        );
        // 42325 in 7590024 makes 112 of 20,000 rounds, give or take 11.
        assert!((75..150).contains(&remarked.len()), "{}", remarked.len());
    }
}
