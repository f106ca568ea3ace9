import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  EncoderServiceDefinition,
  EncoderState,
  EncoderStatus,
} from '@proto/annotation/v1/encoder';
import type { Command } from 'commander';
import { plain, printResult, withProgress } from '../output';
import { withWorkbench, type Workbench } from '../workbench/connect';

const HELP = `
With no name it fetches the default, a multilingual model of 1.1 GB, from Hugging Face.
NAME is another model there, as OWNER/NAME. FOLDER holds a model's files, and is read by
the server. The first model also brings ONNX Runtime from the npm registry.
It returns once suggestions use the model. No text leaves the machine.

Examples:
  hydra-wn model install
  hydra-wn model install Xenova/all-MiniLM-L6-v2
  hydra-wn model install ./my-model`;

function print(command: Command, status = EncoderStatus.create()): void {
  const { state, model, problem } = status;
  const lines: Partial<Record<EncoderState, string>> = {
    [EncoderState.READY]: `Suggestions use ${model}.`,
    [EncoderState.STARTING]: `${model} is starting.`,
    [EncoderState.FAILED]: `${model} has failed, so the plain ranking answers: ${problem}. To repair it, install it again.`,
  };
  const line = lines[state] ?? 'No model is installed, so suggestions use the plain ranking.';
  printResult(command, EncoderStatus.toJSON(status), [plain(line)]);
}

function install(model: string | undefined, _options: unknown, command: Command): Promise<void> {
  const isFolder = model !== undefined && (existsSync(model) || model.startsWith('.'));
  return withWorkbench(command, async (workbench) => {
    const encoders = workbench.client(EncoderServiceDefinition);
    const name = model ?? (await encoders.getEncoder({})).defaultModel?.name;
    const { status } = await withProgress(
      encoders.installEncoder({ model: isFolder ? path.resolve(model) : name }),
      ({ progress }) => progress,
    );
    print(command, status);
  });
}

/** A workbench that was started for this command has yet to load the model. */
async function settledStatus(workbench: Workbench): Promise<EncoderStatus | undefined> {
  for (let tries = 100; ; tries--) {
    const { status } = await workbench.client(EncoderServiceDefinition).getEncoder({});
    if (status?.state !== EncoderState.STARTING || tries === 0) return status;
    await sleep(200);
  }
}

export function addModel(program: Command): void {
  const model = program
    .command('model')
    .description('manage the optional model that ranks senses by meaning');
  model
    .command('install')
    .description('install a model, in place of any other')
    .argument('[name|folder]', 'a model on Hugging Face, or a folder; with none, the default')
    .addHelpText('after', HELP)
    .action(install);
  model
    .command('status')
    .description('say which model is installed, and whether it works')
    .action(async (_options, command: Command) =>
      print(command, await withWorkbench(command, settledStatus)),
    );
  model
    .command('remove')
    .description('delete the model and its vectors')
    .action(async (_options, command: Command) => {
      await withWorkbench(command, (workbench) =>
        workbench.client(EncoderServiceDefinition).removeEncoder({}),
      );
      print(command);
    });
}
