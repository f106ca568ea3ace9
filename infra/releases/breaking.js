// `npm run lint:breaking`: the protos may only add to those of each release, and to the baseline.
// The baseline must also hold all that the protos have, so that whatever commit is released, its
// fields are guarded from then on. `--accept` brings it up to date, unless something is broken.
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const path = require('node:path');
const { getOption } = require('@bufbuild/protobuf');
const { MethodOptions_IdempotencyLevel } = require('@bufbuild/protobuf/wkt');
const { buf, methodsOf, readDescriptors, writeDescriptors } = require('./descriptors');
const { FILES, releasesOf } = require('./layout');

const BASELINE = 'proto/baseline.binpb.gz';

/**
 * @param {string} file
 * @returns {Map<string, number>} The least role of each method. One with none is closed to all.
 */
function rolesOf(file) {
  const descriptors = readDescriptors(file);
  const option = descriptors.getExtension('hydra.access.v1.role');
  return new Map(
    [...methodsOf(descriptors)].map(([name, method]) => [
      name,
      (option && Number(getOption(method, option))) || Infinity,
    ]),
  );
}

/**
 * @param {string} file
 * @returns {string[][]} Each method with each way in which it may be called besides by its role and POST.
 */
function openingsOf(file) {
  const descriptors = readDescriptors(file);
  const published = descriptors.getExtension('hydra.access.v1.published');
  return [...methodsOf(descriptors)].flatMap(([name, method]) => [
    ...(method.idempotency === MethodOptions_IdempotencyLevel.NO_SIDE_EFFECTS
      ? [[name, 'GET']]
      : []),
    ...(published && getOption(method, published) ? [[name, 'the public']] : []),
  ]);
}

/**
 * What a program written against the earlier descriptors would miss in the later ones.
 * @param {string} project
 * @param {string} earlier
 * @param {string} later
 * @returns {string[]}
 */
function breaks(project, earlier, later) {
  const [before, after] = [rolesOf(earlier), rolesOf(later)];
  const openings = new Set(openingsOf(later).map(String));
  return [
    ...buf(project, ['breaking', later, '--against', earlier, '--config', 'buf.yaml']),
    // buf does not compare options of our own.
    ...[...before]
      .filter(([method, role]) => (after.get(method) ?? role) > role)
      .map(([method]) => `${method} needs a higher role than it did.`),
    ...openingsOf(earlier)
      .filter((opening) => after.has(opening[0]) && !openings.has(String(opening)))
      .map(([method, way]) => `${method} no longer answers ${way}.`),
  ];
}

/**
 * @param {string} project
 * @param {{ accept?: boolean }} [options]
 * @returns {string[]} The faults.
 */
function checkProtos(project, { accept = false } = {}) {
  const baseline = path.join(project, BASELINE);
  const released = releasesOf(project).map((folder) => path.join(folder, FILES.descriptors));
  const scratch = fs.mkdtempSync(path.join(tmpdir(), 'hydra-protos-'));
  try {
    const current = path.join(scratch, FILES.descriptors);
    writeDescriptors(project, current);
    const faults = [...released, baseline].flatMap((earlier) => breaks(project, earlier, current));
    if (faults.length > 0) return [...new Set(faults)];
    if (breaks(project, current, baseline).length === 0) return [];
    if (!accept) return [`${BASELINE} lacks additions. Run: npm run lint:breaking -- --accept`];
    fs.copyFileSync(current, baseline);
    return [];
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

if (require.main === module) {
  const accept = process.argv.includes('--accept');
  const faults = checkProtos(path.join(__dirname, '..', '..'), { accept });
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length > 0 ? 1 : 0;
}

module.exports = { BASELINE, checkProtos };
