// The panels of a view as one picture, drawn again by the functions that draw them on screen.

import { svgElement } from '../dom.js';
import { canvasSurface } from './canvas.js';
import { colours } from './colours.js';
import { drawSwatch, frameOf, titleOf } from './panel.js';
import { textWidth } from './surface.js';
import { svgSurface } from './svg.js';

/** @import { Panel } from './panel.js' */
/** @import { Surface } from './surface.js' */
/** @typedef {{ height: number, draw: (surface: Surface) => void }} Band */

const MARGIN = 20;
const LINE = 22;
const PNG_DENSITY = 2;

/**
 * @param {string} heading
 * @param {Panel[]} panels
 * @param {'svg' | 'png'} format
 * @returns {Promise<Blob>}
 */
export async function pictureOf(heading, panels, format) {
  const { text, surface: background } = colours();
  // A panel may have asked the session worker for just the detail that its own width shows.
  const inner = Math.max(900, ...panels.map(({ canvas }) => canvas.clientWidth));
  /** @type {Band[]} */
  const bands = [
    { height: 30, draw: (to) => to.text(heading, 0, 10, { fill: text, size: 16, bold: true, maxWidth: inner }) },
    ...panels.flatMap((panel) => bandsOf(panel, inner)),
  ];
  const width = inner + 2 * MARGIN;
  const height = bands.reduce((sum, band) => sum + band.height, 2 * MARGIN);
  /** @param {(band: Band, top: number) => void} place */
  const layOut = (place) => bands.reduce((top, band) => (place(band, top), top + band.height), MARGIN);

  if (format === 'svg') {
    const root = svgElement('svg', { width, height, viewBox: `0 0 ${width} ${height}` });
    svgSurface(root).rect(0, 0, width, height, { fill: background });
    layOut((band, top) => {
      band.draw(
        svgSurface(root.appendChild(svgElement('svg', { x: MARGIN, y: top, width: inner, height: band.height }))),
      );
    });
    return new Blob([new XMLSerializer().serializeToString(root)], { type: 'image/svg+xml' });
  }
  const [whole, part] = [document.createElement('canvas'), document.createElement('canvas')];
  canvasSurface(whole, { width, height, density: PNG_DENSITY }).rect(0, 0, width, height, { fill: background });
  layOut((band, top) => {
    if (band.height === 0) return;
    band.draw(canvasSurface(part, { width: inner, height: band.height, density: PNG_DENSITY }));
    whole.getContext('2d')?.drawImage(part, MARGIN, top, inner, band.height);
  });
  return new Promise((resolve, reject) => {
    whole.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The picture is too large for this browser.'))));
  });
}

/**
 * @param {Panel} panel
 * @param {number} width
 * @returns {Band[]} Its title, its legend and its picture.
 */
function bandsOf({ options }, width) {
  const frame = frameOf(options, width);
  const { text, muted } = frame.colours;
  const [title, legend] = [titleOf(options), options.legend?.(frame.colours) ?? []];
  /** @param {Surface} surface */
  const drawLegend = (surface) => {
    let x = frame.left;
    for (const entry of legend) {
      drawSwatch(surface, entry, x, 3);
      surface.text(entry.label, x + 23, 9, { fill: muted, size: 11 });
      x += 38 + textWidth(entry.label, { size: 11 });
    }
  };
  return [
    { height: title ? LINE : 0, draw: (surface) => surface.text(title, 0, 12, { fill: text, bold: true }) },
    { height: legend.length ? LINE : 0, draw: drawLegend },
    { height: frame.height, draw: (surface) => options.draw(surface, frame) },
  ];
}
