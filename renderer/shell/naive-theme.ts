// Dresses naive-ui's controls in the colours of theme.css. It mixes colours itself, so it needs values, not variables.
import type { GlobalThemeOverrides } from 'naive-ui';

export function naiveOverrides(): GlobalThemeOverrides {
  const style = getComputedStyle(document.body);
  const colour = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  const shades = (role: string, name: string): Record<string, string> =>
    Object.fromEntries(['', 'Hover', 'Pressed', 'Suppl'].map((state) => [`${role}Color${state}`, colour(name)]));
  return {
    common: {
      ...shades('primary', 'accent'),
      ...shades('info', 'accent'),
      ...shades('error', 'error'),
      ...shades('warning', 'warning'),
      bodyColor: colour('surface'),
      cardColor: colour('surface'),
      popoverColor: colour('surface-raised'),
      modalColor: colour('surface'),
      textColor1: colour('text'),
      textColor2: colour('text'),
      textColor3: colour('text-muted'),
      dividerColor: colour('border'),
      hoverColor: colour('highlight'),
      fontFamily: style.fontFamily,
      fontSize: '13px',
      fontSizeSmall: '13px',
      fontSizeMedium: '13px',
      lineHeight: '1.45',
      heightSmall: '26px',
      borderRadius: '4px',
    },
    Input: {
      color: colour('field'),
      colorFocus: colour('field'),
      border: `1px solid ${colour('border')}`,
      paddingSmall: '0 7px',
    },
    Dropdown: { optionHeightSmall: '26px' },
  };
}
