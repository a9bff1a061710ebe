#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fuzz::conversion::check(&["--from=b", "--horizon=2"], input));
