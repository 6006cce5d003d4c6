//! The two walks that show, a page at a time on real decks, what the experiments measure.

use super::mechanisms::description;
use crate::cipher::{Card, Deck, DeckStep, Joker, Rules, Wrap};
use crate::course::Slide;
use crate::engine::{Mark, Marks};
use crate::lab::{Mechanism, RepeatStory, repeat_story, story_deck};

/// Its pages follow the default conventions.
pub struct GuidedWalk {
    pub title: &'static str,
    pub summary: &'static str,
    pub pages: fn() -> Vec<Slide>,
}

/// The example of the paper's section 3, a step to a page.
pub const STORY_WALK: GuidedWalk = GuidedWalk {
    title: "Watch a letter repeat",
    summary: "One round on the paper's own deck, a step at a time. The cuts seem to scatter the cards, and yet the \
              same one is read twice.",
    pages: story_pages,
};

/// The mechanisms that the paper does not have, each on a deck of its own, a cut to a page.
pub const MECHANISMS_WALK: GuidedWalk = GuidedWalk {
    title: "Watch the rest of the bias",
    summary: "Five more ways in which a round changes the odds of a match, each on a deck where it happens.",
    pages: mechanism_pages,
};

fn face(card: Card) -> String {
    Rules::default().face(card).to_string()
}

fn after_jokers(deck: Deck) -> Deck {
    let after_a = DeckStep::Joker(Joker::A).apply(deck, Wrap::Standard);
    DeckStep::Joker(Joker::B).apply(after_a, Wrap::Standard)
}

fn story_pages() -> Vec<Slide> {
    let start = story_deck();
    let story = repeat_story(&start).expect("the paper's deck was built to repeat");
    let mut pages = before_the_round(start, story);
    pages.extend(through_the_round(start, story));
    pages.extend(summing_up(start, story));
    pages
}

/// The top card and the output card.
fn reading_marks(story: RepeatStory) -> Marks {
    Marks::on(&[story.top, story.output], Mark::Clue)
}

/// The count card, and the joker that passes it.
fn passing_marks(story: RepeatStory) -> Marks {
    Marks::on(&[story.count_card], Mark::Clue).and(&[story.joker.card()], Mark::OtherPacket)
}

fn before_the_round(start: Deck, story: RepeatStory) -> Vec<Slide> {
    let RepeatStory { joker, joker_position, count_card_position, .. } = story;
    let top = face(story.top);
    let output = face(story.output);
    let count_card = face(story.count_card);
    let reach = story.top.count(start.size());
    let count = story.count_card.count(start.size());
    let reading = format!(
        "A round has just ended. The top card, {top}, counts {reach}, and {reach} cards below it lies {output}: the \
         output.\n\nOnly those two cards decided the key letter. If the next round leaves them both where they are, it \
         must give the same letter again."
    );
    let passing = format!(
        "Now look at joker {joker}, card {joker_position}, and at {count_card} just under it, card \
         {count_card_position}. The joker is about to pass it.\n\n{count_card} counts {count}. Keep that number in \
         mind."
    );
    vec![
        Slide::new(reading, start, reading_marks(story)),
        Slide::new(passing, start, passing_marks(story)),
    ]
}

fn through_the_round(start: Deck, story: RepeatStory) -> Vec<Slide> {
    let moved = after_jokers(start);
    let traded = DeckStep::TripleCut.apply(moved, Wrap::Standard);
    let cut = DeckStep::CountCut.apply(traded, Wrap::Standard);

    let top = face(story.top);
    let output = face(story.output);
    let count_card = face(story.count_card);
    let reach = story.top.count(start.size());
    let count = story.count_card.count(start.size());
    let (packet, _) = moved.outer_packets();
    // The count card ends the packet, and stays at the bottom.
    let returning = packet - 1;

    let jokers = format!(
        "Both jokers have moved. Above the upper one lies a packet of {packet} cards, with {count_card} at its \
         end.\n\nNeither joker went near {top} or {output}, so those are still {reach} apart."
    );
    let triple_cut = format!(
        "The triple cut sends that packet to the bottom in one piece. The deck looks well mixed.\n\nBut {count_card} \
         is now the bottom card, so the count cut will take {count} cards. And {count} is exactly how many lie above \
         the packet."
    );
    let count_cut = format!(
        "The count cut lifts those {count} cards away, and what is left on top is the packet. Only {count_card} stays \
         behind.\n\nThe second cut has undone the first: the top {returning} cards are just as they were when the \
         round began."
    );
    let repeat = format!(
        "So {top} counts {reach} again, and {output} is the output again. The key letter has repeated, and not by \
         chance.\n\nAn eavesdropper sees it too: under two equal key letters, the ciphertext steps through the \
         alphabet just as the plaintext does."
    );
    let returning_marks = Marks::on(&moved.cards()[..returning], Mark::Packet);
    vec![
        Slide::new(jokers, moved, Marks::on(&moved.cards()[..packet], Mark::Packet)),
        Slide::new(triple_cut, traded, returning_marks.clone().and(&[story.count_card], Mark::Clue)),
        Slide::new(count_cut, cut, returning_marks),
        Slide::new(repeat, cut, reading_marks(story)),
    ]
}

fn summing_up(start: Deck, story: RepeatStory) -> Vec<Slide> {
    let count_card = face(story.count_card);
    let conditions = format!(
        "It takes four things. The upper joker passes a card ({count_card}). That card counts just enough to undo the \
         triple cut. The other joker stays below, out of the way. And the top card counts so little that it points \
         into the packet."
    );
    let odds = "Shiu reckons that the four meet once in 179 rounds. Add those to the 1 in 26 that chance gives, and \
                you have most of Solitaire's bias.\n\nThe experiment \"Why letters repeat\" looks for them in real \
                keystreams, and sorts out the repeats that are left.";
    let marks = reading_marks(story).under(passing_marks(story));
    vec![Slide::new(conditions, start, marks.clone()), Slide::new(odds, start, marks)]
}

fn mechanism_pages() -> Vec<Slide> {
    Mechanism::WATCHABLE.into_iter().flat_map(pages_for).collect()
}

fn pages_for(mechanism: Mechanism) -> Vec<Slide> {
    let rules = Rules::default();
    let mut deck = mechanism.example();
    let top = deck.top();
    let output = rules.output(&deck);
    let marks = Marks::on(&[top], Mark::Packet).and(&[output], Mark::Clue);

    let opening = format!(
        "Distance {}: {}.\n\nThe top card, {}, counts {}, and {} has just been read. Follow those two.",
        mechanism.distance(),
        mechanism.label(),
        face(top),
        top.count(deck.size()),
        face(output)
    );
    let mut pages = vec![Slide::new(opening, deck, marks.clone())];
    for round in 1..=mechanism.distance() {
        deck = DeckStep::TripleCut.apply(after_jokers(deck), rules.wrap);
        let words = format!(
            "Round {round}, after the jokers and the triple cut. {}.\n\nThe bottom card, {}, counts {}.",
            where_they_lie(&deck, top, output),
            face(deck.bottom()),
            deck.bottom().count(deck.size())
        );
        pages.push(Slide::new(words, deck, marks.clone()));

        deck = DeckStep::CountCut.apply(deck, rules.wrap);
        let words = format!(
            "Round {round}, after the count cut. {}.\n\nThe top card, {}, leads to {}.",
            where_they_lie(&deck, top, output),
            face(deck.top()),
            face(rules.output(&deck))
        );
        pages.push(Slide::new(words, deck, marks.clone()));
    }
    pages.push(Slide::new(description(mechanism), deck, marks));
    pages
}

fn where_they_lie(deck: &Deck, one: Card, other: Card) -> String {
    let one_at = deck.position(one).unwrap_or_default();
    let other_at = deck.position(other).unwrap_or_default();
    format!("{} is card {one_at}, and {} is card {other_at}", face(one), face(other))
}
