// Derived links are nobody's work, so those that came or moved after a commit never bar its revert.
import type { Commit } from '@proto/lexicon/v1/commit';
import type { Synset } from '@proto/lexicon/v1/model';
import type { Operation } from '@proto/lexicon/v1/operation';
import { hangEach, orphansOf } from '../hanging/hanging';
import { upwardLinks } from '../hanging/hierarchy';
import { inEffectAfter, SUBJECTS } from '../history/log';
import { cycleThrough } from '../working-copy/cycles';
import { addLink, hasLink, linksAt, removeLink } from '../working-copy/links';
import type { WorkingCopy } from '../working-copy/working-copy';
import { applyInverse } from './inverse';

/** Applies what is possible of an operation's inverse, if it is about a derived link. */
async function invertDerived(
  copy: WorkingCopy,
  { action }: Operation,
  overtaken: Set<number>,
): Promise<boolean> {
  if (action?.$case !== 'addLink' && action?.$case !== 'removeLink') return false;
  const link = action.value;
  if (!link.derived) return false;
  const synset = await copy.findSynset(link.source);
  if (!synset) return true;
  if (action.$case === 'addLink') {
    const stands = upwardLinks(synset).some(
      ({ derived, relation, target }) =>
        derived && relation === link.relation && target === link.target,
    );
    if (stands) await removeLink(copy, link);
    else overtaken.add(synset.id);
  } else if (overtaken.has(synset.id) || !(await copy.findSynset(link.target))) {
    overtaken.add(synset.id);
  } else if (!(await hasLink(copy, link)) && !(await cycleThrough(copy, link))) {
    await addLink(copy, link);
  }
  return true;
}

async function hasLaterWork(copy: WorkingCopy, { wordnets, revision }: Commit): Promise<boolean> {
  for (const wordnet of wordnets) {
    if ((await inEffectAfter(copy.db, SUBJECTS.wordnet(wordnet), revision)).length > 0) return true;
  }
  return false;
}

/** Applies the inverses of a commit's operations, and hangs anew what later work has left out of place. */
export async function invertOperations(
  copy: WorkingCopy,
  commit: Commit,
  operations: readonly Operation[],
): Promise<void> {
  const overtaken = new Set<number>();
  for (const operation of operations.toReversed()) {
    const { action } = operation;
    const created = action?.$case === 'createSynset' && (await copy.findSynset(action.value.id));
    for (const link of created ? await linksAt(copy, created, [created.id]) : []) {
      if (link.derived) await removeLink(copy, link);
    }
    if (!(await invertDerived(copy, operation, overtaken))) await applyInverse(copy, operation);
  }

  const restored = copy.operations.addedLinks.filter(({ derived }) => derived);
  const orphans = await orphansOf(copy);
  if (overtaken.size + restored.length + orphans.length === 0) return;
  if (!(await hasLaterWork(copy, commit))) return;
  const synsetsOf = async (ids: readonly number[]): Promise<Synset[]> => {
    const synsets = [];
    for (const id of new Set(ids)) synsets.push(await copy.findSynset(id));
    return synsets.filter((synset) => synset !== undefined);
  };
  const ends = restored.flatMap(({ source, target }) => [source, target]);
  await hangEach(copy, {
    arrived: await synsetsOf([...overtaken, ...ends].filter((id) => !copy.storedRecord(id))),
    loose: [
      ...orphans,
      ...(await synsetsOf([...overtaken, ...restored.map(({ source }) => source)])),
    ],
    reverting: commit.revision,
  });
}
