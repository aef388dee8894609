import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

/** Every colour is one of Fluent's variables, so the editor follows the pane's theme. */
export const editorTheme: Extension = [
  EditorView.theme({
    '&': { height: '100%', color: 'var(--colorNeutralForeground1)', fontSize: 'var(--fontSizeBase200)' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { fontFamily: 'var(--fontFamilyMonospace)', lineHeight: '1.6' },
    '.cm-content': { caretColor: 'var(--colorNeutralForeground1)', padding: '6px 0' },
    '.cm-placeholder': { color: 'var(--colorNeutralForeground3)' },
    '.cm-gutters': { background: 'none', border: 'none', color: 'var(--colorNeutralForeground3)' },
    '&.cm-focused .cm-matchingBracket': { background: 'var(--colorNeutralBackground5)' },
    '.cm-tooltip': {
      background: 'var(--colorNeutralBackground1)',
      border: '1px solid var(--colorNeutralStroke2)',
      borderRadius: 'var(--borderRadiusMedium)',
      boxShadow: 'var(--shadow8)',
      maxWidth: 'calc(100vw - 16px)',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul': {
      fontFamily: 'var(--fontFamilyMonospace)',
      maxWidth: 'min(480px, calc(100vw - 24px))',
      minWidth: '220px',
    },
    '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': {
      background: 'var(--colorBrandBackground)',
      color: 'var(--colorNeutralForegroundOnBrand)',
    },
    '.cm-completionDetail': { fontStyle: 'normal', marginLeft: '12px' },
    '.cm-completionInfo, .cm-diagnostic': { fontFamily: 'var(--fontFamilyBase)' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, class: 'code-definition' },
      { tag: tags.string, class: 'code-string' },
      { tag: [tags.number, tags.bool, tags.null], class: 'code-number' },
    ]),
  ),
];
