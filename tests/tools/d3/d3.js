// The part of d3 that the page uses. `cargo xtask wasm` bundles it as pkg/d3.js.

export { scaleLinear, scaleUtc } from 'd3-scale';
export { select } from 'd3-selection';
export { zoom } from 'd3-zoom';
