// Words what deleting or replacing a wordnet would cost.
import type { GetWordnetWorkResponse as Work } from '@proto/lexicon/v1/history';
import { counted } from '../core/wording';

const MOST_NAMED = 3;
const LIST = new Intl.ListFormat('en-GB');

function edits({ editCount, authors }: Work): string {
  const others = authors.length > MOST_NAMED ? ['others'] : [];
  const names = LIST.format([...authors.slice(0, MOST_NAMED), ...others]);
  return `${counted(editCount, 'edit')} by ${names}`;
}

function latestEdits({ latestEdits, editCount }: Work): string[] {
  const rest = editCount - latestEdits.length;
  const lines = rest > 0 ? [...latestEdits, `and ${counted(rest, 'earlier edit')}`] : latestEdits;
  return lines.map((line) => `• ${line}`);
}

function links({ incomingLinks }: Work): string {
  return LIST.format(
    Object.entries(incomingLinks).map(([id, count]) => `${counted(count, 'link')} from ${id}`),
  );
}

function corpora({ corpora }: Work): string {
  return `${corpora.length === 1 ? 'corpus' : 'corpora'} ${LIST.format(corpora)}`;
}

const size = ({ wordnet }: Work): string => counted(wordnet?.synsetCount ?? 0, 'synset');

/** Why the wordnet cannot be deleted, if that is known beforehand. */
export function deletionObstacle(work: Work): string | undefined {
  if (work.corpora.length === 0) return undefined;
  const them = work.corpora.length === 1 ? 'it' : 'them';
  return `${work.wordnet?.label} is used by the ${corpora(work)}, so it cannot be deleted. Delete ${them} first, on the Corpora page.`;
}

export function deletionCosts(work: Work): string[] {
  return [
    work.editCount > 0 ? `Its ${size(work)} will go, and ${edits(work)}:` : `It has ${size(work)}.`,
    ...latestEdits(work),
    links(work) && `Other wordnets lose their links into it: ${links(work)}.`,
    'The deletion can be reverted on the History page. A new wordnet of this id starts with no editors.',
  ].filter(Boolean);
}

export function replacementCosts(work: Work): string[] {
  const users = work.corporaUnknown
    ? 'any corpus'
    : work.corpora.length > 0 && `the ${corpora(work)}`;
  return [
    `The files will take the place of its ${size(work)}.`,
    work.editCount > 0
      ? `${edits(work)} will be lost, except what the files also have:`
      : 'Nobody has edited it since it came.',
    ...latestEdits(work),
    links(work) && `Where the files lack their targets, ${links(work)} will go.`,
    users ? `In ${users}, judgements of senses that the files lack will be marked for review.` : '',
    'The import can be reverted on the History page, until the wordnet is edited again.',
  ].filter(Boolean);
}
