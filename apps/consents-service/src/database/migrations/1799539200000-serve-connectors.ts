import type { MigrationInterface } from 'typeorm';

export class ServeConnectors1799539200000 implements MigrationInterface {
  async up(): Promise<void> {}

  async down(): Promise<void> {}
}
