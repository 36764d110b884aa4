export { BUDGET_PARTS, formatShare } from './budget.js';
export { type View, VIEWS } from './camera.js';
export { DRAWING_WIDTH, type DrawingOptions, drawLayout } from './draw-layout.js';
export { describeGain } from './figure.js';
export { type PlacedStep, placeLayout, type Station } from './placement.js';
export { drawRoute, type RouteLoss, routeLosses } from './route.js';
export type { ThemeName } from './theme.js';
export { describeStep, WARNING_TEXTS } from './wording.js';
