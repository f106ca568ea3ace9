// The requests that add and remove retired names.
import { iliKey } from '@libs/wordnet/cili';
import { NameKind, type RetiredName, Sort } from '@proto/lexicon/v1/model';
import type { RetiredNameChange } from '@proto/lexicon/v1/operation';
import { quoted, synsetLabel } from '../wording/labels';
import { clash, invalid } from '../wording/refusals';
import { step } from '../wording/steps';
import * as names from '../working-copy/retired-names';
import type { Batch } from './batch';

function requireName(batch: Batch, given?: RetiredName): RetiredName {
  if (given?.kind !== NameKind.ILI) throw invalid('A retired name’s kind is NAME_KIND_ILI.');
  const name = batch.value('ili', given.name);
  if (!iliKey(name)) throw invalid(`${quoted(name)} is not an ILI.`);
  return { kind: given.kind, name };
}

export async function addRetiredName(batch: Batch, request: RetiredNameChange): Promise<void> {
  const { synset } = await batch.editable(request.synset, Sort.SYNSET);
  const name = requireName(batch, request.name);
  if (iliKey(name.name) === iliKey(synset.ili)) {
    throw invalid(`${synsetLabel(synset)} goes by ${quoted(name.name)}. Change its ILI first.`);
  }
  if (!names.addRetiredName(batch.copy, synset, name)) return;
  batch.steps.push(() =>
    step('retired_name_added', { kind: 'ili', value: name.name, synset: synsetLabel(synset) }),
  );
}

export async function removeRetiredName(batch: Batch, request: RetiredNameChange): Promise<void> {
  const { synset } = await batch.editable(request.synset, Sort.SYNSET);
  const name = requireName(batch, request.name);
  if (!names.removeRetiredName(batch.copy, synset, name)) {
    const message = `${synsetLabel(synset)} has no retired ILI ${quoted(name.name)}.`;
    throw clash(message, synset.id, 'retiredNames');
  }
  batch.steps.push(() =>
    step('retired_name_removed', { kind: 'ili', value: name.name, synset: synsetLabel(synset) }),
  );
}
