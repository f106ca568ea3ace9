import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';
import { eventually } from '@libs/platform/testing/eventually';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { DisambiguationServiceDefinition } from '@proto/annotation/v1/disambiguation';
import { EncoderServiceDefinition, EncoderState } from '@proto/annotation/v1/encoder';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { runtimeFolder } from '../../services/annotation/encoder/installing/runtime';
import { cosine } from '../../services/annotation/encoder/vectors/rows';
import { EncoderProcess } from '../../services/annotation/encoder/running/encoder-process';
import { sentenceText } from '../../services/annotation/encoder/vectors/texts';
import { storedSentences } from '../browser/annotation-page';
import {
  damage,
  describeWithModel,
  folderOf,
  importBanks,
  installedFile,
  LENDER,
} from '../support/encoder';
import { ONNX_MODEL, SAFETENSORS_MODEL, SHORE, startHub, succeed, TEXT } from '../support/encoder';
import { describeTeamServer, startWorkbench, type Workbench } from '../support/workbench';

/** What the annotation view would be given for “bank”. */
async function offer(workbench: Workbench, minRevision = 0) {
  const [{ id, tokens }] = await storedSentences(workbench, 'text');
  const units = [{ sentenceId: id, tokenIds: [tokens[1].id] }];
  const { lists, synsets } = await workbench
    .client(AnnotationServiceDefinition)
    .getCandidates({ units, minRevision });
  const [{ candidates, suggestion }] = lists;
  const { definition } = synsets.find((each) => each.id === candidates[0].synsetId);
  return { definition, ...suggestion, ids: candidates.map(({ synsetId }) => synsetId) };
}

const expectOffer = (workbench: Workbench, first: string, fallback: boolean, minRevision = 0) =>
  eventually(async () => {
    const found = await offer(workbench, minRevision);
    expect(found).toMatchObject({ definition: expect.stringContaining(first), fallback });
    return found;
  });

test('the runtime has the version whose types the code is checked against', () => {
  const { devDependencies } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'));
  expect(runtimeFolder('')).toContain(`-${devDependencies['onnxruntime-common']}-`);
});

describeWithModel('a real model', () => {
  let hub: Awaited<ReturnType<typeof startHub>>;
  let workbench: Workbench;
  const home = () => path.join(workbench.data, 'encoder');
  const run = (...args: string[]) => succeed(workbench, args);
  const suggest = () => run('corpus', 'suggest', 'text', '--json');
  const vectors = () => readFileSync(installedFile(workbench.data, 'vectors-'));
  let [plainly, byMeaning] = ['', ''];

  beforeAll(async () => {
    hub = await startHub();
    workbench = await startWorkbench({ env: hub.env });
    await importBanks(workbench);
  });
  afterAll(async () => {
    hub.close();
    await workbench.close();
  });

  test('is not there at first, and the plain ranking is no fallback', async () => {
    expect((await run('model', 'status')).stdout).toMatch(/^No model is installed/);
    await expectOffer(workbench, SHORE, false);
    plainly = (await suggest()).stdout;
    expect(readdirSync(workbench.data)).not.toContain('encoder');
  });

  test.each([
    ['a b', /neither a folder nor a model's name/],
    ['nobody/nothing', /does not give out nobody\/nothing \(status 404\)/],
    ['/no/such/folder', /The server has no folder \/no\/such\/folder/],
    [packageFile('docs'), /is no model: it has no model\.onnx or model\.safetensors/],
  ])('is not found as %s', async (name, message) => {
    expect(await workbench.cli(['model', 'install', name])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });

  test('is refused if its download is damaged or fails, and leaves nothing', async () => {
    hub.faults = ['garble'];
    for (const name of [[ONNX_MODEL], []]) {
      const { status, stderr } = await workbench.cli(['model', 'install', ...name]);
      expect([status, stderr]).toEqual([3, expect.stringMatching(/does not have the checksum/)]);
    }
    hub.faults = ['refuse', 'refuse', 'refuse'];
    expect((await workbench.cli(['model', 'install', ONNX_MODEL])).stderr).toMatch(
      /failed: status 503/,
    );
    expect(readdirSync(home())).toEqual([path.basename(runtimeFolder(''))]);
    await expectOffer(workbench, SHORE, false);
  }, 240_000);

  test('is installed over a broken connection, and ranks by meaning at once', async () => {
    [hub.faults, hub.ranges] = [['cut'], []];
    const { stdout, stderr } = await run('model', 'install', ONNX_MODEL);
    expect(stdout).toBe(`Suggestions use ${ONNX_MODEL}.\n`);
    expect(stderr).toMatch(/Downloading onnx\/model_quantized\.onnx/);
    expect(hub.ranges).toEqual(['', expect.stringMatching(/^bytes=[1-9]\d*-$/)]);
    byMeaning = (await suggest()).stdout;
    expect(JSON.parse(byMeaning)[0].sense).not.toBe(JSON.parse(plainly)[0].sense);
    expect((await expectOffer(workbench, LENDER, false)).reasons).toContain(
      'its definition fits the meaning here',
    );

    await run('model', 'install', ONNX_MODEL);
    expect(hub.ranges).toHaveLength(2);
  });

  test('disambiguates a text, and keeps no vector of it', async () => {
    const before = vectors();
    const { units, warning } = await workbench
      .client(DisambiguationServiceDefinition)
      .disambiguate({ wordnet: 'en', text: 'The bank raised the interest on her loan.' });
    const [first] = units.find(({ lemma }) => lemma === 'bank').senses;
    expect([first.definition, warning]).toEqual([expect.stringContaining(LENDER), '']);
    expect(vectors().equals(before)).toBe(true);
  });

  test('keeps its vectors over a restart, and makes damaged ones again', async () => {
    const before = vectors();
    await workbench.restart();
    expect(await suggest()).toMatchObject({ stdout: byMeaning });
    expect(vectors().equals(before)).toBe(true);
    await workbench.stop();
    damage(installedFile(workbench.data, 'vectors-'));
    // With no server, the command runs the model for itself.
    expect(await suggest()).toMatchObject({
      stdout: byMeaning,
      stderr: expect.not.stringMatching(/warning/),
    });
    expect(vectors().equals(before)).toBe(false);
    await workbench.start();
  });

  test('is started again when its process dies', async () => {
    const child = () => Number(execFileSync('pgrep', ['-P', `${workbench.servers['all'][0].pid}`]));
    await expectOffer(workbench, LENDER, false);
    const pid = child();
    process.kill(pid, 'SIGKILL');
    await eventually(() =>
      expect(workbench.servers['all'][0].output.stderr).toMatch(/ended \(SIGKILL\)/),
    );
    await eventually(() => expect(child()).not.toBe(pid));
    expect(await suggest()).toMatchObject({ stdout: byMeaning });
  });

  test('yields to the plain ranking when a file is damaged, says so, and is repaired', async () => {
    await workbench.stop();
    damage(installedFile(workbench.data, 'model.onnx'));
    await workbench.start();
    await expectOffer(workbench, SHORE, true);
    expect(await suggest()).toMatchObject({
      stdout: plainly,
      stderr: expect.stringMatching(/warning: The plain ranking answered.*model\.onnx is damaged/),
    });
    expect((await run('model', 'status')).stdout).toMatch(/has failed.*model\.onnx is damaged/);
    await run('model', 'install', ONNX_MODEL);
    expect(await suggest()).toMatchObject({ stdout: byMeaning });
  });

  test('stays in use if another cannot be run', async () => {
    const folder = path.join(workbench.data, 'broken');
    cpSync(folderOf(ONNX_MODEL), folder, { recursive: true });
    writeFileSync(path.join(folder, 'onnx', 'model_quantized.onnx'), 'no network');
    expect(await workbench.cli(['model', 'install', folder])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/broken cannot be used/),
    });
    await expectOffer(workbench, LENDER, false);
  });

  test('gives the same vectors from its published weights as from an export of them', async () => {
    async function rowsOfInstalled() {
      const encoder = new EncoderProcess();
      await encoder.call('load', runtimeFolder(home()));
      const { width } = await encoder.call(
        'open',
        path.dirname(installedFile(workbench.data, 'model.onnx')),
      );
      // Longer than the model can read at once.
      const words = Array<string[]>(60).fill(TEXT.split(' ')).flat();
      const [rows] = await encoder
        .call('encode', [sentenceText(words)])
        .finally(() => encoder.end());
      expect(rows).toHaveLength((words.length + 1) * width);
      return words.map((_, at) => rows.subarray((at + 1) * width, (at + 2) * width));
    }
    const exported = await rowsOfInstalled();
    await run('model', 'install', folderOf(SAFETENSORS_MODEL));
    const converted = await rowsOfInstalled();
    expect(Math.min(...converted.map((row, at) => cosine(row, exported[at])))).toBeGreaterThan(0.9);
    expect(cosine(converted[1], exported[2])).toBeLessThan(0.8);
  });

  test('follows an edit of a definition', async () => {
    const [lender, shore] = (await expectOffer(workbench, LENDER, false)).ids;
    const definitions = {
      [lender]: 'flight manoeuvre in which an aircraft tips',
      [shore]: 'firm that lends money',
    };
    const lexicon = workbench.client(LexiconServiceDefinition);
    const { synsets } = await lexicon.getSynsets({ ids: [lender, shore] });
    const { revision } = await lexicon.commit({
      operations: synsets.map(({ id, definitions: expected }) => ({
        action: {
          $case: 'setDefinitions',
          value: { synset: id, expected, definitions: [{ text: definitions[id] }] },
        },
      })),
    });
    await expectOffer(workbench, 'firm that', false, revision);
  });

  describeTeamServer('on replicas with a disk each', () => {
    test('is fetched by each, and gives the same answers', async () => {
      const team = await startWorkbench({ topology: 'separate', env: hub.env });
      try {
        await importBanks(team);
        const [replica] = team.servers['annotation'];
        const [first, second] = [team.data, path.join(team.data, 'second')];
        for (const data of [first, second]) {
          mkdirSync(path.join(data, 'encoder'), { recursive: true });
          symlinkSync(runtimeFolder(home()), runtimeFolder(path.join(data, 'encoder')));
        }
        await succeed(team, ['model', 'install', ONNX_MODEL]);
        const { confidence } = await expectOffer(team, LENDER, false);
        await replica.stop();
        replica.env = { ...replica.env, HYDRA_DATA: second };
        await replica.start();
        expect(await expectOffer(team, LENDER, false)).toMatchObject({ confidence });
        expect(installedFile(second, 'vectors-')).toContain(second);
      } finally {
        await team.close();
      }
    }, 240_000);
  });

  test('is removed with its vectors', async () => {
    await run('model', 'remove');
    const { status } = await workbench.client(EncoderServiceDefinition).getEncoder({});
    expect(status.state).toBe(EncoderState.UNSPECIFIED);
    expect(readdirSync(home())).toEqual([path.basename(runtimeFolder(''))]);
    expect((await offer(workbench)).fallback).toBe(false);
  });
});
