import { inSnapshot } from '@libs/platform/database/database';
import { requireEditor } from '@libs/platform/rpc/caller';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { resumePlace } from '../reading/resume';
import { allCorpora, annotatorsOf, requireCorpus } from '../storage/corpora';
import { exportCorpus } from '../transfer/export';
import { importCorpus } from '../transfer/import';
import type { Workspace } from '../workspace';
import { assignDocuments, finishDocument } from './assignments';
import { removeDocuments, renameDocument } from './documents';
import { readGuidelines, setGuidelines, setLemmaNote } from './guidelines';
import { removeCorpus, updateCorpus } from './lifecycle';
import { describeCorpus } from './progress';

export function corpusBinding(workspace: Workspace): Binding {
  const { store, settings } = workspace;
  return bind(CorpusServiceDefinition, {
    listCorpora: ({ wordnet }, { caller }) =>
      inSnapshot(store, async (db) => {
        const corpora = [];
        for (const stored of await allCorpora(db)) {
          if (!wordnet || stored.wordnet === wordnet)
            corpora.push((await describeCorpus(db, stored, caller)).corpus);
        }
        return { corpora };
      }),

    getCorpus: ({ corpus }, { caller }) =>
      inSnapshot(store, async (db) => {
        const stored = await requireCorpus(db, corpus);
        return {
          ...(await describeCorpus(db, stored, caller)),
          resume: await resumePlace(db, stored, caller),
          annotators: await annotatorsOf(db, stored),
        };
      }),

    importCorpus: (requests, call) => importCorpus(workspace, requests, call),
    exportCorpus: (request, call) => exportCorpus(workspace, request, call),

    deleteCorpus: ({ corpus }, { caller }) =>
      workspace.write({ author: caller.name }, async (ledger) => {
        const stored = await requireCorpus(ledger.tx, corpus);
        requireEditor(caller, stored.wordnet);
        await removeCorpus(ledger, stored);
        return {};
      }),

    async updateCorpus(request, { caller }) {
      await workspace.write({ author: caller.name }, (ledger) =>
        updateCorpus(ledger, request, caller),
      );
      return {};
    },

    async assignDocuments(request, { caller }) {
      await workspace.write({ author: caller.name }, (ledger) =>
        assignDocuments(ledger, request, caller),
      );
      return {};
    },

    async finishDocument(request, { caller }) {
      await workspace.write({ author: caller.name }, (ledger) =>
        finishDocument(ledger, request, caller),
      );
      return {};
    },

    renameDocument: (request, { caller }) =>
      workspace.write({ author: caller.name }, (ledger) =>
        renameDocument(ledger, request, caller, settings),
      ),
    removeDocuments: (request, call) => removeDocuments(workspace, request, call),

    getGuidelines: ({ corpus }) =>
      inSnapshot(store, async (db) => readGuidelines(db, await requireCorpus(db, corpus))),
    setGuidelines: (request, { caller }) =>
      workspace.write({ author: caller.name }, (ledger) =>
        setGuidelines(ledger, request, caller, settings).then(() => ({})),
      ),
    setLemmaNote: (request, { caller }) =>
      workspace.write({ author: caller.name }, (ledger) =>
        setLemmaNote(ledger, request, settings).then(() => ({})),
      ),
  });
}
