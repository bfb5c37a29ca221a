import { Handles } from '@assent/bus';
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
    return this.encoder.encodeUser(request, context);
  }

  @Handles('assent.dcs.decode')
  decode(
    @Payload() request: RequestOf<'assent.dcs.decode'>,
    @Ctx() context: RequestContext,
  ): Promise<DecodedConsentString> {
    return this.decoder.decode(request, context);
  }
}
