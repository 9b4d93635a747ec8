export { scaleLinear, scaleUtc } from 'd3-scale';
export { select } from 'd3-selection';
export { zoom } from 'd3-zoom';
