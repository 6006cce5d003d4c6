//! What the heading of a column says, in people's own words. `columns.rs` turns that into what the
//! column stands for, and goes by the column's figures where the heading leaves a doubt.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    TopCard,
    BottomCard,
    Sum,
    Key,
    Ciphertext,
    Plaintext,
    /// Letters are the result, and anything else is the keystream.
    Output,
    Result,
    /// Whichever text is worked from.
    Message,
    Remark,
    /// Letters or numbers of no stated kind.
    Vague,
}

/// The first role that has a word of the heading is taken, so "cipher key" is a key and "key sum" a sum.
const VOCABULARY: [(Role, &str); 11] = [
    (Role::TopCard, "top"),
    (Role::BottomCard, "bottom"),
    (
        Role::Sum,
        "sum sums total totals add added adding addition plus minus subtract subtracted subtraction difference diff \
         mod modulo mod26 wrapped reduced working calculation equals",
    ),
    (Role::Key, "key keys keystream stream ks k shift shifts pad card cards"),
    (
        Role::Ciphertext,
        "cipher ciphertext cypher cyphertext ciphered enciphered encrypted encoded coded code received ct c",
    ),
    (
        Role::Plaintext,
        "plain plaintext clear cleartext original decrypted deciphered decoded pt p",
    ),
    (Role::Output, "output outputs out"),
    (Role::Result, "result results answer new gives got"),
    (Role::Message, "message msg text input m"),
    (Role::Remark, "note notes remark remarks comment comments time ok check checked"),
    (
        Role::Vague,
        "letter letters char character value values val number numbers num numeric position pos index i row round \
         step n no nr",
    ),
];

/// Words that may stand in a label without changing what it means. The 26 is for `Sum mod 26`.
const FILLER: &str = "my your our the as in of i used final secret given generated drawn read found 26";

pub fn is_filler(word: &str) -> bool {
    FILLER.split(' ').any(|filler| filler == word)
}

pub fn is_heading_word(word: &str) -> bool {
    role_of_words(&words(word)).is_some()
}

/// The text up to its first opening bracket.
pub fn before_bracket(text: &str) -> &str {
    text.split('(').next().unwrap_or(text)
}

/// A heading's words in lower case, without a remark in brackets.
pub fn words(heading: &str) -> Vec<String> {
    let heading = before_bracket(heading).to_lowercase();
    heading
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

fn role_of_words(words: &[String]) -> Option<Role> {
    for (role, names) in VOCABULARY {
        if names.split(' ').any(|name| words.iter().any(|word| word == name)) {
            return Some(role);
        }
    }
    None
}

impl Role {
    /// For a column, one known word is enough.
    pub fn of_column(heading: &str) -> Option<Self> {
        match before_bracket(heading).trim() {
            "#" | "=" => Some(Self::Vague),
            "-" | "-26" | "P-K" | "C-K" => Some(Self::Sum),
            text if text.contains(['+', '−']) || text.contains(" - ") => Some(Self::Sum),
            // The words in brackets count only if those before them say nothing.
            _ => role_of_words(&words(heading)).or_else(|| role_of_words(&words(&heading.replace('(', " ")))),
        }
    }

    /// For a line every word must be known, since "Key idea:" starts no keystream.
    ///
    /// An initial is not enough, as it may be a letter of the message. Nor may a label have a dash between spaces,
    /// since that sets a label off from its value.
    pub fn of_line(label: &str) -> Option<Self> {
        let words = words(label);
        let are_known = words.iter().all(|word| is_filler(word) || is_heading_word(word));
        let is_an_initial = matches!(&words[..], [word] if word.len() == 1);
        if words.is_empty() || !are_known || is_an_initial || label.contains(" - ") {
            return None;
        }
        Self::of_column(label)
    }

    /// Whether a column with this role may have the jokers that were drawn among its figures.
    pub fn is_keystream(self) -> bool {
        matches!(self, Self::Key | Self::Output)
    }
}
