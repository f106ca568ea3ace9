// The public names of synsets and senses. Each service looks a name's readings up in its own indexes.
import { canonicalPos } from './pos';
import { fold, normaliseWord } from './text';

/** One way to take a name. */
export type Reading =
  | { readonly scheme: 'ili' | 'retiredIli' | 'sourceId' | 'key'; readonly value: string }
  | NumberedSense
  | { readonly scheme: 'own'; readonly id: number };

/** `dog.n.01`. */
export interface NumberedSense {
  readonly scheme: 'sense';
  readonly word: string;
  readonly pos: string;
  readonly sense: string;
}

export interface PublicName {
  /** What it looks like. A source id or an ILI may look like anything. */
  readonly form: 'ili' | 'offset' | 'key' | 'sense' | 'own' | 'other';
  /** In a wordnet, the first of these that leads anywhere holds. */
  readonly readings: readonly Reading[];
}

const OWN = /^hydra-(\d{1,10})$/i;
const CILI = /^i[1-9]\d*$/i;
const OFFSET_ILI = /^eng-?(\d\d)-(\d{1,8})-([nvasrb])$/i;
const OFFSET = /^(\d{1,8})[-_ ]?([nvasrb])$/i;
const KEY = /^\S+%\d:/;
const SENSE = /^(.+)\.([a-z]+)\.0*([1-9]\d{0,3})$/i;

/** What a synset or literal is called that has no other name. */
export function ownName(id: number): string {
  return `hydra-${id}`;
}

/** One spelling of a sense key: SemCor writes `preceding:00` where Princeton has `preceding(a):00`. */
export function bareKey(key: string): string {
  return fold(key).replace(/\((?:a|p|ip)\)/g, '');
}

/** The forms that are tried once nothing goes by the name as it is written. */
function interpret(name: string): PublicName {
  const asIli = (value: string): Reading[] => [
    { scheme: 'ili', value },
    { scheme: 'retiredIli', value },
  ];
  if (CILI.test(name)) return { form: 'ili', readings: [] };
  let match = OFFSET_ILI.exec(name);
  if (match) {
    const padded = `eng-${match[1]}-${match[2].padStart(8, '0')}-${match[3]}`;
    return { form: 'ili', readings: match[2].length < 8 ? asIli(padded) : [] };
  }
  if ((match = OFFSET.exec(name))) {
    const value = `${match[1].padStart(8, '0')}-${match[2].toLowerCase()}`;
    const padded: Reading[] = value === name ? [] : [{ scheme: 'sourceId', value }];
    return { form: 'offset', readings: [...padded, ...asIli(`eng-30-${value}`)] };
  }
  if ((match = OWN.exec(name))) {
    const id = Number(match[1]);
    return { form: 'own', readings: id < 2 ** 31 ? [{ scheme: 'own', id }] : [] };
  }
  if ((match = SENSE.exec(name))) {
    const [word, pos] = [normaliseWord(match[1]), canonicalPos(match[2].toLowerCase())];
    return { form: 'sense', readings: [{ scheme: 'sense', word, pos, sense: match[3] }] };
  }
  return { form: KEY.test(name) ? 'key' : 'other', readings: [] };
}

export function parseName(text: string): PublicName {
  const value = text.trim();
  const { form, readings } = interpret(value);
  const written = value.includes('%')
    ? (['key', 'ili', 'sourceId', 'retiredIli'] as const)
    : (['ili', 'sourceId', 'key', 'retiredIli'] as const);
  if (!value) return { form, readings };
  return { form, readings: [...written.map((scheme) => ({ scheme, value })), ...readings] };
}
