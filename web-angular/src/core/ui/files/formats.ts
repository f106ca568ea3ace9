import { computed, signal } from '@angular/core';
import { alternatives } from '@libs/platform/files/formats';
import type { ExportFormat, ImportFormat } from '@proto/files/v1/files';
import { live } from '../../live';
import { noEdit } from '../../news';

export interface FormatLists {
  readonly imports: readonly ImportFormat[];
  readonly exports: readonly ExportFormat[];
}

/** A service's file formats, which are asked for until they have come. */
export abstract class Formats {
  private readonly lists = signal<FormatLists | undefined>(undefined);

  readonly request = live(
    () => (this.lists() ? undefined : {}),
    async (_request, signal) => this.lists.set(await this.list(signal)),
    noEdit,
  );
  readonly exports = computed(() => this.lists()?.exports ?? []);
  /** What a drop zone says that it takes. */
  readonly hint = computed(() => {
    const labels = this.importLabels() || 'files';
    return `${labels[0].toUpperCase()}${labels.slice(1)}, also as .gz, .zip or .tar.gz`;
  });

  /** Names the formats that are read, or those that call for an option. Empty until they have come. */
  importLabels(option?: string): string {
    const formats = this.lists()?.imports ?? [];
    return alternatives(
      formats
        .filter(({ options }) => !option || options.includes(option))
        .map(({ label }) => label),
    );
  }

  protected abstract list(signal: AbortSignal): Promise<FormatLists>;
}
