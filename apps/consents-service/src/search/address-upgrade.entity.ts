import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Has a row from the upgrade that brought search until all older addresses are indexed, and older replicas are surely gone. */
@Entity('address_upgrade')
export class AddressUpgradeRow {
  @PrimaryColumn('timestamptz')
  open_until!: Date;

  /** When the last whole pass began. */
  @Column('timestamptz', { nullable: true })
  indexed_until!: Date | null;
}
