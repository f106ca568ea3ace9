import type { StorageSettings } from '@libs/platform/database/database';
import type { Publication } from '@proto/lexicon/v1/publication';

export interface DownloadJob {
  readonly settings: StorageSettings;
  readonly publication: Publication;
  /** The release's. */
  readonly revision: number;
  readonly format: string;
}
