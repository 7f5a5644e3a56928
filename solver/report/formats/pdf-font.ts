// The font of the PDF: pdfmake's Roboto, which has Latin, Greek, Cyrillic and the usual signs of engineering.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';

const fontFile = (style: string): string =>
  createRequire(import.meta.url).resolve(`pdfmake/fonts/Roboto/Roboto-${style}.ttf`);

export const ROBOTO = {
  normal: fontFile('Regular'),
  bold: fontFile('Medium'),
  italics: fontFile('Italic'),
  bolditalics: fontFile('MediumItalic'),
};
export const REPLACEMENT = '\ufffd';

const regular = create(readFileSync(ROBOTO.normal)) as Font;
const hasGlyph = (character: string): boolean => regular.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);

/** Puts a plain letter for a styled one that the font lacks, and `REPLACEMENT` for anything else that it lacks. */
export function drawable(text: string): string {
  return text.normalize('NFC').replace(/[^\n -~]/gu, (character) => {
    if (/\p{Cf}|\p{Variation_Selector}|\r/u.test(character)) return '';
    if (/\p{Cc}/u.test(character)) return ' ';
    if (hasGlyph(character)) return character;
    const plain = character.normalize('NFKC');
    return /^[\p{L}\p{N} ]+$/u.test(plain) && [...plain].every(hasGlyph) ? plain : REPLACEMENT;
  });
}
