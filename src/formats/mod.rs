//! File formats. Units and decimals become integers here, and turn back here.
