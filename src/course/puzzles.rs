//! Making rounds with one slip in them, for the learner to find.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, RngExt};

use super::drill::any_exercise;
use super::{Activity, Skill};
use crate::cipher::{Conventions, Deck, DeckSize, DeckStep, Direction, Letter};
use crate::engine::{DoneStep, Goal, Level, Puzzle, Setup};
use crate::slips::{Attempt, Slip};
use crate::work::Task;

const LENGTH: usize = 5;
const MOST_OPTIONS: usize = 4;

pub fn find_the_slip(rng: &mut impl Rng) -> Setup {
    // No step comes twice, and one is left out, so that the last cannot be had by counting.
    let mut steps = Vec::from_iter(0..Puzzle::STEPS.len());
    steps.shuffle(rng);
    let mut puzzles = Vec::new();
    for &step in &steps[..LENGTH] {
        puzzles.extend(std::iter::repeat_with(|| puzzle(step, rng)).flatten().take(1));
    }
    let setup = Setup::new(Deck::ordered(DeckSize::Full), Conventions::default(), Goal::Puzzles(puzzles));
    Activity::FindTheSlip.marking(Setup { level: Level::Practice, ..setup })
}

/// A round with a slip at the step with this index, unless the one that is drawn would not show.
fn puzzle(wrong: usize, rng: &mut impl Rng) -> Option<Puzzle> {
    let rules = Conventions::default();
    // A drill's decks have the jokers in awkward places more often than a shuffle does.
    let start = any_exercise(*[Skill::JokerA, Skill::JokerB, Skill::TripleCut].choose(rng)?, rng).deck;
    let mut deck = start;
    let mut decks = [start; 4];
    for (index, step) in DeckStep::UPDATE.into_iter().enumerate() {
        deck = if index == wrong {
            Slip::of_step(step).choose(rng)?.deck_after(step, deck, rules)?
        } else {
            step.apply(deck, rules.wrap)
        };
        decks[index] = deck;
    }
    let output = if wrong == 4 {
        Slip::of_output().choose(rng)?.output(&deck, rules)?
    } else {
        deck.output(rules)
    };
    let text = Letter::wrapping(rng.random_range(1..=26));
    let key = output.key()?;
    let written = match wrong {
        5 => Slip::ARITHMETIC.choose(rng)?.letter(text, key, Direction::Encrypt)?,
        _ => Direction::Encrypt.apply(text, key),
    };

    let mut puzzle = Puzzle {
        start,
        decks,
        output,
        text,
        written,
        options: Vec::new(),
        right_option: 0,
    };
    let step = puzzle.wrong_step(rules)?;
    let (mut titles, right) = titles_for(step, rng)?;
    titles.push(right);
    titles.shuffle(rng);
    puzzle.right_option = titles.iter().position(|&title| title == right)? + 1;
    puzzle.options = titles.into_iter().map(String::from).collect();
    Some(puzzle)
}

/// The names of some slips that could not have had this result, and of the one that did.
fn titles_for(step: DoneStep, rng: &mut impl Rng) -> Option<(Vec<&'static str>, &'static str)> {
    let slips = match step.task {
        Task::Deck(step) => Slip::of_step(step),
        Task::Output => Slip::of_output(),
        Task::Sum { .. } | Task::Value(_) | Task::Key(_) => Slip::ARITHMETIC.into(),
    };
    let fitting: Vec<_> = slips
        .iter()
        .filter(|&&slip| result_of(slip, step) == Some(step.result))
        .map(|slip| slip.title())
        .collect();
    // Any wrong count can fairly be called a miscount, and any wrong place a wrong distance.
    let mut others: Vec<_> = slips
        .iter()
        .filter(|slip| !["miscount", "joker-distance"].contains(&slip.kind()))
        .map(|slip| slip.title())
        .collect();
    others.retain(|title| !fitting.contains(title));
    others.sort_unstable();
    others.dedup();
    others.shuffle(rng);
    others.truncate(MOST_OPTIONS - 1);
    Some((others, step.slip(Conventions::default())?.title()))
}

fn result_of(slip: Slip, step: DoneStep) -> Option<Attempt> {
    let rules = Conventions::default();
    match step.task {
        Task::Deck(deck_step) => slip.deck_after(deck_step, step.deck, rules).map(Attempt::Deck),
        Task::Output => slip.output(&step.deck, rules).map(Attempt::Output),
        Task::Sum { text, key, direction } => slip.letter(text, key, direction).map(Attempt::Letter),
        Task::Value(_) | Task::Key(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::rng;

    #[test]
    fn each_puzzle_has_one_wrong_step_and_one_name_that_fits() {
        let rules = Conventions::default();
        for seed in 0..60 {
            let Goal::Puzzles(puzzles) = find_the_slip(&mut rng(seed)).goal else {
                panic!()
            };
            let mut numbers = Vec::new();
            for puzzle in puzzles {
                let befores = std::iter::once(puzzle.start).chain(puzzle.decks);
                let steps = DeckStep::UPDATE.into_iter().zip(befores).zip(puzzle.decks);
                let mut are_right: Vec<_> = steps
                    .map(|((step, before), after)| step.apply(before, rules.wrap) == after)
                    .collect();
                are_right.push(puzzle.decks[3].output(rules) == puzzle.output);
                are_right.push(Direction::Encrypt.apply(puzzle.text, puzzle.output.key().unwrap()) == puzzle.written);
                let wrong: Vec<_> = (1..)
                    .zip(are_right)
                    .filter(|&(_, is_right)| !is_right)
                    .map(|(number, _)| number)
                    .collect();
                assert_eq!(wrong, [puzzle.wrong_step(rules).unwrap().number]);
                let right = &puzzle.options[puzzle.right_option - 1];
                assert!(
                    puzzle.options.len() >= 2 && puzzle.options.iter().filter(|&option| option == right).count() == 1
                );
                numbers.extend(wrong);
            }
            numbers.sort_unstable();
            numbers.dedup();
            assert_eq!(numbers.len(), LENGTH);
        }
    }
}
