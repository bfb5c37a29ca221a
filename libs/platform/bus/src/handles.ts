import type { ReplyOf, RequestContext, RequestOf, Subject } from '@assent/contracts';
import { MessagePattern, Payload } from '@nestjs/microservices';

type Handler<S extends Subject> = (request: RequestOf<S>, context: RequestContext) => ReplyOf<S> | Promise<ReplyOf<S>>;

/** Makes a controller method answer a subject. It compiles only if the method takes and gives that subject's types. */
export function Handles<S extends Subject>(subject: S) {
  return <Method extends Handler<S>>(target: object, name: string, method: TypedPropertyDescriptor<Method>): void => {
    Payload('request')(target, name, 0);
    Payload('context')(target, name, 1);
    MessagePattern(subject)(target, name, method);
  };
}
