import { type Language, words } from '../../language';
import { INFLECTION } from './inflection';
import { tag } from './tagger';

/** Function words that are also nouns, main verbs, adjectives or adverbs. */
const HOMOGRAPHS = `
  am is are was were be been being do does did have has had 's 're 'm
  can may might must will mine while
  all any both either no so such there yet as though
  about above across after along around before behind below beneath between beyond by down in off on
  out over through under up`;

export const ENGLISH: Language = {
  leading: words(
    'capt cf col e.g fig ft gen gov hon i.e lt messrs mt pp pres rep rev sen sgt viz vol vs',
  ),
  closing: words('approx aug ave bros co corp dec dept etc feb inc jan jr ltd nov oct sept sr'),
  enclitic: /['’](s|d|m|ll|re|ve)$/i,
  particles: words(
    'along apart around aside away back down forth forward off out over together up',
  ),
  objectlessParticles: words('in on'),
  functionWords: words(`${HOMOGRAPHS}
    a an the this that these those some each every neither
    i me my myself you your yours yourself yourselves he him his himself she her hers herself
    it its itself we us our ours ourselves they them their theirs themselves
    who whom whose which what when where why how
    anybody anyone anything everybody everyone everything nobody nothing somebody someone something
    and or but nor if because although unless whether than not
    against among at beside during for from into of onto since to toward towards until upon with
    within without
    cannot could shall should would mr mrs ms dr 'd 'll 've n't
    ain't aren't can't couldn't didn't doesn't don't hadn't hasn't haven't isn't mightn't mustn't
    needn't shan't shouldn't wasn't weren't won't wouldn't`),
  homographs: words(HOMOGRAPHS),
  inflection: INFLECTION,
  tag,
};
