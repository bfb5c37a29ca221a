import { PAGE_COLOR, paletteOf } from './colors';

/** There is no dark scheme, because most logos are drawn for a light ground. */
const RULES = `
* { box-sizing: border-box; }
body { margin: 0; padding: clamp(1rem, 8vh, 5rem) 1rem 2rem; background: ${PAGE_COLOR}; color: #1b2130;
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
header, main, footer { max-width: 34rem; margin: auto; }
header { margin-bottom: 1.25rem; font-size: 1.25rem; font-weight: 700; text-align: center; }
header img { display: block; margin: auto; width: 100%; max-width: 15rem; height: 3.5rem; object-fit: contain; }
main { padding: clamp(1.25rem, 5vw, 2.25rem); border-top: 0.3rem solid var(--brand); border-radius: 0.75rem;
  background: #fff; box-shadow: 0 1px 3px rgb(15 20 35 / 14%); }
footer { display: flex; flex-wrap: wrap; justify-content: center; gap: 0.25rem 1.25rem; margin-top: 1.25rem; }
h1 { margin: 0; font-size: 1.5rem; line-height: 1.25; }
h2 { margin: 1.25rem 0 -0.75rem; color: #505a6b; font-size: 0.875rem; }
p { margin: 0.75rem 0 0; white-space: pre-line; }
a { color: var(--ink); }
small, footer, .details { color: #505a6b; font-size: 0.875rem; }
.notice { margin-top: 1rem; padding: 0.75rem 1rem; border-radius: 0.5rem; background: #fdf2d9; color: #5f3e00; }
ul { margin: 1.25rem 0; padding: 0; border-bottom: 1px solid #e2e5eb; list-style: none; }
ul:last-child { margin-bottom: -0.875rem; border: 0; }
li { padding: 0.875rem 0; border-top: 1px solid #e2e5eb; }
.choices li { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; }
label { display: flex; gap: 0.75rem; padding: 0.375rem 0; cursor: pointer; }
li > label, strong { font-weight: 600; }
input { flex: none; width: 1.5rem; height: 1.5rem; margin: 0; accent-color: var(--ink); cursor: pointer; }
.address { flex-direction: column; gap: 0.25rem; margin-top: 0.75rem; font-weight: 600; }
.address input { width: 100%; height: 3rem; padding: 0 0.75rem; border: 1px solid #505a6b; border-radius: 0.5rem;
  font: inherit; font-weight: 400; cursor: text; }
li > div, fieldset { margin: 0; margin-inline-start: 2.25rem; }
li p { margin: 0 0 0.25rem; }
.lapsed { color: #855600; font-size: 0.875rem; }
.when-on, li:has(> label :checked) .when-off, li:has(> label :checked) .lapsed { display: none; }
li:has(> label :checked) .when-on { display: block; }
fieldset { min-width: 0; margin-top: 0.625rem; padding: 0; border: 0; }
.others, .reason { margin-top: 1.75rem; }
.reason fieldset { margin: 0; }
.reason legend { margin-bottom: 0.25rem; font-size: 1rem; }
legend { padding: 0; font-size: 0.875rem; font-weight: 600; }
button { width: 100%; min-height: 3rem; margin-top: 0.75rem; padding: 0.5rem 1rem; border: 1px solid var(--ink);
  border-radius: 0.5rem; background: var(--brand); color: var(--on-brand); font: inherit; font-weight: 600; cursor: pointer; }
button.second { background: #fff; color: var(--ink); }
:focus-visible { outline: 3px solid #1b2130; outline-offset: 2px; }
`;

export function styleFor(color: string): string {
  const { brand, onBrand, ink } = paletteOf(color);
  return `:root { --brand: ${brand}; --on-brand: ${onBrand}; --ink: ${ink}; color-scheme: only light; }${RULES}`;
}
