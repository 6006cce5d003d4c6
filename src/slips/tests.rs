use strum::IntoEnumIterator;

use super::catalogue::SlipVariant;
use super::*;
use crate::cipher::testing::{every_joker_placing, letters, paper_deck};
use crate::cipher::{Alphabet, Deck, DeckSize, DeckStep, Direction, Joker, Letter, Phase, Rules, Wrap};
use crate::work::{Key, Passphrase, Spellings, Task};

fn paper_deck_after(steps: usize) -> Deck {
    DeckStep::UPDATE[..steps]
        .iter()
        .fold(paper_deck(), |deck, step| step.apply(deck, Wrap::Standard))
}

fn named(step: usize, made: Deck) -> Option<Slip> {
    let around = Neighbours {
        previous: step.checked_sub(1).map(|at| DeckStep::UPDATE[at]),
        later: &DeckStep::UPDATE[step + 1..],
    };
    let task = Task::Deck(DeckStep::UPDATE[step]);
    recognise(task, Attempt::Deck(made), &paper_deck_after(step), around, Rules::default()).map(|(slip, _)| slip)
}

#[test]
fn joker_slips_are_named() {
    // Joker A is card 8 and joker B card 31.
    let deck = paper_deck();
    assert_eq!(named(0, deck.card_moved(8, 10)), Some(Slip::OneLong));
    assert_eq!(named(0, deck.card_moved(8, 7)), Some(Slip::MovedUp));
    assert_eq!(named(0, deck.card_moved(31, 32)), Some(Slip::WrongJoker));
    assert_eq!(named(0, deck.card_moved(31, 33)), Some(Slip::BBeforeA));
    assert_eq!(named(0, deck.ends_traded(7, 23)), Some(Slip::OutOfOrder));
    assert_eq!(named(0, deck.card_moved(8, 40)), None);
    let deck = paper_deck_after(1);
    assert_eq!(named(1, deck.card_moved(31, 32)), Some(Slip::OneShort));
    assert_eq!(named(1, deck.card_moved(9, 10)), Some(Slip::DoneTwice));
}

#[test]
fn cut_slips_are_named() {
    // The packets hold 8 and 21 cards; then the bottom card is the ace of diamonds, and the top one counts 25.
    let deck = paper_deck_after(2);
    assert_eq!(named(2, deck.ends_traded(9, 21)), Some(Slip::JokerTravels(End::Top)));
    assert_eq!(named(2, deck.ends_traded(8, 20)), Some(Slip::CardLeftBehind(End::Bottom)));
    assert_eq!(named(2, deck.ends_traded(8, 0)), Some(Slip::OnlyOnePacket(End::Top)));
    let deck = paper_deck_after(3);
    for (cut, miscount) in [
        (15, Miscount::Off(1)),
        (27, Miscount::RedSuitsConfused),
        (1, Miscount::RankAlone),
        (25, Miscount::WrongEnd),
    ] {
        assert_eq!(named(3, deck.cut(cut)), Some(Slip::Count(miscount)));
    }
    assert_eq!(named(3, deck.ends_traded(14, 0)), Some(Slip::UnderBottomCard));
    assert_eq!(named(3, deck.card_moved(14, 53)), Some(Slip::OnlyCountedCard));
}

#[test]
fn moving_only_the_packet_that_is_empty_moves_nothing() {
    // Both jokers are at the bottom of the unkeyed deck.
    let deck = Deck::ordered(DeckSize::Full);
    let made = Slip::OnlyOnePacket(End::Bottom).deck_after(DeckStep::TripleCut, deck, Rules::default());
    assert_eq!(made, Some(deck));
}

#[test]
fn a_miscount_is_told_in_terms_of_the_bottom_card() {
    let task = Task::Deck(DeckStep::CountCut);
    let deck = paper_deck_after(3);
    let rules = Rules::default();
    assert_eq!(Slip::Count(Miscount::Off(1)).deed(task, &deck, rules), "cut 15");
    assert_eq!(task.answer(&deck, rules), "The bottom card is A♦: 1 + 13 = 14.");
}

fn written(slip: Slip, text: Letter, key: Letter, direction: Direction) -> char {
    slip.letter(text, key, direction, Alphabet::STANDARD).unwrap().to_char()
}

#[test]
fn arithmetic_slips_give_the_letters_that_people_write() {
    let [s, r, z] = letters("SRZ")[..] else { unreachable!() };
    // S + R is 19 + 18 = 37, which is K; R - Z is 18 - 26 = -8, which is R.
    assert_eq!(written(Slip::AIsZero, s, r, Direction::Encrypt), 'J');
    assert_eq!(written(Slip::WrongDirection, s, r, Direction::Encrypt), 'A');
    assert_eq!(written(Slip::NoWrap, s, r, Direction::Encrypt), 'Z');
    assert_eq!(written(Slip::NoWrap, r, z, Direction::Decrypt), 'H');
}

#[test]
fn every_slip_at_every_joker_placing_leaves_a_whole_deck_and_is_recognised() {
    let rules = Rules::default();
    let z = letters("Z")[0];
    let steps = [&DeckStep::UPDATE[..], &[DeckStep::LetterCut(z), DeckStep::Place(Joker::A, z)]].concat();
    for deck in every_joker_placing(DeckSize::Classroom).chain(every_joker_placing(DeckSize::Full).step_by(7)) {
        for &step in &steps {
            for slip in Slip::of_step(step) {
                let Some(made) = slip.deck_after(step, deck, rules) else {
                    continue;
                };
                assert_eq!(Deck::from_cards(made.cards()), Ok(made));
                let (found, task) =
                    recognise(Task::Deck(step), Attempt::Deck(made), &deck, Neighbours::default(), rules).unwrap();
                assert_eq!(found.deck_after(step, deck, rules), Some(made));
                assert_ne!(found.deed(task, &deck, rules), "miscounted");
            }
        }
    }
}

/// A slip that is in no list would never be tried by the trainer or by a search.
#[test]
fn every_slip_is_in_a_list() {
    let passphrase = Passphrase { letters: letters("TWO WORDS"), gaps: vec![3] };
    let key = Key::Passphrase(Box::new(Spellings::fixed(passphrase)), Deck::ordered(DeckSize::Full));
    let mut listed = [Slip::of_output(), Slip::of_passphrase(Alphabet::STANDARD), Slip::ARITHMETIC.into()].concat();
    listed.extend(Slip::losses(DeckSize::Full));
    listed.extend(Slip::exchanges(DeckSize::Full));
    for step in DeckStep::UPDATE {
        listed.extend(Slip::of_step(step));
        listed.extend(Slip::of_order(step, Phase::Keying));
    }
    for habit in Habit::all(&key, Rules::default()) {
        if let Habit::Always { slip, .. } = habit {
            listed.push(slip);
        }
    }
    let listed: Vec<_> = listed.iter().map(SlipVariant::from).collect();
    let unlisted: Vec<_> = SlipVariant::iter().filter(|variant| !listed.contains(variant)).collect();

    // Diagnosis tries these where the written work and the deck part, so they need no list.
    let made_on_paper = [
        SlipVariant::WrongKey,
        SlipVariant::KeyDropped,
        SlipVariant::KeyNumberFromZero,
        SlipVariant::WrongSum,
        SlipVariant::LetterDropped,
        SlipVariant::LetterDoubled,
        SlipVariant::LetterAdded,
        SlipVariant::MessageLetterSkipped,
        SlipVariant::MessageLetterRepeated,
    ];
    assert_eq!(unlisted, made_on_paper);
}
