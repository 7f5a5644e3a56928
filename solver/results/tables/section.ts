// The files of a `section` study. This file runs in the browser too.

/** Every direction, and the monostatic ones on their own. */
export const [ECHO_WIDTH_TABLE, MONOSTATIC_WIDTH_TABLE] = ['echo-width', 'monostatic-width'];
export const NEAR_FIELD_TABLE = 'near-field';
/** The outline as it was solved, from which a report draws it. */
export const OUTLINE_FILE = 'outline.json';
