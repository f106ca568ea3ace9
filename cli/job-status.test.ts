import { jobStatus } from './job-status';

it('keeps one line on a terminal, and clears it for the result', () => {
  let written = '';
  const show = jobStatus({ isTTY: true, write: (text) => (written += text) } as never);
  show({ stage: 'Waiting', fraction: 0, ahead: 2 });
  show({ stage: 'Writing', fraction: 0.4 });
  show(undefined);
  show(undefined);
  expect(written.split('\r\x1b[K')).toEqual(['Waiting, 2 jobs ahead… ', 'Writing… 40%', '']);
});
