import { Sort } from '@proto/lexicon/v1/model';
import { senseNumberOf, sourceIdOf } from '../graph/records/fields';
import { Kind, type RecordLog } from '../graph/records/record-log';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { textOf } from '../views/summaries';

/** What a check found. The message is written only if someone reads it. */
export interface Fault {
  /** The objects at fault, the one to mend first. */
  readonly nodes: readonly number[];
  readonly message: () => string;
}

/** What a check looks at. */
export interface Scope {
  readonly snapshot: Snapshot;
  readonly pacer: Pacer;
  /** The synsets of the wordnets that it is run on. Faults elsewhere are dropped. */
  readonly synsets: Int32Array;
  /** The objects of which a formula is true. */
  readonly select: (formula: string) => Promise<Int32Array>;
}

export interface Check {
  readonly code: string;
  /** Whether its findings are errors. Otherwise they are warnings. */
  readonly error?: boolean;
  readonly title: string;
  /** How a finding is mended in the editor, from the synset that it opens. */
  readonly remedy: string;
  readonly formula?: string;
  readonly find: (scope: Scope) => Promise<Fault[]>;
}

const MAX_WORDS = 3;
const MAX_TEXT = 60;

export function excerpt(text: string): string {
  const characters = [...text];
  return characters.length > MAX_TEXT
    ? `"${characters.slice(0, MAX_TEXT).join('')}…"`
    : `"${text}"`;
}

function spelled(snapshot: Snapshot, literal: number): string {
  const sense = senseNumberOf(snapshot.log, literal);
  return textOf(snapshot, literal) + (sense && `:${sense}`);
}

/** Names an object in a message: `{spell:3; write:9}`, `spell:3` or a note's start. */
export function label(snapshot: Snapshot, node: number): string {
  const sort = snapshot.sortOf(node);
  if (sort === Sort.LITERAL) return spelled(snapshot, node);
  if (sort === Sort.NOTE) return `the note ${excerpt(textOf(snapshot, node))}`;
  const words = snapshot.parts(node, Kind.LITERAL).map((literal) => spelled(snapshot, literal));
  if (words.length > MAX_WORDS) words.splice(MAX_WORDS, Infinity, '…');
  const name = words.join('; ') || sourceIdOf(snapshot.log, node);
  return `{${name || `#${snapshot.idOf(node)}`}}`;
}

/** Names a few objects, and counts the rest. */
export function labels(snapshot: Snapshot, nodes: readonly number[]): string {
  const names = nodes.slice(0, MAX_WORDS).map((node) => label(snapshot, node));
  if (nodes.length > MAX_WORDS) names.push(`${nodes.length - MAX_WORDS} more`);
  const last = names.pop() ?? '';
  return names.length > 0 ? `${names.join(', ')} and ${last}` : last;
}

/** Reports a fault from a check that visits one thing at a time. */
export type Report = (nodes: readonly number[], message: () => string) => void;

/** A check that looks at each synset by itself. */
export function eachSynset(
  visit: (snapshot: Snapshot, synset: number, report: Report) => void,
): Check['find'] {
  return async ({ snapshot, synsets, pacer }) => {
    const faults: Fault[] = [];
    const report: Report = (nodes, message) => faults.push({ nodes, message });
    await pacer.ranges(synsets.length, (start, end) => {
      for (let at = start; at < end; at++) visit(snapshot, synsets[at], report);
    });
    return faults;
  };
}

/** Spares a formula, and the index that it needs, where a quicker test finds no synset suspect. */
export function onlyIfAny(
  suspect: (log: RecordLog, synset: number) => boolean,
  { formula, find }: Pick<Check, 'formula' | 'find'>,
): Pick<Check, 'formula' | 'find'> {
  return {
    formula,
    async find(scope) {
      const { snapshot, synsets, pacer } = scope;
      let any = false;
      await pacer.ranges(synsets.length, (start, end) => {
        for (let at = start; at < end && !any; at++) any = suspect(snapshot.log, synsets[at]);
      });
      return any ? find(scope) : [];
    },
  };
}

/** A check that a formula states: each object that it is true of is a fault, unless excused. */
export function matching(
  formula: string,
  explain: (snapshot: Snapshot, node: number) => string,
  excused?: (snapshot: Snapshot, node: number) => boolean,
): Pick<Check, 'formula' | 'find'> {
  return {
    formula,
    find: async ({ snapshot, select }) =>
      Array.from(await select(formula))
        .filter((node) => !excused?.(snapshot, node))
        .map((node) => ({ nodes: [node], message: () => explain(snapshot, node) })),
  };
}
