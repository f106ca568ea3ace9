import { Injectable } from '@angular/core';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { api } from '../core/api';
import { type FormatLists, Formats } from '../core/ui/files/formats';

@Injectable({ providedIn: 'root' })
export class WordnetFormats extends Formats {
  protected list(signal: AbortSignal): Promise<FormatLists> {
    return api(TransferServiceDefinition).listWordnetFormats({}, { signal });
  }
}
