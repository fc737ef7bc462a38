import type { ReactNode } from 'react';

/** An address that, short of room, breaks at the @ and not in the middle of a word. */
export function Email({ address }: { address: string }): ReactNode {
  const [name, domain] = address.split(/(?=@)/);
  return (
    <>
      {name}
      <wbr />
      {domain}
    </>
  );
}
