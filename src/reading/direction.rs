//! Whether a message was encrypted or decrypted, where nothing says.

use super::hints::Hint;
use super::message::Message;
use super::odds::wordiness;
use crate::cipher::{Direction, GROUP};
use crate::slips::BIT;

/// The manual's rule is that the text which comes first was worked from. Without documented labels people do not keep
/// to that, so what the lengths, the letters and the labels show is tried first.
pub fn direction_of(message: &Message) -> Direction {
    let Some(cipher_run) = message.ciphertext.first_run() else {
        return Direction::Encrypt;
    };
    let Some(plain_run) = message.plaintext.first_run() else {
        return Direction::Decrypt;
    };
    let plaintext = &message.plaintext.letters;
    let ciphertext = &message.ciphertext.letters;
    // After a slip, the text that was worked from is still words, and the result is not.
    let keys = message.right_keys(plaintext.len().min(ciphertext.len()));
    let alphabet = message.work.rules.alphabet;
    let decrypted: Vec<_> = ciphertext
        .iter()
        .zip(&keys)
        .map(|(&letter, &key)| alphabet.combine(Direction::Decrypt, letter, key))
        .collect();
    let gain = wordiness(&decrypted, alphabet) - wordiness(&plaintext[..keys.len()], alphabet);
    let is_padded = plaintext.len() < ciphertext.len() && plaintext.len().next_multiple_of(GROUP) == ciphertext.len();
    let signs = [
        (plaintext.len() > ciphertext.len() || gain < -4 * BIT, Direction::Encrypt),
        (gain > 4 * BIT || plain_run.label.says(&[Hint::Result, Hint::Output]), Direction::Decrypt),
        (cipher_run.label.says(&[Hint::Result, Hint::Output]), Direction::Encrypt),
        (is_padded && !plain_run.label.says(&[Hint::Plaintext]), Direction::Encrypt),
    ];
    let is_documented = plain_run.label.binds() && cipher_run.label.binds();
    match signs.into_iter().find(|&(is_shown, _)| is_shown && !is_documented) {
        Some((_, direction)) => direction,
        None if cipher_run.first() < plain_run.first() => Direction::Decrypt,
        None => Direction::Encrypt,
    }
}
