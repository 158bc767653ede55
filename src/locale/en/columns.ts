import { defineTexts } from '../registry.js';

export const columnsTexts = defineTexts('columns', {});
