import { defineTexts } from '../registry.js';

export const appTexts = defineTexts('app', {});
