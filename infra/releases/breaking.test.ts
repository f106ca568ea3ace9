import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync, cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';
import { BASELINE, checkProtos } from './breaking';
import { writeDescriptors } from './descriptors';
import { FILES, RELEASES } from './layout';

const PROTO = `syntax = "proto3";
package pets.v1;
import "hydra/access/v1/access.proto";
enum Kind { KIND_UNSPECIFIED = 0; KIND_CAT = 1; }
message Pet { string name = 1; string home_town = 2; }
service PetService {
  rpc Feed(Pet) returns (Pet) { option (hydra.access.v1.role) = ROLE_ANNOTATOR; }
  rpc Groom(Pet) returns (Pet) { option (hydra.access.v1.role) = ROLE_READER; }
  rpc Walk(Pet) returns (Pet);
  rpc Watch(Pet) returns (Pet) { option idempotency_level = NO_SIDE_EFFECTS; }
  rpc Show(Pet) returns (Pet) { option (hydra.access.v1.published) = true; }
}`;
const ADDITION: [string, string] = ['string name = 1;', 'string name = 1; int32 age = 3;'];

let project: string;

function writeProto(...changes: [string, string][]) {
  const text = changes.reduce((proto, [from, to]) => proto.replace(from, to), PROTO);
  writeFileSync(path.join(project, 'proto/pets.proto'), text);
}

beforeEach(() => {
  project = mkdtempSync(path.join(tmpdir(), 'hydra-test-'));
  for (const file of ['buf.yaml', 'proto/hydra/access']) {
    cpSync(packageFile(file), path.join(project, file), { recursive: true });
  }
  mkdirSync(path.join(project, RELEASES), { recursive: true });
  writeProto();
  writeDescriptors(project, path.join(project, BASELINE));
});
afterEach(() => rmSync(project, { recursive: true }));

it('names each break, and never accepts one', () => {
  const baseline = readFileSync(path.join(project, BASELINE));
  writeProto(
    ['name = 1', 'name = 5'],
    ['home_town = 2', 'home_town = 2 [json_name = "town"]'],
    ['rpc Walk(Pet) returns (Pet);', ''],
    ['KIND_CAT', 'KIND_FELINE'],
    ['= true', '= false'],
    ['NO_SIDE_EFFECTS', 'IDEMPOTENT'],
    ['ROLE_ANNOTATOR', 'ROLE_EDITOR'],
    ['option (hydra.access.v1.role) = ROLE_READER;', ''],
  );
  const faults = checkProtos(project, { accept: true });
  for (const fault of [
    /field "1" with name "name" .* was deleted/,
    /"json_name" from "homeTown" to "town"/,
    /RPC "Walk" .* was deleted/,
    /from "KIND_CAT" to "KIND_FELINE"/,
    /Feed needs a higher role/,
    /Groom needs a higher role/,
    /Watch no longer answers GET/,
    /Show no longer answers the public/,
  ]) {
    expect(faults).toContainEqual(expect.stringMatching(fault));
  }
  expect(readFileSync(path.join(project, BASELINE))).toEqual(baseline);
});

it('asks for an addition to be accepted, and guards it from then on', () => {
  writeProto(ADDITION);
  expect(checkProtos(project)).toEqual([expect.stringContaining('--accept')]);
  expect(checkProtos(project, { accept: true })).toEqual([]);
  expect(checkProtos(project)).toEqual([]);
  writeProto();
  expect(checkProtos(project)).toEqual([expect.stringMatching(/"age" .* was deleted/)]);
});

it('holds to a release, whatever the baseline says', () => {
  const release = path.join(project, RELEASES, 'first');
  mkdirSync(release);
  writeProto(ADDITION);
  writeDescriptors(project, path.join(release, FILES.descriptors));
  writeProto();
  expect(checkProtos(project)).toEqual([expect.stringMatching(/"age" .* was deleted/)]);
});
