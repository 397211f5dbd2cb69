import { execFileSync } from 'node:child_process';

/** A new self-signed certificate for `localhost` and 127.0.0.1, in PEM. It needs openssl. */
export function certificate(name = 'localhost') {
  const args = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout - -days 1
    -subj /CN=${name} -addext subjectAltName=DNS:${name},IP:127.0.0.1`.split(/\s+/);
  const pem = execFileSync('openssl', args, { encoding: 'utf8', stdio: 'pipe' });
  const [key, cert] = pem.split(/(?=-----BEGIN CERTIFICATE)/);
  return { key, cert };
}
