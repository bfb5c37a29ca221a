import type { MigrationInterface } from 'typeorm';

export class CreateSuppressions1799107200000 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
