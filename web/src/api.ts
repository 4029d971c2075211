// What both entry points export.
export type { Chain, ChainOptions, Frame, Target } from './chain.js';
export { HalationError, type LoadOptions, type Warning } from './core.js';
export type { Halation } from './halation.js';
export type { CustomEffect, Look, Lut, Pixels } from './look.js';
export type { Setting, SettingValue } from './settings.js';
