// Puts each sense that is new to a word into one of the word's entries.
import { isPauseDue, pauseIfDue } from '@libs/platform/pause';
import {
  type EntryCopy,
  entryKey,
  formLabel,
  joinedLists,
  pronunciationLabel,
  pronunciationsIn,
  withPronunciations,
} from '@libs/wordnet/entries';
import { keptIn, withAttributes, withKept } from '@libs/wordnet/kept';
import { compareSenses } from '@libs/wordnet/sense-order';
import type { Form, Literal } from '@proto/lexicon/v1/model';
import type { Pronunciation } from '@proto/lexicon/v1/word';
import { copyEntry, entriesAmong, headwordIndex, headwordOf } from '../working-copy/entries';
import { FEW_SENSES, type LiteralIndex, type Sense } from '../working-copy/literal-index';
import { setField } from '../working-copy/primitives';
import { type ChangedSense, sensesOf } from '../working-copy/sense-changes';
import type { WorkingCopy } from '../working-copy/working-copy';
import type { Batch } from './batch';

/** What the batch gave a sense. What it had under another word does not go along. */
interface Brought {
  readonly forms: Form[];
  readonly pronunciations: Pronunciation[];
}

function broughtBy({ literal, was }: ChangedSense): Brought {
  const { forms = [], extra = '' } = was?.literal ?? {};
  const said = pronunciationsIn(extra);
  const now = pronunciationsIn(literal.extra);
  return {
    forms: joinedLists(forms, literal.forms, formLabel).slice(forms.length),
    pronunciations: joinedLists(said, now, pronunciationLabel).slice(said.length),
  };
}

function extended({ forms, extra }: EntryCopy, brought: Brought): EntryCopy {
  const said = joinedLists(pronunciationsIn(extra), brought.pronunciations, pronunciationLabel);
  return {
    forms: joinedLists(forms, brought.forms, formLabel),
    extra: withPronunciations(extra, said),
  };
}

/** Some files give a word's satellite senses an entry of their own. */
function fits([{ literal }]: readonly Sense[], { synset }: Sense): boolean {
  const pos = keptIn(literal.extra).lemma?.attributes?.partOfSpeech;
  return pos === undefined || (pos === 's' && synset.satellite);
}

/** The only entry, else the first that has all that is brought. */
function chosenAmong(entries: readonly Sense[][], brought: Brought): Sense[] | undefined {
  if (entries.length < 2) return entries[0];
  if (brought.forms.length + brought.pronunciations.length > 0) {
    return entries.find(
      ([{ literal }]) => entryKey(extended(literal, brought)) === entryKey(literal),
    );
  }
  // A file with no entries, such as OMW's, gives forms sense by sense, and none is a safe guess.
  const meant = entries.some(([{ literal }]) => literal.sourceId || keptIn(literal.extra).entry);
  return meant ? entries[0] : undefined;
}

/** A sense that begins an entry keeps what it had, but the old entry's id stays with its other senses. */
async function leaveEntryId(
  copy: WorkingCopy,
  index: LiteralIndex,
  sense: ChangedSense,
): Promise<void> {
  const idOf = ({ literal }: Sense): string | undefined =>
    keptIn(literal.extra).entry?.attributes?.id;
  const id = idOf(sense);
  if (!sense.was || !id || !(await index.like(sense.was)).some((each) => idOf(each) === id)) return;
  const extra = withKept(sense.literal.extra, ({ entry }) => ({
    entry: withAttributes(entry, { id: '' }),
  }));
  setField(copy, sense, 'extra', extra);
}

function saysNothing({ literal }: Sense): boolean {
  return literal.forms.length === 0 && literal.extra === '';
}

export async function joinEntries({ copy, entered }: Batch): Promise<void> {
  const arrivals = (await sensesOf(await copy.changes())).filter(
    (sense) =>
      !entered.has(sense.literal.id) && (!sense.was || headwordOf(sense.was) !== headwordOf(sense)),
  );
  let arriving: Set<Literal> | undefined;
  const index = headwordIndex(copy);
  const words = new Map<Literal, Sense[][]>();
  for (const sense of arrivals) {
    if (isPauseDue()) await pauseIfDue();
    const senses = await index.like(sense);
    if (senses.length <= FEW_SENSES && senses.every(saysNothing)) continue;
    const newcomers = (arriving ??= new Set(arrivals.map(({ literal }) => literal)));
    const [{ literal: first }] = senses;
    const entries =
      words.get(first) ??
      entriesAmong(senses.filter(({ literal }) => !newcomers.has(literal))).sort(([a], [b]) =>
        compareSenses(a.literal, b.literal),
      );
    words.set(first, entries);
    const brought = broughtBy(sense);
    const fitting = entries.filter((each) => fits(each, sense));
    const entry = chosenAmong(fitting, brought);
    if (!entry) {
      await leaveEntryId(copy, index, sense);
      const key = entryKey(sense.literal);
      const alike = entries.find(([{ literal }]) => entryKey(literal) === key);
      if (!alike?.push(sense)) entries.push([sense]);
      continue;
    }
    const shared = extended(entry[0].literal, brought);
    const grown = entryKey(shared) !== entryKey(entry[0].literal);
    entry.push(sense);
    for (const each of grown ? entry : [sense]) copyEntry(copy, each, shared);
  }
}
