import { inject, Injectable, signal, type WritableSignal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Frame } from '@proto/lexicon/v1/word';
import { filter, map } from 'rxjs';
import { api } from './api';
import { ServerEvents } from './server-events';

interface Listed {
  readonly frames: WritableSignal<readonly Frame[] | undefined>;
  /** The lexicon's version when they were last asked for. */
  version?: unknown;
}

/** The verb frames of each wordnet. They are fetched when first shown, and kept for the next verb. */
@Injectable({ providedIn: 'root' })
export class Frames {
  /** Only an import changes a wordnet's frames. */
  private readonly version = toSignal(
    inject(ServerEvents).news.pipe(
      filter(({ anything }) => anything),
      map(() => Symbol()),
    ),
    { initialValue: Symbol() },
  );
  private readonly lists = new Map<string, Listed>();

  /** Undefined until the first answer. Without one, the list is empty, and frames go by their ids. */
  of(wordnet: string): readonly Frame[] | undefined {
    const listed: Listed = this.lists.get(wordnet) ?? { frames: signal(undefined) };
    this.lists.set(wordnet, listed);
    if (listed.version !== this.version()) {
      listed.version = this.version();
      queueMicrotask(() => void load(wordnet, listed));
    }
    return listed.frames();
  }
}

async function load(wordnet: string, { frames }: Listed): Promise<void> {
  try {
    frames.set((await api(LexiconServiceDefinition).getFrames({ wordnet })).frames);
  } catch {
    frames.update((known) => known ?? []);
  }
}
