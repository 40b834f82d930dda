import type { Span, TextStyle } from './spans.js';

export const GREY = '#8c959f';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/**
 * Escapes text for XML or HTML, as element content or as an attribute value. U+FFFE and U+FFFF, which XML forbids,
 * become U+FFFD. Control characters are not handled here: the caller must already have made them visible.
 */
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

/** Returns styled text as `<span>` elements for HTML or `<tspan>` elements for SVG. Unstyled text is only escaped. */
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
  readonly background: string;
  readonly foreground: string;
}

/** Calls `rules` for the light theme and for the dark theme, and returns CSS that follows the reader's preference. */
export function inBothThemes(rules: (theme: Theme) => string): string {
  const light = rules({ background: '#ffffff', foreground: '#1f2328' });
  const dark = rules({ background: '#0d1117', foreground: '#e6edf3' });
  return `${light}\n@media (prefers-color-scheme:dark){${dark}}`;
}
