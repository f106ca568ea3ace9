import type { UploadFile } from '@libs/platform/http/client';

/** The encodings to offer where a file's encoding is asked for. */
export const COMMON_ENCODINGS = [
  'windows-1251',
  'windows-1250',
  'windows-1252',
  'ISO-8859-2',
  'KOI8-R',
];

const isHidden = (name: string): boolean => /(^|\/)\./.test(name);

/** What a file input holds; a folder's files go by their paths. It empties the input. */
export function pickedFiles(input: HTMLInputElement): UploadFile[] {
  const files = Array.from(input.files ?? [], (content) => ({
    name: content.webkitRelativePath || content.name,
    content,
  }));
  input.value = '';
  return files.filter(({ name }) => !isHidden(name));
}

/** Call it while the drop event lasts: afterwards the browser hides what was dropped. */
export async function droppedFiles(transfer: DataTransfer): Promise<UploadFile[]> {
  const found = Array.from(transfer.items, async (item) => {
    const [entry, content] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesUnder(entry);
    return content ? [{ name: content.name, content }] : [];
  });
  return (await Promise.all(found)).flat();
}

async function filesUnder(entry: FileSystemEntry): Promise<UploadFile[]> {
  if (isHidden(entry.name)) return [];
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ name: entry.fullPath.slice(1), content }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: UploadFile[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files.sort((a, b) => (a.name < b.name ? -1 : 1));
    for (const child of batch) files.push(...(await filesUnder(child)));
  }
}

/** Names the files and their size, such as `wn.xml, 2.4 MB` or `dict, 9 files, 35 MB`. */
export function describeFiles(files: readonly UploadFile[]): string {
  const tops = [...new Set(files.map(({ name }) => name.split('/')[0]))];
  const bytes = files.reduce((sum, { content }) => sum + content.size, 0);
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  const count = files.length > 1 ? [`${files.length} files`] : [];
  return [...(tops.length > 3 ? [] : tops), ...count, size].join(', ');
}
