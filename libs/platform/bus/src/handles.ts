import type { ReplyOf, RequestContext, RequestOf, Subject } from '@assent/contracts';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { type Json, WarnedReply } from './replies';
import { warningsOf } from './warnings';

type Reply<S extends Subject> = ReplyOf<S> | Json<ReplyOf<S>>;
type Handler<S extends Subject> = (request: RequestOf<S>, context: RequestContext) => Reply<S> | Promise<Reply<S>>;

/** Makes a controller method answer a subject. It compiles only if the method takes and gives that subject's types. */
export function Handles<S extends Subject>(subject: S) {
  return <Method extends Handler<S>>(target: object, name: string, method: TypedPropertyDescriptor<Method>): void => {
    const handle = method.value as Method;
    method.value = async function (this: object, request: RequestOf<S>, context: RequestContext) {
      const reply = await handle.call(this, request, context);
      const warnings = warningsOf(context);
      return warnings.length > 0 ? new WarnedReply(reply, warnings) : reply;
    } as Method;
    Payload('request')(target, name, 0);
    Payload('context')(target, name, 1);
    MessagePattern(subject)(target, name, method);
  };
}
