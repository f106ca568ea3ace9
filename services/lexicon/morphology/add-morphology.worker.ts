import { defineStagingWorker } from '@libs/platform/staged-import';
import { stageMorphology } from './staging';

defineStagingWorker('lexicon', stageMorphology);
