import { NOTICE_REGULATIONS, type NoticeRegulation, type NoticeSettings } from '@assent/contracts';

const [STRICTEST] = NOTICE_REGULATIONS;
const COUNTRIES = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

/** Proxies say `XX`, `ZZ`, `T1`, `EU` or `?` where they know no country. */
const isCountry = (code: string): boolean => /^(?!ZZ|EU|EZ|UN|QO|X[^K])[A-Z]{2}$/.test(code) && !!COUNTRIES.of(code);

/** What is not known of a place counts as the strictest that it could be. */
export function regulationAt(
  { regulation, regulations_by_place: byPlace }: Pick<NoticeSettings, 'regulation' | 'regulations_by_place'>,
  countryHeader: string,
  regionHeader: string,
): NoticeRegulation {
  const country = countryHeader.trim().toUpperCase();
  if (!isCountry(country)) return STRICTEST;
  const ofCountry = byPlace[country] ?? regulation;

  // Some proxies put the country before the region, as in `USCA`.
  const region = new RegExp(`^(?:${country}-?)?([A-Z\\d]{1,3})$`).exec(regionHeader.trim().toUpperCase())?.[1];
  if (region && region !== 'XX') return byPlace[`${country}-${region}`] ?? ofCountry;
  const possible = Object.entries(byPlace).flatMap(([place, its]) => (place.startsWith(`${country}-`) ? its : []));
  return NOTICE_REGULATIONS.find((one) => one === ofCountry || possible.includes(one)) ?? STRICTEST;
}
