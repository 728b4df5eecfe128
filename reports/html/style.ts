const PAGE = `
:root { --ink: #1b2430; --soft: #5a6675; --line: #dde2e8; --wash: #f5f7f9; --link: #1d5fb4; --panel: #171b22;
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", "Noto Sans Mono CJK SC", monospace; }
.pass { --tone: #17753f; --tint: #e8f5ed; }
.fail { --tone: #bb2424; --tint: #fdeeee; }
.warn { --tone: #925a00; --tint: #fff4dc; }
.waived { --tone: #6545b5; --tint: #f1edfb; }
.untested { --tone: #5a6675; --tint: #edf0f3; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0; background: #e9ecf0; color: var(--ink); overflow-wrap: break-word;
  font: 14px/1.5 "Segoe UI", -apple-system, Lato, Roboto, Helvetica, Arial, "PingFang SC", "Microsoft YaHei",
    "Noto Sans CJK SC", sans-serif; }
article { max-width: 900px; margin: 24px auto; padding: 40px 48px 48px; background: #fff; border-radius: 8px;
  box-shadow: 0 1px 4px #1b243022; }
footer { margin: 16px; text-align: center; color: var(--soft); font-size: 12px; }
h1, h2, h3, p, ul, dl, dd, figure, pre { margin: 0; }
h2 { margin: 28px 0 10px; padding-bottom: 5px; border-bottom: 1.5px solid var(--ink); font-size: 16px; }
h2, h3, h2 + .help { break-after: avoid; }
ul { padding-left: 18px; }
a { color: var(--link); }
svg { max-width: 100%; }
code, pre { font: 12px/1.5 var(--mono); white-space: pre-wrap; }
pre { padding: 8px 12px; border-radius: 5px; background: var(--wash); overflow-wrap: anywhere; }
small { display: block; color: var(--soft); font-size: 12px; }
small code { font-size: 11px; }
.help, figcaption, .legend { color: var(--soft); font-size: 12px; }
.help { margin: 6px 0 8px; }
.legend { display: flex; flex-wrap: wrap; gap: 2px 18px; }
.legend span { display: inline-flex; align-items: center; gap: 6px; }
.badge { padding: 2px 8px; border-radius: 10px; background: var(--tint); color: var(--tone); font-size: 12px;
  font-weight: 700; white-space: nowrap; }
.tag { margin-left: 6px; padding: 0 5px; border: 1px solid var(--line); border-radius: 3px; color: var(--soft);
  font-size: 11px; white-space: nowrap; }
.odd { padding: 1px 4px; border-radius: 3px; background: #ffe9b8; color: #6e4300; font-weight: 700; }
.callout { margin-bottom: 8px; padding: 8px 12px; border-radius: 5px; background: var(--tint); font-weight: 600; }
`;

const VERDICT = `
.masthead { display: flex; justify-content: space-between; color: var(--soft); font-size: 13px; font-weight: 700;
  letter-spacing: .08em; text-transform: uppercase; }
.brand { letter-spacing: .02em; text-transform: none; }
h1 { margin-top: 6px; font-size: 32px; line-height: 1.2; }
.details { color: var(--soft); }
.verdict { display: flex; align-items: center; gap: 16px; margin: 18px 0 14px; padding: 16px 20px;
  border: 1px solid var(--tone); border-radius: 8px; background: var(--tint); }
.verdict p { flex: 1; }
.verdict strong { display: block; color: var(--tone); font-size: 24px; line-height: 1.25; }
.sign { flex: none; width: 46px; border-radius: 50%; background: var(--tone); color: #fff; text-align: center;
  font: 700 26px/46px "Segoe UI Symbol", "DejaVu Sans", sans-serif; }
.stamp { max-width: 30%; padding: 5px 10px; border: 2px solid var(--ink); border-radius: 4px; background: #fff;
  font-size: 12px; font-weight: 800; letter-spacing: .05em; text-align: center; text-transform: uppercase; }
.squares { display: flex; gap: 2px; margin-bottom: 6px; }
.tally i { height: 9px; border-radius: 2px; background: var(--tone); }
.tally i.untested { background: #c3cad3; }
.tally i.warn { background: #e5a21a; }
.squares i { flex: 1; }
.legend i { width: 9px; }
.legend b { color: var(--ink); }
`;

const LISTS = `
dl { font-size: 13px; }
dl div { display: grid; grid-template-columns: 112px minmax(0, 1fr); gap: 8px; padding: 2px 0; break-inside: avoid; }
dt { color: var(--soft); }
dl.columns { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); column-gap: 24px; }
.wide { grid-column: 1 / -1; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th { color: var(--soft); font-size: 12px; text-align: left; }
th, td { padding: 5px 12px 5px 0; border-bottom: 1px solid var(--line); vertical-align: top; }
th:last-child, td:last-child { padding-right: 0; }
tr { break-inside: avoid; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.rules td:nth-child(3), .errata td:last-child { width: 27%; }
.fingerprint td:first-child { width: 44%; }
.fingerprint td:nth-child(2) code, .coverage td code { white-space: nowrap; }
.coverage td { padding: 1px 2px 1px 0; border: 0; font-size: 12px; }
.coverage th { padding-right: 8px; vertical-align: bottom; font-size: 11px; font-weight: 400; line-height: 1.2; }
.heat { display: block; padding: 0 6px; border-radius: 2px; }
.heat-0 { background: #fff4dc; color: #925a00; font-weight: 700; }
.heat-1 { background: #f1f6fc; } .heat-2 { background: #e0ecf9; }
.heat-3 { background: #c9def5; } .heat-4 { background: #adcdf0; }
.electrical ul { columns: 2; column-gap: 32px; font-size: 12px; }
.electrical li { break-inside: avoid; }
.bar { position: relative; display: block; width: 110px; height: 8px; margin: 6px 0 0 auto; background: var(--wash); }
.bar i { display: block; height: 100%; background: var(--tone); }
.bar::after { content: ""; position: absolute; left: 33.3%; top: -3px; height: 14px; border-left: 2px solid var(--ink); }
`;

const FIGURES = `
.finding { margin-top: 14px; padding: 14px 18px; border: 1px solid var(--line); border-radius: 8px; break-inside: avoid; }
.finding > * + * { margin-top: 10px; }
h3 { display: flex; flex-wrap: wrap; align-items: baseline; gap: 4px 10px; font-size: 15px; }
h3 code { margin-left: auto; color: var(--soft); }
.wave svg { display: block; margin-bottom: 4px; break-inside: avoid; }
.wave text { fill: var(--ink); font: 10.5px var(--mono); text-anchor: middle; }
.wave .pin { fill: var(--soft); text-anchor: start; }
.wave rect { fill: var(--wash); }
.wave .idle rect { fill: #e6effa; }
.wave .marked rect { fill: var(--tint); stroke: var(--tone); stroke-width: .6; }
.wave .marked text { fill: var(--tone); font-weight: 700; }
.wave path { fill: none; stroke: var(--soft); stroke-width: 1.1; }
.wave .data path { stroke: var(--link); stroke-width: 1.5; }
.wave .driven { fill: #f7cf78; stroke: #925a00; stroke-width: .8; }
.gap { text-align: center; }
.side-by-side { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 6px 16px; break-inside: avoid; }
.side-by-side > * { flex: 1 1 280px; min-width: 0; }
.side-by-side .legend { flex-basis: 100%; }
.display .legend { justify-content: flex-end; }
.leds figcaption { margin-bottom: 3px; color: var(--ink); font-weight: 700; }
figure.leds svg { display: block; width: 100%; max-height: 250px; padding: 6px; border-radius: 6px; background: var(--wash); }
.leds text { fill: var(--soft); font: 9px var(--mono); }
.leds .column { text-anchor: middle; }
.leds .lit { fill: #e5301f; }
.leds .dark { fill: #cfd5dd; }
.leds .unknown { fill: none; stroke: #a3adb9; stroke-dasharray: 1.5 1.6; }
.leds .faded { opacity: .22; }
.leds .differs { fill: none; stroke: var(--ink); stroke-width: 1.6; }
.digits { display: block; margin-bottom: 4px; border-radius: 5px; background: var(--panel); }
.digits path { fill: none; stroke-width: 3.2; stroke-linecap: round; }
.digits .lit { stroke: #ff5340; }
.digits .dark { stroke: #272d37; }
.digits .unknown { stroke: #8b96a5; stroke-width: 1.4; stroke-dasharray: .1 2.6; }
.film { display: flex; flex-wrap: wrap; gap: 12px; }
.film figure { break-inside: avoid; }
.brightness { break-inside: avoid; }
.chart text { fill: var(--soft); font-size: 12px; text-anchor: middle; }
.chart .axis { text-anchor: end; }
.chart .grid { stroke: var(--line); }
.chart polyline { fill: none; stroke: #a3adb9; }
.chart rect { fill: #17753f22; stroke: #17753f88; }
.chart circle, .chart .value { fill: var(--tone); font-weight: 700; }
`;

const LOT = `
.counts { display: flex; flex-wrap: wrap; margin: 0 0 12px; border: 1px solid var(--line); border-radius: 8px; }
dl.counts div { display: block; flex: auto; padding: 6px 14px; }
.counts div + div { border-left: 1px solid var(--line); }
.counts dd { font-size: 1.35em; font-weight: 700; }
.lot-facts dd, .samples td, .detail h3, h1, .details { overflow-wrap: anywhere; }
dl.lot-facts div { grid-template-columns: 10.5em minmax(0, 1fr); }
.samples td { padding-block: 3px; }
.samples td:nth-child(2) { min-width: 9em; }
.samples td:nth-child(4), .samples td code { white-space: nowrap; }
.lot-rules .rules td:nth-child(3) { width: auto; }
.lot-rules small, .lot td:nth-child(2) code { white-space: nowrap; }
.spread { break-inside: avoid; }
.band { position: relative; display: block; width: 150px; height: 12px; margin: 4px 0 0 auto; background: var(--wash); }
.band b, .band i { position: absolute; min-width: 3px; }
.band b { height: 100%; border-inline: 1px solid #17753f; background: #17753f22; }
.band i { top: 3px; height: 6px; background: var(--tone); }
.detail > div { margin-top: 18px; }
.run { margin: 8px 0 0 12px; padding-left: 12px; border-left: 2px solid var(--line); break-inside: avoid; }
`;

const MEDIA = `
@media screen and (max-width: 700px) {
  article { margin: 0 0 12px; padding: 20px 16px; border-radius: 0; }
  dl.columns { display: block; }
  .verdict { flex-wrap: wrap; }
  .stamp { flex-basis: 100%; max-width: none; }
  .electrical ul { columns: 1; }
}
@page { margin: 15mm 15mm 17mm;
  @bottom-left { content: "segcheck"; color: #5a6675; font: 8pt sans-serif; }
  @bottom-right { content: counter(page) " / " counter(pages); color: #5a6675; font: 8pt sans-serif; } }
@media print {
  body { background: none; zoom: .85; }
  article { max-width: none; margin: 0; padding: 0 1px; box-shadow: none; }
  article + article { break-before: page; }
  a { color: inherit; text-decoration: none; }
  .scroll { overflow: visible; }
  .screen-only { display: none; }
  footer { margin: 8px 0 0; break-before: avoid; }
}
`;

export const STYLE: string = PAGE + VERDICT + LISTS + FIGURES + LOT + MEDIA;
/** What the certificate shares with the reports. It has a page layout of its own. */
export const SHARED_STYLE: string = PAGE + VERDICT + LISTS + LOT;
