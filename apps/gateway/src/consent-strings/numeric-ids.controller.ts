import { type NumberRequest, type NumberedKind, OffsetQuery } from '@assent/contracts';
import { Controller, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { type LongPage, MAX_ROWS, longPage } from '../http/long-page';
import { QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import {
  NumberedPartner,
  NumberedPartners,
  NumberedPurpose,
  NumberedPurposes,
  NumericPartners,
  NumericPurposes,
  presentRows,
} from './numeric-id-rows';

const LIST_NOTE = `By ascending number, at most ${MAX_ROWS} a page.`;
const IMPORT_NOTE = 'All or nothing: a number that would change, or be shared, is a 409. Repeating an import is safe.';

@Controller('v1/metadata')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Consent strings')
export class NumericIdsController {
  @Get('numeric-purposes')
  @Needs('read')
  @Operation("List purposes' numeric IDs", offsetPageOf(NumberedPurpose), LIST_NOTE)
  listNumericPurposes(@Auth() caller: Caller, @QueryOf(OffsetQuery) query: OffsetQuery): Promise<LongPage<object>> {
    return list(caller, 'purpose', query);
  }

  @Get('numeric-partners')
  @Needs('read')
  @Operation("List vendors' numeric IDs", offsetPageOf(NumberedPartner), LIST_NOTE)
  listNumericPartners(@Auth() caller: Caller, @QueryOf(OffsetQuery) query: OffsetQuery): Promise<LongPage<object>> {
    return list(caller, 'vendor', query);
  }

  @Post('numeric-purposes')
  @Refuses(409)
  @Operation("Import or assign purposes' numeric IDs", NumberedPurposes, IMPORT_NOTE)
  importNumericPurposes(@Auth() caller: Caller, @JsonBody(NumericPurposes) { data }: NumericPurposes): Promise<object> {
    const requests = data.map((row) => ({ id: row.metadata_purpose_id, numericId: row.numeric_id }));
    return importRows(caller, 'purpose', requests);
  }

  @Post('numeric-partners')
  @Refuses(409)
  @Operation("Import or assign vendors' numeric IDs", NumberedPartners, IMPORT_NOTE)
  importNumericPartners(@Auth() caller: Caller, @JsonBody(NumericPartners) { data }: NumericPartners): Promise<object> {
    const requests = data.map((row) => ({ id: row.metadata_partner_id, numericId: row.numeric_id }));
    return importRows(caller, 'vendor', requests);
  }
}

function list(caller: Caller, kind: NumberedKind, query: OffsetQuery): Promise<LongPage<object>> {
  return longPage(caller, query, async (range) => {
    const { total, rows } = await caller.ask('assent.numeric-ids.list', { kind, ...range });
    return { total, rows: presentRows(kind, caller.organizationId, rows) };
  });
}

async function importRows(caller: Caller, kind: NumberedKind, requests: NumberRequest[]): Promise<object> {
  const rows = await caller.ask('assent.numeric-ids.import', { kind, requests });
  return { data: presentRows(kind, caller.organizationId, rows) };
}
