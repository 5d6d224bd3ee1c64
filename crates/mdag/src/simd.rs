/// Compiles a function for each level of vector instructions and picks one at run time.
/// Only what is inlined into the function benefits, hence the many `#[inline(always)]`.
macro_rules! vectorised {
    ($($function:tt)*) => {
        #[multiversion::multiversion(targets(
            "x86_64+avx512f+avx512bw+avx512dq+avx512vl+avx512vpopcntdq+bmi1+bmi2+lzcnt+popcnt",
            "x86_64+avx2+bmi1+bmi2+lzcnt+popcnt",
        ))]
        $($function)*
    };
}

pub(crate) use vectorised;
