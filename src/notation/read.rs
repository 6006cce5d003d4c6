//! What every reader gives: a value, with its notices.

/// Something read, and what its writer should be told about the reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Read<T> {
    pub value: T,
    pub notices: Vec<String>,
}

impl<T> Read<T> {
    /// Something of which there is nothing to tell.
    pub fn plain(value: T) -> Self {
        Self { value, notices: Vec::new() }
    }

    /// The value, with its notices added to those gathered so far.
    pub fn noting(self, notices: &mut Vec<String>) -> T {
        notices.extend(self.notices);
        self.value
    }

    /// Reads the value further, and keeps the notices of both readings.
    pub fn and_then<U, E>(&self, read: impl FnOnce(&T) -> Result<Read<U>, E>) -> Result<Read<U>, E> {
        let mut further = read(&self.value)?;
        further.notices.splice(..0, self.notices.iter().cloned());
        Ok(further)
    }

    /// The same, with each notice saying what it is about, such as "the deck".
    #[must_use]
    pub fn about(mut self, what: &str) -> Self {
        for notice in &mut self.notices {
            *notice = format!("in {what}, {notice}");
        }
        self
    }
}
