import type { View } from '../types';

/** `&` stands for the two roots. Their IDs outweigh the page's own rules. Everything is fixed, so nothing shifts. */
export const styleFor = ({ brand, onBrand, ink }: View['colors']): string =>
  [
    '&{display:contents;font:15px/1.45 system-ui,sans-serif;color:#1b1f24;text-align:start;overflow-wrap:anywhere}',
    '& *{all:revert;box-sizing:border-box}',
    '& dialog,& .a-toast,& #assent-reopen{position:fixed;z-index:2147483646;border:1px solid #767c85;border-radius:10px;background:#fff;color:inherit;box-shadow:0 4px 24px #0003}',
    '& dialog{display:flex;flex-direction:column;gap:10px;inset:8px;margin:auto;padding:14px 18px;width:auto;max-width:680px;max-height:calc(100% - 16px)}',
    '& dialog::backdrop{background:#0008}',
    '& #didomi-notice:not(.a-popup){margin-bottom:0;max-height:75%}',
    '& #didomi-notice.a-top:not(.a-moved),& #didomi-notice.a-moved:not(.a-top){margin-block:0 auto}',
    '& .a-bottom-left{margin-left:0;max-width:420px}& .a-bottom-right{margin-right:0;max-width:420px}',
    '& .a-head{display:flex;justify-content:space-between;align-items:center;gap:8px}',
    '& h2{margin:0;font-size:18px;outline:0}',
    '& .a-body{overflow:auto;min-height:40px;margin:-4px;padding:4px}',
    '& p,& ul{margin:0 0 6px;white-space:pre-line}& ul{padding-inline-start:20px}',
    '& img{max-width:160px;height:40px;object-fit:contain}',
    `& a{color:${ink}}`,
    `& button{min-height:40px;padding:6px 14px;border:1px solid ${ink};border-radius:6px;background:#fff;color:${ink};font:inherit;font-weight:600;cursor:pointer}`,
    '& .a-buttons{display:flex;flex-wrap:wrap;gap:8px}& .a-buttons *{flex:1 1 120px}',
    `& .a-answer{background:${brand};color:${onBrand}}`,
    '& .a-close{flex:none;min-height:32px;padding:0 8px;border:0;font-size:22px}',
    '& .a-links{display:flex;flex-wrap:wrap;gap:0 16px;margin:0}',
    '& .a-links *{min-height:24px;padding:0;border:0;font:inherit;text-decoration:underline}',
    '& .a-row,& summary{padding:8px 0;border-top:1px solid #d5d9de}& .a-row p{margin:0;color:#4a515b}',
    '& label,& summary{font-weight:700;cursor:pointer}& label{display:flex;align-items:center;gap:8px}& i{margin-inline:8px}',
    `& input{flex:none;width:24px;height:24px;margin:0;accent-color:${ink}}`,
    '& :focus-visible:not(h2){outline:2px solid #1b1f24;outline-offset:2px}',
    '& #assent-reopen{left:8px;bottom:8px;max-width:calc(100% - 16px);min-height:32px;padding:4px 10px;font-size:13px}',
    '& .a-toast{inset:8px 8px auto;margin:auto;max-width:480px;padding:12px 16px;pointer-events:none}',
    '@media print{&{display:none}}',
  ]
    .join('')
    .replaceAll('&', ':is(#didomi-host,#assent-controls)');
