import { defineTexts } from '../registry.js';

export const rangeTexts = defineTexts('range', {});
