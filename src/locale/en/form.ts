import { defineTexts } from '../registry.js';

export const formTexts = defineTexts('form', {});
