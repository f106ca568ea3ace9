import { createHash } from 'node:crypto';

/** It is in each page, which so needs no second request. The colours are the app's. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fff; --band: #f6f7f7; --line: #e3e7e8; --edge: #7d898e;
  --text: #182024; --muted: #5c696f; --accent: #0b6b74; --on-accent: #fff;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #121517; --band: #191d20; --line: #2a3035; --edge: #6b767c;
    --text: #e6eaec; --muted: #99a5ab; --accent: #66cbd2; --on-accent: #0b2023;
  }
}
* { box-sizing: border-box }
body {
  margin: 0; background: var(--page); color: var(--text);
  font: 1.0625rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
header, main, footer { padding: 1rem max(1rem, 50% - 22rem) }
header, footer { display: flex; flex-wrap: wrap; align-items: center; gap: .5rem 1.25rem }
header { background: var(--band); border-bottom: 1px solid var(--line); padding-block: .75rem }
header > a { color: inherit; font-weight: 600 }
footer { margin-top: 2rem; border-top: 1px solid var(--line); font-size: .875rem }
footer > :last-child { margin-inline-start: auto }
a { color: var(--accent); text-decoration: none }
a:hover, p a, dd a { text-decoration: underline; text-underline-offset: .2em }
p.path a:not(:hover) { text-decoration: none }
form { display: flex; flex: 1 1 16rem; gap: .5rem }
main form { margin: 1.5rem 0 }
input, button { min-height: 2.75rem; padding: 0 .875rem; border-radius: 6px; font: inherit }
input { flex: 1; width: 0; border: 1px solid var(--edge); background: var(--page); color: inherit }
button { border: 0; background: var(--accent); color: var(--on-accent); cursor: pointer; white-space: nowrap }
h1 { margin: .5rem 0 .25rem; font-size: 1.75rem; line-height: 1.25 }
h1 a { color: inherit }
h2, h3 { margin: 1.75rem 0 .5rem; color: var(--muted); font-size: .9375rem; font-weight: 600 }
h2.word { color: inherit; font-size: 1.375rem }
h2.word + h3, h2.word + p + h3 { margin-top: .5rem }
p, ol, ul, dl, blockquote { margin: .25rem 0 }
ol { padding-inline-start: 2rem }
ol li { margin-bottom: 1rem }
ul { padding: 0; list-style: none }
ul li { margin-bottom: .625rem }
ul p { margin: 0 }
::placeholder { color: var(--muted); opacity: 1 }
li::marker, dt, footer, .muted, .example { color: var(--muted) }
.example { font-style: italic }
.small, .path { font-size: .9375rem }
.definition { font-size: 1.1875rem }
.words { font-weight: 500 }
summary { padding: .25rem 0; color: var(--accent); cursor: pointer }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .375rem 1.25rem }
dd { margin: 0 }
code { font: .875rem ui-monospace, monospace }
blockquote { padding: .75rem 1rem; border-radius: 6px; background: var(--band); white-space: pre-line }
table { width: 100%; border-collapse: collapse; font-size: .9375rem; font-variant-numeric: tabular-nums }
th, td { padding: .5rem 0 .5rem .5rem; border-bottom: 1px solid var(--line); font-weight: 400; text-align: end }
th:first-child { padding-inline-start: 0; text-align: start }
thead { color: var(--muted) }
tfoot th, tfoot td { border: 0; font-weight: 600 }
:target { border-radius: 4px; outline: 2px solid var(--line); outline-offset: 2px }
`.replace(/\s*\n\s*/g, ' ');

/** A page runs no script, and loads nothing but its icon. */
export const PAGE_POLICY = [
  "default-src 'none'",
  `style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`,
  "img-src 'self'",
  "form-action 'self'",
  "base-uri 'none'",
  "frame-ancestors 'none'",
].join('; ');
