// The geometry behind the pictures, which needs no browser.

import { expect, test } from '@playwright/test';
import { pileRibbons, shelveRibbons } from '../../www/draw/stacking.js';
import { outlineOf } from '../../www/draw/steps.js';

const SLOTS = 16;
const slots = Array.from({ length: SLOTS }, (_, slot) => slot);

function randomFrom(seed) {
  return (below) => (seed = (seed * 48271) % 2147483647) % below;
}

/** The bottom and top of each ribbon that runs in `slot`, from the lowest up. */
function bandsAt(ribbons, slot) {
  return ribbons
    .filter(({ item }) => item.start <= slot && slot < item.end)
    .map(({ item, floor }) => {
      const bottom = floor[floor.findLastIndex((time, at) => at % 2 === 0 && time <= slot) + 1];
      return [bottom, bottom + item.demand];
    })
    .sort((a, b) => a[0] - b[0]);
}

test('ribbons never overlap, and only a load above the capacity crosses it', () => {
  for (let seed = 1; seed <= 500; seed++) {
    const random = randomFrom(seed);
    const items = Array.from({ length: 12 }, () => random(SLOTS)).map((start) => ({
      start,
      end: start + 1 + random(SLOTS - start),
      demand: 1 + random(5),
    }));
    const values = slots.map(() => 10 + random(12));
    const [shelved, piled] = [shelveRibbons(items, { times: [...slots, SLOTS], values }), pileRibbons(items)];
    const isSound = (slot) => {
      const load = items.reduce((sum, { start, end, demand }) => sum + (start <= slot && slot < end ? demand : 0), 0);
      const fits = (bands, ceiling) =>
        bands.every(([bottom, top], at) => bottom >= (bands[at - 1]?.[1] ?? 0) && top <= ceiling);
      return fits(bandsAt(shelved, slot), Math.max(load, values[slot])) && fits(bandsAt(piled, slot), load);
    };
    expect([shelved.length, piled.length, slots.filter((slot) => !isSound(slot))], `seed ${seed}`).toEqual([
      12,
      12,
      [],
    ]);
  }
});

test('a shelved ribbon stays where it is when the one below ends, and the next takes the gap', () => {
  const items = [
    { start: 0, end: 2, demand: 1 },
    { start: 1, end: 6, demand: 1 },
    { start: 3, end: 5, demand: 1 },
  ];
  const floors = shelveRibbons(items, { times: [0, 6], values: [2] }).map(({ floor }) => String(floor));
  expect(floors).toEqual(['0,0', '1,1', '3,0']);
});

test('a spike narrower than a pixel is drawn, and does not raise the step after it', () => {
  const frame = { from: 0, to: 1000, x: (time) => time / 10 };
  const outline = outlineOf(frame, { times: [0, 500, 501, 502, 1000], values: [1, 9, 4, 2] }, (value) => value);
  expect(outline).toEqual([0, 0, 0, 1, 50, 1, 50, 9, 50.2, 9, 50.2, 2, 100, 2, 100, 0]);
});
