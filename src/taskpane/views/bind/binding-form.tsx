import { ToggleButton } from '@fluentui/react-components';
import { type ReactElement, useMemo, useState } from 'react';
import type { Binding, FoundBinding } from '../../../bindings/binding';
import type { BindingType, Parameter } from '../../../bindings/catalogue/binding-type';
import type { Edit } from '../../../bindings/target';
import { formatForKey } from '../../../template/authoring/field-format';
import type { Glimpse } from '../../../template/authoring/glimpse';
import { parameterValue, withParameter } from '../../../template/authoring/scopes';
import type { DocumentMap } from '../../selection/document-map';
import { type Spot, withoutSpaces } from '../../selection/spot';
import type { Calculated } from '../../state/calculating';
import { useField } from '../../state/store';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { useMap, useSession } from '../context';
import { BoundCard } from './bound-card';
import { CalculationLink } from './calculation-link';
import { FieldFormat } from './field-format';
import { KeyPicker } from './key-picker';
import { ParameterInput } from './parameter-input';
import { RegroupOffer } from './regroup-offer';
import { WrittenForm } from './written-form';

interface BindingFormProps {
  readonly spot: Spot;
  readonly type: BindingType;
  /** The spot's binding of this type. */
  readonly existing?: FoundBinding;
  readonly onList?: (key: string) => void;
}

const DRAFT = 'draft';
/** Parameters of these kinds wait until there is a binding, so that the keys stay in sight. */
const REFINEMENTS: readonly Parameter['kind'][] = ['flag', 'stripe'];

/** A shape's alt text and a section's name are kept as the binding's free text, but for an old picture's description. */
function blankBinding({ name, role, parameters }: BindingType, { ownText, bindings }: Spot): Binding {
  const own = parameters.find((parameter) => ['AltText', 'Label'].includes(parameter.name));
  const text = own && role !== 'picture' && (bindings[0]?.options[own.name] ?? ownText);
  return { type: name, key: '', options: text ? { [own.name]: text } : {} };
}

/** Content can show only one value, so a second one takes the place of the first. */
function replaced(map: DocumentMap, spot: Spot, type: BindingType): FoundBinding | undefined {
  const fills = ({ wraps, opens, carrier }: BindingType): boolean => !wraps && !opens && carrier !== 'shape';
  return spot.bindings.find(
    (binding) => binding.carrier === type.carrier && fills(type) && fills(map.scopes.typeOf(binding)),
  );
}

/** The form of any binding type, drawn from its record. Each choice is written as soon as the binding is whole. */
export function BindingForm({ spot, type, existing, onList }: BindingFormProps): ReactElement {
  const session = useSession();
  const map = useMap();
  const steps = useField(session.view, 'steps');
  const keys = type.parameters.filter(({ kind }) => kind === 'key');
  const [draft, setDraft] = useState(() => blankBinding(type, spot));
  const [parameter, setParameter] = useState(keys[0]);
  const [pointed, setPointed] = useState('');
  const binding: Binding = existing ?? draft;

  const { scope, row } = existing ?? spot;
  const inner = parameter?.inner ? binding.key : undefined;
  const viewpoint = useMemo((): Viewpoint => {
    const { format, bindings } = map;
    if (inner === undefined) return { format, bindings, steps, nesting: { scope, row } };
    const list = { id: DRAFT, type: type.name, carrier: type.carrier, key: inner, options: {}, scope, row };
    return {
      format,
      bindings: [...bindings, { ...list, place: '', target: '', written: '' }],
      steps,
      nesting: { scope: DRAFT },
    };
  }, [map, steps, scope, row, inner, type]);

  const editFor = (next: Binding): Edit => {
    const old = existing ?? replaced(map, spot, type);
    const { target, range } = spot.anchor;
    const words = range && !type.wraps && { range: withoutSpaces(map.target(target)?.text ?? '', range) };
    return old
      ? { action: 'change', id: old.id, binding: next }
      : { action: 'bind', ...spot.anchor, ...words, carrier: type.carrier, binding: next };
  };
  const write = async (next: Binding, project?: Calculated['project']): Promise<boolean> => {
    const lacking = type.parameters.find((each) => !each.optional && !parameterValue(next, each.name));
    if (!lacking) return session.change({ edits: [editFor(next)], project });
    setDraft(next);
    if (lacking.kind === 'key') setParameter(lacking);
    return project ? session.change({ edits: [], project }) : true;
  };
  const set = (name: string, value: string): void => {
    void write(withParameter(binding, name, value));
  };
  const formatParameter = type.parameters.find(({ kind }) => kind === 'format');
  const withKey = (key: string, value: Glimpse | undefined, suggested = ''): Binding => {
    const next = withParameter(binding, parameter!.name, key);
    // A cell has Excel's own number format, which the author chose.
    if (!formatParameter || !value || type.carrier === 'name') return next;
    const { target, range } = spot.anchor;
    const replaced = (map.target(target)?.text ?? '').slice(range?.start, range?.end);
    const current = parameterValue(binding, formatParameter.name);
    const format = formatForKey(value, { replaced, current, suggested, culture: session.project.state.culture });
    return format === current ? next : withParameter(next, formatParameter.name, format);
  };
  const bound = parameter && existing ? parameterValue(existing, parameter.name) : '';

  return (
    <>
      {existing ? <BoundCard binding={existing} /> : <p className="card unbound hint">{type.help}</p>}
      {existing && type.opens === 'items' && <RegroupOffer viewpoint={viewpoint} repeat={existing} />}
      {bound && <CalculationLink {...{ viewpoint, bound }} />}
      {existing && formatParameter && (
        <FieldFormat
          binding={existing}
          pattern={parameterValue(existing, formatParameter.name)}
          onChange={(pattern) => set(formatParameter.name, pattern)}
        />
      )}
      {type.parameters.map(
        (each) =>
          each.kind !== 'key' &&
          each.kind !== 'format' &&
          (existing || !REFINEMENTS.includes(each.kind)) && (
            <ParameterInput
              key={each.name}
              parameter={each}
              value={parameterValue(binding, each.name)}
              onChange={(value) => set(each.name, value)}
            />
          ),
      )}
      {keys.length > 1 && (
        <div className="row wrap" role="group" aria-label={t.bind.parameters}>
          {keys.map((each) => (
            <ToggleButton
              key={each.name}
              size="small"
              appearance="subtle"
              checked={each === parameter}
              onClick={() => setParameter(each)}
            >
              {t.bind.parameter(each.label, parameterValue(binding, each.name))}
            </ToggleButton>
          ))}
        </div>
      )}
      {parameter?.optional && parameterValue(binding, parameter.name) && (
        <button className="link" onClick={() => set(parameter.name, '')}>
          {t.bind.clear(parameter.label)}
        </button>
      )}
      {parameter ? (
        <KeyPicker
          viewpoint={viewpoint}
          model={parameter.model!}
          current={parameterValue(binding, parameter.name)}
          chartPart={map.target(spot.anchor.target)?.chartPart}
          onPick={({ key, value }) => void write(withKey(key, value))}
          onCalculated={({ key, value, format, project }) => write(withKey(key, value, format), project)}
          onList={existing ? undefined : onList}
          onPoint={setPointed}
        />
      ) : (
        <div className="grow" />
      )}
      <WrittenForm
        type={type}
        existing={existing}
        binding={parameter && pointed ? withParameter(draft, parameter.name, pointed) : draft}
      />
    </>
  );
}
