/** The page's looks, light and dark. It has only the system's fonts, as it may load nothing. */
export const styleSheet = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f5f5f2, #131519);
  --card: light-dark(#ffffff, #1b1e24);
  --code: light-dark(#f5f5f2, #131519);
  --line: light-dark(#dcdcd6, #333842);
  --text: light-dark(#1c1e22, #e4e6ea);
  --dim: light-dark(#5c616b, #9ba2ae);
  --link: light-dark(#1558c0, #82b1ff);
  --red: light-dark(#b3261e, #ff8f85);
  --amber: light-dark(#8a5300, #f0b95c);
  --green: light-dark(#1a6f38, #74d193);
  --keyword: light-dark(#9627a0, #e59aec);
  --tone: var(--dim);
}
[data-standing='new'], [data-standing='broken'] { --tone: var(--red); }
[data-standing='back'], [data-standing='unclear'] { --tone: var(--amber); }
[data-standing='fixed'] { --tone: var(--green); }

* { box-sizing: border-box; }
body { max-width: 78rem; margin: 0 auto; padding: 1.5rem clamp(0.75rem, 3vw, 2rem) 4rem; }
body { background: var(--page); color: var(--text); font: 15px/1.45 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.4rem; }
h2 { margin: 0; font-size: 1rem; }
p { margin: 0.3rem 0 0; color: var(--dim); }
small { color: var(--dim); font-size: 0.9rem; font-weight: 400; }
a { color: var(--link); text-underline-offset: 0.15em; }
code, pre { font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }
summary, button { cursor: pointer; }
:focus-visible { outline: 2px solid var(--link); outline-offset: -2px; }
button, select, [type='search'] { padding: 0.4rem 0.6rem; border: 1px solid var(--line); border-radius: 6px; }
button, select, [type='search'] { background: var(--card); color: inherit; font: inherit; }
button { padding: 0.1rem 0.6rem; font-size: 0.8rem; }
button:hover { border-color: var(--link); }
.problem { color: var(--red); font-weight: 600; }
.warning { margin: 0 0 0.5rem; color: var(--amber); }
.card, .rows { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }

.overview { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); align-items: start; gap: 1rem; margin: 1.25rem 0 1.75rem; }
.change, .trend { padding: 0.8rem 1rem; }
.change + .change { border-top: 1px solid var(--line); }
.change strong { color: var(--tone); font-size: 1.5rem; line-height: 1.1; }
.change ul { margin: 0.4rem 0 0; padding-left: 1.1rem; }
.change li { margin-top: 0.2rem; }
.change a { color: inherit; text-decoration-color: var(--line); }
.change a:hover { color: var(--link); }
.rest { color: var(--dim); list-style: none; }
.trend p, .trend summary { margin-top: 0.4rem; color: var(--dim); font-size: 0.875rem; }
.plot { display: block; width: calc(100% - 3.5rem); height: 11rem; margin: 1.5rem 1rem 2.2rem 2.5rem; }
.plot, .plot svg { overflow: visible; }
.plot text { fill: var(--dim); font-size: 12px; }
.plot line { stroke: var(--line); }
.plot rect { fill: var(--link); opacity: 0.12; }
.plot path { fill: none; stroke: var(--link); stroke-width: 2; vector-effect: non-scaling-stroke; }

form { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem 0.75rem; padding: 0.6rem 0; background: var(--page); }
[type='search'] { flex: 1 1 16rem; min-width: 0; }
output { min-width: 8.5rem; margin-left: auto; color: var(--dim); text-align: right; }
#nothing { margin: 1rem; }
.rows { overflow: clip; }
.finding { margin-top: -1px; border-top: 1px solid var(--line); }
.finding > summary { display: grid; grid-template: 'badge title id' '. facts facts' / 7rem 1fr auto; gap: 0 0.75rem; align-items: baseline; padding: 0.55rem 1rem; }
.finding > summary::-webkit-details-marker { display: none; }
.finding > summary:hover { background: color-mix(in srgb, var(--link) 7%, transparent); }
.finding > summary code { grid-area: id; color: var(--dim); }
.badge { grid-area: badge; color: var(--tone); font-size: 0.8rem; font-weight: 600; }
.badge::before { content: '▸'; display: inline-block; width: 1em; color: var(--dim); }
[open] > summary .badge::before { content: '▾'; }
.title { grid-area: title; font-weight: 600; }
.facts { grid-area: facts; color: var(--dim); font-size: 0.85rem; }
.body { padding: 0.2rem 1rem 1rem; }
dl { margin: 0; }
dl > div { display: grid; grid-template-columns: 7rem 1fr; gap: 0.75rem; margin-bottom: 0.3rem; }
dt { color: var(--dim); }
dd { margin: 0; white-space: pre-wrap; }
dd button { margin-left: 0.4rem; }
.block { position: relative; margin-top: 0.6rem; border: 1px solid var(--line); border-radius: 6px; background: var(--code); }
.block summary { padding: 0.4rem 0.75rem; color: var(--dim); font-size: 0.85rem; }
.block button { position: absolute; top: 0.28rem; right: 0.4rem; }
pre { max-height: 26rem; margin: 0; padding: 0.1rem 0.75rem 0.6rem; overflow: auto; }
.command pre, .report pre { white-space: pre-wrap; }
.output pre { max-height: 14rem; }
pre b { color: var(--keyword); font-weight: 400; }
pre i { color: var(--dim); }

@media (min-width: 56rem) {
  form { position: sticky; top: 0; z-index: 1; }
  .finding, .finding * { scroll-margin-top: 3.6rem; }
  .blocks { margin-left: 7.75rem; }
}
@media (max-width: 36rem) {
  .finding > summary { grid-template: 'badge id' 'title title' 'facts facts' / 1fr auto; }
  dl > div { grid-template-columns: 4.6rem 1fr; gap: 0.5rem; }
}
`;
