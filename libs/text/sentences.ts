import { type Abbreviation, joinAbbreviations } from './abbreviations';
import type { Language } from './language';
import { languageOf } from './languages';
import { type TextToken, tokenise } from './tokens';

export interface TextSentence {
  startsParagraph: boolean;
  /** The white space that the text starts with. */
  spaceBefore?: string;
  tokens: TextToken[];
}

/** A text with no full stop is cut once a sentence has this many characters. */
const LONGEST_SENTENCE = 2000;
/** A shorter line that lacks a full stop is taken for a heading, and a longer one as wrapped. */
const WRAPPED_LINE = 50;
const LINE_END = /[\n\r\u2028\u2029]/;
const BLANK_LINE = /\n[^\S\n]*\n|\r\r|\u2029/;
const TERMINAL = /^([\p{Sentence_Terminal}…]+)$/u;
/** Terminals that need no space after them. */
const WIDE_TERMINAL = /^[。！？｡]$/;
const CLOSER = /^([\p{Pe}\p{Pf}]|''|-R[RSC]B-)$/u;
/** The marks that close only where they cling to what is before them. */
const QUOTE = /^["'\p{Pi}]$/u;
const GOES_ON = /^[\p{Ll},;:]/u;

/** Decides, token by token, where sentences end. */
class Boundaries {
  /** How the sentence has ended, if only closing quotes and brackets have come since. */
  private ending?: 'stop' | 'firm' | Abbreviation;
  private lineLength = 0;
  private sentenceLength = 0;

  constructor(
    private readonly language: Language,
    private readonly abbreviations: ReadonlyMap<TextToken, Abbreviation>,
  ) {}

  /** Call it for every token but the last, in order. */
  endsAfter(before: TextToken | undefined, token: TextToken, next: TextToken): boolean {
    const { form, spaceAfter } = token;
    if (TERMINAL.test(form)) {
      // A stop that stands apart is that of tokenised text, which may be in lower case.
      const apart = form === '.' && Boolean(before?.spaceAfter);
      this.ending = apart || WIDE_TERMINAL.test(form) ? 'firm' : 'stop';
    } else if (!CLOSER.test(form) && !QUOTE.test(form)) {
      this.ending = this.abbreviations.get(token);
    }
    this.lineLength += form.length + spaceAfter.length;
    this.sentenceLength += form.length + spaceAfter.length;
    const ends =
      this.endsLine(token, next) ||
      this.endsByMark(token, next) ||
      this.sentenceLength >= LONGEST_SENTENCE;
    if (ends) [this.ending, this.sentenceLength] = [undefined, 0];
    return ends;
  }

  private endsLine({ spaceAfter }: TextToken, next: TextToken): boolean {
    if (!LINE_END.test(spaceAfter)) return false;
    const wrapped = this.lineLength > WRAPPED_LINE || /^\p{Ll}/u.test(next.form);
    this.lineLength = 0;
    if (BLANK_LINE.test(spaceAfter) || this.ending === 'stop') return true;
    return !wrapped && this.ending !== 'leading';
  }

  private endsByMark({ spaceAfter }: TextToken, { form }: TextToken): boolean {
    const { ending } = this;
    if (!ending || ending === 'leading' || TERMINAL.test(form) || CLOSER.test(form)) return false;
    if (spaceAfter === '' && QUOTE.test(form)) return false;
    if (ending === 'firm') return true;
    if (spaceAfter === '') return ending === 'stop' && /^\p{Lu}\p{Ll}/u.test(form);
    if (ending === 'stop') return !GOES_ON.test(form);
    if (!/^\p{Lu}/u.test(form)) return false;
    return ending === 'closing' || (this.language.functionWords?.has(form.toLowerCase()) ?? false);
  }
}

/** Splits a text into sentences and tokens, whose forms and spacing give it back exactly. */
export function segment(text: string, languageTag: string): TextSentence[] {
  const language = languageOf(languageTag);
  const { tokens, abbreviations } = joinAbbreviations(tokenise(text, language), language);
  const boundaries = new Boundaries(language, abbreviations);
  const paragraphBreak = BLANK_LINE.test(text.trim()) ? BLANK_LINE : LINE_END;
  const sentences: TextSentence[] = [];
  let start = 0;
  for (const [at, token] of tokens.entries()) {
    const next = tokens.at(at + 1);
    if (next && !boundaries.endsAfter(tokens[at - 1], token, next)) continue;
    const startsParagraph = start === 0 || paragraphBreak.test(tokens[start - 1].spaceAfter);
    sentences.push({ startsParagraph, tokens: tokens.slice(start, (start = at + 1)) });
  }
  const indent = text.length - text.trimStart().length;
  if (indent > 0 && sentences.length > 0) sentences[0].spaceBefore = text.slice(0, indent);
  return sentences;
}
