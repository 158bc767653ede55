import { defineTexts } from '../registry.js';

/** What to say about typed text that cannot be read. */
export const inputTexts = defineTexts('input', {
  wholeNumber: 'Enter a whole number.',
  number: (example: string): string => `Enter a number, such as ${example}.`,
  date: (example: string): string => `Enter a date, such as ${example}.`,
  time: (example: string): string => `Enter a time, such as ${example}.`,
  dateTime: (example: string): string => `Enter a date and time, such as ${example}.`,
  duration: (example: string): string => `Enter a duration, such as ${example}.`,
  oneOf: (choices: string): string => `Enter one of: ${choices}.`,
  uuid: 'Enter a UUID of 32 hexadecimal digits in five groups.',
  json: 'Enter valid JSON.',
  jsonNumber: (number: string): string => `${number} has too many digits for a JSON number. Put it in quotes.`,
  notTypeable: 'This value cannot be entered as text.',
});
