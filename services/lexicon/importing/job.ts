// What the service and its import worker tell each other.
import type { UploadedFile } from '@libs/platform/rpc/transfer';
import type { Settings } from '@libs/platform/settings';
import type { Flaw } from '@proto/files/v1/files';
import type { SenseChange } from '@proto/lexicon/v1/commit';
import type { Relation, Wordnet } from '@proto/lexicon/v1/model';
import type { ImportedWordnet, ImportOptions } from '@proto/lexicon/v1/transfer';

export interface ImportJob {
  readonly id: string;
  readonly settings: Settings;
  readonly options: ImportOptions;
  readonly files: readonly UploadedFile[];
  readonly scratch: string;
}

export interface StagedWordnet extends ImportedWordnet {
  readonly wordnet: Wordnet;
  readonly edition: number;
  readonly senseChanges: SenseChange[];
  readonly reverseSenseChanges: SenseChange[];
}

/** An import that is stored, and that nobody sees yet. */
export interface StagedWordnets {
  /** The revision of the store that it was matched against. */
  readonly revision: number;
  readonly wordnets: readonly StagedWordnet[];
  readonly relations: readonly Relation[];
  readonly flaws: Flaw[];
}
