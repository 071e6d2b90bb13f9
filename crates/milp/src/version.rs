//! Which HiGHS is linked. The feature `discover` can bring any.

use std::fmt::{self, Display};

use highs_sys as sys;

use crate::Error;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Version {
    pub(crate) major: i32,
    pub(crate) minor: i32,
    pub(crate) patch: i32,
}

/// That of the headers, from which the layout of HiGHS's types is taken.
const COMPILED: Version = Version {
    major: sys::HIGHS_VERSION_MAJOR as i32,
    minor: sys::HIGHS_VERSION_MINOR as i32,
    patch: sys::HIGHS_VERSION_PATCH as i32,
};

const _: () = assert!(
    COMPILED.major == 1 && COMPILED.minor >= 16,
    "the HiGHS that pkg-config found must be 1.16 or a later 1.x; install one, or build without the feature `discover`"
);

/// Refuses a shared library that is not of the headers' series, since its callbacks may pass other types.
pub(crate) fn admit(linked: Version) -> Result<(), Error> {
    if linked.major == COMPILED.major && linked.minor == COMPILED.minor {
        return Ok(());
    }
    Err(Error(format!("HiGHS {linked} is loaded, but this program was built for {COMPILED}; build it again")))
}

impl Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.major, self.minor, self.patch)
    }
}

#[cfg(test)]
mod tests {
    use super::{COMPILED, Version, admit};

    #[test]
    fn a_library_may_differ_from_its_headers_by_a_patch_only() {
        assert_eq!(admit(Version { patch: COMPILED.patch + 1, ..COMPILED }), Ok(()));
        let error = admit(Version { major: 1, minor: 9, patch: 2 }).unwrap_err();
        assert!(error.to_string().starts_with("HiGHS 1.9.2 is loaded"), "{error}");
        assert!(admit(Version { major: 2, ..COMPILED }).is_err());
    }
}
