import { defineStagingWorker } from '@libs/platform/staged-import';
import { stageImport } from './staging';

defineStagingWorker('lexicon', stageImport);
