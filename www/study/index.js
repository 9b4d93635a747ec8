// What the shell takes from the pages that explain the paper.

import { hardnessView } from './hardness/view.js';
import { recursionView } from './recursion/view.js';

export { examples } from './examples.js';
export { createPaperResult } from './result.js';
export { startTour } from './recursion/tour.js';
export { watchRecursion } from './recursion/view.js';

export const views = [recursionView, hardnessView];
