fn main() {
    napi_build::setup();
    // scripts/sysroot.js names an old C library here, so that the addon loads on old systems.
    println!("cargo:rerun-if-env-changed=TERSEST_SYSROOT");
    if let Ok(sysroot) = std::env::var("TERSEST_SYSROOT") {
        for argument in [format!("--sysroot={sysroot}"), format!("-B{sysroot}/usr/lib64"), format!("-L{sysroot}/lib64")]
        {
            println!("cargo:rustc-cdylib-link-arg={argument}");
        }
    }
}
