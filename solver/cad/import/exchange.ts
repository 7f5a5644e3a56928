/** A STEP, IGES or BREP file, checked and written again as plain ASCII. */
export interface Exchange {
  kind: 'step' | 'iges' | 'brep';
  text: string;
  /** The unit that it states, in metres. OpenCASCADE converts from it to millimetres, and otherwise converts nothing. */
  unit?: number;
  hasSolids: boolean;
  /** Whether it has faces that are part of no solid. */
  hasLooseFaces: boolean;
  notices: string[];
}

export const FACES_LEFT_OUT =
  'beside its bodies it has faces that close none, and they are left out. "open": true keeps every face, as a sheet.';
