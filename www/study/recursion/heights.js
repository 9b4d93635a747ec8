// Shares the height of the window among the tree, the capacity and the windows, so that all three are in sight.

/** @import { Outline } from '../../../pkg/twufp.js' */

/** All else above the fold, in rem: the page's head, the stepping bar, the axis, the captions and the colour key. */
const OTHER_HEIGHT = 26.3;
/** In pixels. Below this width the page is one column, which scrolls. */
const NARROW = 1000;
const NARROW_HEIGHTS = { capacity: 150, windows: 160 };
const LEAST_HEIGHT = 130;
const MOST_CAPACITY = 400;

/**
 * @param {Outline} [outline]
 * @returns {{ capacity: number, windows: number }} In pixels.
 */
export function heightsOf(outline) {
  const { treeHeight = 72, windowsHeight = 160 } = outline ?? {};
  if (innerWidth < NARROW) {
    // A few rows more are better than a choice of rows, in a small example.
    const windows = windowsHeight < 3 * NARROW_HEIGHTS.windows ? 1.4 * NARROW_HEIGHTS.windows : NARROW_HEIGHTS.windows;
    return { ...NARROW_HEIGHTS, windows: Math.min(windowsHeight, windows) };
  }
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const free = Math.max(innerHeight - OTHER_HEIGHT * rem - treeHeight, 2 * LEAST_HEIGHT);
  const windows = Math.min(windowsHeight, Math.floor(free / 2));
  return { capacity: Math.min(free - windows, MOST_CAPACITY), windows };
}
