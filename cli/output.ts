// Results go to standard output; progress and warnings go to standard error.
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { rename, rm, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { HydraError, messageOf, property } from '@libs/platform/errors';
import type { DownloadedFile } from '@libs/platform/http/client';
import { stageOf } from '@libs/platform/rpc/jobs/wording';
import type { Flaw, Progress } from '@proto/files/v1/files';
import { SingleBar } from 'cli-progress';
import type { Command } from 'commander';
import type { GlobalOptions } from './workbench/connect';

export function wantsJson(command: Command): boolean {
  return command.optsWithGlobals<GlobalOptions>().json === true;
}

/** Prints `json` under `--json`, else the lines. */
export function printResult(command: Command, json: unknown, lines: readonly string[]): void {
  const text = wantsJson(command) ? JSON.stringify(json, null, 2) : lines.join('\n');
  if (text) process.stdout.write(`${text}\n`);
}

/** Prints items as they come: as a JSON array under `--json`, else a line each. Returns their number. */
export async function printStream<Item>(
  command: Command,
  batches: AsyncIterable<readonly Item[]>,
  toJson: (item: Item) => unknown,
  toLine: (item: Item) => string,
): Promise<number> {
  const json = wantsJson(command);
  let count = 0;
  for await (const items of batches) {
    const texts = items.map((item, at) =>
      json
        ? `${count + at === 0 ? '[' : ','}\n${JSON.stringify(toJson(item))}`
        : `${toLine(item)}\n`,
    );
    count += items.length;
    if (!process.stdout.write(texts.join(''))) await once(process.stdout, 'drain');
  }
  if (json) process.stdout.write(count === 0 ? '[]\n' : '\n]\n');
  return count;
}

/** Users' text on one line, with nothing that a terminal would obey. */
export function plain(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ');
}

/** `1 synset`, `117,659 synsets`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

export function printFlaws(flaws: readonly Flaw[]): void {
  for (const { code, message, count, examples } of flaws) {
    console.error(`warning: ${code} (${count.toLocaleString('en')}×): ${plain(message)}`);
    for (const example of examples) console.error(`  ${plain(example)}`);
  }
}

/** Shows a job's progress, as a bar on a terminal and else a line a stage; returns its last message. */
export async function withProgress<Message extends object>(
  messages: AsyncIterable<Message>,
  progressOf: (message: Message) => Progress | undefined,
): Promise<Message> {
  const format = '{stage} {bar} {percentage}%';
  const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true });
  let stage: string | undefined;
  let last: Message | undefined;
  try {
    for await (last of messages) {
      const progress = progressOf(last);
      if (!progress) continue;
      if (stage === undefined) bar.start(1, 0, { stage: stageOf(progress) });
      if (stage !== progress.stage && !process.stderr.isTTY) console.error(`${stageOf(progress)}…`);
      stage = progress.stage;
      bar.update(progress.fraction, { stage: stageOf(progress) });
    }
  } finally {
    bar.stop();
  }
  if (!last) throw new HydraError('internal', 'The job ended without a result.');
  return last;
}

/**
 * Prints a download's warnings, and writes it to the file, or with none or `-` to standard output.
 * An existing file is replaced only by a whole download.
 */
export async function saveDownload(download: DownloadedFile, file?: string): Promise<void> {
  for (const warning of download.warnings) console.error(`warning: ${plain(warning)}`);
  const content = Readable.from(download.response.body ?? []);
  try {
    if (!file || file === '-') return await pipeline(content, process.stdout, { end: false });
    // A device or a pipe must be written to, not replaced.
    const special = await stat(file).then(
      (found) => !found.isFile(),
      () => false,
    );
    if (special) return await pipeline(content, createWriteStream(file));
    const partial = `${file}.${process.pid}.partial`;
    await pipeline(content, createWriteStream(partial, { flush: true }))
      .then(() => rename(partial, file))
      .finally(() => rm(partial, { force: true }));
  } catch (error) {
    throw property(error, 'syscall')
      ? new HydraError('invalid_argument', `Cannot write ${file}: ${messageOf(error)}`)
      : new HydraError('unavailable', 'The download was cut off before its end.', { cause: error });
  }
}
