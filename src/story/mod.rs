//! A trace retold for a reader: steps, sentences and what to draw.
