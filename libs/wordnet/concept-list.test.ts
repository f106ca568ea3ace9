import { readConceptList } from './concept-list';

const read = (text: string, file: string) => [...readConceptList(text, file)];

it('reads each spelling, from whichever column has it', () => {
  const text =
    '# core\r\nword;ILI\r\n\r\ncat;"I46593"\r\n;;\rENG30-00001740-r\tx\n02084071-n, i7\ni46593\n';
  expect(read(text, 'a.csv')).toEqual([
    'i46593',
    'eng-30-00001740-b',
    'eng-30-02084071-n',
    'i46593',
  ]);
});

it('names the line that has no ILI', () => {
  expect(() => read('i1\n\ndog\n', 'a.tab')).toThrow(
    'a.tab:3: Expected an ILI such as i35562, but found "dog".',
  );
});

it.each(['', 'ili\n', '# nothing'])('refuses %j, which has no ILI', (text) => {
  expect(() => read(text, 'a.tab')).toThrow('a.tab has no ILI.');
});
