import { Button } from '@fluentui/react-components';
import { AddRegular } from '@fluentui/react-icons/svg/add';
import { FolderOpenRegular } from '@fluentui/react-icons/svg/folder-open';
import { MoreHorizontalRegular } from '@fluentui/react-icons/svg/more-horizontal';
import { type ReactElement, useState } from 'react';
import { hasErrors, type Span } from '../../../diagnostics/diagnostic';
import { bytesOf, chooseFile, fileDrop, stemOf } from '../../files';
import { freeName, sameDataset } from '../../state/project-store';
import { useField } from '../../state/store';
import { t } from '../../text';
import { type Dataset, sampleOf } from '../../workers/work';
import { useWorkbench } from '../context';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { Choice } from '../parts/inputs';
import { Editor } from '../parts/lazy-editor';
import { ProblemList } from '../parts/problem-list';
import { NameDialog } from './name-dialog';
import { emptyJson, useDraft } from './use-draft';

const DATA_FILES = '.json,.jsonc,.jsonl,.ndjson,.csv,.tsv,.txt,.xlsx,.xlsm';

/** `makeSample` gives data made from the template's bindings, where it has any. */
export function DataView({ makeSample }: { readonly makeSample?: () => Promise<string> }): ReactElement {
  const bench = useWorkbench();
  const { project, evaluation, view } = bench;
  const datasets = useField(project, 'datasets');
  const sample = useField(project, 'sample');
  const [other, setOther] = useState<Dataset>();
  const [renaming, setRenaming] = useState(false);
  const [reveal, setReveal] = useState<Span>();
  const stored = datasets.find((each) => other && sameDataset(each, other)) ?? sampleOf({ datasets, sample });
  const dataset: Dataset = stored ?? { kind: 'sample', name: t.data.firstSample, json: emptyJson('sample') };
  const { text, diagnostics, type } = useDraft(dataset);
  const listed = stored ? datasets : [dataset, ...datasets];

  const show = (next: Dataset): void => {
    setOther(next.kind === 'sample' ? undefined : next);
    if (next.kind === 'sample') project.update({ sample: next.name });
  };
  const add = (kind: Dataset['kind'], stem: string, json = emptyJson(kind)): void => {
    const added = { kind, json, name: freeName(stem, project.namesOf(kind), kind === 'source' ? '' : ' ') };
    project.putDataset(added);
    show(added);
  };
  /** Into the dataset on show if it is empty, so that nothing is lost; else into a new one. */
  const fill = (stem: string, json: string): void => {
    if (stored && !text.trim()) project.putDataset({ ...stored, json });
    else add(dataset.kind === 'source' ? 'source' : 'sample', stem, json);
  };
  const open = (file: File): Promise<boolean> =>
    bench.attempt(async () => {
      const read = await evaluation.call('read', await bytesOf(file), dataset.kind, file.name);
      const [first] = read.diagnostics;
      if (read.json !== undefined) fill(stemOf(file.name), read.json);
      if (first) view.update({ notice: { intent: first.severity, message: first.message } });
    });
  const make =
    makeSample && ((): Promise<boolean> => bench.attempt(async () => fill(t.data.madeSample, await makeSample())));
  const remove = (): void => project.removeDataset(dataset);

  return (
    <div className="view data" {...fileDrop(open)}>
      <div className="row">
        <Choice
          label={t.data.shown}
          options={listed.map(({ kind, name }, index) => [String(index), t.data.names[kind](name)] as const)}
          value={String(listed.indexOf(dataset))}
          onChange={(index) => show(listed[Number(index)]!)}
        />
        <IconButton label={t.data.open} icon={<FolderOpenRegular />} onClick={() => chooseFile(DATA_FILES, open)} />
        <ActionMenu
          actions={[
            { label: t.data.newSample, run: () => add('sample', t.data.firstSample) },
            make && { label: t.data.make, run: make },
            { label: t.data.newSource, run: () => add('source', t.data.firstSource) },
            project.namesOf('defaults').length === 0 && { label: t.data.newDefaults, run: () => add('defaults', '') },
          ]}
        >
          <IconButton label={t.data.add} icon={<AddRegular />} />
        </ActionMenu>
        <ActionMenu
          actions={[
            dataset.kind !== 'defaults' && { label: t.common.renameMore, run: () => setRenaming(true) },
            dataset.kind !== 'defaults' && {
              label: t.data.duplicate,
              run: () => add(dataset.kind, dataset.name, dataset.json),
            },
            { label: t.common.delete, run: remove },
          ]}
        >
          <IconButton label={t.data.actions} icon={<MoreHorizontalRegular />} disabled={!stored} />
        </ActionMenu>
      </div>
      <Editor
        key={`${dataset.kind} ${dataset.name}`}
        label={t.data.editor}
        placeholder={t.data.placeholders[dataset.kind]}
        value={text}
        onChange={type}
        diagnostics={diagnostics}
        reveal={reveal}
      />
      {diagnostics.length > 0 && (
        <ProblemList problems={diagnostics} onGo={({ location }) => setReveal({ ...location.span! })} />
      )}
      {!text.trim() && dataset.kind === 'sample' && (
        <div className="row wrap">
          <Button onClick={() => chooseFile(DATA_FILES, open)}>{t.data.openFile}</Button>
          {make && <Button onClick={make}>{t.data.make}</Button>}
        </div>
      )}
      <p className="hint">{hasErrors(diagnostics) ? t.data.notKept : t.data.hints[dataset.kind](dataset.name)}</p>
      {renaming && <NameDialog dataset={dataset} onRenamed={show} onClose={() => setRenaming(false)} />}
    </div>
  );
}
