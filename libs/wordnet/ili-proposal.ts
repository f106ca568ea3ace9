// WN-LMF proposes a concept for the interlingual index by `ili="in"` and an `ILIDefinition`. The
// model has no field for either, so an import keeps both in the synset's `extra`.
import type { Synset } from '@proto/lexicon/v1/model';

const PROPOSED = 'in';
const ELEMENT = 'ILIDefinition';

interface Element {
  readonly name: string;
  readonly text?: string;
}

interface Kept {
  readonly lmf?: {
    readonly attributes?: Readonly<Record<string, string>>;
    readonly children?: readonly Element[];
  };
}

/** Only an import writes a synset's `extra`, so it is empty or an object. */
const read = (extra: string): Kept => (extra ? (JSON.parse(extra) as Kept) : {});

/** Whether the file or an editor gave `in` for the ILI, and nobody has given a real one since. */
export function proposesIli({ ili, extra }: Pick<Synset, 'ili' | 'extra'>): boolean {
  if (ili !== '') return ili === PROPOSED;
  return extra.includes(`"ili":"${PROPOSED}"`) && read(extra).lmf?.attributes?.ili === PROPOSED;
}

/** Empty for none. */
export function iliDefinitionIn(extra: string): string {
  if (!extra.includes(ELEMENT)) return '';
  return read(extra).lmf?.children?.find(({ name }) => name === ELEMENT)?.text ?? '';
}

/** The same `extra` with another ILI definition, or with none for an empty text. */
export function withIliDefinition(extra: string, text: string): string {
  if (text === iliDefinitionIn(extra)) return extra;
  const kept = read(extra);
  const old = kept.lmf?.children ?? [];
  const children = old.filter(({ name }) => name !== ELEMENT);
  if (text) children.unshift({ ...old.find(({ name }) => name === ELEMENT), name: ELEMENT, text });
  const lmf = { ...kept.lmf, children: children.length > 0 ? children : undefined };
  const json = JSON.stringify({ ...kept, lmf: lmf.attributes || lmf.children ? lmf : undefined });
  return json === '{}' ? '' : json;
}
