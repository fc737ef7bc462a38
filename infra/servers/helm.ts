/** Helm, for the tests that render the chart. */
import path from 'node:path';
import { goTool } from './server.ts';

/** Names the cache's folder, so it changes together with helm/go.mod. */
const VERSION = '4.3.2';

/** The path of the program: the one that HELM names, or else the pinned one, built on first use. */
export function helm(): string {
  const module = path.join(import.meta.dirname, 'helm');
  return process.env.HELM || goTool('helm', VERSION, module, 'helm.sh/helm/v4/cmd/helm');
}
