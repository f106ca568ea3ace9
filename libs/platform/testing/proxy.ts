import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** A TCP link to the server of a URL, which a test can cut or silence, and restore. */
export async function startProxy(target: string) {
  const { hostname, port } = new URL(target);
  const links = new Set<{ near: Socket; far: Socket; silent: boolean }>();
  let state: 'open' | 'cut' | 'silent' = 'open';
  let lastWords: { text: string; heard: () => void } | undefined;
  const silence = () => {
    state = 'silent';
    for (const link of links) link.silent = true;
  };
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (near) => {
    if (state === 'cut') return near.destroy();
    const far = connect({ host: hostname, port: Number(port), noDelay: true });
    const link = { near, far, silent: state === 'silent' };
    links.add(link);
    near.on('data', (bytes) => {
      if (!lastWords || !bytes.includes(lastWords.text)) return;
      lastWords.heard();
      lastWords = undefined;
      link.silent = true;
    });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('error', () => undefined);
      from.on('data', (bytes) => link.silent || to.write(bytes));
      from.on('end', () => link.silent || to.end());
      from.on('close', () => link.silent || (links.delete(link) && to.destroy()));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => {
    state = 'cut';
    for (const { near, far } of links) for (const socket of [near, far]) socket.destroy();
  };
  return {
    /** The same URL, by way of the proxy. */
    through(url: string) {
      const changed = new URL(url);
      changed.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
      return changed.href;
    },
    cut,
    /** Lets nothing more through, not even a link's end. Only later links work after `restore`. */
    silence,
    /** Silences the one link on which the client next sends this text, before the server gets it. */
    silenceAt: (text: string) => new Promise<void>((heard) => (lastWords = { text, heard })),
    restore: () => void (state = 'open'),
    async close() {
      cut();
      await once(server.close(), 'close');
    },
  };
}
