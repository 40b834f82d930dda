import { FONT_SIZE, LINE_HEIGHT, MARGIN } from '../picture/geometry.js';
import { FONT, inBothThemes } from '../picture/markup.js';
import { shapeRules } from '../picture/shapes.js';
import { AGE_CELLS, AUTHOR_CELLS } from './metrics.js';

/**
 * The CSS of the HTML page. It uses these names:
 *
 * - `.loading` is on the root element until the main script starts, and `.live` is on the body from then on. Neither
 *   class is ever set where scripts are blocked.
 * - `#sheet` holds the rendered rows, and `.chosen` is the selected row.
 * - `--paper` and `--ink` are the background and text colours.
 */
export const STYLE = `
:root{color-scheme:light dark;overflow-anchor:none;-webkit-text-size-adjust:100%}
${inBothThemes(({ background, foreground }) => `:root{--paper:${background};--ink:${foreground}}`)}
body{margin:0;background:var(--paper);color:var(--ink);font:${FONT_SIZE}px/${LINE_HEIGHT}px ${FONT}}
[hidden],.loading main,.loading #status{display:none!important}
a{color:inherit;text-decoration:none}
a:hover{text-decoration:underline}

header,aside{z-index:1;box-sizing:border-box;padding:6px ${MARGIN}px;background:var(--paper);border:solid #8886}
header{position:sticky;top:0;display:flex;flex-wrap:wrap;gap:2px 16px;align-items:center;border-width:0 0 1px}
h1{margin:0;font:inherit;font-weight:700;overflow-wrap:anywhere}
#status{flex:1 1 24ch;opacity:.7}
.live #status{overflow:hidden;white-space:nowrap;text-overflow:ellipsis}
form{display:flex;flex:0 1 52ch;gap:4px;min-width:0}
input,select,button{font:inherit;color:inherit;background:var(--paper);border:1px solid #8888;border-radius:4px;padding:0 6px;height:26px;box-sizing:border-box}
input{flex:1;min-width:0;width:0}
select{width:13ch}
aside{position:fixed;left:0;right:0;bottom:0;max-height:34vh;overflow:auto;border-width:1px 0 0;overflow-wrap:anywhere}
aside p{margin:0;white-space:pre-wrap}
aside a{text-decoration:underline}
aside i{font-style:normal;opacity:.7}
aside button{float:right}

#summary{margin:0;padding:${MARGIN}px;font:inherit;overflow-x:auto;border-bottom:1px solid #8886}
main{position:relative;margin:${MARGIN}px 0}
.live main{margin-bottom:36vh;overflow:clip}
body:not(.live) main{width:max-content;min-width:100%}
#sheet{position:relative}
.live #sheet{position:absolute;left:0;right:0}
svg{position:absolute;top:0;left:0;pointer-events:none}
svg a rect{pointer-events:all;cursor:pointer}
svg .dim{stroke-opacity:.2;fill-opacity:.2}
${shapeRules('var(--paper)')}

.row,.count{padding:0 ${MARGIN}px 0 var(--x);white-space:pre}
.count{height:${LINE_HEIGHT}px;opacity:.65}
.row{position:relative;display:flex;align-items:flex-start;overflow:clip;cursor:pointer;scroll-margin:40vh 0}
.row:hover{background:#8882}
.row.dim{opacity:.35}
.row.match{opacity:1;background:#d9a01830}
.row.chosen,body:not(.live) .row:target{background:#4c94ff38}
.text,.author{min-width:0;overflow:clip;text-overflow:ellipsis}
.tail,.author,time{flex:none}
.author,time{margin-left:auto;opacity:.65}
.author{width:${AUTHOR_CELLS - 2}ch;padding-left:2ch}
time{min-width:${AGE_CELLS}ch;text-align:right}
.author+time{margin-left:0}
.stack{flex:1;min-width:0;white-space:pre-wrap;overflow-wrap:anywhere}
.stack>div{overflow:hidden}
.subject{display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:var(--lines)}
.body{position:absolute;bottom:0;left:var(--x);right:0;overflow:auto hidden;scrollbar-width:none}
.stack .label,.stack .word{display:inline-block;box-sizing:border-box;max-width:100%;vertical-align:top;word-break:break-all}
.end{opacity:.65}
.label{padding:0 6px;border-radius:9px;box-shadow:inset 0 0 0 1px var(--c);background:color-mix(in srgb,var(--c) 18%,transparent)}
.label.head{font-weight:700}
.label.tag{border-radius:3px}
.label.remote,.label.more{background:none}
`;
