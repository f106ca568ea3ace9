import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** A self-signed certificate, which is thus its own authority. `names` reads like `IP:127.0.0.1`. */
export function makeCertificate(names: string) {
  const folder = mkdtempSync(path.join(tmpdir(), 'hydra-tls-'));
  const [cert, key] = [path.join(folder, 'cert.pem'), path.join(folder, 'key.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test -addext'.split(' ');
  execFileSync('openssl', [...request, `subjectAltName=${names}`, '-keyout', key, '-out', cert], {
    stdio: 'pipe',
  });
  return { cert, key, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
