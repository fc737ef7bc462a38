import { createTransport, type NodemailerError } from 'nodemailer';
import { SECOND } from '../../../platform/clock.ts';
import type { Outcome, Transport } from './transport.ts';

const CONNECTIONS = 4;
const SEND_TIME = 12 * SECOND;

const CLOSING = 421;
const SIGN_IN_FIRST = 530;
const MESSAGE_TOO_LARGE = 552;
/** Given as a refusal of the recipient, though it is the operator who can put it right. */
const WILL_NOT_RELAY =
  /relay(ing)? (access )?(denied|not )|(unable|not permitted) to relay|host rejected|authenticat/i;

function resultOf({ command, responseCode, response = '' }: NodemailerError): Outcome['result'] {
  if (!responseCode || responseCode === CLOSING || responseCode === SIGN_IN_FIRST) return 'down';
  if (responseCode === MESSAGE_TOO_LARGE) return 'dropped';
  if (command !== 'RCPT TO' && command !== 'DATA') return 'down';
  return responseCode < 500 || WILL_NOT_RELAY.test(response) ? 'deferred' : 'dropped';
}

/** The server's own words quote addresses, so the reason is made of codes alone. */
export function outcomeOf(error: NodemailerError): Outcome {
  const { code, originalCode, command, responseCode } = error;
  const reason = responseCode
    ? `the mail server answered ${command} with ${responseCode}`
    : `the mail server could not be used (${originalCode ?? code})`;
  return { result: resultOf(error), reason };
}

export function smtpTransport(url: string): Transport {
  const pool = createTransport({
    url,
    pool: true,
    maxConnections: CONNECTIONS,
    maxRequeues: 1,
    dnsTimeout: 5 * SECOND,
    connectionTimeout: 5 * SECOND,
    greetingTimeout: 10 * SECOND,
    idleTimeout: 20 * SECOND,
    socketTimeout: 30 * SECOND,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return {
    atOnce: CONNECTIONS,
    async send({ from, to, message }) {
      try {
        await pool.sendMail({
          envelope: { from: { address: from }, to: { address: to } },
          raw: message,
          signal: AbortSignal.timeout(SEND_TIME),
        });
        return { result: 'sent' };
      } catch (error) {
        return outcomeOf(error as NodemailerError);
      }
    },
    close: () => pool.close(),
  };
}
