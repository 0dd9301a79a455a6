import { writeFileSync } from 'node:fs';
import { DOCS, generatedPages } from './pages.ts';

for (const [name, text] of Object.entries(generatedPages())) writeFileSync(new URL(name, DOCS), text);
