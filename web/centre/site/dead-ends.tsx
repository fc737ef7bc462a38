import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Heading } from '../kit/heading.tsx';
import { siteWords } from '../words/site.ts';
import { useSite } from './context.ts';
import { Frame } from './frame.tsx';

const { unknownLink, unknownPage, failure } = siteWords;

export function UnknownLink(): ReactNode {
  return (
    <Frame>
      <div className="stack">
        <Heading>{unknownLink.title}</Heading>
        <p>{unknownLink.reason}</p>
        <p>{unknownLink.advice}</p>
      </div>
    </Frame>
  );
}

export function UnknownPage(): ReactNode {
  return (
    <div className="stack">
      <Heading>{unknownPage.title}</Heading>
      <p>{unknownPage.advice}</p>
      <Link className="button" to={useSite().home}>
        {siteWords.toHome}
      </Link>
    </div>
  );
}

export function Broken(): ReactNode {
  return (
    <Frame>
      <div className="stack">
        <Heading>{failure.title}</Heading>
        <p>{failure.unexpected}</p>
        <button className="button" onClick={() => location.reload()}>
          {failure.retry}
        </button>
      </div>
    </Frame>
  );
}
