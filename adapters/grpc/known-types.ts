import { DataError } from '../../src/schema/data-error.js';
import { shiftDecimal } from '../../src/schema/decimal.js';
import { durationParts, epochMilliseconds, pad } from '../../src/schema/temporal.js';
import type { PropertyType, Row } from '../../src/schema/types.js';

/** A message type that stands for one value. */
export interface KnownType {
  readonly type: PropertyType;
  decode(message: Row): string | null;
  encode(text: string): Row;
}

const NANOS = 1_000_000_000n;

function fractionOf(nanos: unknown): string {
  return `.${pad(Number(nanos), 9)}`.replace(/\.?0*$/, '');
}

function nanosOf(text: string): number {
  return Number((/\.(\d{1,9})/.exec(text)?.[1] ?? '').padEnd(9, '0'));
}

function durationNanos(text: string): bigint {
  const [years, months, ...parts] = (durationParts(text) ?? []).map((part) => Math.trunc(Math.abs(part)));
  if (years || months)
    throw new DataError('validation', `Protobuf has no durations in months or years, such as ${text}.`);
  const seconds = [604_800, 86_400, 3600, 60, 1].reduce((sum, unit, index) => sum + unit * (parts[index] ?? 0), 0);
  return (BigInt(seconds) * NANOS + BigInt(nanosOf(text))) * (text.startsWith('-') ? -1n : 1n);
}

/** A duration as a filter has it: `5400s`. */
export function durationLiteral(text: string): string {
  return `${shiftDecimal(String(durationNanos(text)), -9)}s`;
}

function decodeDuration({ seconds, nanos }: Row): string {
  const [whole, sign] = [Math.abs(Number(seconds)), Number(seconds) < 0 || Number(nanos) < 0 ? '-' : ''];
  const part = (amount: number, unit: string): string => (amount >= 1 ? `${Math.floor(amount)}${unit}` : '');
  const rest = `${whole % 60}${fractionOf(Math.abs(Number(nanos)))}`;
  const time = `${part((whole % 86_400) / 3600, 'H')}${part((whole % 3600) / 60, 'M')}${rest === '0' && whole ? '' : `${rest}S`}`;
  return `${sign}P${part(whole / 86_400, 'D')}${time && `T${time}`}`;
}

export const KNOWN_TYPES: ReadonlyMap<string, KnownType> = new Map(
  Object.entries<KnownType>({
    'google.protobuf.Timestamp': {
      type: 'datetime',
      decode: ({ seconds, nanos }) =>
        `${new Date(Number(seconds) * 1000).toISOString().slice(0, -5)}${fractionOf(nanos)}Z`,
      encode: (text) => ({ seconds: BigInt(Math.floor(epochMilliseconds(text) / 1000)), nanos: nanosOf(text) }),
    },
    'google.protobuf.Duration': {
      type: 'duration',
      decode: decodeDuration,
      encode: (text) => ({ seconds: durationNanos(text) / NANOS, nanos: Number(durationNanos(text) % NANOS) }),
    },
    'google.type.Date': {
      type: 'date',
      decode: ({ year, month, day }) =>
        year || month ? `${pad(Number(year), 4)}-${pad(Number(month))}-${pad(Number(day))}` : null,
      encode(text) {
        const [year, month, day] = text.split('-').map(Number);
        return { year, month, day };
      },
    },
    'google.type.TimeOfDay': {
      type: 'time',
      decode: ({ hours, minutes, seconds, nanos }) =>
        [hours, minutes, seconds].map((part) => pad(Number(part))).join(':') + fractionOf(nanos),
      encode(text) {
        const [hours, minutes, seconds] = text.split(/[:.]/).map(Number);
        return { hours, minutes, seconds, nanos: nanosOf(text) };
      },
    },
    'google.type.Decimal': {
      type: 'decimal',
      decode: ({ value }) => String(value || '0'),
      encode: (value) => ({ value }),
    },
  }),
);
