//! Messages of any length, read and written in constant memory.

use std::io::{self, Read, Write};

use encoding_rs::Decoder;

use super::decode::{encoding_of, refuse_binary};
use super::letters::{ARMOR_BEGIN, ARMOR_END, Sieve};
use super::{FILE_LIMIT, ReadError};
use crate::cipher::{GROUP, Letter};
use crate::work::Spelling;

/// Reads a message a block at a time. The first block decides the encoding and whether there is armor.
pub struct MessageReader<R> {
    source: R,
    decoder: Option<Decoder>,
    sieve: Sieve,
    ended: bool,
}

impl<R: Read> MessageReader<R> {
    pub fn new(source: R, spelling: Spelling) -> Self {
        Self { source, decoder: None, sieve: Sieve::new(spelling), ended: false }
    }

    /// The letters of the next block, or `None` at the end.
    pub fn next_block(&mut self) -> Result<Option<Vec<Letter>>, ReadError> {
        if self.ended {
            return Ok(None);
        }
        let mut bytes = Vec::new();
        self.ended = self.source.by_ref().take(FILE_LIMIT as u64).read_to_end(&mut bytes)? < FILE_LIMIT;
        let is_first = self.decoder.is_none();
        let decoder = self.decoder.get_or_insert_with(|| encoding_of(&bytes, self.ended).new_decoder());
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
        // The buffer holds the worst case, so the whole block is taken.
        let _ = decoder.decode_to_string(&bytes, &mut text, self.ended);
        refuse_binary(&text)?;
        let body = if is_first { self.sieve.skip_to_body(&text) } else { &text };
        let mut letters = Vec::with_capacity(body.len());
        self.sieve.feed(body, &mut letters);
        Ok(Some(letters))
    }

    /// What was folded or left out so far.
    pub fn notices(&self) -> Vec<String> {
        self.sieve.notices()
    }
}

/// Writes letters in groups of five, ten groups to a line.
pub struct MessageWriter<W> {
    out: W,
    armored: bool,
    written: usize,
}

impl<W: Write> MessageWriter<W> {
    const LINE: usize = 10 * GROUP;

    pub fn new(out: W, armored: bool) -> Self {
        Self { out, armored, written: 0 }
    }

    /// How many letters have been written.
    pub fn written(&self) -> usize {
        self.written
    }

    pub fn write(&mut self, letters: &[Letter]) -> io::Result<()> {
        let mut text = Vec::with_capacity(letters.len() + letters.len() / GROUP + 1);
        if self.armored && self.written == 0 && !letters.is_empty() {
            writeln!(text, "{ARMOR_BEGIN}")?;
        }
        for letter in letters {
            if self.written > 0 && self.written.is_multiple_of(GROUP) {
                text.push(if self.written.is_multiple_of(Self::LINE) { b'\n' } else { b' ' });
            }
            text.push(letter.to_char() as u8);
            self.written += 1;
        }
        self.out.write_all(&text)
    }

    pub fn finish(mut self) -> io::Result<()> {
        writeln!(self.out)?;
        if self.armored {
            writeln!(self.out, "{ARMOR_END}")?;
        }
        self.out.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::letters;

    fn read_all(bytes: &[u8]) -> (Vec<Letter>, Vec<String>) {
        let mut reader = MessageReader::new(bytes, Spelling::default());
        let blocks: Vec<_> = std::iter::from_fn(|| reader.next_block().unwrap()).collect();
        (blocks.concat(), reader.notices())
    }

    #[test]
    fn a_character_split_between_blocks_is_read_whole() {
        let text = format!("{}é", " ".repeat(FILE_LIMIT - 1));
        assert_eq!(read_all(text.as_bytes()).0, letters("E"));
    }

    #[test]
    fn armor_of_any_length_comes_back_without_the_text_around_it() {
        for repeats in [2, FILE_LIMIT / 4] {
            let message = letters("KIRAK").repeat(repeats);
            let mut text = b"Dear Bob,\n".to_vec();
            let mut writer = MessageWriter::new(&mut text, true);
            writer.write(&message).unwrap();
            writer.finish().unwrap();
            text.extend(b"Yours ".repeat(FILE_LIMIT / 4));
            assert!(read_all(&text) == (message, vec![]));
        }
    }
}
