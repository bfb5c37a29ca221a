// What programs are written against, as lists of plain facts. A version is compatible if it keeps every fact.
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { send } from '@assent/test-stack';
import ts from 'typescript';
import { run } from '../support/shell';
import type { Version } from './releases';

const matches = (text: string, pattern: RegExp) => [...new Set([...text.matchAll(pattern)].map(([, found]) => found))];

export const missingFrom = (now: string[], then: string[]) => then.filter((fact) => !now.includes(fact));

/** The routes, parameters and fields in a gateway's OpenAPI document. */
export class Routes {
  readonly facts: string[] = [];
  /** What a request must have, as pairs of the place and the name. */
  readonly demands: [string, string][] = [];
  /** How large a value may be, by its place. */
  readonly limits = new Map<string, number>();
  readonly fieldNames = new Set<string>();

  private constructor(private readonly document) {
    for (const [path, methods] of Object.entries(document.paths)) {
      for (const [method, operation] of Object.entries(methods)) this.addOperation(`${method} ${path}`, operation);
    }
  }

  static async at(url: string): Promise<Routes> {
    return new Routes((await send('GET', `${url}/openapi.json`)).body);
  }

  private addOperation(route: string, { parameters = [], requestBody, responses }) {
    this.facts.push(route);
    for (const { name, required, schema } of parameters) {
      if (required) this.demands.push([route, name]);
      this.addSchema(`${route} ?${name}`, schema, true);
    }
    for (const { schema } of Object.values(requestBody?.content ?? {})) this.addSchema(`${route} body`, schema, true);
    for (const [status, { content = {} }] of Object.entries(responses)) {
      this.facts.push(`${route} ${status}`);
      for (const { schema } of Object.values(content)) this.addSchema(`${route} ${status}`, schema, false);
    }
  }

  private addSchema(place: string, schema, isInput: boolean) {
    if (typeof schema !== 'object') return;
    const parts = [...(schema.allOf ?? []), ...(schema.oneOf ?? []), ...(schema.anyOf ?? [])];
    if (schema.$ref) parts.push(this.document.components.schemas[schema.$ref.split('/').at(-1)]);
    for (const part of parts) this.addSchema(place, part, isInput);

    const kinds = [schema.type ?? [], schema.enum ?? [], schema.nullable ? 'null' : []].flat();
    this.facts.push(place, ...kinds.map((kind) => `${place} may be ${kind}`));
    for (const name of schema.required ?? []) {
      if (isInput) this.demands.push([place, name]);
      else this.facts.push(`${place} always has ${name}`);
    }
    for (const limit of ['maxLength', 'maxItems', 'maximum'])
      if (isInput && limit in schema) this.limits.set(`${place} ${limit}`, schema[limit]);

    this.addSchema(`${place}[]`, schema.items, isInput);
    this.addSchema(`${place}.*`, schema.additionalProperties, isInput);
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      this.fieldNames.add(name);
      this.addSchema(`${place}.${name}`, property, isInput);
    }
  }
}

/** Every command and flag, by asking for help. */
export async function commandsOf(version: Version, path: string[] = []): Promise<string[]> {
  const [own = '', below = ''] = (await version.assent([...path, '--help'])).split('\nCommands:\n');
  const name = ['assent', ...path].join(' ');
  const flags = matches(own, /^ {2}(-\S+(?: \S+)*)/gm).flatMap((flag) => flag.replace(/<.*>/, '<value>').split(', '));
  const facts = [name, ...flags.map((flag) => `${name} ${flag}`)];
  for (const command of matches(below, /^ {2}(?!help\b)([a-z][\w-]*)/gm))
    facts.push(...(await commandsOf(version, [...path, command])));
  return facts;
}

/** The values and types that can be imported, the programs, and the npm scripts. */
export async function exportsOf(version: Version): Promise<string[]> {
  const { exports, bin, scripts } = version.manifest;
  const facts = [...Object.keys(exports), ...Object.keys(bin)];
  facts.push(...Object.keys(scripts).flatMap((name) => (name.startsWith('pre') ? [] : `npm run ${name}`)));
  for (const [entry, { types }] of Object.entries(exports)) {
    if (!types) continue;
    const script = `Object.keys(require('assent${entry.slice(1)}')).join()`;
    const values = await run([process.execPath, '--print', script], { cwd: version.root });
    facts.push(...matches(values, /(\w+)/g).map((name) => `${entry} ${name}`));

    const file = join(version.root, types);
    const program = ts.createProgram([file], { types: [], noLib: true });
    const checker = program.getTypeChecker();
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))) {
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const members = type.getProperties().map(({ name }) => `.${name}`);
      facts.push(...['', ...members].map((member) => `${entry} type ${symbol.name}${member}`));
    }
  }
  return facts;
}

/** The built product as one text, without the development tools. */
export function productCode({ root }: Version): string {
  return readdirSync(join(root, 'dist'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js') && !/^(apps|libs)\/dev\//.test(file))
    .map((file) => readFileSync(join(root, 'dist', file), 'utf8'))
    .join('\n');
}

/** The manual's variables, each with whether it must be set. */
export function settingsOf(version: Version): Map<string, boolean> {
  const rows = version.page('settings.md').matchAll(/^\| (`[A-Z][^|]*)\|([^|]*)/gm);
  return new Map(
    [...rows].flatMap(([, names, fallback]) =>
      matches(names, /`(\w+)`/g).map((name) => [name, /^ *required(?! with)/.test(fallback)] as const),
    ),
  );
}

export const metricsOf = (version: Version) => matches(version.page('operations.md'), /`(assent_\w+)`/g);

/** Those that a service answers. */
export function requestSubjectsOf(version: Version): string[] {
  return matches(productCode(version), /Handles\)\(['"](assent\.[\w.-]+)['"]/g);
}
