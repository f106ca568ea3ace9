import { computed, inject, Injectable, signal } from '@angular/core';
import { HydraError, property } from '@libs/platform/errors';
import { toOperations } from '@libs/wordnet/synset/operations';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { api } from '../../core/api';
import { randomKey } from '../../core/random-key';
import { ServerEvents } from '../../core/server-events';
import { Session } from '../../core/session';
import { readStored, writeStored } from '../../core/stored';
import { VersionedStorage } from '../../core/versioned-storage';
import { Commits } from '../../editor/commits/commits';
import { OpenWordnet } from '../open-wordnet';
import { idOf, operationsOf, type Translation, wordsOf } from './translation';

const MOST_DONE = 50;
const MOST_SKIPPED = 5_000;

/** What became of a concept that was offered. */
export interface Decision extends Translation {
  /** That of its commit, so that a retry is harmless. */
  readonly key: string;
  readonly state: 'saving' | 'failed' | 'saved' | 'proposed' | 'skipped';
  readonly revision?: number;
  readonly proposal?: number;
  readonly failure?: HydraError;
}

function isUnsaved({ state }: Decision): boolean {
  return state === 'saving' || state === 'failed';
}

/** The id of the synset that someone else made for the concept first. */
export function twinOf({ failure }: Decision): number {
  return failure?.reason === 'equivalent_exists' ? Number(failure.values?.['id']) : 0;
}

function readTranslation(json: unknown): Translation | undefined {
  const id = property(property(property(json, 'concept'), 'synset'), 'id');
  const texts = ['words', 'definition'].every((name) => typeof property(json, name) === 'string');
  return typeof id === 'number' && texts ? (json as Translation) : undefined;
}

/** Saves translations in turn, behind the translator's back. Each is in local storage until it is stored. */
@Injectable()
export class Decisions {
  private readonly commits = inject(Commits);
  private readonly events = inject(ServerEvents);
  private readonly wordnet = inject(OpenWordnet).id();
  private readonly owner = `${this.wordnet}/${encodeURIComponent(inject(Session).name())}`;
  private readonly prefix = `translation/${this.owner}/`;
  private readonly storage = new VersionedStorage([readTranslation]);
  private readonly list = signal<readonly Decision[]>([]);
  private turns: Promise<unknown> = Promise.resolve();

  /** The latest first. */
  readonly all = this.list.asReadonly();
  readonly unsaved = computed(() => this.all().filter(isUnsaved));
  readonly skipped = signal(readStored<readonly number[]>(`skipped/${this.owner}`, []));
  /** Whether the browser has failed to keep a translation that is not stored yet. */
  readonly unkept = signal(false);

  constructor() {
    for (const name of this.storage.keys(this.prefix)) {
      const translation = this.storage.read(name);
      if (translation) this.save(translation, name.slice(this.prefix.length));
    }
  }

  /** What this tab has typed and not yet decided. It outlasts a reload, and a visit to another page. */
  begun(): Translation | undefined {
    return readTranslation(readStored(`typing/${this.owner}`, undefined, 'sessionStorage'));
  }

  setBegun(translation: Translation | undefined): void {
    writeStored(`typing/${this.owner}`, translation, 'sessionStorage');
  }

  save({ concept, words, definition, gap }: Translation, key = randomKey()): void {
    const translation = { concept, words, definition, gap };
    this.unkept.set(!this.storage.write(this.prefix + key, translation));
    this.send({ ...translation, key, state: 'saving' });
  }

  skip(translation: Translation): void {
    this.put({ ...translation, key: randomKey(), state: 'skipped' });
    this.setSkipped([...this.skipped(), idOf(translation)].slice(-MOST_SKIPPED));
  }

  offerSkipped(): void {
    this.list.update((list) => list.filter(({ state }) => state !== 'skipped'));
    this.setSkipped([]);
  }

  send(decision: Decision, operations = operationsOf(decision, this.wordnet)): void {
    this.put({ ...decision, state: 'saving' });
    void this.inTurn(async () => {
      try {
        const { commit, proposal } = await this.commits.commit(operations, decision.key, {
          quiet: true,
        });
        this.storage.remove(this.prefix + decision.key);
        const state = proposal ? 'proposed' : 'saved';
        this.put({ ...decision, state, revision: commit?.revision, proposal, failure: undefined });
      } catch (error) {
        this.put({ ...decision, state: 'failed', failure: HydraError.from(error) });
      }
    });
  }

  /** Sends again what failed only because the server was away. */
  retry(): void {
    for (const decision of this.all().toReversed()) {
      if (decision.state === 'failed' && decision.failure?.transient) this.send(decision);
    }
  }

  /** Gives the synset that someone else made first the words, and the definition, that it lacks. */
  async addToTwin(decision: Decision): Promise<void> {
    const synset = twinOf(decision);
    const { synsets } = await api(LexiconServiceDefinition).getSynsets({ ids: [synset] });
    const twin = synsets.at(0);
    if (!twin) return this.send(decision);
    const words = wordsOf(decision).filter(
      (word) => !twin.literals.some((each) => each.word === word),
    );
    const value = twin.definitions.length === 0 ? decision.definition.trim() : '';
    const operations = toOperations([
      ...words.map((word) => ({
        $case: 'addLiteral' as const,
        value: { synset, literal: { word } },
      })),
      ...(value
        ? [
            {
              $case: 'setField' as const,
              value: { id: synset, field: 'definition', expected: '', value },
            },
          ]
        : []),
    ]);
    if (operations.length > 0) this.send(decision, operations);
    else this.forget(decision);
  }

  /** Takes a decision back, by default the latest, once its save has ended. */
  undo(key?: string): Promise<Translation | undefined> {
    const wanted = key ?? this.all().at(0)?.key;
    return this.inTurn(async () => {
      const decision = this.all().find((each) => each.key === wanted);
      if (!decision) return undefined;
      const { revision, proposal, state } = decision;
      if (proposal) await this.commits.withdraw(proposal);
      if (revision) {
        const request = { revision, key: `undo ${decision.key}` };
        const { commit } = await api(HistoryServiceDefinition).revert(request);
        this.events.lexiconChanged(commit?.revision);
      }
      if (state === 'skipped')
        this.setSkipped(this.skipped().filter((id) => id !== idOf(decision)));
      this.forget(decision);
      return decision;
    });
  }

  forget({ key }: Decision): void {
    this.storage.remove(this.prefix + key);
    this.list.update((list) => list.filter((each) => each.key !== key));
  }

  private put(decision: Decision): void {
    this.list.update((list) =>
      list.some(({ key }) => key === decision.key)
        ? list.map((each) => (each.key === decision.key ? decision : each))
        : [decision, ...list.filter((each, at) => at < MOST_DONE || isUnsaved(each))],
    );
  }

  private setSkipped(ids: readonly number[]): void {
    this.skipped.set(ids);
    writeStored(`skipped/${this.owner}`, ids.length > 0 ? ids : undefined);
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turns.then(work);
    this.turns = result.catch(() => undefined);
    return result;
  }
}
