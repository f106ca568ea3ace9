import { readdirSync, readFileSync } from 'node:fs';
import { HydraError } from '@libs/platform/errors';
import ts from 'typescript';
import { fieldAtFault, reworded, worded } from './reasons';

const OPTION = /(?<![\w-])--[a-z]{2}/;
/** Their texts are for the process that is starting, so no page can get them. */
const BEFORE_ANY_PAGE = [
  'services/gateway/http-server.ts',
  'libs/platform/database/sqlite-binding.ts',
];
/** An argument for another program, or a style sheet with its variables. */
const NO_MESSAGE = /^'--\S+'$|var\(--/;

function propertyOf(object, name) {
  return object.properties.find((property) => property.name?.getText() === name)?.initializer;
}

/** Each text in the source that names an option, with the reason and values that stand beside it. */
function optionMessages(file, source) {
  const found = [];
  function visit(node) {
    if (!ts.isStringLiteralLike(node) && !ts.isTemplateExpression(node)) {
      return void ts.forEachChild(node, visit);
    }
    if (!OPTION.test(node.getText()) || NO_MESSAGE.test(node.getText())) return;
    const object = ts.isPropertyAssignment(node.parent) ? node.parent.parent : undefined;
    const values = object && propertyOf(object, 'values');
    found.push({
      where: `${file}: ${node.getText()}`,
      reason: object && propertyOf(object, 'reason')?.text,
      names: values?.properties.map(({ name }) => name.text) ?? [],
    });
  }
  visit(ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true));
  return found;
}

const MESSAGES = ['services', 'libs']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`))
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /(?<!\.test)\.ts$/.test(file) && !file.includes('/testing/'))
  .filter((file) => !BEFORE_ANY_PAGE.includes(file))
  .map((file) => [file, readFileSync(file, 'utf8')])
  .filter(([, source]) => OPTION.test(source))
  .flatMap(([file, source]) => optionMessages(file, source));

it('finds the messages that name an option, with or without a reason', () => {
  expect(MESSAGES.map(({ reason }) => reason)).toContain('language_missing');
  expect(optionMessages('a.ts', 'fail(`Give ${it} with --as.`); // --replace')).toMatchObject([
    { reason: undefined },
  ]);
});

it.each(MESSAGES)('has its own words for $where', ({ reason, names }) => {
  // `unreadableAt` adds the file and the line.
  const values = Object.fromEntries([...names, 'file', 'line'].map((name) => [name, name]));
  const text = worded({ message: '--unworded', reason, values });
  expect(text).not.toMatch(OPTION);
  expect(text).not.toContain('undefined');
  expect(readFileSync('docs/api.md', 'utf8')).toContain(`\`${reason}\``);
});

it('rewords an error and keeps the rest, even where a value looks like an option', () => {
  const rest = {
    details: { option: 'lang' },
    reason: 'language_missing',
    values: { file: '--encoding.xml', language: '' },
  };
  const error = reworded(new HydraError('invalid_argument', 'Name it with --lang.', rest));
  expect(error.toJSON()).toEqual({
    ...rest,
    code: 'invalid_argument',
    message: '--encoding.xml: The file names no language. Name it under Language, such as bg.',
  });
  expect(fieldAtFault(error)).toBe('lang');
});

it('keeps the service’s sentence for a reason that it does not know', () => {
  const error = new HydraError('aborted', 'As sent.', { reason: 'of_a_later_release' });
  expect(reworded(error)).toBe(error);
  expect(worded(error)).toBe('As sent.');
});
