/** A stretch in which the thread was too busy to hear an answer uses up only one of these. */
const SLICES = 4;

/** Settles as `work` does, or rejects with `late()` after `ms`. The work itself is not stopped. */
export async function within<Result>(
  ms: number,
  work: Promise<Result>,
  late: () => Error,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const due = new Promise<never>((_resolve, reject) => {
    let left = SLICES;
    timer = setInterval(() => {
      if (--left === 0) setImmediate(() => reject(late()));
    }, ms / SLICES);
  });
  try {
    return await Promise.race([work, due]);
  } finally {
    clearInterval(timer);
  }
}

export function noAnswerIn(ms: number): Error {
  return new Error(`no answer in ${Number((ms / 1000).toFixed(1))} s`);
}
