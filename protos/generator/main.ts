/** Writes protos/generated/ from the .proto files. */
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { catalogueModule, descriptorModule, eventsModule, packageModule } from './modules.ts';
import { declarations, loadProtos } from './read.ts';

const folder = path.resolve(import.meta.dirname, '../generated');

function write(name: string, source: string): void {
  writeFileSync(path.join(folder, `${name}.ts`), `// Generated from the protos.\n${source}\n`);
}

const packages = declarations(loadProtos());
const everything = [...packages.values()].flat();

mkdirSync(folder, { recursive: true });
for (const [owner, members] of packages) write(owner, packageModule(members));
write('events', eventsModule(everything));
write('catalogue', catalogueModule(everything));
write('descriptor', descriptorModule(packages));
