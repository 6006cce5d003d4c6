//! What the list of saved sessions says.

pub const UNREADABLE: &str = "✗ Cannot be opened";
pub const ABOUT_AN_EXAMPLE: &str = "An example that comes with Pontifex. Branch from any point in it to take over.";

pub fn confirm_deleting(title: &str) -> String {
    format!("Delete \"{title}\" for good? Press y to delete it.")
}
