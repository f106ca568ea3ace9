// Descriptors are the compiled protos, kept as a gzipped `FileDescriptorSet`.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { gunzipSync } = require('node:zlib');
const { createFileRegistry, fromBinary } = require('@bufbuild/protobuf');
const { FileDescriptorSetSchema } = require('@bufbuild/protobuf/wkt');

/** @typedef {import('@bufbuild/protobuf').FileRegistry} Descriptors */

/**
 * @param {string} project The folder with `buf.yaml`.
 * @param {string[]} args
 * @returns {string[]} What buf objects to, a line each.
 */
function buf(project, args) {
  const program = [require.resolve('@bufbuild/buf/bin/buf'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, program, {
    cwd: project,
    encoding: 'utf8',
  });
  if (status === 0) return [];
  if (args[0] === 'breaking' && status === 100) return stdout.trim().split('\n');
  throw new Error(`buf ${args[0]} failed: ${stdout}${stderr}`);
}

/**
 * @param {string} project
 * @param {string} file Ends in `.binpb.gz`.
 * @returns {void}
 */
function writeDescriptors(project, file) {
  buf(project, ['build', '--as-file-descriptor-set', '--exclude-source-info', '--output', file]);
}

/**
 * @param {string} file
 * @returns {Descriptors}
 */
function readDescriptors(file) {
  return createFileRegistry(fromBinary(FileDescriptorSetSchema, gunzipSync(fs.readFileSync(file))));
}

/**
 * @param {Descriptors} descriptors
 * @returns {Map<string, import('@bufbuild/protobuf').DescMethod>} By `PACKAGE.SERVICE/METHOD`.
 */
function methodsOf(descriptors) {
  const methods = [...descriptors].flatMap((type) => (type.kind === 'service' ? type.methods : []));
  return new Map(methods.map((method) => [`${method.parent.typeName}/${method.name}`, method]));
}

module.exports = { buf, methodsOf, readDescriptors, writeDescriptors };
