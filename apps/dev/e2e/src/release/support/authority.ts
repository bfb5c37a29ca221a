import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, run } from './shell';

export interface Certificate {
  certFile: string;
  keyFile: string;
}

async function createCertificate(name: string, ...flags: string[]): Promise<Certificate> {
  const folder = folderWith();
  const [certFile, keyFile] = [join(folder, 'tls.crt'), join(folder, 'tls.key')];
  const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes', '-keyout', keyFile];
  await run(['openssl', 'req', '-x509', '-days', '2', '-subj', `/CN=${name}`, ...key, '-out', certFile, ...flags]);
  return { certFile, keyFile };
}

/** A private certificate authority, made for one test. */
export class Authority {
  private constructor(private readonly own: Certificate) {}

  static async create(): Promise<Authority> {
    return new Authority(await createCertificate('Test authority'));
  }

  get file(): string {
    return this.own.certFile;
  }

  get pem(): string {
    return readFileSync(this.file, 'utf8');
  }

  /** `altName` is such as `IP:127.0.0.1` or `DNS:localhost`. */
  issue(altName: string): Promise<Certificate> {
    const extensions = ['-addext', `subjectAltName=${altName}`, '-addext', 'basicConstraints=CA:FALSE'];
    return createCertificate('Test', '-CA', this.file, '-CAkey', this.own.keyFile, ...extensions);
  }
}
