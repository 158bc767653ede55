import { defineTexts } from '../registry.js';

export const authTexts = defineTexts('auth', {});
