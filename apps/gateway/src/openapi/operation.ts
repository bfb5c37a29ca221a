import { type JsonSchema, SchemaCatalog, type ShapeClass, definitionOf, fieldsOf } from '@assent/validation';
import { HttpCode, SetMetadata, applyDecorators } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiParam, ApiQuery, ApiResponse } from '@nestjs/swagger';
import { ERROR } from './refusals';
import { WARNING_DOCS } from './warning-docs';

/** Every shape that a route takes or gives. The document is made from the classes that validate, so it cannot drift. */
export const catalog = new SchemaCatalog();

const LISTED_ITEM = Symbol('listed item');
const itemsOfPages = new WeakMap<object, ShapeClass>();

function page(item: ShapeClass, properties: JsonSchema): JsonSchema {
  const schema = {
    type: 'object',
    required: ['data', 'limit', ...Object.keys(properties)],
    properties: { data: { type: 'array', items: catalog.refer(item) }, limit: { type: 'integer' }, ...properties },
  };
  itemsOfPages.set(schema, item);
  return schema;
}

/** What a route lists, if its answer is a page. */
export function itemListedBy(handler: object): ShapeClass | undefined {
  return Reflect.getMetadata(LISTED_ITEM, handler) as ShapeClass | undefined;
}

export const cursorPageOf = (item: ShapeClass): JsonSchema =>
  page(item, {
    cursor: { type: 'string', nullable: true, description: 'Send it as `$cursor`. `null` on the last page.' },
  });

export const offsetPageOf = (item: ShapeClass): JsonSchema =>
  page(item, { total: { type: 'integer' }, skip: { type: 'integer' } });

/** Documents a route. It answers 200 with `answer`, POST included, or 204 if there is none. A string is plain text. */
export function Operation(summary: string, answer?: ShapeClass | JsonSchema, description?: string): MethodDecorator {
  const status = answer ? 200 : 204;
  const schema = typeof answer === 'function' ? catalog.refer(answer) : answer;
  const content = schema && { [schema.type === 'string' ? 'text/plain' : 'application/json']: { schema } };
  return applyDecorators(
    HttpCode(status),
    SetMetadata(LISTED_ITEM, answer && itemsOfPages.get(answer)),
    ApiOperation({ summary, description }),
    ApiResponse({ status, description: 'Done.', headers: WARNING_DOCS, content }),
    ApiResponse({ status: 'default', description: 'Refused or failed.', schema: ERROR }),
  );
}

type MethodName = string | symbol | undefined;

/** Lets a parameter's decorator document the method that it belongs to. */
function decorate(target: object, method: MethodName, decorator: MethodDecorator): void {
  decorator(target, method as string, Object.getOwnPropertyDescriptor(target, method as string) as PropertyDescriptor);
}

export function documentBody(target: object, method: MethodName, shape: ShapeClass, required: boolean): void {
  decorate(target, method, ApiBody({ schema: catalog.refer(shape), required }));
  const { name = shape.name, unknownFields = 'refuse', refused } = definitionOf(shape);
  if (unknownFields === 'refuse' && !refused) (catalog.schemas[name] as JsonSchema).additionalProperties = false;
}

export function documentQuery(target: object, method: MethodName, shape: ShapeClass): void {
  for (const [name, { description, example, ...field }] of fieldsOf(shape)) {
    const schema = catalog.describeField(field);
    decorate(target, method, ApiQuery({ name, description, schema, required: !field.optional }));
  }
}

export function documentPathId(target: object, method: MethodName, name: string): void {
  decorate(target, method, ApiParam({ name, schema: { type: 'string' } }));
}
