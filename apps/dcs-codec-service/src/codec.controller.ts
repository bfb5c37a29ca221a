import { Budget } from '@assent/batching';
import { Handles, tooLate } from '@assent/bus';
import type {
  ConsentString,
  DecodedConsentString,
  RequestContext,
  RequestOf,
  UserConsentString,
} from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Decoder } from './decode/decoder';
import { Encoder } from './encode/encoder';

@Controller()
export class CodecController {
  /** A short request can stand for a megabyte or two, which it holds while it asks for names or numbers. */
  private readonly atOnce = new Budget({ each: 16, total: 48 });

  constructor(
    private readonly encoder: Encoder,
    private readonly decoder: Decoder,
  ) {}

  @Handles('assent.dcs.encode')
  encode(@Payload() { input }: RequestOf<'assent.dcs.encode'>): ConsentString {
    return this.encoder.encode(input);
  }

  @Handles('assent.dcs.encode-user')
  encodeUser(
    @Payload() request: RequestOf<'assent.dcs.encode-user'>,
    @Ctx() context: RequestContext,
  ): Promise<UserConsentString> {
    return this.inTurn(request.organizationId, context, () => this.encoder.encodeUser(request, context));
  }

  @Handles('assent.dcs.decode')
  decode(
    @Payload() request: RequestOf<'assent.dcs.decode'>,
    @Ctx() context: RequestContext,
  ): Promise<DecodedConsentString> {
    return this.inTurn(request.organizationId, context, () => this.decoder.decode(request, context));
  }

  private async inTurn<T>(organizationId: string, { deadline }: RequestContext, work: () => Promise<T>): Promise<T> {
    const release = await this.atOnce.take(organizationId, 1, deadline);
    if (!release) throw tooLate();
    return work().finally(release);
  }
}
