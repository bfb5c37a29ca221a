import { AssentError } from '@assent/errors';
import { slipsIn } from '@assent/event-schema';
import { type ShapeClass, assertStorable, fieldsOf, parse } from '@assent/validation';
import { type ArgumentMetadata, Injectable, type PipeTransform } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { warnCaller } from './request-context';

/** What `@JsonBody` and `@QueryOf` hand to the pipe. With the request, it can warn the caller of slips. */
export class Given {
  constructor(
    readonly shape: ShapeClass,
    readonly value: unknown,
    readonly from: 'body' | 'query',
    readonly request: FastifyRequest,
  ) {}
}

/**
 * The global validation pipe. Like Nest's `ValidationPipe`, it makes an instance of a parameter's class and has
 * class-validator check it. It differs in taking our lenient spellings, and in how its errors name a field.
 */
@Injectable()
export class ShapePipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    if (value instanceof Given) {
      const parsed = parse(value.shape, value.value, { fromText: value.from === 'query' });
      warnCaller(value.request, slipsIn(value.shape, parsed));
      return parsed;
    }
    if (type === 'custom') return value;

    // Nest's own @Body(), @Query() and @Param().
    if (value instanceof AssentError) throw value;
    assertStorable(value);
    const shape = metatype as ShapeClass | undefined;
    return shape && fieldsOf(shape).size > 0 ? parse(shape, value, { fromText: type !== 'body' }) : value;
  }
}
