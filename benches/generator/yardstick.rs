//! Solitaire as it is usually programmed: one deck in an array, with its cards moved. It shares no code with the
//! product.

const JOKER_A: u8 = 53;
const JOKER_B: u8 = 54;
const BOTTOM: usize = 53;

fn count(card: u8) -> usize {
    card.min(JOKER_A).into()
}

fn find(deck: &[u8; 54], card: u8) -> usize {
    deck.iter().position(|&own| own == card).expect("the deck has every card")
}

/// Returns the joker's new index.
fn move_down(deck: &mut [u8; 54], index: usize) -> usize {
    if index == BOTTOM {
        deck[1..].rotate_right(1);
        return 1;
    }
    deck.swap(index, index + 1);
    index + 1
}

fn play_round(deck: &mut [u8; 54]) -> u8 {
    let a = find(deck, JOKER_A);
    move_down(deck, a);
    let b = find(deck, JOKER_B);
    let b = move_down(deck, b);
    let b = move_down(deck, b);
    let a = find(deck, JOKER_A);
    let upper = a.min(b);
    let lower = a.max(b);

    let mut traded = [0; 54];
    traded[..BOTTOM - lower].copy_from_slice(&deck[lower + 1..]);
    traded[BOTTOM - lower..54 - upper].copy_from_slice(&deck[upper..=lower]);
    traded[54 - upper..].copy_from_slice(&deck[..upper]);

    let cut = count(traded[BOTTOM]);
    deck[..BOTTOM - cut].copy_from_slice(&traded[cut..BOTTOM]);
    deck[BOTTOM - cut..BOTTOM].copy_from_slice(&traded[..cut]);
    deck[BOTTOM] = traded[BOTTOM];
    deck[count(deck[0])]
}

/// Plays the unkeyed deck, and prints how often an output is the same as the one before, so that no work is idle.
pub fn run(rounds: u64) {
    let mut deck = std::array::from_fn(|index| index as u8 + 1);
    let first: [usize; 5] = std::array::from_fn(|_| count(play_round(&mut deck)));
    assert_eq!(first, [4, 49, 10, 53, 24], "these are Schneier's first outputs");
    let mut last = 0;
    let mut repeats = 0u64;
    for _ in 0..rounds {
        let output = play_round(&mut deck);
        repeats += u64::from(output == last);
        last = output;
    }
    println!("{repeats}");
}
