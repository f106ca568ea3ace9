const DATE = /^\d{4}(-\d\d){0,2}$/;

/** Whether a text is a year, a month or a day of the calendar: `2026`, `2026-12` or `2026-12-25`. */
export function isDate(text: string): boolean {
  return DATE.test(text) && (new Date(text).toJSON() ?? '').startsWith(text);
}

/** The date that was probably meant by one such as `2026-3`, `2026/03/01` or `1.3.2026`. */
export function nearestDate(text: string): string | undefined {
  const parts = text.split(/[-./]/);
  if (/^(\d\d?\.){1,2}\d{4}$/.test(text)) parts.reverse();
  const date = parts.map((part) => part.padStart(2, '0')).join('-');
  return [date, text.slice(0, 10)].find(isDate);
}
