//! Rebuilds when a file is added to a folder that is embedded in the binary.

fn main() {
    println!("cargo::rerun-if-changed=surfaces");
    println!("cargo::rerun-if-changed=themes");
}
