import { isGap } from '../graph/records/fields';
import { mayHaveBlankExample, mayLackDefinition } from '../graph/records/skimming';
import { type Check, label, matching, onlyIfAny } from './check';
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
  {
    code: 'E401',
    error: true,
    title: 'Link to a missing target',
    remedy: 'Remove the link, and add it again if its target is here under another name.',
    find: danglingLinks,
  },
  {
    code: 'E601',
    error: true,
    title: 'Cycle',
    remedy: 'Remove one link of the cycle.',
    find: cycles,
  },
  {
    code: 'W301',
    title: 'Synset with no literal',
    remedy: 'Add a literal, or mark the synset as a lexical gap.',
    ...matching(
      '$s & [literal]false',
      (snapshot, node) => `${label(snapshot, node)} has no literal, and is not marked as a gap.`,
      ({ log }, node) => isGap(log, node),
    ),
  },
  {
    code: 'W302',
    title: 'Repeated ILI',
    remedy: 'Merge the synsets, or change or clear the ILI of all but one.',
    find: repeatedIlis,
  },
  {
    code: 'W303',
    title: 'Proposed ILI with no definition',
    remedy: 'Write its ILI definition, or give it an existing ILI.',
    find: undefinedProposals,
  },
  {
    code: 'W304',
    title: 'Needless ILI definition',
    remedy: 'Clear its ILI definition.',
    find: needlessIliDefinitions,
  },
  {
    code: 'W305',
    title: 'Blank definition',
    remedy: 'Write the definition, or remove it.',
    find: blankDefinitions,
  },
  {
    code: 'W306',
    title: 'Blank example',
    remedy: 'Write the example, or remove it.',
    ...onlyIfAny(
      mayHaveBlankExample,
      matching(
        "<~usage>true & !note(#'\\S')",
        (snapshot, node) => `${label(snapshot, snapshot.log.synsetOf(node))} has a blank example.`,
      ),
    ),
  },
  {
    code: 'W307',
    title: 'Repeated definition',
    remedy: 'Reword a definition, or merge the synsets.',
    find: repeatedDefinitions,
  },
  {
    code: 'W402',
    title: 'Relation not allowed there',
    remedy: 'Remove the link, and add it again between objects that its relation joins.',
    find: linksNotAllowed,
  },
  {
    code: 'W404',
    title: 'Missing reverse link',
    remedy: 'Choose “Link back” beside the link, or remove it.',
    find: missingReverses,
  },
  {
    code: 'W501',
    title: 'Hypernym of another part of speech',
    remedy: 'Remove the link, or change the part of speech.',
    find: hypernymsOfOtherPos,
  },
  {
    code: 'W502',
    title: 'Link to itself',
    remedy: 'Remove the link.',
    find: linksToItself,
  },
  {
    code: 'W602',
    title: 'Hypernym implied by another',
    remedy: 'Remove the link to the higher hypernym.',
    find: impliedHypernyms,
  },
  {
    code: 'W603',
    title: 'Synset with no link',
    remedy: 'Add a link, such as a hypernym.',
    find: unlinkedSynsets,
  },
  {
    code: 'W604',
    title: 'No definition',
    remedy: 'Write a definition.',
    ...onlyIfAny(
      mayLackDefinition,
      matching(
        "$s & !definition(#'\\S')",
        (snapshot, node) => `${label(snapshot, node)} has no definition.`,
      ),
    ),
  },
  {
    code: 'W605',
    title: 'Repeated sense number',
    remedy: 'Change the sense number of all but one.',
    find: repeatedSenseNumbers,
  },
  {
    code: 'W606',
    title: 'Hypernym disagrees with another wordnet',
    remedy: 'Change the hypernym, in this wordnet or in the other.',
    find: disagreeingHypernyms,
  },
];
