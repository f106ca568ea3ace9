import { HydraError } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import { ownName } from '@libs/wordnet/names';
import type { CommitRequest } from '@proto/lexicon/v1/lexicon';
import { Sort } from '@proto/lexicon/v1/model';
import { quoted, synsetLabel } from '../wording/labels';
import { invalid } from '../wording/refusals';
import { type Named, namedIn, scopedName } from '../working-copy/names';
import type { WorkingCopy } from '../working-copy/working-copy';

const MOST_CHOICES = 5;

/** What an operation tells of the object that it wants. */
export interface Wanted {
  readonly sort?: Sort;
  /** The wordnet to prefer, where the name leads into several. */
  readonly near?: string;
}

/** The public names of a request. A name keeps the meaning that it had when it was first used. */
export class BatchNames {
  private readonly found = new Map<string, Named[]>();

  constructor(
    private readonly copy: WorkingCopy,
    private readonly request: Partial<Pick<CommitRequest, 'names' | 'wordnet'>>,
  ) {
    if (request.wordnet) copy.catalog.wordnet(request.wordnet);
  }

  /** The name that an id of the request stands for, if it stands for one. */
  nameOf(given: number): string | undefined {
    return given < 0 ? this.request.names?.[given] : undefined;
  }

  async idOf(name: string, { sort, near }: Wanted): Promise<number> {
    const all = this.found.get(name) ?? (await this.lookUp(name));
    this.found.set(name, all);
    const nearby = all.filter(({ synset }) => synset.wordnet === near);
    const choices = nearby.length > 0 ? nearby : all;
    const ids = choices.map(({ synset, literal, ofLiteral }) => {
      const wantsLiteral = sort === Sort.LITERAL || (ofLiteral && sort !== Sort.SYNSET);
      return wantsLiteral && literal ? literal.id : synset.id;
    });
    if (new Set(ids).size === 1) return ids[0];
    const listed = choices
      .slice(0, MOST_CHOICES)
      .map(({ synset }, at) => `${ownName(ids[at])} ${synsetLabel(synset)} in ${synset.wordnet}`);
    const { wordnet } = choices[0].synset;
    const advice = choices.every(({ synset }) => synset.wordnet === wordnet)
      ? 'Use one of those names.'
      : `Put the wordnet before it, as in ${wordnet}:${excerpt(name)}, or give the batch a "wordnet".`;
    throw invalid(`${quoted(name)} may be ${listed.join(' or ')}. ${advice}`, undefined, {
      reason: 'name_ambiguous',
      values: { name: excerpt(name) },
    });
  }

  private async lookUp(text: string): Promise<Named[]> {
    const { copy } = this;
    const name = scopedName(copy, text);
    const only = name.wordnet ?? (name.form === 'own' ? '' : this.request.wordnet);
    const named: Named[] = [];
    for (const wordnet of only ? [only] : copy.catalog.contents.wordnets.map(({ id }) => id)) {
      named.push(...(await namedIn(copy, name, wordnet)));
    }
    if (named.length > 0) return named;
    const message = `Nothing in ${only || 'any wordnet'} is named ${quoted(text)}.`;
    throw new HydraError('not_found', message, {
      reason: 'name_unknown',
      values: { name: excerpt(text) },
    });
  }
}
