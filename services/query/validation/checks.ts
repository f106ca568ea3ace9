import { isGap } from '../graph/records/fields';
import { type Check, label, matching } from './check';
import { cycles } from './cycles';
import { disagreeingHypernyms, impliedHypernyms } from './hypernyms';
import {
  danglingLinks,
  hypernymsOfOtherPos,
  linksNotAllowed,
  linksToItself,
  missingReverses,
  unlinkedSynsets,
} from './links';
import {
  blankDefinitions,
  needlessIliDefinitions,
  repeatedDefinitions,
  repeatedIlis,
  repeatedSenseNumbers,
  undefinedProposals,
} from './texts';

/**
 * The built-in checks, errors first. Up to W502 the codes are those of the `wn` library; its other
 * checks concern what only a file can hold, and the import reports them.
 */
export const CHECKS: readonly Check[] = [
  { code: 'E401', error: true, title: 'Link to a missing target', find: danglingLinks },
  { code: 'E601', error: true, title: 'Cycle', find: cycles },
  {
    code: 'W301',
    title: 'Synset with no literal',
    ...matching(
      '$s & [literal]false',
      (snapshot, node) => `${label(snapshot, node)} has no literal, and is not marked as a gap.`,
      ({ log }, node) => isGap(log, node),
    ),
  },
  { code: 'W302', title: 'Repeated ILI', find: repeatedIlis },
  { code: 'W303', title: 'Proposed ILI with no definition', find: undefinedProposals },
  { code: 'W304', title: 'Needless ILI definition', find: needlessIliDefinitions },
  { code: 'W305', title: 'Blank definition', find: blankDefinitions },
  {
    code: 'W306',
    title: 'Blank example',
    ...matching(
      "<~usage>true & !note(#'\\S')",
      (snapshot, node) => `${label(snapshot, snapshot.log.synsetOf(node))} has a blank example.`,
    ),
  },
  { code: 'W307', title: 'Repeated definition', find: repeatedDefinitions },
  { code: 'W402', title: 'Relation not allowed there', find: linksNotAllowed },
  { code: 'W404', title: 'Missing reverse link', find: missingReverses },
  { code: 'W501', title: 'Hypernym of another part of speech', find: hypernymsOfOtherPos },
  { code: 'W502', title: 'Link to itself', find: linksToItself },
  { code: 'W602', title: 'Hypernym implied by another', find: impliedHypernyms },
  { code: 'W603', title: 'Synset with no link', find: unlinkedSynsets },
  {
    code: 'W604',
    title: 'No definition',
    ...matching(
      "$s & !definition(#'\\S')",
      (snapshot, node) => `${label(snapshot, node)} has no definition.`,
    ),
  },
  { code: 'W605', title: 'Repeated sense number', find: repeatedSenseNumbers },
  { code: 'W606', title: 'Hypernym disagrees with another wordnet', find: disagreeingHypernyms },
];
