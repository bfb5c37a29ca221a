import type { MigrationInterface } from 'typeorm';

export class CreateImports1799107200001 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
