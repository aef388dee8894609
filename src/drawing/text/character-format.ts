import type { Color } from '../color';

/** Changes to the look of text. What is absent stays as the template has it. */
export interface CharacterFormat {
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly capitals?: boolean;
  readonly script?: 'sub' | 'super';
  readonly font?: string;
  /** In points. */
  readonly size?: number;
  /** In points, between letters. */
  readonly spacing?: number;
  readonly color?: Color;
  readonly highlight?: Color;
}
