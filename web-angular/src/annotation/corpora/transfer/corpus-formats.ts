import { Injectable } from '@angular/core';
import { type FormatLists, Formats } from '../../../core/ui/files/formats';
import { corpora } from '../../clients';

@Injectable({ providedIn: 'root' })
export class CorpusFormats extends Formats {
  protected list(signal: AbortSignal): Promise<FormatLists> {
    return corpora.listCorpusFormats({}, { signal });
  }
}
