//! Someone who knows the rules and writes down each move. It shares no code with the product.

pub struct Learner(pub Vec<usize>);

impl Learner {
    pub fn unkeyed() -> Self {
        Self((1..=54).collect())
    }

    fn place(&self, card: usize) -> usize {
        self.0.iter().position(|&own| own == card).unwrap()
    }

    fn joker(&mut self, name: &str, card: usize) -> String {
        for _ in 52..card {
            let at = self.place(card);
            self.0.remove(at);
            self.0.insert(at % 53 + 1, card);
        }
        format!("move {name} {}", self.place(card) + 1)
    }

    fn cut(&mut self, count: usize) -> String {
        self.0[..53].rotate_left(count);
        format!("cut {count}")
    }

    fn update(&mut self) -> Vec<String> {
        let mut moves = vec![self.joker("JA", 53), self.joker("JB", 54)];
        let (upper, lower) = (self.place(53).min(self.place(54)), self.place(53).max(self.place(54)));
        self.0 = [&self.0[lower + 1..], &self.0[upper..=lower], &self.0[..upper]].concat();
        moves.extend([format!("triple {upper} {}", 53 - lower), self.cut(self.0[53].min(53) % 53)]);
        moves
    }

    pub fn key(&mut self, passphrase: &str) -> Vec<String> {
        passphrase
            .bytes()
            .flat_map(|letter| [self.update(), vec![self.cut((letter - b'@').into())]].concat())
            .collect()
    }

    pub fn encrypt(&mut self, plaintext: &str) -> Vec<String> {
        let (mut moves, mut letters) = (Vec::new(), plaintext.bytes().peekable());
        while letters.peek().is_some() {
            moves.extend(self.update());
            let card = self.0[self.0[0].min(53)];
            moves.push(format!("output {card}"));
            if let Some(letter) = letters.next_if(|_| card <= 52) {
                moves.push(format!("letter {}", char::from(b'A' + (letter - b'A' + card as u8) % 26)));
            }
        }
        moves
    }
}
