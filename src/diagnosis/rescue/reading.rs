//! The plaintext that one story gives, and which of its letters are in doubt.

use super::evidence::{Cursor, Message};
use crate::cipher::Letter;
use crate::diagnosis::search::{Story, Walk};

pub struct Reading {
    pub letters: Vec<Letter>,
    pub is_unsure: Vec<bool>,
    pub end: Cursor,
}

impl Reading {
    pub fn of(walk: &Walk, message: &Message, story: &Story) -> Self {
        let (manner, mut at, mut read) = (walk.manner(&story.habits), Cursor::default(), Vec::new());
        // Rounds are cheap, and a habit can leave many of them without a letter.
        for played in walk.follow(message, story, 2 * message.ciphertext.len()) {
            let fault = story.faults.iter().find(|(round, _)| *round == played.round).map(|(_, fault)| *fault);
            let Some(key) = played.drawn.and_then(|drawn| drawn.key) else { continue };
            while let Some((letter, _)) = message.letter(&mut at, key, fault, &manner) {
                read.push((letter, fault.is_some_and(|fault| fault.guess.is_some()), at.context));
                if at == played.after.cursor {
                    break;
                }
            }
        }
        let (mut is_unsure, mut next_is_odd) = (vec![false; read.len()], None);
        for (is_unsure, &(_, is_guess, context)) in is_unsure.iter_mut().zip(&read).rev() {
            next_is_odd = Some(context.is_odd(next_is_odd));
            *is_unsure = is_guess || next_is_odd == Some(true);
        }
        Self { letters: read.iter().map(|read| read.0).collect(), is_unsure, end: at }
    }

    /// Doubts the letters in which a rival differs, or the stretch in which it is longer or shorter.
    pub fn doubt_where_unlike(&mut self, rival: &[Letter]) {
        if rival.len() == self.letters.len() {
            let pairs = self.letters.iter().zip(rival);
            return self
                .is_unsure
                .iter_mut()
                .zip(pairs)
                .for_each(|(is_unsure, (own, other))| *is_unsure |= own != other);
        }
        let same = |(own, other): &(&Letter, &Letter)| own == other;
        let start = self.letters.iter().zip(rival).take_while(same).count();
        let end = self.letters.len() - self.letters.iter().rev().zip(rival.iter().rev()).take_while(same).count();
        self.is_unsure[start..end.max(start)].fill(true);
    }

    /// The first and last letter of each stretch in doubt, counted from 1.
    pub fn unsure_stretches(&self) -> Vec<[usize; 2]> {
        let places: Vec<_> =
            (1..).zip(&self.is_unsure).filter(|(_, is_unsure)| **is_unsure).map(|(at, _)| at).collect();
        places.chunk_by(|one, next| one + 1 == *next).map(|run| [run[0], run[run.len() - 1]]).collect()
    }
}
