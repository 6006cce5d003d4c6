//! The `pontifex` command.

fn main() -> std::process::ExitCode {
    pontifex::run()
}
