//! The recursion of Theorems 2 and 3.
