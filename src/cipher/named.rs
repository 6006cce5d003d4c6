//! Names for plain enums.

/// Gives a plain enum the names that flags, files and forms all use.
///
/// A derive from `strum` would do much the same, but `ALL`, `name` and the `String` error are part of the released
/// interface of the public enums.
macro_rules! named {
    ($kind:ident { $($variant:ident = $name:literal),+ $(,)? }) => {
        impl $kind {
            /// Every choice. If there is a default, it is first.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name used in flags and files.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }
        }

        impl std::fmt::Display for $kind {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $kind {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let found = Self::ALL.iter().find(|choice| choice.name().eq_ignore_ascii_case(text));
                found.copied().ok_or_else(|| format!("expected one of: {}", [$($name),+].join(", ")))
            }
        }
    };
}
pub(crate) use named;
