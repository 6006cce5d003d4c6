//! What the course says: the ladder, the skills, and the text of worksheets.
