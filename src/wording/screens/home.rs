//! What the first screen says.

/// It follows the program's name.
pub const TAGLINE: &str = " teaches Solitaire, the cipher for a deck of cards";
pub const WARNING: &str = "Solitaire is biased. Do not trust it with real secrets.";
pub const READING_SESSIONS: &str = "Reading your sessions…";
/// The reason names a folder, and may be too long for the foot of this screen.
pub const SESSIONS_UNREADABLE: &str = "Your sessions cannot be read. Open Progress to see why, and what to do.";
pub const SAMPLE_IS_PADDED: &str = "X fills up the last group of five letters";

pub const ABOUT_DAILY: &str = "Decrypt today's message";
pub const ABOUT_LEARN: &str = "Short lessons, from your first round to a real deck";
pub const ABOUT_TRY_IT_NOW: &str = "Encrypt SOLITAIRE, with each step explained";
pub const ABOUT_DRILL: &str = "Quick runs of one skill, or of what you have missed";
pub const ABOUT_PRACTISE: &str = "Any key and message, guided or unaided";
pub const ABOUT_REAL_CARDS: &str = "Work with a deck in your hands, and be checked";
pub const ABOUT_WORKSHEET: &str = "Print an exercise to do away from the screen";
pub const ABOUT_CHECK: &str = "Find the slip in paper work, or rescue a message";
pub const ABOUT_REPLAY: &str = "Your saved sessions, and examples";
pub const ABOUT_PROGRESS: &str = "The ladder, your accuracy and your speed";
pub const ABOUT_LAB: &str = "See why the cipher's numbers repeat too often";
