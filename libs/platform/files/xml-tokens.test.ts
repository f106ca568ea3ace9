import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { type Attributes, XmlTokens } from './xml-tokens';

interface Parser {
  readonly line: number;
  write(text: string): unknown;
  close(): unknown;
}

/** All that a parser tells of the pieces, with the lines, up to its first fault. */
function told(pieces: readonly string[], start: (hear: (...event: unknown[]) => void) => Parser) {
  const events: unknown[] = [];
  const parser: Parser = start((...event) => events.push([parser.line, ...event]));
  try {
    for (const piece of pieces) parser.write(piece);
    parser.close();
  } catch (error) {
    events.push([parser.line, (error as Error).message.replace(/^\d+:\d+: /, '')]);
  }
  return events;
}

function fail(message: string): never {
  throw new Error(message);
}

const opened = (name: string, attributes: Attributes) => [name, Object.entries(attributes)];

function bySaxes(pieces: readonly string[]) {
  return told(pieces, (hear) => {
    const parser = new SaxesParser({ fragment: true, xmlns: false });
    parser.on('opentag', ({ name, attributes }) =>
      hear(...opened(name, attributes), Object.keys(attributes).length),
    );
    parser.on('closetag', () => hear());
    parser.on('text', hear);
    parser.on('cdata', hear);
    return parser;
  });
}

function byTokens(pieces: readonly string[]) {
  return told(
    pieces,
    (hear) =>
      new XmlTokens({
        open: (name, attributes, count) => hear(...opened(name, attributes), count),
        close: hear,
        text: (text) => hear(text),
        error: fail,
      }),
  );
}

const usually = (usual: string[], odd: string[]) =>
  fc.oneof(
    { arbitrary: fc.constantFrom(...usual), weight: 12 },
    { arbitrary: fc.constantFrom(...odd), weight: 1 },
  );
const joined = (part: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(part, { maxLength }).map((parts) => parts.join(''));

const text = joined(
  usually(
    ['x', ' ', '\n  ', 'é', 'я', '&amp;', '&lt;', '&apos;', '>', ']', '\t'],
    ['😄', '&#65;', '&#10;', '&x;', '&', ']]>', '\x0b', '\x85', '\uffff', '"', "'", '<'],
  ),
  3,
);
const name = usually(['a', 'ab', 'b:c'], ['__proto__', 'constructor', 'é', 'aé', '1']);
const attribute = fc
  .tuple(usually([' '], ['\n', '  ', '']), name, usually(['="'], [' = "', "='"]), text)
  .map((parts) => `${parts.join('')}${parts[2].at(-1)}`);
const { element } = fc.letrec<{ element: string; content: string }>((tie) => ({
  element: fc
    .tuple(
      name,
      joined(attribute, 2),
      usually([''], [' ', '\n', '/']),
      fc.option(joined(tie('content'), 3)),
      usually([''], [' ', 'b']),
    )
    .map(([own, attributes, gap, content, end]) =>
      content === null
        ? `<${own}${attributes}${gap}/>`
        : `<${own}${attributes}${gap}>${content}</${own}${end}>`,
    ),
  content: fc.oneof(
    { maxDepth: 4 },
    text,
    fc.constantFrom('<!-- > -->', '<![CDATA[<a>]]>', '<?p > ?>'),
    { arbitrary: tie('element'), weight: 3 },
  ),
}));

test('it tells what saxes does, faults and lines included, wherever the text is cut', () => {
  fc.assert(
    fc.property(joined(element, 3), fc.array(fc.nat(120), { maxLength: 3 }), (content, cuts) => {
      const xml = `<r>${content}</r>`;
      const places = [0, ...cuts.sort((a, b) => a - b), Infinity];
      const pieces = places.slice(1).map((end, at) => xml.slice(places[at], end));
      expect(byTokens(pieces)).toEqual(bySaxes(pieces));
    }),
    { numRuns: 3_000 },
  );
});
