import { Button, Checkbox, Textarea } from '@fluentui/react-components';
import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef, useState } from 'react';
import { formulaCompletions } from '../../../template/recipes/formula-completions';
import type { ExpressionRecipe, FormulaRecipe } from '../../../template/recipes/recipe';
import { c } from '../../calculation-text';
import type { FieldsProps } from './fields';

export function FormulaFields({ recipe, palette, onChange }: FieldsProps<FormulaRecipe>): ReactElement {
  const { text } = recipe;
  const area = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState(text.length);
  /** Where the caret goes once an inserted name is on show. */
  const afterInsert = useRef<number>(undefined);
  useLayoutEffect(() => {
    if (afterInsert.current === undefined) return;
    area.current!.focus();
    area.current!.setSelectionRange(afterInsert.current, afterInsert.current);
    afterInsert.current = undefined;
  });

  const { start, offers } = formulaCompletions(text.slice(0, caret), palette);
  const insert = (offer: string): void => {
    afterInsert.current = start + offer.length;
    setCaret(afterInsert.current);
    onChange({ ...recipe, text: text.slice(0, start) + offer + text.slice(caret) });
  };
  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    const completes = start < caret && offers.length > 0;
    if (event.key !== 'Enter' && !(event.key === 'Tab' && completes && !event.shiftKey)) return;
    event.preventDefault();
    if (completes) insert(offers[0]!);
    else event.currentTarget.form?.requestSubmit();
  };
  return (
    <>
      <Textarea
        ref={area}
        autoFocus
        aria-label={c.formula.label}
        placeholder={c.formula.placeholder}
        spellCheck={false}
        value={text}
        onChange={({ target }, { value }) => {
          setCaret(target.selectionStart);
          onChange({ ...recipe, text: value });
        }}
        onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
        onKeyDown={onKeyDown}
      />
      <div className="row wrap chips" role="group" aria-label={c.formula.names}>
        {offers.map((offer) => (
          <Button key={offer} size="small" shape="circular" onClick={() => insert(offer)}>
            {offer}
          </Button>
        ))}
      </div>
      <Checkbox
        label={c.formula.emptyIsZero}
        checked={recipe.emptyIsZero}
        onChange={(_, { checked }) => onChange({ ...recipe, emptyIsZero: checked === true })}
      />
    </>
  );
}

export function ExpressionFields({ recipe, onChange }: FieldsProps<ExpressionRecipe>): ReactElement {
  return (
    <Textarea
      className="mono"
      rows={6}
      autoFocus
      aria-label={c.form.expression}
      spellCheck={false}
      value={recipe.text}
      onChange={(_, { value }) => onChange({ ...recipe, text: value })}
    />
  );
}
