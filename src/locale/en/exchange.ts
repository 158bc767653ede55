import { defineTexts } from '../registry.js';

export const exchangeTexts = defineTexts('exchange', {});
