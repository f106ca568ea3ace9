import { inject, Injectable } from '@angular/core';
import { isRightToLeft } from '@libs/text/direction';
import { Reason } from '@proto/annotation/v1/model';
import { type Shortcut, Shortcuts } from '../../../core/shortcuts';
import { Toasts } from '../../../core/ui/toasts';
import { Cursor } from '../cursor/cursor';
import { Decisions } from '../deciding/decisions';
import { UndoHistory } from '../deciding/undo-history';
import { type DialogName, Dialogs } from '../dialogs/dialogs';
import { OpenText } from '../layer/open-text';
import { Rights } from '../layer/rights';
import { CorpusDocuments } from '../navigation/corpus-documents';
import { StopMenu } from '../navigation/stop-menu';
import { Choices } from '../offers/choices';
import { Multiwords } from '../offers/multiwords';
import { Offers } from '../offers/offers';

/** The keys of the first ten rows. */
export const DIGITS = [...'1234567890'];

export function inInfo(): boolean {
  return !!document.activeElement?.closest('app-dictionary-pane, [role=menu]');
}

/** The annotation view's keys. Its buttons press them too. They rest while Info has the focus. */
@Injectable()
export class Keys {
  private readonly cursor = inject(Cursor);
  private readonly dialogs = inject(Dialogs);
  private readonly rights = inject(Rights);
  private readonly all: Shortcut[] = [];
  /** What is typed while a dialog is on its way is meant for the dialog, and must decide nothing. */
  private opening?: symbol;

  constructor() {
    const { cursor } = this;
    const [shortcuts, text] = [inject(Shortcuts), inject(OpenText)];
    const [documents, stopMenu] = [inject(CorpusDocuments), inject(StopMenu)];
    const [offers, choices, decisions] = [inject(Offers), inject(Choices), inject(Decisions)];
    const [history, multiwords, toasts] = [inject(UndoHistory), inject(Multiwords), inject(Toasts)];

    const register = (title: string, group: Shortcut[]): void => {
      this.all.push(...group);
      shortcuts.register(title, group);
    };
    const back = (pressed: string): boolean =>
      pressed.endsWith(isRightToLeft(text.corpus()?.language) ? '→' : '←');
    const none = (reason: Reason) => () => decisions.conclude({ reason });

    register('Words and units', [
      this.writing(['Space'], 'Mark the word for grouping', () =>
        cursor.toggleMarks(cursor.place()?.tokenIds ?? []),
      ),
      this.writing(['G'], 'Group the marked words, or the proposed ones', () => decisions.group()),
      this.key(['Shift+G'], 'Bring the next proposed multiword forward', async () => {
        await multiwords.cycle();
        if (multiwords.atCursor().length === 0) toasts.show('No multiword is proposed here.');
      }),
      this.writing(['U'], 'Ungroup', () => decisions.ungroup()),
      this.dialog(['E'], 'Correct, split, join, insert or delete a token', 'token'),
      this.dialog(['H'], 'Show the unit’s history', 'history'),
      this.dialog(['B'], 'Show the corpus’s guidelines', 'guidelines'),
      this.dialog(['K'], 'Write, change or remove the note on this lemma', 'note'),
      this.dialog(['M'], 'Fill in open units automatically', 'fill'),
    ]);
    register('When no sense fits', [
      this.key(['O'], 'Show other parts of speech', async () => {
        if ((await offers.ready()).others.length > 0) choices.toggleOthers();
        else toasts.show('The word has no other senses. S searches the wordnet.');
      }),
      this.dialog(['S', '/'], 'Search the wordnet', 'search'),
      this.dialog(['A'], 'Add the word to a synset', 'add'),
      this.dialog(['W'], 'Write a new synset', 'create'),
      this.writing(['N'], 'No fitting sense', none(Reason.NO_FITTING_SENSE)),
      this.writing(['P'], 'A proper name', none(Reason.NAME)),
      this.writing(['X'], 'Not a content word', none(Reason.NOT_CONTENT_WORD)),
    ]);
    register('Moving', [
      this.key(['←', '→'], 'Previous or next stop', (pressed) => cursor.step(back(pressed))),
      this.key(['Shift+←', 'Shift+→'], 'Previous or next token', (pressed) =>
        cursor.stepToken(back(pressed)),
      ),
      this.key(['Home', 'End'], 'Start or end of the document', (pressed) =>
        cursor.enter(text.document()?.id ?? 0, pressed === 'End'),
      ),
      this.key(['[', ']'], 'Previous or next document', (pressed) =>
        documents.step(pressed === '[' ? -1 : 1),
      ),
      this.key(['T'], 'Stop at all, open, … units, in turn', () => stopMenu.cycle()),
      this.key(['L'], 'Stop at this lemma', () => stopMenu.stopAtLemma()),
      this.key(['Y'], 'Stop at the highlighted sense', () => stopMenu.stopAtSense()),
      this.dialog(['F'], 'Find by form, lemma or expression', 'find'),
      this.key(['Esc'], 'Drop the marks; go back to the usual stops', () =>
        cursor.marked().length > 0
          ? cursor.marked.set([])
          : cursor.stopRule.set(stopMenu.rules()[0]),
      ),
    ]);
    register('Deciding', [
      {
        ...this.writing(DIGITS, 'Choose that sense and move on', (digit) =>
          decisions.choose(DIGITS.indexOf(digit)),
        ),
        shown: ['1–9', '0'],
      },
      this.key(['↑', '↓'], 'Highlight a sense', async (pressed) => {
        await offers.ready();
        choices.highlight(choices.index() + (pressed === '↑' ? -1 : 1));
      }),
      this.writing(['Enter'], 'Choose it and move on', () => decisions.choose()),
      this.writing(['+', 'Shift+Enter'], 'Add it as a further sense, or drop it', () =>
        decisions.toggle(),
      ),
      this.writing(['D'], 'Doubt', () => decisions.toggleDoubt()),
      this.dialog(['C'], 'Comment', 'comment'),
      this.writing(['Delete', 'Backspace'], 'Clear the judgement', () => decisions.clear()),
      this.writing(['Ctrl+Z'], 'Undo', () => history.take('undo')),
      this.writing(['Ctrl+Shift+Z', 'Ctrl+Y'], 'Redo', () => history.take('redo')),
    ]);
  }

  press(key: string): void {
    this.all.find(({ keys }) => keys.includes(key))?.run?.(key);
  }

  private key(keys: string[], does: string, action: (key: string) => unknown): Shortcut {
    return {
      keys,
      does,
      when: () => !inInfo() && !this.opening,
      run: (pressed) => this.cursor.act(() => action(pressed)),
    };
  }

  /** A key that writes to the layer. To someone who may not, it says who may. */
  private writing(keys: string[], does: string, action: (key: string) => unknown): Shortcut {
    return this.key(keys, does, (pressed) => {
      this.rights.require('layer');
      return action(pressed);
    });
  }

  private dialog(keys: string[], does: string, name: DialogName): Shortcut {
    const open = async (): Promise<void> => {
      const opening = this.opening;
      const opened = (): void => {
        if (this.opening === opening) this.opening = undefined;
      };
      await this.dialogs.open(name, opened).finally(opened);
    };
    const shortcut = this.key(keys, does, open);
    return {
      ...shortcut,
      run: (pressed) => {
        this.opening = Symbol(name);
        shortcut.run?.(pressed);
      },
    };
  }
}
