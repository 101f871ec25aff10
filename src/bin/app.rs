//! The page. Its workers run this same module.

fn main() -> std::process::ExitCode {
    liaison::internal::main()
}
