const LANGUAGES = new Intl.DisplayNames('en', { type: 'language' });
const TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

export function dateAndTime(time: string | undefined): string {
  return time ? TIME.format(new Date(time)) : '';
}

/** The tag itself where the browser has no name for it. */
export function languageName(tag: string): string {
  try {
    return LANGUAGES.of(tag) ?? tag;
  } catch {
    return tag;
  }
}
