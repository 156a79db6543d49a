/** Of a report, on a screen and on paper. */
export const STYLE = `
body { margin: 0 auto; padding: 2rem 1.25rem 4rem; max-width: 72rem; font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; }
header { border-bottom: 3px solid #31688e; margin-bottom: 1.5rem; }
header p { margin: 0; color: #31688e; font-weight: 600; letter-spacing: 0.04em; }
h1 { margin: 0 0 0.6rem; font-size: 1.8rem; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 2.2rem 0 0.7rem; font-size: 1.2rem; break-after: avoid; }
main p { max-width: 50rem; overflow-wrap: anywhere; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0.2rem 1.4rem; }
dt, figcaption, th { color: #566274; }
dd { margin: 0; overflow-wrap: anywhere; }
.warning { padding: 0.5rem 0.9rem; border-left: 4px solid #d98e04; background: #fff6e0; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(26rem, 100%), 1fr)); gap: 1.5rem 2.5rem; align-items: end; }
figure { margin: 0; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; max-height: 28rem; }
figcaption { margin-top: 0.2rem; font-size: 0.9rem; }
.table { overflow-x: auto; margin: 0.8rem 0; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.3rem 0.8rem; text-align: left; white-space: nowrap; }
th { font-weight: 600; border-bottom: 1px solid #9aa6b6; }
tbody tr:nth-child(even) { background: #f4f6f9; }
.number { text-align: right; }
pre { padding: 0.9rem 1.1rem; overflow-x: auto; background: #f4f6f9; border-radius: 6px; font-size: 0.85rem; }
details { border-top: 1px solid #dde2ea; padding: 0.45rem 0; }
summary { cursor: pointer; }
@media print { pre { white-space: pre-wrap; } }
`;
