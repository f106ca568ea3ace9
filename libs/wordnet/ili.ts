const OFFSET_ILI = /^eng-?(\d\d)-(\d{8})-([nvasrb])$/;
const CANONICAL = /^(?:i\d+|eng-\d\d-\d{8}-[nvab])$/;

/**
 * One spelling for each way of writing an offset: `ENG30-00001740-r` is `eng-30-00001740-b`, and a
 * satellite's `-s` is `-a`. Empty for no ILI, which includes WN-LMF's proposal marker `in`.
 * CILI's numbers stay numbers: `iliKey` joins them to offsets.
 */
export function canonicalIli(ili: string): string {
  if (CANONICAL.test(ili)) return ili;
  const lower = ili.trim().toLowerCase();
  if (lower === 'in') return '';
  const match = OFFSET_ILI.exec(lower);
  if (!match) return lower;
  const [, version, offset, pos] = match;
  return `eng-${version}-${offset}-${pos === 'r' ? 'b' : pos === 's' ? 'a' : pos}`;
}
