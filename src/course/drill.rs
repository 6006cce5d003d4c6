//! Drills, on decks built to hit the cases that ordinary play rarely meets.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, RngExt};

use super::{Progress, Skill};
use crate::cipher::{Card, Conventions, Deck, DeckSize, DeckStep, Direction, Joker, Letter};
use crate::engine::{Exercise, Goal, Level, Setup};
use crate::slips::Slip;
use crate::work::Task;

const LENGTH: usize = 12;
const LAST: usize = DeckSize::Full.cards();

/// A run of one skill, or with none a mix that leans on the learner's weakest skill and past slips.
pub fn drill(skill: Option<Skill>, progress: &Progress, rng: &mut impl Rng) -> Setup {
    let mut exercises = match skill {
        Some(skill) => of_skill(skill, LENGTH, rng),
        None => mixed(progress, rng),
    };
    exercises.shuffle(rng);
    let setup = Setup::new(Deck::ordered(DeckSize::Full), Conventions::default(), Goal::Exercises(exercises));
    Setup { title: Some(title(skill)), level: Level::Practice, ..setup }
}

fn title(skill: Option<Skill>) -> String {
    format!("Drill: {}", skill.map_or("mixed", Skill::name))
}

/// If the session is a drill, the skill that [`drill`] was given for it.
pub fn drilled(setup: &Setup) -> Option<Option<Skill>> {
    Skill::ALL.iter().copied().map(Some).chain([None]).find(|&skill| setup.title == Some(title(skill)))
}

fn mixed(progress: &Progress, rng: &mut impl Rng) -> Vec<Exercise> {
    let mut exercises = progress.weakest().map_or(Vec::new(), |skill| of_skill(skill, LENGTH / 2, rng));
    exercises.extend(progress.slips.iter().take(LENGTH / 4).map(|past| inviting(past.slip, past.skill, rng)));
    let mut others = Skill::ALL.to_vec();
    others.shuffle(rng);
    for skill in others.into_iter().cycle().take(LENGTH - exercises.len()) {
        exercises.extend(of_skill(skill, 1, rng));
    }
    exercises
}

/// Goes through the skill's cases in turn, from a random one.
fn of_skill(skill: Skill, count: usize, rng: &mut impl Rng) -> Vec<Exercise> {
    let first = rng.random_range(0..CASES);
    (first..first + count).map(|case| build(skill, case % CASES, rng)).collect()
}

/// An exercise in which this slip would show.
fn inviting(slip: Slip, skill: Skill, rng: &mut impl Rng) -> Exercise {
    if matches!(slip, Slip::Skipped | Slip::DoneTwice | Slip::OutOfOrder | Slip::BBeforeA) {
        // These are slips of order, so they need a whole round; B before A matters with the jokers close.
        let [task, rest @ ..] = DeckStep::UPDATE.map(Task::Deck);
        return Exercise { task, then: [&rest[..], &[Task::Output]].concat(), ..build(Skill::JokerA, 3, rng) };
    }
    let bites = |exercise: &Exercise| slip.bites(exercise.task, &exercise.deck, Conventions::default());
    let found = (0..200).map(|_| of_skill(skill, 1, rng).remove(0)).find(bites);
    found.unwrap_or_else(|| of_skill(skill, 1, rng).remove(0))
}

/// Each skill has this many cases; those that it does not list are ordinary.
const CASES: usize = 6;

fn build(skill: Skill, case: usize, rng: &mut impl Rng) -> Exercise {
    let deck = Deck::shuffled(DeckSize::Full, rng);
    let put = |deck: Deck, card: Card, at: usize| deck.exchanged(deck.position(card).unwrap_or(at), at);
    let (one, other) = if rng.random() { (Joker::A, Joker::B) } else { (Joker::B, Joker::A) };
    let (joker, middle) = (one.card(), rng.random_range(2..LAST - 1));
    let mut card_counting = |wanted: fn(usize) -> bool| {
        let cards: Vec<_> = deck.cards().iter().filter(|card| wanted(card.count(DeckSize::Full))).collect();
        **cards.choose(rng).unwrap_or(&&joker)
    };
    let court = card_counting(|count| (count - 1) % 13 >= 10);
    let (red, high) =
        (card_counting(|count| (14..=39).contains(&count)), card_counting(|count| (27..=52).contains(&count)));
    let (deck, task) = match skill {
        Skill::Values => (
            deck,
            [
                Task::Key(high),
                Task::Value(joker),
                Task::Value(court),
                Task::Value(red),
                Task::Value(high),
                Task::Value(deck.top()),
            ][case],
        ),
        Skill::JokerA | Skill::JokerB => {
            let mover = if skill == Skill::JokerA { Joker::A } else { Joker::B };
            let (card, passed) = (mover.card(), mover.other().card());
            let deck = match case {
                0 => put(deck, card, LAST),
                1 => put(deck, card, LAST - 1),
                2 => put(put(deck, card, LAST + 1 - mover.places()), passed, 1),
                3 => put(put(deck, card, middle), passed, middle + 1),
                _ => deck,
            };
            (deck, Task::Deck(DeckStep::Joker(mover)))
        }
        Skill::TripleCut => {
            let deck = match case {
                0 => put(deck, joker, 1),
                1 => put(deck, joker, LAST),
                2 => put(put(deck, joker, 1), other.card(), LAST),
                3 => put(put(deck, joker, middle), other.card(), middle + 1),
                _ => deck,
            };
            (deck, Task::Deck(DeckStep::TripleCut))
        }
        Skill::CountCut => (
            [joker, court, red, high].get(case).map_or(deck, |&card| put(deck, card, LAST)),
            Task::Deck(DeckStep::CountCut),
        ),
        Skill::Output => {
            let deck = match case {
                0 => put(deck, joker, 1),
                1 | 2 => put(put(deck, red, 1), joker, red.count(DeckSize::Full) + 1),
                3 => put(deck, court, 1),
                _ => deck,
            };
            (deck, Task::Output)
        }
        Skill::Adding => (deck, sum(Direction::Encrypt, case, rng)),
        Skill::Subtracting => (deck, sum(Direction::Decrypt, case, rng)),
        Skill::Keying => (deck, Task::Deck(DeckStep::LetterCut(Letter::wrapping(rng.random_range(1..=26))))),
    };
    let then = match (task, deck.output(Conventions::default())) {
        (Task::Output, card) if card.joker().is_some() => vec![Task::Deck(DeckStep::Joker(Joker::A))],
        (Task::Output, card) => vec![Task::Key(card)],
        _ => Vec::new(),
    };
    Exercise { deck, task, then }
}

fn sum(direction: Direction, case: usize, rng: &mut impl Rng) -> Task {
    loop {
        let [text, key] = [(); 2].map(|()| Letter::wrapping(rng.random_range(1..=26)));
        let total = direction.unwrapped(text, key);
        let fits = match case {
            0 => total % 26 == 0,
            1 => total % 26 == 1,
            2..=4 => !(1..=26).contains(&total),
            _ => true,
        };
        if fits {
            return Task::Sum { text, key, direction };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::rng;
    use crate::course::Record;
    use crate::engine::{Action, Trainer};
    use crate::work::{Move, Place};

    fn exercises(setup: &Setup) -> &[Exercise] {
        let Goal::Exercises(exercises) = &setup.goal else { unreachable!() };
        exercises
    }

    #[test]
    fn one_run_of_a_drill_meets_each_of_its_rare_cases() {
        let a = |exercise: &Exercise| exercise.deck.joker_position(Joker::A);
        let b = |exercise: &Exercise| exercise.deck.joker_position(Joker::B);
        let total = |exercise: &Exercise| match exercise.task {
            Task::Sum { text, key, direction } => direction.unwrapped(text, key),
            _ => 1,
        };
        type IsCase<'a> = &'a dyn Fn(&Exercise) -> bool;
        let cases: [(Skill, IsCase); 12] = [
            (Skill::JokerA, &|it| a(it) == 54),
            (Skill::JokerA, &|it| a(it) + 1 == b(it)),
            (Skill::JokerB, &|it| b(it) == 54),
            (Skill::JokerB, &|it| b(it) == 53),
            (Skill::TripleCut, &|it| a(it).abs_diff(b(it)) == 1),
            (Skill::TripleCut, &|it| a(it).min(b(it)) == 1),
            (Skill::TripleCut, &|it| a(it).abs_diff(b(it)) == 53),
            (Skill::CountCut, &|it| a(it).max(b(it)) == 54),
            (Skill::Output, &|it| a(it).min(b(it)) == 1),
            (Skill::Output, &|it| it.deck.output(Conventions::default()).joker().is_some()),
            (Skill::Adding, &|it| total(it) > 26),
            (Skill::Subtracting, &|it| total(it) == 0),
        ];
        for seed in 0..20 {
            for (index, (skill, is_case)) in cases.iter().enumerate() {
                let setup = drill(Some(*skill), &Progress::of(&[]), &mut rng(seed));
                assert!(exercises(&setup).iter().any(is_case), "case {index}, seed {seed}");
            }
        }
    }

    /// Plays mixed drills, erring at the `weak` skill 40% of the time and at the others 3%, and slow at another.
    /// Returns the weak skill's share of the exercises in the last five of ten drills.
    fn share_for_planted_weakness(weak: Skill, seed: u64) -> f64 {
        let (mut rng, mut records, mut practised) = (rng(seed), Vec::new(), 0);
        let slow = if weak == Skill::Adding { Skill::Output } else { Skill::Adding };
        for run in 0..10 {
            let mut trainer = Trainer::new(drill(None, &Progress::of(&records), &mut rng));
            let of_weak = exercises(trainer.setup()).iter().filter(|exercise| Skill::of(exercise.task) == weak).count();
            practised += if run >= 5 { of_weak } else { 0 };
            while let Some((task, right)) = trainer.task().zip(trainer.right_move()) {
                if rng.random_bool(if Skill::of(task) == weak { 0.4 } else { 0.03 }) {
                    trainer.take(Action::Move(Move::Card(trainer.deck().at(20), Place::At(40))), 5);
                }
                trainer.take(Action::Move(right), if Skill::of(task) == slow { 50 } else { 5 });
            }
            records.push(Record::of(&trainer));
        }
        practised as f64 / (5 * LENGTH) as f64
    }

    #[test]
    fn a_planted_weakness_gets_the_practice_ahead_of_a_slow_skill() {
        for &weak in Skill::ALL {
            let share = (0..10).map(|seed| share_for_planted_weakness(weak, seed)).sum::<f64>() / 10.0;
            println!("{weak}: {share:.2}");
            // An even mix would give it one in nine.
            assert!(share > 0.4, "{weak}: {share}");
        }
    }

    #[test]
    fn a_slip_made_in_an_ordinary_session_comes_back() {
        let mut trainer =
            Trainer::new(Setup::new(Deck::ordered(DeckSize::Full), Conventions::default(), Goal::Keystream));
        // Joker B, last but one, is put on top. Many right rounds follow, so that its skill is not the weakest.
        trainer.play("move JA 54; move JB 1");
        trainer.play_rightly(300);
        let progress = Progress::of(&[Record::of(&trainer)]);
        assert_ne!(progress.weakest(), Some(Skill::JokerB));
        for seed in 0..20 {
            let wraps_b = |it: &Exercise| Skill::of(it.task) == Skill::JokerB && it.deck.joker_position(Joker::B) >= 53;
            assert!(exercises(&drill(None, &progress, &mut rng(seed))).iter().any(wraps_b));
        }
    }
}
