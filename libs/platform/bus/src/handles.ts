import type { ReplyOf, RequestContext, RequestOf, Subject } from '@assent/contracts';
import { MessagePattern } from '@nestjs/microservices';
import { PARAM_ARGS_METADATA } from '@nestjs/microservices/constants';
import type { Json } from './replies';

/** What `BusServer` calls a handler with. The subject is for the log. */
export type HandlerArguments = [request: unknown, context: RequestContext | undefined, subject: string];

type Reply<S extends Subject> = ReplyOf<S> | Json<ReplyOf<S>>;
type Handler<S extends Subject> = (request: RequestOf<S>, context: RequestContext) => Reply<S> | Promise<Reply<S>>;

/** Makes a controller method answer a subject. It compiles only if the method takes and gives that subject's types. */
export function Handles<S extends Subject>(subject: S) {
  return <Method extends Handler<S>>(target: object, name: string, method: TypedPropertyDescriptor<Method>): void => {
    // With no parameters declared, Nest hands over `HandlerArguments` as they are, and spares each request its pipes.
    Reflect.defineMetadata(PARAM_ARGS_METADATA, {}, target.constructor, name);
    MessagePattern(subject)(target, name, method);
  };
}
