use super::*;
use crate::cipher::testing::{letters, paper_deck, rng};
use crate::cipher::{Conventions, DeckSize, DeckStep, Joker, SuitOrder, Wrap};
use crate::course::{Progress, Record};
use crate::engine::{Action, Goal, Hands};
use crate::slips::{Miscount, Slip};
use crate::wording::inquiry_slides;
use crate::work::Move;

fn with_real_cards(deck: Deck) -> Trainer {
    Trainer::new(Setup { hands: Hands::RealCards, ..Setup::new(deck, Conventions::default(), Goal::Keystream) })
}

/// Reports the output of `held`, and answers each question truly. Returns the questions and what came of them.
fn inquire(trainer: &mut Trainer, held: Deck) -> (usize, Option<Deck>, Vec<Slide>) {
    let made = Move::Output(held.output(Conventions::default()));
    assert!(trainer.take(Action::Move(made), 1).is_mistake());
    let (mut inquiry, mut asked) = (Inquiry::open(trainer, made), 0);
    while let Some(question) = inquiry.question() {
        let name = |card| format!("{:#}", SuitOrder::default().face(card));
        let answer = match question.split(['?', ',']).next().unwrap().rsplit(' ').next().unwrap() {
            "bottom" => name(held.bottom()),
            "top" => name(held.top()),
            "A" => held.joker_position(Joker::A).to_string(),
            "B" => held.joker_position(Joker::B).to_string(),
            position => name(held.at(position.parse().unwrap())),
        };
        inquiry.answer(&answer).unwrap();
        asked += 1;
    }
    let conclusion = inquiry.conclusion();
    (asked, conclusion.held(), inquiry_slides(conclusion, SuitOrder::default()))
}

#[test]
fn a_miscount_is_named_undone_in_one_move_and_counted_in_progress() {
    // The paper's first round ends with a count cut of 14.
    let (mut trainer, held) = (with_real_cards(paper_deck()), paper_deck().updated(Wrap::Standard).cut(1));
    let (_, found, slides) = inquire(&mut trainer, held);
    assert_eq!(found, Some(held));
    assert!(
        slides[0].text.starts_with("In round 1 you cut 15. The bottom card is A♦: 1 + 13 = 14."),
        "{}",
        slides[0].text
    );
    assert!(slides.len() == 3 && slides[1].text.ends_with("(card 53) and put it on top."), "{slides:?}");
    trainer.take(Action::Held(held), 1);
    assert!(trainer.prompt().starts_with("Read your deck as it now lies"));
    let progress = Progress::of(&[Record::of(&trainer)]);
    assert!(progress.slips[0].to_string().contains(Slip::Count(Miscount::Off(1)).title()));
}

#[test]
fn any_slip_of_the_hands_is_found_in_few_questions() {
    let (mut rng, rules, mut questions) = (rng(3), Conventions::default(), Vec::new());
    for (index, step) in DeckStep::UPDATE.into_iter().enumerate() {
        for slip in Slip::of_step(step) {
            let mut trainer = with_real_cards(Deck::shuffled(DeckSize::Full, &mut rng));
            trainer.play_rightly(3);
            let made = DeckStep::UPDATE.into_iter().enumerate().try_fold(
                deck_before(trainer.setup(), 4),
                |deck, (nth, step)| {
                    if nth == index { slip.deck_after(step, deck, rules) } else { Some(step.apply(deck, rules.wrap)) }
                },
            );
            let Some(held) = made.filter(|held| held.output(rules) != trainer.deck().output(rules)) else { continue };
            let (asked, found, slides) = inquire(&mut trainer, held);
            assert_eq!((found, slides.last().unwrap().deck), (Some(held), trainer.deck()), "{slip:?}");
            questions.push(asked);
        }
    }
    assert!(questions.len() > 15 && questions.iter().all(|&asked| asked <= 3), "{questions:?}");
    assert!(questions.iter().sum::<usize>() < 3 * questions.len() / 2, "{questions:?}");
}

#[test]
fn a_deck_that_no_slip_gives_is_laid_out_afresh() {
    let mut trainer = with_real_cards(paper_deck());
    let (_, found, slides) = inquire(&mut trainer, Deck::shuffled(DeckSize::Full, &mut rng(9)));
    assert_eq!((found, slides[0].deck), (None, paper_deck()));
    assert!(trainer.prompt().starts_with("Work a round"));
}

#[test]
fn a_slip_in_keying_real_cards_is_found() {
    let (ordered, rules) = (Deck::ordered(DeckSize::Full), Conventions::default());
    let setup = Setup {
        hands: Hands::RealCards,
        keying: letters("CRYPTONOMICON"),
        ..Setup::new(ordered, rules, Goal::Keystream)
    };
    let mut trainer = Trainer::new(setup);
    assert!(laying_out(&trainer).iter().all(|slide| slide.deck == ordered));
    let held = Deck::keyed(DeckSize::Full, &letters("CRYTONOMICON"), rules).updated(Wrap::Standard);
    let (_, found, slides) = inquire(&mut trainer, held);
    assert!(
        found == Some(held) && slides[0].text.starts_with("In keying round 4, for the passphrase's P, you skipped")
    );
}

#[test]
fn a_joker_need_not_be_reported_and_a_slip_after_it_is_not_undone_back_to_it() {
    // Schneier's unkeyed deck gives 4, 49, 10, a joker, and then 24, the jack of diamonds.
    let mut trainer = with_real_cards(Deck::ordered(DeckSize::Full));
    trainer.play("output 4C; output 10S; output 10C");
    assert_eq!(trainer.clone().play("output JD"), "Output J♦");
    let one_short = deck_before(trainer.setup(), 6).cut(52);
    let (_, _, slides) = inquire(&mut trainer, one_short);
    assert!(
        slides[0].text.starts_with("In round 5 you cut") && slides[0].text.contains("1 move will"),
        "{}",
        slides[0].text
    );
}
