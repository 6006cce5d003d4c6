//! Bytes to text, in the encodings that editors save.

use std::io::{self, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{listed, shortened_word};

/// The most bytes read from a key, a sheet or a message that is held in memory.
pub const FILE_LIMIT: usize = 1 << 20;

/// Why a file gave no text.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("it is over the limit of {} MiB; check that it is the right file", .0 >> 20)]
    TooLarge(usize),
    #[error("it is not plain text; save it from your editor as text (UTF-8)")]
    NotText,
}

/// All of the text from a source of at most `limit` bytes.
pub fn read_text(source: impl Read, limit: usize) -> Result<String, ReadError> {
    decode(&read_bytes(source, limit)?)
}

/// As [`read_text`], for a text in which every letter matters. A notice names an encoding that had to be assumed.
pub fn read_exact_text(source: impl Read, limit: usize) -> Result<super::Read<String>, ReadError> {
    let bytes = read_bytes(source, limit)?;
    let text = decode(&bytes)?;
    let mut notices = Vec::new();
    if encoding_of(&bytes, true) == WINDOWS_1252 {
        notices.push(assumed_encoding(&text));
    }
    Ok(super::Read { value: text, notices })
}

fn assumed_encoding(text: &str) -> String {
    let words = text.split(' ').flat_map(str::lines).filter(|word| !word.is_ascii());
    let in_doubt = words.map(|word| format!("\"{}\"", shortened_word(word)));
    format!(
        "the text is not UTF-8 or UTF-16, so its encoding was assumed to be Windows-1252, and the letters of {} are in \
         doubt; if they are wrong, save it as UTF-8",
        listed(in_doubt)
    )
}

/// All of the bytes from a source of at most `limit` bytes.
pub fn read_bytes(source: impl Read, limit: usize) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit {
        Err(ReadError::TooLarge(limit))
    } else {
        Ok(bytes)
    }
}

/// UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    let (text, ..) = encoding_of(bytes, true).decode(bytes);
    refuse_binary(&text)?;
    Ok(text.into_owned())
}

fn refuse_binary(text: &str) -> Result<(), ReadError> {
    let rich_text = ["%PDF-", "{\\rtf"].iter().any(|magic| text.starts_with(magic));
    if rich_text || text.contains('\0') {
        Err(ReadError::NotText)
    } else {
        Ok(())
    }
}

/// The encoding of a source that starts with `head`, which is all of it if `whole`.
fn encoding_of(head: &[u8], whole: bool) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(head) {
        return marked;
    }
    // Unmarked UTF-16 gives itself away by the zero half of each ASCII character. Over a quarter of the characters must
    // have a zero on the same side, and few on the other, since a binary file has zeros on both.
    let even_zeros = head.iter().step_by(2).filter(|&&byte| byte == 0).count();
    let odd_zeros = head.iter().skip(1).step_by(2).filter(|&&byte| byte == 0).count();
    let has_many_zeros = even_zeros.max(odd_zeros) * 8 > head.len();
    let are_on_one_side = even_zeros.min(odd_zeros) * 8 < even_zeros.max(odd_zeros);
    if has_many_zeros && are_on_one_side {
        return if odd_zeros > even_zeros { UTF_16LE } else { UTF_16BE };
    }
    utf8_or_windows_1252(head, whole)
}

fn utf8_or_windows_1252(bytes: &[u8], is_to_the_end: bool) -> &'static Encoding {
    match std::str::from_utf8(bytes) {
        // A fault with no length is a character that the end of `bytes` has cut in two.
        Err(fault) if is_to_the_end || fault.error_len().is_some() => WINDOWS_1252,
        _ => UTF_8,
    }
}

/// Decodes a source of any length, a block at a time.
///
/// Plain ASCII says nothing about an encoding, so none is chosen until the first byte that is not ASCII. The choice
/// then rests on the [`FILE_LIMIT`] bytes from that one on. A text is thus judged alike however far in that byte comes.
pub(super) struct BlockDecoder<R> {
    source: R,
    /// None while all has been ASCII.
    decoder: Option<Decoder>,
    is_begun: bool,
    is_ended: bool,
    has_stray_bytes: bool,
}

impl<R: Read> BlockDecoder<R> {
    pub fn new(source: R) -> Self {
        Self {
            source,
            decoder: None,
            is_begun: false,
            is_ended: false,
            has_stray_bytes: false,
        }
    }

    pub fn is_begun(&self) -> bool {
        self.is_begun
    }

    pub fn is_ended(&self) -> bool {
        self.is_ended
    }

    pub fn next_block(&mut self) -> Result<String, ReadError> {
        let mut bytes = Vec::new();
        self.read_more(FILE_LIMIT, &mut bytes)?;
        if self.decoder.is_none() && (!bytes.is_ascii() || bytes.contains(&0)) {
            let plain_bytes = bytes.iter().take_while(|byte| (1..0x80).contains(*byte)).count();
            self.read_more(plain_bytes, &mut bytes)?;
            self.decoder = Some(self.decoder_for(&bytes));
        }
        let text = self.decoded(&bytes);
        if !self.is_begun {
            refuse_binary(&text)?;
        } else if text.contains('\0') {
            return Err(ReadError::NotText);
        }
        self.is_begun = true;
        Ok(text)
    }

    fn read_more(&mut self, count: usize, bytes: &mut Vec<u8>) -> io::Result<()> {
        // A terminal would wait for more input, were it read again after its end.
        if !self.is_ended {
            self.is_ended = self.source.by_ref().take(count as u64).read_to_end(bytes)? < count;
        }
        Ok(())
    }

    fn decoder_for(&self, bytes: &[u8]) -> Decoder {
        if self.is_begun {
            // A byte-order mark, and UTF-16, can only start a text.
            utf8_or_windows_1252(bytes, self.is_ended).new_decoder_without_bom_handling()
        } else {
            encoding_of(bytes, self.is_ended).new_decoder()
        }
    }

    fn decoded(&mut self, bytes: &[u8]) -> String {
        let Some(decoder) = &mut self.decoder else {
            return String::from_utf8_lossy(bytes).into_owned();
        };
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
        // The buffer holds the worst case, so the whole block is taken.
        let (_, _, has_errors) = decoder.decode_to_string(bytes, &mut text, self.is_ended);
        self.has_stray_bytes |= has_errors;
        text
    }

    /// For a text that did not keep to the encoding in which it began.
    pub fn notice(&self) -> Option<String> {
        let name = self.decoder.as_ref().filter(|_| self.has_stray_bytes)?.encoding().name();
        Some(format!(
            "the text begins in {name}, and later bytes that are not {name} were left out; save it all as UTF-8"
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wide(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(to_bytes).collect()
    }

    fn notices(bytes: &[u8]) -> String {
        read_exact_text(bytes, FILE_LIMIT).unwrap().notices.concat()
    }

    #[test]
    fn each_encoding_gives_the_same_text() {
        let text = "café\r\n";
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            text.as_bytes().to_vec(),
            marked.as_bytes().to_vec(),
            b"caf\xE9\r\n".to_vec(),
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(text, u16::to_le_bytes),
            wide(text, u16::to_be_bytes),
        ] {
            assert_eq!(decode(&bytes).unwrap(), text);
        }
        assert_eq!(decode(b"caf\xE9").unwrap(), "café");
    }

    #[test]
    fn an_assumed_encoding_is_named_with_the_words_in_doubt() {
        assert!(notices(b"un caf\xE9 noir").contains("Windows-1252, and the letters of \"café\" are in doubt"));
        assert_eq!(notices("un café noir".as_bytes()), "");
    }

    #[test]
    fn binary_and_endless_sources_are_refused() {
        assert!(matches!(decode(b"PK\x03\x04\x14\0\0\0\x08\0word/document.xml"), Err(ReadError::NotText)));
        assert!(matches!(read_text(io::repeat(b'a'), FILE_LIMIT), Err(ReadError::TooLarge(_))));
    }
}
