import type { SynsetChange } from '@proto/lexicon/v1/commit';
import type { Warning } from '../wording/warnings';
import type { ChangedSense } from '../working-copy/sense-changes';
import type { WorkingCopy } from '../working-copy/working-copy';

/** What a commit has done to the working copy, whichever operations it took. */
export interface Effect {
  readonly copy: WorkingCopy;
  readonly changes: readonly SynsetChange[];
  readonly senses: readonly ChangedSense[];
  /** What each synset or literal that was merged away has become in the end. */
  readonly heirs: ReadonlyMap<number, number>;
}

/** An object, and the field of it that changed; with no field, it came, moved or went. */
export type Cause = readonly [id: number, field?: string];

/** A warning, and what may have brought it about. The latest of these did. */
export type Finding = readonly [Warning, ...Cause[]];

/** Finds the warnings of one reason. It is not run to its end if it finds many. */
export type Finder = (effect: Effect) => AsyncIterable<Finding> | Iterable<Finding>;
