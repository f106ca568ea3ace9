import { readFileSync } from 'node:fs';
import { createFileRegistry, fromBinary } from '@bufbuild/protobuf';
import { FileDescriptorSetSchema } from '@bufbuild/protobuf/wkt';
import { packageFile } from '@libs/platform/package-files';
import * as wire from './wire';

const descriptors = createFileRegistry(
  fromBinary(
    FileDescriptorSetSchema,
    readFileSync(packageFile('proto/generated/descriptors.binpb')),
  ),
);
const numberOf = (message: string, field: string) =>
  descriptors.getMessage(`hydra.lexicon.v1.${message}`).field[field].number;

const { TEXT, ...others } = wire;
/** Every other constant must be named after a message, as `DANGLING_LINK` would be, and list its fields. */
const tables = Object.entries(others).filter(([, value]) => typeof value !== 'function');

it.each(tables)('%s has the field numbers of its message', (name, numbers) => {
  const message = name.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
  const fields = Object.keys(numbers);
  expect(numbers).toEqual(
    Object.fromEntries(fields.map((each) => [each, numberOf(message, each)])),
  );
});

it.each(['Definition', 'Form'])('TEXT is the number of the text of a %s', (message) => {
  expect(TEXT).toBe(numberOf(message, 'text'));
});
