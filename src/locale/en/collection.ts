import { defineTexts } from '../registry.js';

export const collectionTexts = defineTexts('collection', {});
