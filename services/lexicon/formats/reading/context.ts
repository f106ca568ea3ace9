import type { Flaws } from '@libs/platform/files/flaws';
import type { InputFile } from '@libs/platform/files/input-file';
import type { PackedWordnet, ReadOptions } from '../wordnet-data';
import type { UnreadMarkup } from './unread';

/** What the readers of one import share. It serves as the options of `readXml` and `forEachLine`. */
export interface ReadContext extends Omit<ReadOptions, 'iliMap'> {
  readonly flaws: Flaws;
  readonly unread: UnreadMarkup;
  readonly onBytes: (count: number) => void;
  /** CILI numbers by `offset-pos`, with `a` for satellites and `b` for adverbs. */
  readonly iliMap?: ReadonlyMap<string, string>;
}

export interface WordnetReader {
  /** `head` is the start of the file. */
  recognises(head: string, file: InputFile): boolean;
  /** For a file that no reader recognises: what keeps it from being in this format, if it is close. */
  nearMiss?(head: string): string | undefined;
  /** Reads all the files that it recognised. A language that the file does not name is empty. */
  read(files: readonly InputFile[], context: ReadContext): Promise<PackedWordnet[]>;
}
