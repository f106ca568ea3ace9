// The cells of an exported sheet.
import { iliKey } from '@libs/wordnet/cili';
import { ownName } from '@libs/wordnet/names';
import { cellOf, type Content, YES } from '@libs/wordnet/sheet/cells';
import { CONTENT_FIELDS } from '@libs/wordnet/sheet/columns';
import { writeStamp } from '@libs/wordnet/sheet/stamp';
import { NameKind } from '@proto/lexicon/v1/model';
import { definitionsOf, iliOf, isGap, noteTextOf, wordOf } from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';

const SOURCE_FIELDS = ['literals', 'definition', 'examples'] as const;
const NOTHING: Content = { pos: [], literals: [], definition: [], examples: [], gap: [] };

export interface Layout {
  readonly headers: readonly string[];
  /** A synset's row, unless it has none. */
  readonly rowOf: (synset: number) => string[] | undefined;
}

function contentOf(snapshot: Snapshot, synset: number): Content {
  const { log } = snapshot;
  return {
    pos: [snapshot.posOf(synset)],
    literals: snapshot.parts(synset, Kind.LITERAL).map((literal) => wordOf(log, literal)),
    definition: definitionsOf(log, synset).slice(0, 1),
    examples: snapshot.parts(synset, Kind.USAGE).map((note) => noteTextOf(log, note)),
    gap: isGap(log, synset) ? [YES] : [],
  };
}

export function hasIli({ log }: Snapshot, synset: number): boolean {
  return iliKey(iliOf(log, synset)) !== '';
}

/** Each synset's own cells, to be edited in place. */
export function ownLayout(snapshot: Snapshot): Layout {
  return {
    headers: ['ili', 'wordnet', ...CONTENT_FIELDS, 'exported'],
    rowOf(node) {
      const [synset, wordnet] = [snapshot.idOf(node), snapshot.wordnetOf(node)];
      const name = hasIli(snapshot, node) ? iliOf(snapshot.log, node) : ownName(synset);
      const content = contentOf(snapshot, node);
      const cells = CONTENT_FIELDS.map((field) => cellOf(field, content[field]));
      const stamp = writeStamp({ wordnet, revision: snapshot.revision, synset }, name, content);
      return [name, wordnet, ...cells, stamp];
    },
  };
}

/** Each concept once: the synset to read, and beside it the cells of its equivalent, if any. */
export async function translationLayout(
  snapshot: Snapshot,
  wordnet: string,
  pacer: Pacer,
): Promise<Layout> {
  const { log, revision } = snapshot;
  const indexes = [await snapshot.index('ili', pacer), await snapshot.index('retiredIli', pacer)];
  const written = new Set<string | number>();
  const [, ...filledIn] = CONTENT_FIELDS;

  function equivalentOf(node: number): number | undefined {
    if (snapshot.wordnetOf(node) === wordnet) return node;
    return [iliOf(log, node), ...log.retiredNames(node, NameKind.ILI)]
      .flatMap((ili) => indexes.flatMap((index) => snapshot.lookUp(index, iliKey(ili))))
      .find((each) => snapshot.wordnetOf(each) === wordnet);
  }

  return {
    headers: [
      'ili',
      'pos',
      ...SOURCE_FIELDS.map((each) => `source ${each}`),
      ...filledIn,
      'exported',
    ],
    rowOf(node) {
      if (!hasIli(snapshot, node)) return undefined;
      const name = iliOf(log, node);
      const own = equivalentOf(node);
      const concept = own ?? iliKey(name);
      if (written.has(concept)) return undefined;
      written.add(concept);
      const source = contentOf(snapshot, node);
      const content = own ? contentOf(snapshot, own) : { ...NOTHING, pos: source.pos };
      return [
        name,
        cellOf('pos', content.pos),
        ...SOURCE_FIELDS.map((field) => cellOf(field, source[field])),
        ...filledIn.map((field) => cellOf(field, content[field])),
        writeStamp({ wordnet, revision, synset: own ? snapshot.idOf(own) : 0 }, name, content),
      ];
    },
  };
}
