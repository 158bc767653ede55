import { plural } from '../plural.js';
import { defineTexts } from '../registry.js';

/** What to say about a value that is refused. */
export const validationTexts = defineTexts('validation', {
  required: 'Enter a value.',
  invalid: 'This value is not allowed.',
  invalidRecord: 'This record cannot be saved as it is.',
  wrongType: 'This kind of value does not fit here.',
  readOnly: 'This value cannot be changed.',
  min: (limit: string): string => `Enter ${limit} or more.`,
  max: (limit: string): string => `Enter ${limit} or less.`,
  earliest: (limit: string): string => `Enter ${limit} or later.`,
  latest: (limit: string): string => `Enter ${limit} or earlier.`,
  minLength: plural('en', { one: 'Enter at least # character.', other: 'Enter at least # characters.' }),
  maxLength: plural('en', { one: 'Enter at most # character.', other: 'Enter at most # characters.' }),
  minItems: plural('en', { one: 'Enter at least # item.', other: 'Enter at least # items.' }),
  maxItems: plural('en', { one: 'Enter at most # item.', other: 'Enter at most # items.' }),
  pattern: 'This is not in the expected format.',
  noDecimals: 'Enter a number without decimals.',
  scale: plural('en', { one: 'Enter at most # decimal place.', other: 'Enter at most # decimal places.' }),
  wholeDigits: plural('en', {
    one: 'Enter at most # digit before the decimal mark.',
    other: 'Enter at most # digits before the decimal mark.',
  }),
  precision: plural('en', { one: 'Enter at most # digit.', other: 'Enter at most # digits.' }),
  fileType: (accepted: string): string => `Choose a file of this type: ${accepted}.`,
  fileSize: (limit: string): string => `Choose a file of at most ${limit}.`,
  email: 'Enter an email address, such as name@example.com.',
  phone: 'Enter a phone number, such as +1 202 555 0143.',
  url: 'Enter a web address, such as https://example.com.',
  color: 'Enter a colour, such as #1a73e8.',
  month: 'Enter a month, such as 2030-12.',
  week: 'Enter a week, such as 2030-W07.',
  noSuchRecord: (key: string): string => `There is no record ${key}.`,
  transition: (from: string, to: string): string => `This cannot go from ${from} to ${to}.`,
  startState: (start: string): string => `This starts as ${start}.`,
  notChecked: (cause: string): string => `This value could not be checked. ${cause}`,
});
