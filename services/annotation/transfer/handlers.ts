import { describeFormats } from '@libs/platform/files/formats';
import type { TransferHandlers } from '../corpora/handlers';
import type { Dependencies } from '../dependencies';
import { CORPUS_FORMATS } from '../formats/formats';
import { exportCorpus } from './export';
import { importCorpus } from './import';

export function transferHandlers(deps: Dependencies): TransferHandlers {
  return {
    importCorpus: (requests, call) => importCorpus(deps, requests, call),
    exportCorpus: (request, call) => exportCorpus(deps, request, call),
    listCorpusFormats: () => describeFormats(CORPUS_FORMATS),
  };
}
