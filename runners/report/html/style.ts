export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f7f7f5; --card: #fff; --text: #1c2026; --quiet: #5d6570; --rule: #e1e3e6; --well: #f2f3f4;
  --accent: #2461b5; --area: #2461b52b; --pass: #176b3a; --fail: #b8281e; --undecided: #855a00;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #111418; --card: #191d23; --text: #e3e6ea; --quiet: #99a2ad; --rule: #2d333c; --well: #222730;
    --accent: #7db1f7; --area: #7db1f730; --pass: #6fd099; --fail: #ff8f85; --undecided: #e6b855;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 78rem; margin: 0 auto; padding: clamp(0.75rem, 3vw, 2rem);
  background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 0.9375rem/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; text-size-adjust: 100%;
}
h1, h2, h3, h4, p, figure, pre, dl, dd { margin: 0; }
h1 { font-size: 1.6rem; letter-spacing: -0.01em; }
h2 { font-size: 1.25rem; }
h3, .libraries h2 { font-size: 0.9375rem; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
small, .quiet, dt { color: var(--quiet); font-weight: 400; }
small { font-size: 0.8125rem; }
sup { line-height: 0; }
table { border-spacing: 0; width: 100%; }
summary { cursor: pointer; }

.badge {
  padding: 0.05rem 0.5rem; border-radius: 1rem; font-size: 0.75rem; font-weight: 600; white-space: nowrap;
  color: var(--quiet); background: color-mix(in srgb, currentColor 11%, transparent);
}
.pass { color: var(--pass); }
.fail { color: var(--fail); }
.undecided, .special { color: var(--undecided); }

.libraries, .panels { display: grid; gap: 0.75rem; }
.libraries { grid-template-columns: repeat(auto-fit, minmax(min(14rem, 100%), 1fr)); margin: 1rem 0 0.75rem; align-items: start; }
.panels { grid-template-columns: repeat(auto-fit, minmax(min(23rem, 100%), 1fr)); align-items: start; }
article, .scroller { background: var(--card); border: 1px solid var(--rule); border-radius: 0.5rem; }
article { padding: 0.75rem clamp(0.75rem, 2vw, 1rem); min-width: 0; font-size: 0.8125rem; }
article header, section > header { display: flex; gap: 0.75rem; justify-content: space-between; align-items: baseline; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 0.75rem; margin-top: 0.4rem; }

.scroller { overflow-x: auto; }
#comparison { white-space: nowrap; font-size: 0.875rem; scroll-margin-top: 1rem; }
#comparison :is(th, td) { padding: 0.3rem 0.6rem; text-align: right; background: var(--card); }
#comparison tbody :is(th, td) { border-top: 1px solid var(--rule); }
#comparison tbody tr:hover > * { background: var(--well); }
#comparison tr > :first-child { position: sticky; left: 0; text-align: left; border-right: 1px solid var(--rule); }
#comparison tbody th { min-width: min(9rem, 22vw); max-width: min(16rem, 40vw); white-space: normal; }
#comparison tbody th small { display: block; }
#comparison .first:not(:nth-child(2)) { border-left: 1px solid var(--rule); }
#comparison [scope='colgroup'] { text-align: left; white-space: normal; }
#comparison thead tr:first-child > * { padding-top: 0.6rem; }
#comparison [scope='col'] { color: var(--quiet); font-size: 0.8125rem; font-weight: 400; }
#comparison [scope='col'][aria-sort] { color: var(--text); }
#comparison td > div { display: flex; gap: 0 0.4rem; align-items: baseline; }
#comparison td b { margin-left: auto; }
#comparison small.special { display: none; }
/* A phone has room for one column of each library. The other two lose their width, and keep their place under its name. */
@media (max-width: 40rem) {
  #comparison :is(th, td) { padding-inline: 0.5rem; }
  #comparison td > div { flex-direction: column; align-items: end; }
  #comparison small.special { display: block; }
  #comparison tr > :not(:first-child, .first) { padding: 0; font-size: 0; }
  #comparison tr > :not(:first-child, .first) button { display: none; }
}
button { padding: 0.2rem 0; border: 0; background: none; color: inherit; font: inherit; cursor: pointer; }
button::after { content: ' ↕' / ''; opacity: 0.55; }
[aria-sort='ascending'] button::after { content: ' ↑' / ''; opacity: 1; }
[aria-sort='descending'] button::after { content: ' ↓' / ''; opacity: 1; }
.legend { margin-top: 0.6rem; font-size: 0.8125rem; color: var(--quiet); }

section { margin-top: 1.75rem; scroll-margin-top: 1rem; content-visibility: auto; contain-intrinsic-size: auto 30rem; }
section > header { margin-bottom: 0.5rem; }
section > header a { white-space: nowrap; font-size: 0.8125rem; margin-right: 0.25rem; }
.headline { font-size: 0.9375rem; }
.headline b { font-size: 1.35rem; }
figure, .histogram, .example, .panels details { margin-top: 0.75rem; }
.plot { padding: 1.1rem 0.5rem 1.4rem 2.6rem; }
.plot svg { overflow: visible; }
.plot > svg { display: block; width: 100%; height: 8.5rem; }
.plot line { stroke: var(--rule); shape-rendering: crispEdges; }
.plot text { fill: var(--quiet); font-size: 11px; }
.plot path { fill: var(--area); stroke: var(--accent); stroke-width: 1.25; vector-effect: non-scaling-stroke; }
.plot circle { fill: var(--text); stroke: var(--card); }
.plot line.budget { stroke: var(--fail); stroke-dasharray: 4 3; }
.plot text.budget { fill: var(--fail); stroke: var(--card); stroke-width: 3; paint-order: stroke; }
.histogram caption { text-align: left; padding-bottom: 0.2rem; }
.histogram :is(th, td) { padding: 0 0 0 0.6rem; white-space: nowrap; text-align: right; font-size: 0.75rem; font-weight: 400; color: var(--quiet); }
.histogram th { padding: 0; }
.histogram td:first-of-type { width: 100%; max-width: 0; }
.histogram svg { display: block; width: 100%; height: 0.6rem; fill: var(--accent); opacity: 0.75; }

.example { padding-left: 0.6rem; border-left: 2px solid var(--rule); }
.failure { border-color: var(--fail); }
.failure h4 { color: var(--fail); }
.note { border-color: var(--undecided); }
pre, code { font: 0.72rem/1.5 var(--mono); }
pre { padding: 0.2rem 0; white-space: pre-wrap; }
pre span { display: block; padding-left: 6ch; text-indent: -6ch; }
code { display: block; padding: 0.35rem 0.5rem; border-radius: 0.25rem; background: var(--well); white-space: pre-wrap; user-select: all; }
@media print { section { content-visibility: visible; } article { break-inside: avoid; } }
`;
