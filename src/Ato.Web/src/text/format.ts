/** Writes figures as the service's reports do, so that one screen has one style. */

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0, signDisplay: "negative" });
const SIGNED = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0, signDisplay: "exceptZero" });
const DECIMAL = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2, signDisplay: "negative" });
const PERCENT = new Intl.NumberFormat("en-US", { style: "percent", maximumSignificantDigits: 2 });
const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export const whole = (value: number) => WHOLE.format(value);
export const signed = (value: number) => SIGNED.format(value);
export const decimal = (value: number) => DECIMAL.format(value);
export const percent = (fraction: number) => PERCENT.format(fraction);

/** A date and time in the reader's own time zone. */
export const moment = (iso: string) => MOMENT.format(new Date(iso));

export function money(amount: number, currency: string | undefined): string {
  return `${whole(amount)} ${currency ?? ""}`.trimEnd();
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${whole(amount)} ${amount === 1 ? noun : plural}`;
}

/** A time of a plan, such as "week 12.5". */
export function time(value: number, timeUnit: string | undefined): string {
  return `${timeUnit ?? "time"} ${decimal(Math.round(value * 10) / 10)}`;
}

/** Names the first few, and counts the rest. */
export function some(names: string[], most = 4): string {
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${whole(names.length - most)} more` : shown;
}

/** A spreadsheet's name for a column that counts from 0. */
export function columnLetters(column: number): string {
  const last = String.fromCodePoint(65 + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
