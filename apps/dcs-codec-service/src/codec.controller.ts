import { Handles } from '@assent/bus';
import type {
  ConsentString,
  DecodedConsentString,
  RequestContext,
  RequestOf,
  UserConsentString,
} from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Decoder } from './decode/decoder';
import { Encoder } from './encode/encoder';

@Controller()
export class CodecController {
  constructor(
    private readonly encoder: Encoder,
    private readonly decoder: Decoder,
  ) {}

  @Handles('assent.dcs.encode')
  encode({ input }: RequestOf<'assent.dcs.encode'>): ConsentString {
    return this.encoder.encode(input);
  }

  @Handles('assent.dcs.encode-user')
  encodeUser(request: RequestOf<'assent.dcs.encode-user'>, context: RequestContext): Promise<UserConsentString> {
    return this.encoder.encodeUser(request, context);
  }

  @Handles('assent.dcs.decode')
  decode(request: RequestOf<'assent.dcs.decode'>, context: RequestContext): Promise<DecodedConsentString> {
    return this.decoder.decode(request, context);
  }
}
