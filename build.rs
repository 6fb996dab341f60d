//! Names the shared library, which Cargo does not do.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let variable = |name: &str| std::env::var(name).unwrap_or_default();
    if variable("CARGO_CFG_TARGET_VENDOR") == "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libindecomp.1.dylib");
    } else if variable("CARGO_CFG_TARGET_FAMILY") == "unix" {
        // The number is INDECOMP_ABI_VERSION.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libindecomp.so.1");
        // The standard library may leave a destructor with a calling thread, so the code must stay mapped.
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}
