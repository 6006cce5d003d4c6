use super::*;
use crate::cipher::testing::{letters, paper_deck, rng};
use crate::cipher::{Deck, DeckSize, DeckStep, Direction, Joker, Round, Rules, Step, Wrap};
use crate::course::testing::progress_after;
use crate::diagnosis::Watch;
use crate::diagnosis::forecast::Forecast;
use crate::engine::{Action, Goal, Hands, RealAction, Setup, Trainer};
use crate::notation::{DeckAnswer, Location, read_deck_answer};
use crate::slips::{Miscount, Slip};
use crate::work::{Move, Output};

fn with_real_cards(deck: Deck, goal: Goal) -> Trainer {
    Trainer::new(Setup {
        hands: Hands::RealCards,
        ..Setup::new(deck, Rules::default(), goal)
    })
}

fn after_a_wrong_output(trainer: &mut Trainer, held: Deck) -> Inquiry {
    let card = Rules::default().output(&held);
    assert!(trainer.take(Action::Move(Move::Output(card)), 1).is_mistake());
    Inquiry::open(trainer, Discrepancy::Outputs(vec![Output::Card(card)]))
}

/// Corrects the forecast truly until it matches, and returns how many cards that took.
fn cards_typed(forecast: Forecast, held: Deck) -> usize {
    let mut thumbing = Thumbing::new(forecast);
    let mut typed = 0;
    while let Some(position) = thumbing.shown().first_difference(&held) {
        thumbing
            .hear(DeckAnswer::Differs(Location::Position(position), vec![held.at(position)]))
            .unwrap();
        typed += 1;
    }
    assert_eq!(thumbing.hear(DeckAnswer::Same), Ok(Heard::Confirmed(held)));
    typed
}

fn after_steps(mut deck: Deck, steps: &[DeckStep]) -> Deck {
    for step in steps {
        deck = step.apply(deck, Rules::default().wrap);
    }
    deck
}

fn say(thumbing: &mut Thumbing, line: &str) -> Result<Heard, Objection> {
    thumbing.hear(read_deck_answer(line, Rules::default()).unwrap())
}

#[test]
fn any_slip_with_a_name_is_confirmed_in_a_card_or_two() {
    let mut rng = rng(3);
    let rules = Rules::default();
    let mut typed = Vec::new();
    for (index, step) in DeckStep::UPDATE.into_iter().enumerate() {
        for slip in Slip::of_step(step) {
            let start = Deck::shuffled(DeckSize::Full, &mut rng);
            let mut trainer = with_real_cards(start, Goal::Keystream);
            let before = after_steps(start, &DeckStep::UPDATE[..index]);
            let Some(slipped) = slip.deck_after(step, before, rules) else {
                continue;
            };
            let held = after_steps(slipped, &DeckStep::UPDATE[index + 1..]);
            if rules.output(&held) != rules.output(&trainer.deck()) {
                typed.push(cards_typed(after_a_wrong_output(&mut trainer, held).forecast(&Watch::default()), held));
            }
        }
    }
    assert!(typed.len() > 15 && typed.iter().all(|&cards| cards <= 2), "{typed:?}");
}

/// The slips in `progress`, after a wrong output from this deck and then this action.
fn slips_counted(held: Deck, action: RealAction) -> Vec<Slip> {
    let mut trainer = with_real_cards(paper_deck(), Goal::Keystream);
    after_a_wrong_output(&mut trainer, held);
    trainer.take(Action::Cards(action), 1);
    assert_eq!(trainer.mistakes(), 1);
    progress_after(&trainer).slips.iter().map(|counted| counted.slip).collect()
}

#[test]
fn only_a_confirmed_deck_counts_in_progress() {
    // The paper's first round ends with a count cut of 14.
    let held = paper_deck().updated(Wrap::Standard).cut(1);
    let confirmed = RealAction::Held(held, Round::message(1));
    assert_eq!(slips_counted(held, confirmed), [Slip::Count(Miscount::Off(1))]);
    assert_eq!(slips_counted(held, RealAction::Guessed(held)), []);
}

fn round_if_right(inquiry: &Inquiry, deck: Deck) -> Option<Round> {
    match inquiry.standing(deck) {
        Standing::Right(right) => Some(right.round),
        Standing::MidRound(..) | Standing::Wrong(_) => None,
    }
}

#[test]
fn a_right_deck_is_placed_wherever_it_has_got_to() {
    let start = Deck::ordered(DeckSize::Full);
    let trainer = with_real_cards(start, Goal::Message(Direction::Encrypt, letters("AAAAA")));
    let inquiry = Inquiry::open(&trainer, Discrepancy::Nothing);
    assert_eq!(round_if_right(&inquiry, start), Some(Round::LAYOUT));
    assert_eq!(
        round_if_right(&inquiry, start.updated(Wrap::Standard).updated(Wrap::Standard)),
        Some(Round::message(2))
    );
    assert_eq!(round_if_right(&inquiry, start.exchanged(20, 30)), None);
    let begun = DeckStep::Joker(Joker::A).apply(start, Wrap::Standard);
    assert_eq!(inquiry.standing(begun), Standing::MidRound(Round::message(1), Step::JokerA));
}

#[test]
fn a_slip_after_an_unreported_joker_is_not_undone_back_to_the_joker() {
    // Schneier's unkeyed deck gives 4, 49, 10, a joker, and then 24, the jack of diamonds.
    let mut trainer = with_real_cards(Deck::ordered(DeckSize::Full), Goal::Keystream);
    trainer.play("output 4C; output 10S; output 10C");
    let fifth = trainer.plan.right_round(Round::message(5)).unwrap();
    let one_short = fifth.deck.cut(52);
    assert_eq!(after_a_wrong_output(&mut trainer, one_short).standing(one_short), Standing::Wrong(fifth));
}

#[test]
fn a_typo_can_be_taken_back_or_gone_over() {
    let right = Deck::ordered(DeckSize::Full);
    let held = right.exchanged(3, 9);
    let mut thumbing = Thumbing::new(Forecast::expecting(right));
    assert_eq!(say(&mut thumbing, "back"), Err(Objection::NothingToTakeBack));
    say(&mut thumbing, "9D for 3C").unwrap();
    assert_eq!(say(&mut thumbing, "back"), Ok(Heard::TakenBack));
    assert_eq!(thumbing.shown(), right);

    // The same typo, unnoticed until the card that was typed turns up.
    for line in ["3 9D", "4 4C", "9 3C", "10 10C"] {
        say(&mut thumbing, line).unwrap();
    }
    assert_eq!(say(&mut thumbing, "22 9D"), Err(Objection::Twice(right.at(22), 3)));
    say(&mut thumbing, "3 9C").unwrap();
    assert_eq!(thumbing.shown().cards()[..21], held.cards()[..21]);
}

#[test]
fn a_card_with_no_place_is_asked_about_and_never_assumed() {
    let right = Deck::ordered(DeckSize::Full);
    let mut thumbing = Thumbing::new(Forecast::expecting(right));
    assert_eq!(say(&mut thumbing, "9C"), Ok(Heard::Half));
    assert_eq!(say(&mut thumbing, "yes"), Err(Objection::Unfinished));
    assert_eq!(say(&mut thumbing, "3C"), Ok(Heard::Corrected(3, right.at(9))));
    assert_eq!(say(&mut thumbing, "KD under JB"), Err(Objection::Twice(right.at(26), 20)));
    assert_eq!(say(&mut thumbing, "54 AS 2S"), Err(Objection::PastTheBottom));
}
