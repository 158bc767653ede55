import { defineTexts } from '../registry.js';

export const appTexts = defineTexts('app', {
  navigation: 'Lists',
  nothingToShow: 'There is nothing to show here.',
  noSuchPage: 'There is no such page',
  /** Related records, where several relations lead to one list: "Flights (Origin)". */
  relatedBy: (list: string, relation: string): string => `${list} (${relation})`,
});
