import type { ExportFormat } from '@proto/files/v1/files';

/** What a sheet is written as, in the order in which to offer them. */
export const SHEET_FORMATS: readonly (ExportFormat & { readonly mediaType: string })[] = [
  {
    name: 'xlsx',
    label: 'Excel workbook',
    description: 'For Excel, LibreOffice, Numbers and Google Sheets. Every cell stays text.',
    extension: '.xlsx',
    mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    lossless: false,
  },
  {
    name: 'csv',
    label: 'CSV',
    description: 'Plain text in UTF-8, for programs.',
    extension: '.csv',
    mediaType: 'text/csv; charset=utf-8',
    lossless: false,
  },
];
