import { Code, type FieldOptions } from '@assent/validation';

export const DEFAULT_REGULATION = 'gdpr';

/** New privacy laws appear every year, so any short ID is a regulation. */
export const REGULATION_PATTERN = /^[a-z][a-z0-9_-]{0,31}$/;

export function Regulation(options: FieldOptions = {}): PropertyDecorator {
  return Code(REGULATION_PATTERN, {
    expected: 'a regulation ID such as gdpr or cpra',
    letterCase: 'lower',
    example: options.list ? [DEFAULT_REGULATION] : DEFAULT_REGULATION,
    ...options,
  });
}

/** Forms send `""` for a country that was not chosen, which must not cost the person their choice. */
export function Country(options: FieldOptions = {}): PropertyDecorator {
  return Code(/^[A-Z]{2}$/, {
    expected: 'a two-letter country code',
    letterCase: 'upper',
    blankIsAbsent: true,
    example: 'FR',
    ...options,
  });
}
