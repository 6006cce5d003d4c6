//! Someone who knows the rules and writes down each move.
//!
//! The learner keeps a deck, works it without a mistake, and returns the lines that would be typed into the trainer,
//! such as `move JA 54` or `cut 1`. That lets a test play a session of any length. It shares no code with the product,
//! so a trainer that accepts its moves agrees with a second reading of the rules.

pub const JOKER_A: usize = 53;
pub const JOKER_B: usize = 54;
/// The index of the bottom card.
const BOTTOM: usize = 53;

pub struct Learner {
    /// The cards from the top, numbered 1 to 54 in the order of an unkeyed deck.
    pub deck: Vec<usize>,
}

impl Learner {
    pub fn unkeyed() -> Self {
        Self { deck: (1..=54).collect() }
    }

    /// Keys the deck with capital letters, and returns the moves.
    pub fn key(&mut self, passphrase: &str) -> Vec<String> {
        let mut moves = Vec::new();
        for letter in passphrase.bytes() {
            moves.extend(self.update());
            moves.push(self.cut(usize::from(letter - b'A' + 1)));
        }
        moves
    }

    /// Encrypts capital letters, and returns the moves, with each output card and each letter of the ciphertext.
    pub fn encrypt(&mut self, plaintext: &str) -> Vec<String> {
        let mut moves = Vec::new();
        for letter in plaintext.bytes() {
            let card = self.play_to_next_key(&mut moves);
            let encrypted = char::from(b'A' + (letter - b'A' + card as u8) % 26);
            moves.push(format!("letter {encrypted}"));
        }
        moves
    }

    /// As [`Learner::encrypt`], with each letter of the plaintext.
    pub fn decrypt(&mut self, ciphertext: &str) -> Vec<String> {
        let mut moves = Vec::new();
        for letter in ciphertext.bytes() {
            let card = self.play_to_next_key(&mut moves);
            let decrypted = char::from(b'A' + (letter - b'A' + 52 - card as u8) % 26);
            moves.push(format!("letter {decrypted}"));
        }
        moves
    }

    /// Plays rounds, and adds their moves to the list, until the output is not a joker. Returns that card.
    fn play_to_next_key(&mut self, moves: &mut Vec<String>) -> usize {
        loop {
            moves.extend(self.update());
            let card = self.deck[self.deck[0].min(JOKER_A)];
            moves.push(format!("output {card}"));
            if card < JOKER_A {
                return card;
            }
        }
    }

    /// The four moves of a round.
    fn update(&mut self) -> [String; 4] {
        let joker_a = self.move_joker("JA", JOKER_A, 1);
        let joker_b = self.move_joker("JB", JOKER_B, 2);
        let triple_cut = self.triple_cut();
        // A joker counts 53, and a cut of 53 cards is the same as a cut of none.
        let count_cut = self.cut(self.deck[BOTTOM].min(JOKER_A) % 53);
        [joker_a, joker_b, triple_cut, count_cut]
    }

    fn index_of(&self, card: usize) -> usize {
        self.deck.iter().position(|&own| own == card).unwrap()
    }

    fn move_joker(&mut self, name: &str, joker: usize, places: usize) -> String {
        for _ in 0..places {
            let from = self.index_of(joker);
            let to = if from == BOTTOM { 1 } else { from + 1 };
            self.deck.remove(from);
            self.deck.insert(to, joker);
        }
        format!("move {name} {}", self.index_of(joker) + 1)
    }

    fn triple_cut(&mut self) -> String {
        let upper = self.index_of(JOKER_A).min(self.index_of(JOKER_B));
        let lower = self.index_of(JOKER_A).max(self.index_of(JOKER_B));
        self.deck = [&self.deck[lower + 1..], &self.deck[upper..=lower], &self.deck[..upper]].concat();
        format!("triple {upper} {}", BOTTOM - lower)
    }

    fn cut(&mut self, count: usize) -> String {
        self.deck[..BOTTOM].rotate_left(count);
        format!("cut {count}")
    }
}
