export const STYLE = `
:root { color-scheme: light; --ink: #1b2433; --muted: #586377; --rule: #dfe3ea; --wash: #f4f6f9; }
* { box-sizing: border-box; }
body { margin: 0; background: var(--wash); color: var(--ink); font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; }
header { background: var(--ink); color: #fff; }
header > div, main { max-width: 1200px; margin: auto; padding: 32px 24px; }
header p { margin: 4px 0 0; color: #c5cede; }
h1 { margin: 0 0 8px; font-size: 30px; letter-spacing: -0.02em; }
h2 { margin: 0 0 16px; font-size: 21px; letter-spacing: -0.01em; overflow-wrap: anywhere; }
h3, summary { margin: 28px 0 10px; color: var(--muted); font-size: 12px; letter-spacing: 0.07em; text-transform: uppercase; }
summary { cursor: pointer; font-weight: 700; }
section { margin-bottom: 24px; padding: 24px 28px; border: 1px solid var(--rule); border-radius: 12px; background: #fff; }
svg { display: block; max-width: 100%; height: auto; }
ul { margin: 12px 0 0; padding-left: 18px; color: var(--muted); font-size: 14px; }
.warning { margin: 0 0 24px; padding: 12px 18px; border-left: 4px solid #f59e0b; border-radius: 6px; background: #fff4dc; }
.scroll { margin-bottom: 16px; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap; }
th, td { padding: 6px 12px; border-bottom: 1px solid var(--rule); text-align: right; }
thead th { border-bottom: 2px solid var(--ink); color: var(--muted); font-size: 13px; }
tbody th { font-weight: 600; }
tbody tr:hover { background: var(--wash); }
.words { text-align: left; }
.swatch { display: inline-block; width: 10px; height: 10px; margin-right: 8px; border-radius: 50%; }
.pairs td, .pairs thead th:not(:first-child) { text-align: center; }
.pairs thead th, .pairs td { white-space: normal; }
.pairs td { padding: 6px; border: 2px solid #fff; background: var(--wash); color: var(--muted); font-size: 13px; }
.pairs small { display: block; }
.pairs td:empty { background: none; }
.pairs .better { background: #d7f2e3; color: #0a5c3c; }
.pairs .worse { background: #fde1e1; color: #9b1c1c; }
.pairs .equivalent { background: #dde9fb; color: #17478c; }
.findings { margin: 0; color: var(--ink); font-size: 17px; overflow-wrap: anywhere; }
.findings li + li { margin-top: 6px; }
.charts p { margin: 0; color: var(--muted); font-size: 14px; }
.gallery { display: grid; grid-template-columns: repeat(auto-fill, minmax(240px, 1fr)); gap: 16px; }
figure { margin: 0; padding: 12px; border: 1px solid var(--rule); border-radius: 8px; }
figure > svg { width: 100%; height: 240px; margin-top: 8px; }
figcaption { font-weight: 600; }
figcaption small { display: block; color: var(--muted); font-weight: 400; }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); gap: 0 24px; }
dl { display: grid; grid-template-columns: fit-content(45%) 1fr; gap: 4px 24px; margin: 0; font-size: 14px; overflow-wrap: anywhere; }
dt { color: var(--muted); }
dd, pre { margin: 0; font: 13px/21px ui-monospace, Menlo, Consolas, monospace; }
pre { padding: 12px 16px; border-radius: 8px; background: var(--wash); white-space: pre-wrap; overflow-wrap: anywhere; }
@media (max-width: 600px) { header > div, main { padding: 20px 10px; } section { padding: 16px; } }
@media print { body, header { background: none; color: var(--ink); } figure, table, svg { break-inside: avoid; } }
`;
