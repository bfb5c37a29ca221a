import type { MigrationInterface } from 'typeorm';

export class CreateNotice1799280000000 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
