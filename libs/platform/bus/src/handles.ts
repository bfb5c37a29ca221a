import type { ReplyOf, RequestOf, Subject } from '@assent/contracts';
import { MessagePattern } from '@nestjs/microservices';
import type { BusContext } from './bus-context';
import type { Json } from './packets';

type Result<S extends Subject> = ReplyOf<S> | Json<ReplyOf<S>>;
type Handler<S extends Subject> = (request: RequestOf<S>, context: BusContext) => Result<S> | Promise<Result<S>>;

/** `@MessagePattern`, which compiles only if the method takes `@Payload()` and `@Ctx()` of that subject, and gives its reply. */
export function Handles<S extends Subject>(
  subject: S,
): <Method extends Handler<S>>(target: object, name: string, method: TypedPropertyDescriptor<Method>) => void {
  return MessagePattern(subject);
}
