// SemCor as the ranking reads it, with some documents held out as a corpus of their own.
import { Readable } from 'node:stream';
import type { Client } from '@libs/platform/rpc/client';
import { fold } from '@libs/wordnet/text';
import { Sentence } from '@proto/annotation/v1/model';
import type { Candidate, SenseServiceDefinition } from '@proto/query/v1/sense';
import type { FileDocument } from '../../services/annotation/formats/corpus-file';
import { filesAt, readFiles } from '../../services/annotation/formats/testing/corpora';
import type { LayerRef, Texts, UnitToRank } from '../../services/annotation/ranking/ranker';
import { sharedData } from '../../tests/support/shared-data';

type Senses = Client<SenseServiceDefinition>;

export const HELD_OUT: LayerRef = {
  corpus: 'held-out',
  wordnet: 'en',
  language: 'en',
  annotator: '',
};
const TRAINING: LayerRef = { ...HELD_OUT, corpus: 'training' };

/** Every fifth of the documents in which all content words are tagged, and not only the verbs. */
const isHeldOut = (path: string, index: number): boolean =>
  !path.includes('brownv') && index % 5 === 2;

/** Names are tagged as `person`, `group` or `location`, which is no choice between senses. */
function withoutNames(document: FileDocument): FileDocument {
  const sentences = document.sentences.map((sentence) => ({
    ...sentence,
    units: sentence.units.filter(
      ({ tokens }) => !JSON.stringify(sentence.tokens[tokens[0]].extra).includes('"pn"'),
    ),
  }));
  return { ...document, sentences };
}

async function stored(
  document: FileDocument,
  documentId: number,
  senses: Senses,
): Promise<Sentence[]> {
  const names = document.sentences.flatMap(({ units }) =>
    units.flatMap(({ judgement }) => judgement?.senses ?? []),
  );
  const resolved = (await senses.resolveSenses({ wordnet: 'en', names })).senses;
  return document.sentences.map(({ tokens, units }, index) =>
    Sentence.fromPartial({
      id: documentId * 1000 + index,
      documentId,
      index,
      tokens: tokens.map(({ form, lemma, pos }, at) => ({ id: at + 1, form, lemma, pos })),
      units: units.map(({ tokens: members, lemma, judgement }) => ({
        tokenIds: members.map((at) => at + 1),
        lemma,
        judgement: judgement && {
          senses: resolved
            .splice(0, judgement.senses.length)
            .filter(({ synsetId }) => synsetId !== 0),
        },
      })),
    }),
  );
}

/**
 * WordNet's counts came from SemCor, and its order of senses from the counts. Both would give the
 * held-out answers away, so those uses are subtracted, and ties are broken without regard to order.
 */
function asIfUnseen(candidates: Candidate[], uses: ReadonlyMap<number, number>): Candidate[] {
  if (!candidates.some(({ literalId }) => uses.has(literalId))) return candidates;
  const lot = ({ literalId }: Candidate): number => Math.imul(literalId, 0x9e3779b1);
  return candidates
    .map((each) => ({ ...each, count: Math.max(0, each.count - (uses.get(each.literalId) ?? 0)) }))
    .sort((a, b) => b.count - a.count || lot(a) - lot(b));
}

/** The texts of a store that holds the held-out corpus, with or without the rest of SemCor. */
export async function splitSemcor(senses: Senses): Promise<(trained: boolean) => Texts> {
  const [heldOut, training]: Sentence[][][] = [[], []];
  const files = filesAt(sharedData('semcor')).filter(({ path }) => path.includes('tagfiles'));
  for (const [index, file] of files.entries()) {
    const [document] = (await readFiles([file])).documents;
    if (isHeldOut(file.path, index))
      heldOut.push(await stored(withoutNames(document), index + 1, senses));
    else training.push(await stored(document, index + 1, senses));
  }
  const uses = new Map<number, number>();
  for (const { judgement } of heldOut.flat().flatMap(({ units }) => units)) {
    for (const { literalId } of judgement?.senses ?? [])
      uses.set(literalId, (uses.get(literalId) ?? 0) + 1);
  }

  async function unitsToRank(
    _layer: LayerRef,
    sentences: readonly Sentence[],
  ): Promise<UnitToRank[]> {
    const units = sentences.flatMap((sentence) =>
      sentence.units.map(({ tokenIds, lemma }) => {
        const token = sentence.tokens[tokenIds[0] - 1];
        return { sentence, tokenIds, lemma: lemma || token.lemma || token.form, pos: token.pos };
      }),
    );
    const words = units.map(({ lemma, pos }) => ({ form: lemma, lemmas: [lemma], pos }));
    const { lists } = await senses.findCandidates({ wordnet: 'en', words });
    return units.map((unit, at) => {
      const own = lists[at].candidates.filter(({ word }) => fold(word) === fold(unit.lemma));
      return { ...unit, candidates: asIfUnseen(own, uses) };
    });
  }

  return (trained) => ({
    layers: () => Promise.resolve(trained ? [TRAINING, HELD_OUT] : [HELD_OUT]),
    layer: () => Promise.resolve(HELD_OUT),
    documents: ({ corpus }) => Readable.from(corpus === HELD_OUT.corpus ? heldOut : training),
    unitsToRank,
  });
}
