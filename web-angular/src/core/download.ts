import type { DownloadedFile } from '@libs/platform/http/client';
import { wordedWarnings } from './reasons';

/** Long enough for any browser to have started reading the file. */
const RELEASE_MS = 60_000;

/** Hands a file to the browser's downloads. */
export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_MS);
}

/** Saves what a download method answered, and gives its warnings in the page's words. */
export async function saveDownload(file: DownloadedFile): Promise<string[]> {
  saveFile(file.name, await file.response.blob());
  return wordedWarnings(file);
}
