import { readPath } from '../../schema/paths.js';
import { TextFile, type WriteContext, type Writer } from './writer.js';

/** An array with a record on each line. Members are named by path, and values are in the form they have in a row. */
export function jsonWriter({ columns }: WriteContext): Writer {
  const file = new TextFile();
  let isFirst = true;
  return {
    add(row) {
      const record = Object.fromEntries(columns.map(({ path }) => [path, readPath(row, path)]));
      file.write(`${isFirst ? '[' : ','}\n${JSON.stringify(record)}`);
      isFirst = false;
    },
    finish() {
      file.write(isFirst ? '[]\n' : '\n]\n');
      return file.finish('application/json');
    },
  };
}
