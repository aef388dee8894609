/** DrawingML measures in English Metric Units (EMU), and Word in twips, which are twentieths of a point. */
export const EMU_PER_POINT = 12_700;
/** A pixel is a 96th of an inch, as in CSS. */
export const EMU_PER_PIXEL = 9525;
export const EMU_PER_TWIP = 635;
export const POINTS_PER_PIXEL = 0.75;
export const TWIPS_PER_POINT = 20;
export const TWIPS_PER_INCH = 1440;
export const TWIPS_PER_CENTIMETRE = TWIPS_PER_INCH / 2.54;
