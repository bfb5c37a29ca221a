import { invalidField } from '@assent/errors';
import { Id, type JsonRecord, Shape, type ShapeClass, assertStorable, fieldsOf, parse } from '@assent/validation';
import { type ExecutionContext, createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { documentPathId, documentQuery, itemListedBy } from '../openapi/operation';
import { assertNoFilter } from './list-filters';
import { claimQuery, warnCaller } from './request-context';
import { Given } from './shape.pipe';

/** Didomi's switches for what Assent does not do. Ignoring one would give an answer that only looks right. */
const UNSUPPORTED: Record<string, string> = {
  $generate_tcfcs: 'is not supported: Assent does not generate TCF strings',
  $include_full_tree:
    'is not supported: Assent keeps no configuration tree; read /v1/metadata/purposes and /v1/preferences',
};

/** `status[$in]`, and the `[]` or `[0]` that query-string libraries put after it. */
const LIST_SUFFIX = /(\[\$in\])?(\[\d*\])?$/;

const requestOf = (execution: ExecutionContext): FastifyRequest => execution.switchToHttp().getRequest();

/** The query's parameters. Every way of writing a list gives an array under the plain name. */
export function readQuery(request: FastifyRequest): Map<string, string | string[]> {
  const parameters = new Map<string, string | string[]>();
  for (const [key, value] of Object.entries(request.query as Record<string, string | string[]>)) {
    const name = key.replace(LIST_SUFFIX, '');
    if (Object.hasOwn(UNSUPPORTED, name)) {
      if (value !== 'false') throw invalidField(name, UNSUPPORTED[name] as string);
      continue;
    }
    const earlier = parameters.get(name);
    parameters.set(name, earlier === undefined ? value : [earlier, value].flat());
  }
  if (request.url.includes('%')) assertDecodes(request.url);
  return parameters;
}

/** Where a warning would not do: with `dry_run` or `channel` ignored, the wrong thing happens. */
export function assertOnlyParameters(request: FastifyRequest, known: string[] = []): void {
  const stray = [...readQuery(request).keys()].find((name) => name !== 'organization_id' && !known.includes(name));
  const hint = known.length > 0 ? ` (known: ${known.join(', ')})` : '';
  if (stray !== undefined) throw invalidField(stray.slice(0, 64), `is not a parameter of this route${hint}`);
}

/** The router hands on what it cannot decode as it came, which would name a different user. */
function assertDecodes(url: string): void {
  let decoded: string;
  try {
    decoded = decodeURIComponent(url);
  } catch {
    throw invalidField('query', 'is not valid percent-encoded UTF-8');
  }
  assertStorable(decoded, ['URL']);
}

/**
 * The query string, which `ShapePipe` reads into a shape. An unknown operator is refused, and so is a filter that a
 * list does not have. Any other unknown parameter gets a warning, unless the route `takesOthers` and reads them itself.
 */
export function QueryOf(shape: ShapeClass, { takesOthers = false } = {}): ParameterDecorator {
  const fields = fieldsOf(shape);
  const inject = createParamDecorator((_data: unknown, execution: ExecutionContext) => {
    const request = requestOf(execution);
    const known: JsonRecord = {};
    for (const [name, value] of readQuery(request)) {
      if (fields.has(name)) known[name] = value;
      else if (name.includes('$')) throw invalidField(name.slice(0, 64), 'is not a parameter of this route');
      else if (name !== 'organization_id' && !takesOthers) {
        const item = itemListedBy(execution.getHandler());
        // A list of one user's things has nobody else's to filter out.
        const repeatsUser = name === 'organization_user_id' && request.routeOptions.url?.includes('/users/:id/');
        if (item && !repeatsUser) assertNoFilter(name, item, shape);
        warnCaller(request, ['ignored_parameter']);
      }
    }
    claimQuery(request);
    return new Given(shape, known, 'query', request);
  })();
  return (target, method, index) => {
    documentQuery(target, method, shape);
    inject(target, method, index);
  };
}

@Shape({ takesShortcut: true })
class PathParameter {
  @Id()
  id!: string;
}

/** An ID from the path, held to the same limits as one from a body. */
export function PathId(name = 'id'): ParameterDecorator {
  const inject = createParamDecorator((_data: unknown, execution: ExecutionContext) => {
    const id = (requestOf(execution).params as JsonRecord)[name];
    assertStorable(id, [name]);
    return parse(PathParameter, { id }).id;
  })();
  return (target, method, index) => {
    documentPathId(target, method, name);
    inject(target, method, index);
  };
}
