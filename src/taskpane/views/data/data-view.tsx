import { Button, Spinner } from '@fluentui/react-components';
import { AddRegular } from '@fluentui/react-icons/svg/add';
import { FolderOpenRegular } from '@fluentui/react-icons/svg/folder-open';
import { MoreHorizontalRegular } from '@fluentui/react-icons/svg/more-horizontal';
import { type ReactElement, type ReactNode, useState } from 'react';
import { bytesOf, chooseFile, DATA_FILES, fileDrop, PICTURE_FILES, stemOf } from '../../files';
import { freeName, sameDataset } from '../../state/project-store';
import { emptyJson } from '../../state/reading-store';
import { useField } from '../../state/store';
import { t } from '../../text';
import type { DatasetKey } from '../../workers/reading-service';
import { type Dataset, sampleOf } from '../../workers/work';
import { useWorkbench } from '../context';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { Choice } from '../parts/inputs';
import { CultureChoice } from './culture-choice';
import { DatasetView } from './dataset-view';
import { NameDialog } from './name-dialog';
import { type ChosenPicture, PictureDialog } from './picture-dialog';
import { StoringChoice } from './storing-choice';

const isPicture = ({ name, type }: File): boolean =>
  type.startsWith('image/') || PICTURE_FILES.split(',').some((extension) => name.toLowerCase().endsWith(extension));

interface DataViewProps {
  /** Gives data made from the template's bindings, where it has any. */
  readonly makeSample?: () => Promise<string>;
  /** The choice of what gets a document, which needs the document at hand. */
  readonly division?: ReactNode;
}

export function DataView({ makeSample, division }: DataViewProps): ReactElement {
  const bench = useWorkbench();
  const { project, reading } = bench;
  const datasets = useField(project, 'datasets');
  const sample = useField(project, 'sample');
  const [other, setOther] = useState<DatasetKey>();
  const [renaming, setRenaming] = useState(false);
  const [picture, setPicture] = useState<ChosenPicture>();
  const [opening, setOpening] = useState(false);
  const stored = datasets.find((each) => other && sameDataset(each, other)) ?? sampleOf({ datasets, sample });
  const dataset: Dataset = stored ?? { kind: 'sample', name: t.data.firstSample, json: emptyJson('sample') };
  const { kind, name, json, origin } = dataset;
  const isBlank = json === emptyJson(kind) && !origin?.base64 && !origin?.text?.trim();
  const listed = stored ? datasets : [dataset, ...datasets];

  const show = (next: DatasetKey): void => {
    setOther(next.kind === 'sample' ? undefined : next);
    if (next.kind === 'sample') project.update({ sample: next.name });
  };
  const newKey = (ofKind: Dataset['kind'], stem: string): DatasetKey => ({
    kind: ofKind,
    name: freeName(stem, project.namesOf(ofKind), ofKind === 'source' ? '' : ' '),
  });
  const put = (added: Dataset): void => {
    project.putDataset(added);
    show(added);
  };
  const addEmpty = (ofKind: Dataset['kind'], stem: string): void =>
    put({ ...newKey(ofKind, stem), json: emptyJson(ofKind) });
  const addCopy = (): void => put({ ...dataset, ...newKey(kind, name) });
  /** The dataset on show if it is empty, so that nothing is lost; else a new one. */
  const roomFor = (stem: string): DatasetKey =>
    stored && isBlank ? { kind, name } : newKey(kind === 'source' ? kind : 'sample', stem);

  const openData = async (file: File): Promise<void> => {
    const key = roomFor(stemOf(file.name));
    await reading.open(key, file);
    show(key);
  };
  const openPicture = async (file: File): Promise<void> =>
    setPicture({ fileName: file.name, address: await reading.call('pictureAddress', await bytesOf(file), file.name) });
  const open = async (file: File): Promise<void> => {
    setOpening(true);
    await bench.attempt(() => (isPicture(file) ? openPicture(file) : openData(file)));
    setOpening(false);
  };
  const make =
    makeSample &&
    ((): Promise<boolean> =>
      bench.attempt(async () => put({ ...roomFor(t.data.madeSample), json: await makeSample() })));

  return (
    <div className="view data" {...fileDrop(open)}>
      <div className="row">
        <Choice
          label={t.data.shown}
          options={listed.map((each, index) => [String(index), t.data.names[each.kind](each.name)] as const)}
          value={String(listed.indexOf(dataset))}
          onChange={(index) => show(listed[Number(index)]!)}
        />
        <IconButton
          label={t.data.open}
          icon={opening ? <Spinner size="extra-tiny" /> : <FolderOpenRegular />}
          onClick={() => chooseFile(DATA_FILES, open)}
        />
        <ActionMenu
          actions={[
            { label: t.data.newSample, run: () => addEmpty('sample', t.data.firstSample) },
            make && { label: t.data.make, run: make },
            { label: t.picture.add, run: () => chooseFile(PICTURE_FILES, open) },
            { label: t.data.newSource, run: () => addEmpty('source', t.data.firstSource) },
            project.namesOf('defaults').length === 0 && {
              label: t.data.newDefaults,
              run: () => addEmpty('defaults', ''),
            },
          ]}
        >
          <IconButton label={t.data.add} icon={<AddRegular />} />
        </ActionMenu>
        <ActionMenu
          actions={[
            kind !== 'defaults' && { label: t.common.renameMore, run: () => setRenaming(true) },
            kind !== 'defaults' && { label: t.data.duplicate, run: addCopy },
            origin?.choices && !origin.fault
              ? { label: t.data.asJson, run: () => project.putDataset({ kind, name, json }) }
              : false,
            { label: t.common.delete, run: () => reading.remove(dataset) },
          ]}
        >
          <IconButton label={t.data.actions} icon={<MoreHorizontalRegular />} disabled={!stored} />
        </ActionMenu>
      </div>
      <DatasetView key={`${kind} ${name}`} dataset={dataset} />
      {isBlank && kind === 'sample' && (
        <div className="row wrap">
          <Button onClick={() => chooseFile(DATA_FILES, open)}>{t.data.openFile}</Button>
          {make && <Button onClick={make}>{t.data.make}</Button>}
        </div>
      )}
      {origin?.fault && <p className="hint">{t.data.notKept}</p>}
      {kind === 'sample' && division}
      {kind === 'sample' ? <StoringChoice /> : <p className="hint">{t.data.hints[kind](name)}</p>}
      <CultureChoice />
      {renaming && <NameDialog dataset={dataset} onRenamed={show} onClose={() => setRenaming(false)} />}
      {picture && <PictureDialog dataset={dataset} picture={picture} onClose={() => setPicture(undefined)} />}
    </div>
  );
}
