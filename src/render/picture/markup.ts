import type { Span, TextStyle } from './spans.js';

export const GREY = '#8c959f';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Makes text safe in XML and HTML, in content and in attributes. Its control characters must be visible already. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\ufffe\uffff]/g, (character) => ENTITIES[character] ?? '\ufffd');
}

function css(style: TextStyle, element: 'span' | 'tspan'): string {
  const isSvg = element === 'tspan';
  return [
    style.color && `${isSvg ? 'fill' : 'color'}:${style.color}`,
    style.background && !isSvg && `background:${style.background}`,
    style.bold && 'font-weight:700',
    style.dim && `${isSvg ? 'fill-opacity' : 'opacity'}:.65`,
    style.italic && 'font-style:italic',
    style.underline && 'text-decoration:underline',
  ]
    .filter(Boolean)
    .join(';');
}

/** Styled text, as HTML spans or SVG ones. */
export function spanMarkup(spans: readonly Span[], element: 'span' | 'tspan'): string {
  return spans
    .map(({ text, style, href }) => {
      const rules = css(style, element);
      const styled = rules ? `<${element} style="${rules}">${escapeMarkup(text)}</${element}>` : escapeMarkup(text);
      return href === undefined ? styled : `<a href="${escapeMarkup(href)}">${styled}</a>`;
    })
    .join('');
}

export const FONT = 'ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono","Liberation Mono",monospace';

interface Theme {
  readonly paper: string;
  readonly ink: string;
}

/** The rules for a light page, then those for a reader who prefers dark. */
export function inBothThemes(rules: (theme: Theme) => string): string {
  const [light, dark] = [rules({ paper: '#ffffff', ink: '#1f2328' }), rules({ paper: '#0d1117', ink: '#e6edf3' })];
  return `${light}\n@media (prefers-color-scheme:dark){${dark}}`;
}
