import { Bus, Handles } from '@assent/bus';
import type { Brand, ListedBrand, OffsetPage, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { assertBrand } from './brands.repository';
import { BrandsService } from './brands.service';

@Controller()
export class BrandsController {
  constructor(
    private readonly brands: BrandsService,
    private readonly database: DataSource,
    private readonly bus: Bus,
  ) {}

  @Handles('assent.brands.create')
  create(@Payload() request: RequestOf<'assent.brands.create'>, @Ctx() context: RequestContext): Promise<Brand> {
    return this.brands.create(request, context);
  }

  @Handles('assent.brands.list')
  list(@Payload() request: RequestOf<'assent.brands.list'>): Promise<OffsetPage<ListedBrand>> {
    return this.brands.list(request);
  }

  @Handles('assent.brands.get')
  get(@Payload() request: RequestOf<'assent.brands.get'>): Promise<Brand> {
    return this.brands.get(request);
  }

  @Handles('assent.brands.check')
  check(@Payload() { organizationId, id }: RequestOf<'assent.brands.check'>): Promise<void> {
    return assertBrand(this.database.manager, organizationId, id);
  }

  @Handles('assent.brands.update')
  async update(@Payload() request: RequestOf<'assent.brands.update'>, @Ctx() context: RequestContext): Promise<Brand> {
    const brand = await this.brands.update(request, context);
    this.bus.announce('assent.notices.organization-changed', { organizationId: request.organizationId });
    return brand;
  }

  @Handles('assent.brands.delete')
  delete(@Payload() request: RequestOf<'assent.brands.delete'>, @Ctx() context: RequestContext): Promise<Brand> {
    return this.brands.delete(request, context);
  }
}
