import path from 'node:path';
import { runTool } from './server.ts';

/** Makes a certificate for 127.0.0.1. It is self-signed, so it is also its own CA file. */
export function loopbackCertificate(folder: string): { certFile: string; keyFile: string } {
  const certFile = path.join(folder, 'cert.pem');
  const keyFile = path.join(folder, 'key.pem');
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=127.0.0.1'.split(' ');
  runTool(
    'openssl',
    [...request, '-addext', 'subjectAltName=IP:127.0.0.1', '-out', certFile, '-keyout', keyFile],
    { stdio: 'ignore' },
  );
  return { certFile, keyFile };
}
