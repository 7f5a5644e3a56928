// The colours that both formats print in.

export const PALETTE = {
  text: '#1d2229',
  muted: '#5b6572',
  accent: '#1f5fa8',
  rule: '#d9dce1',
  panel: '#f3f5f8',
  error: { ink: '#b3202c', paper: '#fdeeee' },
  warning: { ink: '#8a5700', paper: '#fdf5e3' },
};
