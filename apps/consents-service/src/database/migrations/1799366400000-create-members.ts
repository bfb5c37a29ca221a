import type { MigrationInterface } from 'typeorm';

export class CreateMembers1799366400000 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
