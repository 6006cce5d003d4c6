//! The kinds of slip that the sender can make.

/// The steps that move cards, in the order of a round of keying.
pub const MOVES: &[&str] = &["joker-a", "joker-b", "triple-cut", "count-cut", "letter-cut"];
const JOKERS: &[&str] = &["joker-a", "joker-b"];
const CUTS: &[&str] = &["count-cut", "letter-cut"];
const COUNTS: &[&str] = &["count-cut", "letter-cut", "output"];
const CARD_COUNTS: &[&str] = &["count-cut", "output"];

const ANY_STEP: &[&str] = &["joker-a", "joker-b", "triple-cut", "count-cut", "letter-cut", "output"];
const OUTPUT: &[&str] = &["output"];

#[derive(Clone, Copy, Debug)]
pub struct Kind {
    pub name: &'static str,
    /// The steps at which, or after which, it can be made.
    pub steps: &'static [&'static str],
}

const fn kind(name: &'static str, steps: &'static [&'static str]) -> Kind {
    Kind { name, steps }
}

impl Kind {
    pub fn named(name: &str) -> Self {
        let all = [&KINDS[..], &MORE_NAMED, &ONLY_HABITS, &UNNAMED, &BEYOND].concat();
        all.into_iter().find(|kind| kind.name == name).expect(name)
    }

    /// Whether it can be made only in keying.
    pub fn is_of_keying(self) -> bool {
        self.name.starts_with("key:")
    }
}

/// The slips that are found in public write-ups and bug fixes. The catalogue names them all.
pub const KINDS: [Kind; 42] = [
    kind("skipped", MOVES),
    kind("done twice", MOVES),
    kind("out of order", &["joker-b", "triple-cut", "count-cut"]),
    kind("wrong joker", JOKERS),
    kind("one place short", &["joker-b"]),
    kind("one place long", JOKERS),
    kind("moved up", JOKERS),
    kind("B before A", &["joker-a"]),
    kind("wrap by swap", JOKERS),
    kind("wrap to top", JOKERS),
    kind("joker travels", &["triple-cut"]),
    kind("boundary off by one", &["triple-cut"]),
    kind("one packet", &["triple-cut"]),
    kind("empty packet", &["triple-cut"]),
    kind("off by one", COUNTS),
    kind("off by two", COUNTS),
    kind("off by a suit", CARD_COUNTS),
    kind("hearts for diamonds", CARD_COUNTS),
    kind("rank alone", CARD_COUNTS),
    kind("court card as ten", CARD_COUNTS),
    kind("joker B as 54", CARD_COUNTS),
    kind("wrong end", CARD_COUNTS),
    kind("under the bottom card", CUTS),
    kind("packet reversed", CUTS),
    kind("one card moved", CUTS),
    kind("counted-to card", OUTPUT),
    kind("joker as a letter", OUTPUT),
    kind("key dropped", OUTPUT),
    kind("key twice", OUTPUT),
    kind("A=0", &["arithmetic"]),
    kind("subtracted", &["arithmetic"]),
    kind("no wrap at 26", &["arithmetic"]),
    kind("wrong sum", &["arithmetic"]),
    kind("letter dropped", &["arithmetic"]),
    kind("letter doubled", &["arithmetic"]),
    kind("key: no count cut", &["count-cut"]),
    kind("key: letter skipped", &["letter-cut"]),
    kind("key: letter repeated", &["letter-cut"]),
    kind("key: space given a round", &["letter-cut"]),
    kind("key: last two left out", &["letter-cut"]),
    kind("neighbours exchanged", MOVES),
    kind("bottom first", &["joker-a"]),
];

/// Further slips of the hands that the catalogue names.
pub const MORE_NAMED: [Kind; 3] = [
    kind("far off", CUTS),
    kind("packets restacked", &["triple-cut"]),
    kind("counted cards reversed", OUTPUT),
];

/// A card falls to the floor, and the work goes on without it.
pub const CARD_LOST: Kind = kind("card lost", ANY_STEP);

/// What is made only as a habit.
const ONLY_HABITS: [Kind; 3] = [
    kind("key: space as X", &["letter-cut"]),
    kind("key: space given a cut", &["letter-cut"]),
    kind("one key for all", OUTPUT),
];

/// Slips that the catalogue does not name. Each moves one packet, reverses one, or exchanges two cards.
pub const UNNAMED: [Kind; 10] = [
    kind("card dropped", ANY_STEP),
    kind("small packet dropped", ANY_STEP),
    kind("large packet dropped", ANY_STEP),
    kind("cards reversed", ANY_STEP),
    kind("far cards exchanged", ANY_STEP),
    kind("stray cut", ANY_STEP),
    kind("stray count cut", ANY_STEP),
    kind("card falls to the bottom", ANY_STEP),
    kind("top cards reversed", ANY_STEP),
    kind("counted cards put underneath", OUTPUT),
];

/// More of those. The search is not to be tuned on them, so that they show how it does on what it has not met.
pub const UNNAMED_HELD_OUT: [Kind; 5] = [
    kind("output card put on top", OUTPUT),
    kind("joker put back anywhere", JOKERS),
    kind("middle packet reversed", &["triple-cut"]),
    kind("top packet pushed into the deck", ANY_STEP),
    kind("ends exchanged", ANY_STEP),
];

/// Mishaps that no one slip in the search describes.
pub const BEYOND: [Kind; 6] = [
    kind("three cards go round", ANY_STEP),
    kind("packet jumbled", ANY_STEP),
    kind("packet dropped and reversed", ANY_STEP),
    kind("three cards dropped", ANY_STEP),
    kind("overhand shuffle", ANY_STEP),
    kind("deck shuffled", ANY_STEP),
];

/// More of those, on which the search is not to be tuned.
pub const BEYOND_HELD_OUT: [Kind; 3] = [
    kind("packet dealt into two piles", ANY_STEP),
    kind("two packets exchanged", ANY_STEP),
    kind("spilled cards put on top", ANY_STEP),
];

/// The kinds that can be made every time and still leave a message, each with its `kind` in the JSON.
pub const HABITS: [(&str, &str); 38] = [
    ("skipped", "skipped"),
    ("done twice", "done-twice"),
    ("out of order", "out-of-order"),
    ("wrong joker", "wrong-joker"),
    ("one place short", "joker-distance"),
    ("one place long", "joker-distance"),
    ("moved up", "moved-up"),
    ("B before A", "b-before-a"),
    ("wrap by swap", "wrap"),
    ("wrap to top", "wrap"),
    ("joker travels", "joker-travels"),
    ("boundary off by one", "boundary"),
    ("one packet", "one-packet"),
    ("empty packet", "empty-packet"),
    ("off by one", "miscount"),
    ("off by two", "miscount"),
    ("off by a suit", "wrong-suit"),
    ("hearts for diamonds", "red-suits"),
    ("rank alone", "rank-alone"),
    ("court card as ten", "court-as-ten"),
    ("joker B as 54", "joker-b-value"),
    ("wrong end", "wrong-end"),
    ("under the bottom card", "under-bottom-card"),
    ("packet reversed", "packet-reversed"),
    ("one card moved", "one-card"),
    ("counted-to card", "counted-card"),
    ("joker as a letter", "joker-as-letter"),
    ("key twice", "key-twice"),
    ("A=0", "a-is-zero"),
    ("subtracted", "wrong-direction"),
    ("no wrap at 26", "no-wrap"),
    ("key: no count cut", "no-count-cut"),
    ("key: letter repeated", "key-letter-repeated"),
    ("key: space given a round", "spaces-keyed"),
    ("key: space as X", "spaces"),
    ("key: space given a cut", "spaces-keyed"),
    ("one key for all", "one-key"),
    ("counted cards reversed", "counted-cards-reversed"),
];
