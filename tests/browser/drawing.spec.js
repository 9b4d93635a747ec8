// The geometry behind the pictures, which needs no browser.

import { expect, test } from '@playwright/test';
import { outlineOf } from '../../www/draw/steps.js';

test('a spike narrower than a pixel is drawn, and does not raise the step after it', () => {
  const frame = { from: 0, to: 1000, x: (time) => time / 10 };
  const outline = outlineOf(frame, { times: [0, 500, 501, 502, 1000], values: [1, 9, 4, 2] }, (value) => value);
  expect(outline).toEqual([0, 0, 0, 1, 50, 1, 50, 9, 50.2, 9, 50.2, 2, 100, 2, 100, 0]);
});
