//! Messages of any length, read and written in constant memory.

use std::io::{self, Read, Write};

use super::ReadError;
use super::decode::BlockDecoder;
use super::letter_filter::{ARMOR_BEGIN, ARMOR_END, LetterFilter};
use crate::cipher::{Alphabet, GROUP, Letter};
use crate::work::Spelling;

/// Reads messages a block at a time. The first block decides whether there is armor.
pub struct MessageReader<R> {
    source: BlockDecoder<R>,
    is_by_line: bool,
    filter: LetterFilter,
    /// What has been decoded, and how many of its bytes have been given out.
    text: String,
    taken: usize,
    has_late_armor: bool,
    is_finished: bool,
}

/// The letters of one stretch of the source. A message may take several blocks.
pub struct Block {
    pub letters: Vec<Letter>,
    pub ends_message: bool,
}

impl<R: Read> MessageReader<R> {
    /// With `is_by_line`, each line is a message.
    pub fn new(source: R, spelling: Spelling, alphabet: Alphabet, is_by_line: bool) -> Self {
        let filter = LetterFilter::new(spelling, alphabet);
        Self {
            source: BlockDecoder::new(source),
            is_by_line,
            filter,
            text: String::new(),
            taken: 0,
            has_late_armor: false,
            is_finished: false,
        }
    }

    /// The next letters, or `None` at the end.
    pub fn next_block(&mut self) -> Result<Option<Block>, ReadError> {
        if self.is_finished {
            return Ok(None);
        }
        if self.taken == self.text.len() && !self.source.is_ended() {
            self.decode_more()?;
        }
        let rest = &self.text[self.taken..];
        let line_end = if self.is_by_line { rest.find(['\n', '\r']) } else { None };
        let piece = &rest[..line_end.map_or(rest.len(), |end| end + 1)];
        let mut letters = Vec::with_capacity(piece.len());
        self.filter.feed(piece, &mut letters);
        if line_end.is_some() {
            self.filter.start_message();
        }
        self.taken += piece.len();
        self.is_finished = self.source.is_ended() && self.taken == self.text.len();
        Ok(Some(Block {
            letters,
            ends_message: self.is_finished || line_end.is_some(),
        }))
    }

    fn decode_more(&mut self) -> Result<(), ReadError> {
        let is_first = !self.source.is_begun();
        let text = self.source.next_block()?;
        if is_first {
            self.text = self.filter.skip_to_body(&text).into();
        } else {
            self.has_late_armor |= !self.filter.has_armor() && text.contains(ARMOR_BEGIN.trim_matches('-'));
            self.text = text;
        }
        self.taken = 0;
        Ok(())
    }

    /// What was folded or left out so far.
    pub fn notices(&self) -> Vec<String> {
        let mut notices = self.filter.notices();
        notices.extend(self.source.notice());
        if self.has_late_armor {
            notices
                .push("a BEGIN line came too far in, so the text around it was read too; give that block alone".into());
        }
        notices
    }
}

/// Writes letters in groups of five: ten groups to a line, or a whole message.
pub struct MessageWriter<W> {
    out: W,
    alphabet: Alphabet,
    armored: bool,
    is_by_line: bool,
    in_message: usize,
    is_empty: bool,
}

impl<W: Write> MessageWriter<W> {
    const LINE: usize = 10 * GROUP;

    pub fn new(out: W, alphabet: Alphabet, armored: bool, is_by_line: bool) -> Self {
        Self {
            out,
            alphabet,
            armored,
            is_by_line,
            in_message: 0,
            is_empty: true,
        }
    }

    /// How many letters of this message have been written.
    pub fn in_message(&self) -> usize {
        self.in_message
    }

    /// Whether no letter has been written at all.
    pub fn is_empty(&self) -> bool {
        self.is_empty
    }

    pub fn write(&mut self, letters: &[Letter]) -> io::Result<()> {
        if self.armored && self.in_message == 0 && !letters.is_empty() {
            writeln!(self.out, "{ARMOR_BEGIN}")?;
        }
        let has_groups = !self.alphabet.has_space();
        let mut text = String::with_capacity(letters.len() + letters.len() / GROUP + 1);
        for &letter in letters {
            if has_groups && self.in_message > 0 && self.in_message.is_multiple_of(GROUP) {
                let ends_line = self.in_message.is_multiple_of(Self::LINE) && !self.is_by_line;
                text.push(if ends_line { '\n' } else { ' ' });
            }
            text.push(self.alphabet.symbol(letter));
            self.in_message += 1;
        }
        self.is_empty &= letters.is_empty();
        self.out.write_all(text.as_bytes())
    }

    /// A message with no letters leaves no trace.
    pub fn end_message(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.in_message) == 0 {
            return Ok(());
        }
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
    use crate::notation::FILE_LIMIT;

    fn read_all(bytes: &[u8]) -> (Vec<Letter>, Vec<String>) {
        let mut reader = MessageReader::new(bytes, Spelling::default(), Alphabet::STANDARD, false);
        let blocks: Vec<_> = std::iter::from_fn(|| reader.next_block().unwrap())
            .map(|block| block.letters)
            .collect();
        (blocks.concat(), reader.notices())
    }

    #[test]
    fn a_character_split_between_blocks_is_read_whole() {
        let text = format!("{}é", " ".repeat(FILE_LIMIT - 1));
        assert_eq!(read_all(text.as_bytes()).0, letters("E"));
    }

    #[test]
    fn a_text_is_read_alike_however_much_ascii_comes_before_it() {
        // The third is valid UTF-8 until its last byte, and the fourth starts as a byte-order mark does.
        let texts: [(&[u8], &str); 5] = [
            (b"caf\xE9", "CAFE"),
            ("café".as_bytes(), "CAFE"),
            (b"gro\xDF\x93 caf\xE9", "GROSSCAFE"),
            (b"\xFF\xFE", "YTH"),
            (b"%PDF-", "PDF"),
        ];
        for (bytes, expected) in texts {
            for spaces in [1, FILE_LIMIT - 6, FILE_LIMIT - 4, FILE_LIMIT, 3_000_000] {
                let (read, _) = read_all(&[" ".repeat(spaces).as_bytes(), bytes].concat());
                assert_eq!(read, letters(expected), "after {spaces} spaces");
            }
        }
    }

    #[test]
    fn what_comes_too_late_to_change_the_reading_gets_a_notice() {
        let gap = " ".repeat(2 * FILE_LIMIT);
        let (_, notices) = read_all(&["é".as_bytes(), gap.as_bytes(), b"\xE9"].concat());
        assert!(notices.concat().contains("later bytes that are not UTF-8"), "{notices:?}");
        let (_, notices) = read_all(format!("Dear Bob,{gap}{ARMOR_BEGIN}\nKIRAK\n{ARMOR_END}").as_bytes());
        assert!(notices.concat().contains("BEGIN line came too far in"), "{notices:?}");
    }

    #[test]
    fn armor_of_any_length_comes_back_without_the_text_around_it() {
        for repeats in [2, FILE_LIMIT / 4] {
            let message = letters("KIRAK").repeat(repeats);
            let mut text = b"Dear Bob,\n".to_vec();
            let mut writer = MessageWriter::new(&mut text, Alphabet::STANDARD, true, false);
            writer.write(&message).unwrap();
            writer.end_message().unwrap();
            text.extend(b"Yours ".repeat(FILE_LIMIT / 4));
            assert!(read_all(&text) == (message, vec![]));
        }
    }
}
