//! The example of the paper's section 3, a step to a page.

use crate::cipher::{Conventions, DeckStep, Joker};
use crate::course::Slide;
use crate::engine::{Mark, Marks};
use crate::lab::{repeat_story, story_deck};
use crate::tui::screens::slides::Slides;

pub const TITLE: &str = "Watch a letter repeat";
pub const EXPLANATION: &str = "One round on the paper's own deck, a step at a time. The cuts seem to scatter the \
                               cards, and yet the same one is read twice.";

pub fn slides() -> Slides {
    let (start, rules) = (story_deck(), Conventions::default());
    let story = repeat_story(&start).expect("the paper's deck was built to repeat");
    let moved = [Joker::A, Joker::B]
        .into_iter()
        .fold(start, |deck, it| DeckStep::Joker(it).apply(deck, rules.wrap));
    let traded = DeckStep::TripleCut.apply(moved, rules.wrap);
    let cut = DeckStep::CountCut.apply(traded, rules.wrap);

    let [top, output, count_card] = [story.top, story.output, story.count_card].map(|it| rules.suit_order.face(it));
    let [reach, count] = [story.top, story.count_card].map(|card| card.count(start.size()));
    let (joker, joker_position, count_position) = (story.joker, story.joker_position, story.count_card_position);
    let (packet, _) = moved.outer_packets();
    let returning = packet - 1;

    let reading = Marks::on(&[story.top, story.output], Mark::Clue);
    let upper = Marks::on(&moved.cards()[..packet], Mark::Packet);
    let kept = Marks::on(&moved.cards()[..returning], Mark::Packet);
    let counting = Marks::on(&[story.count_card], Mark::Clue);
    let passing = counting.clone().and(&[start.at(joker_position)], Mark::OtherPacket);
    let pages = [
        (
            format!(
                "A round has just ended. The top card, {top}, counts {reach}, and {reach} cards below it lies \
                 {output}: the output.\n\nOnly those two cards decided the key letter. If the next round leaves \
                 them both where they are, it must give the same letter again."
            ),
            start,
            reading.clone(),
        ),
        (
            format!(
                "Now look at joker {joker}, card {joker_position}, and at {count_card} just under it, card \
                 {count_position}. The joker is about to pass it.\n\n{count_card} counts {count}. Keep that number \
                 in mind."
            ),
            start,
            passing.clone(),
        ),
        (
            format!(
                "Both jokers have moved. Above the upper one lies a packet of {packet} cards, with {count_card} at \
                 its end.\n\nNeither joker went near {top} or {output}, so those are still {reach} apart."
            ),
            moved,
            upper.clone(),
        ),
        (
            format!(
                "The triple cut sends that packet to the bottom in one piece. The deck looks well mixed.\n\nBut \
                 {count_card} is now the bottom card, so the count cut will take {count} cards. And {count} is \
                 exactly how many lie above the packet."
            ),
            traded,
            kept.clone().under(counting),
        ),
        (
            format!(
                "The count cut lifts those {count} cards away, and what is left on top is the packet. Only \
                 {count_card} stays behind.\n\nThe second cut has undone the first: the top {returning} cards are \
                 just as they were when the round began."
            ),
            cut,
            kept,
        ),
        (
            format!(
                "So {top} counts {reach} again, and {output} is the output again. The key letter has repeated, and \
                 not by chance.\n\nAn eavesdropper sees it too: under two equal key letters, the ciphertext steps \
                 through the alphabet just as the plaintext does."
            ),
            cut,
            reading.clone(),
        ),
        (
            format!(
                "It takes four things. The upper joker passes a card ({count_card}). That card counts just enough to \
                 undo the triple cut. The other joker stays below, out of the way. And the top card counts so little \
                 that it points into the packet."
            ),
            start,
            reading.clone().under(passing.clone()),
        ),
        (
            "Shiu reckons that the four meet once in 179 rounds. Add those to the 1 in 26 that chance gives, and you \
             have most of Solitaire's bias.\n\nThe experiment \"Why letters repeat\" looks for them in real \
             keystreams, and sorts out the repeats that are left."
                .into(),
            start,
            reading.under(passing),
        ),
    ];
    let slides = pages.map(|(words, deck, marks)| Slide::new(words, deck, marks));
    Slides::new(TITLE.into(), slides.into(), rules, None)
}
