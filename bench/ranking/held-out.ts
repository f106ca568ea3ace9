import type { Meanings } from '../../services/annotation/ranking/evidence/meaning';
import type { Feature } from '../../services/annotation/ranking/weights/features';
import { type Trial, trialsOf } from '../../services/annotation/suggestions/evaluation';
import type { Case } from './newton';
import { HELD_OUT, splitSemcor } from './semcor';
import { withWordNet } from './wordnet';

/** A held-out unit. Its rows have each feature twice: scaled for a new word and a familiar one. */
export interface HeldOutCase extends Case {
  readonly chosenHere: boolean;
}

export interface Setting {
  readonly title: string;
  readonly cases: HeldOutCase[];
}

/** The features that come from the document's own choices. */
const OF_THE_DOCUMENT = /^here|Here$/;

/** Cold, a unit is seen as it is live, less the document's choices. That saves a second pass. */
function caseOf({ right, evidence }: Trial, names: readonly Feature[], live: boolean): HeldOutCase {
  if (!evidence) return { rows: [], right, chosenHere: false };
  const { features, familiarity, chosenHere } = evidence;
  const hidden = names.map((name) => !live && OF_THE_DOCUMENT.test(name));
  const rows = features.map((values) => {
    const row = new Float32Array(2 * names.length);
    names.forEach((name, at) => {
      const value = hidden[at] ? 0 : (values[name] ?? 0);
      row[2 * at] = value * (1 - familiarity);
      row[2 * at + 1] = value * familiarity;
    });
    return row;
  });
  return { rows, right, chosenHere: live && chosenHere };
}

/** One set of weights must serve a store with much annotation and a store with none. */
export function heldOutCases(
  names: readonly Feature[],
  meanings: Meanings,
  most: number,
): Promise<Setting[]> {
  return withWordNet(async (senses) => {
    const texts = await splitSemcor(senses);
    const settings: Setting[] = [];
    for (const trained of [true, false]) {
      const scratch = trained ? 'Rest of SemCor' : 'No other corpus';
      console.error(`${scratch}…`);
      const [cold, live]: HeldOutCase[][] = [[], []];
      for await (const trials of trialsOf(HELD_OUT, 'live', texts(trained), senses, meanings)) {
        cold.push(...trials.map((trial) => caseOf(trial, names, false)));
        live.push(...trials.map((trial) => caseOf(trial, names, true)));
        if (cold.length >= most) break;
      }
      settings.push(
        { title: `${scratch}, cold`, cases: cold },
        { title: `${scratch}, live`, cases: live },
      );
    }
    return settings;
  });
}
