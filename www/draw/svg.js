// The surface that builds SVG. It makes nodes, never markup, so users' text stays text.

import { svgElement } from '../dom.js';
import { FONT, PATTERNS, TILE, fitText } from './surface.js';

/** @import { Style, Surface } from './surface.js' */

/** Characters that XML cannot hold at all. */
const NOT_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

let definitionCount = 0;

/**
 * @param {SVGElement} root
 * @returns {Surface}
 */
export function svgSurface(root) {
  let parent = root;
  /** @type {Map<string, string>} */
  const patterns = new Map();

  /**
   * @param {SVGElement} definition
   * @param {SVGElement} content
   */
  const define = (definition, content) => {
    definition.id = `definition-${definitionCount++}`;
    definition.append(content);
    root.appendChild(svgElement('defs')).append(definition);
    return `url(#${definition.id})`;
  };
  /** @param {Style} style */
  const fillOf = ({ fill, pattern }) => {
    if (!fill || !pattern) return fill ?? 'none';
    const key = `${pattern} ${fill}`;
    if (!patterns.has(key)) {
      const tile = svgElement('pattern', { width: TILE, height: TILE, patternUnits: 'userSpaceOnUse' });
      const pen = { stroke: fill, 'stroke-width': 1.5, 'stroke-linecap': 'round' };
      patterns.set(key, define(tile, svgElement('path', { d: PATTERNS[pattern], ...pen })));
    }
    return patterns.get(key);
  };
  /** @param {Style} style */
  const attributesOf = (style) => ({
    fill: fillOf(style),
    stroke: style.stroke,
    'stroke-width': style.width,
    'stroke-dasharray': style.dash?.join(' '),
    opacity: style.alpha,
  });
  /** @type {Surface['path']} */
  const path = (points, style) => {
    const tag = style.fill ? 'polygon' : 'polyline';
    parent.append(svgElement(tag, { points: points.map(round).join(' '), ...attributesOf(style) }));
  };

  return {
    path,
    hit() {},
    line: (x1, y1, x2, y2, style) => path([x1, y1, x2, y2], style),
    rect(x, y, width, height, style) {
      parent.append(svgElement('rect', { ...box(x, y, width, height), rx: style.radius, ...attributesOf(style) }));
    },
    text(text, x, y, style) {
      const shown = fitText(text, style);
      if (!shown) return;
      const element = svgElement('text', {
        x: round(x),
        y: round(y),
        fill: style.fill,
        opacity: style.alpha,
        'font-family': FONT,
        'font-size': style.size ?? 12,
        'font-weight': style.bold ? 600 : undefined,
        'text-anchor': style.align,
        'dominant-baseline': 'central',
      });
      element.textContent = shown.replace(NOT_XML, '\uFFFD');
      parent.append(element);
    },
    clip(x, y, width, height, draw) {
      const outer = parent;
      const region = define(svgElement('clipPath'), svgElement('rect', box(x, y, width, height)));
      parent = outer.appendChild(svgElement('g', { 'clip-path': region }));
      draw();
      parent = outer;
    },
  };
}

/** @param {number} value */
function round(value) {
  return Math.round(value * 100) / 100;
}

/**
 * A canvas takes negative sizes, and SVG does not.
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 */
function box(x, y, width, height) {
  return {
    x: round(Math.min(x, x + width)),
    y: round(Math.min(y, y + height)),
    width: round(Math.abs(width)),
    height: round(Math.abs(height)),
  };
}
