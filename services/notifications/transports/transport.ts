export interface OutgoingMail {
  id: string;
  from: string;
  to: string;
  subject: string;
  text: string;
  /** Headers and body, ready for the wire. */
  message: string;
}

export interface Outcome {
  /** `deferred` and `dropped` are about this mail alone. `down` is about all mail. */
  result: 'sent' | 'deferred' | 'dropped' | 'down';
  /** For the log, so it never quotes an address or the server. */
  reason?: string;
}

/** Where mail goes. */
export interface Transport {
  /** How many sends may be under way together. */
  atOnce: number;
  /** Resolves within 12 seconds, whatever happens. */
  send(mail: OutgoingMail): Promise<Outcome>;
  close(): void;
}
