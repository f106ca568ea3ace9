import { type Step, step } from '../wording/steps';

const MAX_STEPS = 200;

/** A commit's steps in the history. They are made at the end, when a new synset has its literals. */
export class StepList {
  length = 0;
  /** The rest are only counted, since each would keep its whole operation alive. */
  private readonly first: (() => Step)[] = [];

  push(makeStep: () => Step): void {
    if (++this.length <= MAX_STEPS) this.first.push(makeStep);
  }

  make(): Step[] {
    const steps = this.first.map((makeStep) => makeStep());
    const more = this.length - steps.length;
    return more > 0 ? [...steps, step('more_steps', { count: String(more) })] : steps;
  }
}
