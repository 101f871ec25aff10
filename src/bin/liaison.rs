//! The command line.

fn main() -> std::process::ExitCode {
    liaison::internal::main()
}
