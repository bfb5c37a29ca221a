import { Code, type FieldOptions } from '@assent/schema';

export const DEFAULT_REGULATION = 'gdpr';

/** New privacy laws appear every year, so any short ID is a regulation. */
export function Regulation(options: FieldOptions = {}): PropertyDecorator {
  return Code(/^[a-z][a-z0-9_-]{0,31}$/, {
    expected: 'a regulation ID such as gdpr or cpra',
    letterCase: 'lower',
    example: options.list ? [DEFAULT_REGULATION] : DEFAULT_REGULATION,
    ...options,
  });
}

export function Country(options: FieldOptions = {}): PropertyDecorator {
  return Code(/^[A-Z]{2}$/, { expected: 'a two-letter country code', letterCase: 'upper', example: 'FR', ...options });
}
