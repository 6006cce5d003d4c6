//! Making rounds with one slip in them, for the learner to find.
//!
//! A slip is drawn at random for the chosen step, and the rest of the round is worked rightly from it. Many slips
//! change nothing on a given deck, so rounds are drawn until one shows its slip. A seed must give the same puzzles in
//! every release, so the order of the draws is fixed, even in a round that is thrown away.

use rand::Rng;
use rand::seq::{IndexedRandom, SliceRandom};

use super::exercises::{any_exercise, any_letter, practice_run};
use super::{Activity, Skill};
use crate::cipher::{DeckStep, Direction, Round, Rules, Step, StepDeck};
use crate::engine::{DoneStep, Goal, Puzzle, Setup};
use crate::slips::{Attempt, Drawn, Miscount, PlacedSlip, Player, Slip, Spot};
use crate::work::{Key, Task};

const PUZZLES_IN_A_RUN: usize = 5;
const MOST_OPTIONS: usize = 4;
const ROUND: Round = Round::message(1);

pub fn find_the_slip(rng: &mut impl Rng) -> Setup {
    // No step comes twice, and one is left out, so that the last cannot be had by counting.
    let mut steps = Puzzle::STEPS;
    steps.shuffle(rng);
    let puzzles = steps[..PUZZLES_IN_A_RUN].iter().map(|&step| puzzle(step, rng)).collect();
    practice_run(Goal::Puzzles(puzzles), Activity::FindTheSlip)
}

fn puzzle(wrong_step: Step, rng: &mut impl Rng) -> Puzzle {
    loop {
        if let Some(round) = round_with_slip(wrong_step, rng)
            && let Some(puzzle) = with_options(round, rng)
        {
            return puzzle;
        }
    }
}

/// A puzzle that has no options yet. None if the slip that is drawn cannot be made, or if the output is a joker.
fn round_with_slip(wrong_step: Step, rng: &mut impl Rng) -> Option<Puzzle> {
    let rules = Rules::default();
    // A drill's decks have the jokers in awkward places more often than a shuffle does.
    let skill = *[Skill::JokerA, Skill::JokerB, Skill::TripleCut].choose(rng)?;
    let start = any_exercise(skill, rng).deck;
    let slips = Vec::from_iter(any_slip_of_the_cards(wrong_step, rng));
    let mut steps: Vec<StepDeck> = Vec::new();
    let mut deck = start;
    let end = Player::without_habits(&Key::Deck(start), rules).play(ROUND, &mut deck, &slips, &mut steps);
    let Drawn { card: output, key, .. } = end.ok()?.drawn?;
    let decks = std::array::from_fn(|index| steps[index].deck);
    // The player reads the right card where a slip at the output cannot be made. That round is thrown away at once.
    if slips
        .iter()
        .any(|placed| placed.spot == Spot::Output && placed.slip.output(&deck, rules).is_none())
    {
        return None;
    }
    let text = any_letter(rng);
    let key = key?;
    let written = if wrong_step == Step::Arithmetic {
        Slip::ARITHMETIC
            .choose(rng)?
            .letter(text, key, Direction::Encrypt, rules.alphabet)?
    } else {
        rules.alphabet.combine(Direction::Encrypt, text, key)
    };
    Some(Puzzle {
        start,
        decks,
        output,
        text,
        written,
        options: Vec::new(),
        right_option: 0,
    })
}

/// A slip in this step, unless that is the sum.
fn any_slip_of_the_cards(step: Step, rng: &mut impl Rng) -> Option<PlacedSlip> {
    if step == Step::Output {
        return Some(PlacedSlip::new(ROUND, Spot::Output, *Slip::of_output().choose(rng)?));
    }
    let index = DeckStep::UPDATE.iter().position(|own| own.step() == step)?;
    let slip = *Slip::of_step(DeckStep::UPDATE[index]).choose(rng)?;
    Some(PlacedSlip {
        index: index as u16,
        ..PlacedSlip::new(ROUND, Spot::Cards(step), slip)
    })
}

/// The puzzle with the names of slips to choose among. None if its slip does not show, or has no name.
fn with_options(puzzle: Puzzle, rng: &mut impl Rng) -> Option<Puzzle> {
    let rules = Rules::default();
    let step = puzzle.wrong_step(rules)?;
    let mut titles = wrong_titles(step, rng);
    let right_title = step.slip(rules)?.title();
    titles.push(right_title);
    titles.shuffle(rng);
    Some(Puzzle {
        right_option: titles.iter().position(|&title| title == right_title)? + 1,
        options: titles.into_iter().map(String::from).collect(),
        ..puzzle
    })
}

/// The names of some slips that could not have had this step's result.
fn wrong_titles(step: DoneStep, rng: &mut impl Rng) -> Vec<&'static str> {
    let slips = match step.task {
        Task::Deck(step) => Slip::of_step(step),
        Task::Output => Slip::of_output(),
        Task::Sum { .. } | Task::Value(_) | Task::Key(_) => Slip::ARITHMETIC.into(),
    };
    // Several slips can share a title, and the title is ruled out if any one of them fits.
    let fitting_titles: Vec<_> = slips
        .iter()
        .filter(|&&slip| result_of(slip, step) == Some(step.result))
        .map(|slip| slip.title())
        .collect();
    let mut titles: Vec<_> = slips
        .iter()
        .filter(|&&slip| !is_catch_all(slip))
        .map(|slip| slip.title())
        .collect();
    titles.retain(|title| !fitting_titles.contains(title));
    // The shuffle starts from this order, so rewording a title can change the options that a seed gives.
    titles.sort_unstable();
    titles.dedup();
    titles.shuffle(rng);
    titles.truncate(MOST_OPTIONS - 1);
    titles
}

/// Any wrong count can fairly be called a miscount, and any wrong place a wrong distance.
fn is_catch_all(slip: Slip) -> bool {
    matches!(slip, Slip::Count(Miscount::Off(_)) | Slip::OneShort | Slip::OneLong)
}

/// What this slip would have made of the step.
fn result_of(slip: Slip, step: DoneStep) -> Option<Attempt> {
    let rules = Rules::default();
    match step.task {
        Task::Deck(deck_step) => slip.deck_after(deck_step, step.deck, rules).map(Attempt::Deck),
        Task::Output => slip.output(&step.deck, rules).map(Attempt::Output),
        Task::Sum { text, key, direction } => slip.letter(text, key, direction, rules.alphabet).map(Attempt::Letter),
        Task::Value(_) | Task::Key(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::rng;

    /// The number of each step that was done wrongly, from 1.
    fn wrong_steps(puzzle: &Puzzle, rules: Rules) -> Vec<usize> {
        let mut are_right = Vec::new();
        let mut deck = puzzle.start;
        for (step, after) in DeckStep::UPDATE.into_iter().zip(puzzle.decks) {
            are_right.push(step.apply(deck, rules.wrap) == after);
            deck = after;
        }
        are_right.push(rules.output(&deck) == puzzle.output);
        are_right.push(Direction::Encrypt.apply(puzzle.text, puzzle.output.key().unwrap()) == puzzle.written);
        (1..=are_right.len()).filter(|number| !are_right[number - 1]).collect()
    }

    #[test]
    fn each_puzzle_has_one_wrong_step_and_one_name_that_fits() {
        let rules = Rules::default();
        for seed in 0..60 {
            let Goal::Puzzles(puzzles) = find_the_slip(&mut rng(seed)).goal else {
                panic!()
            };
            let mut numbers = Vec::new();
            for puzzle in puzzles {
                let wrong = wrong_steps(&puzzle, rules);
                assert_eq!(wrong, [puzzle.wrong_step(rules).unwrap().number]);
                let right = &puzzle.options[puzzle.right_option - 1];
                assert!(puzzle.options.len() >= 2);
                assert_eq!(puzzle.options.iter().filter(|&option| option == right).count(), 1);
                numbers.extend(wrong);
            }
            numbers.sort_unstable();
            numbers.dedup();
            assert_eq!(numbers.len(), PUZZLES_IN_A_RUN);
        }
    }
}
