// Writes the list of keys at the end of docs/case-file.md from the schema: `npm run reference`.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format } from 'prettier';
import { z } from 'zod';
import { caseSchema } from '../solver/case/schema.ts';
import { EVERY_SOLID } from '../solver/case/schemas/geometry.ts';

export const PAGE = fileURLToPath(new URL('../docs/case-file.md', import.meta.url));
const MARK = '<!-- What follows is written by `npm run reference`, from solver/case/schema.ts. -->';

/** The part of JSON Schema that the page needs. An object with a `heading` gets a table of its own. */
interface Schema {
  heading?: string;
  title?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  required?: string[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  items?: Schema | false;
  anyOf?: Schema[];
  oneOf?: Schema[];
}

/** The page as it should be. */
export async function referencePage(): Promise<string> {
  const sections = new Map<string, Schema>();
  const everySolid = z.object(EVERY_SOLID).meta({ heading: 'Every solid' });
  for (const schema of [caseSchema, everySolid])
    collectSections(z.toJSONSchema(schema, { io: 'input' }) as Schema, sections);
  const tables = [...sections].map(([heading, schema]) =>
    [`### ${heading}\n`, '| Key | Value | Default | Meaning |', '|-|-|-|-|', ...rowsOf(schema, '')].join('\n'),
  );
  const [prose] = readFileSync(PAGE, 'utf8').split(MARK);
  return format([prose + MARK, ...tables].join('\n\n'), { parser: 'markdown' });
}

function collectSections(schema: Schema, sections: Map<string, Schema>): void {
  if (schema.heading) sections.set(schema.heading, schema);
  const { properties = {}, additionalProperties, items, anyOf = [], oneOf = [] } = schema;
  for (const child of [...Object.values(properties), additionalProperties, items, ...anyOf, ...oneOf]) {
    if (child) collectSections(child, sections);
  }
}

function rowsOf({ properties = {}, required = [] }: Schema, prefix: string): string[] {
  const isSolid = 'type' in properties && 'transforms' in properties;
  return Object.entries(properties).flatMap(([key, schema]) => {
    if (isSolid && key in EVERY_SOLID) return [];
    const fallback = schema.default === undefined ? '' : `\`${JSON.stringify(schema.default)}\``;
    const cells = [
      `\`${prefix}${key}\``,
      valueOf(schema),
      required.includes(key) ? 'required' : fallback,
      schema.description,
    ];
    const inner =
      schema.items && !schema.items.heading
        ? rowsOf(schema.items, `${prefix}${key}[].`)
        : rowsOf(schema, `${prefix}${key}.`);
    return [`| ${cells.join(' | ')} |`, ...(schema.heading ? [] : inner)];
  });
}

function valueOf({ heading, title, const: constant, additionalProperties, items }: Schema): string {
  if (heading) return `[${heading}](#${heading.toLowerCase().replaceAll(' ', '-')})`;
  if (additionalProperties) return `by name: ${valueOf(additionalProperties)}`;
  const kinds = items && (items.heading ? [items] : items.oneOf);
  if (kinds) return `a list of: ${kinds.map(valueOf).join(', ')}`;
  return title ?? (constant ? JSON.stringify(constant) : items ? 'a list' : 'an object');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await referencePage());
