// What the service and its comparing worker tell each other.
import type { StorageSettings } from '@libs/platform/database/database';
import type { StreamDifferencesRequest } from '@proto/lexicon/v1/release';

/** The worker reports encoded `StreamDifferencesResponse`s. */
export interface CompareJob extends StreamDifferencesRequest {
  readonly settings: StorageSettings;
  /** A file to write the release notes to, in place of all responses. */
  readonly notesPath?: string;
}
