import { Button } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import type { FormField } from '../../../template/inputs/form';
import { bytesOf, chooseFile, fileDrop, PICTURE_FILES, toBase64 } from '../../files';
import { t } from '../../text';

interface FileAnswerProps {
  readonly field: FormField;
  /** A data URI, or empty. */
  readonly answer: string;
  readonly onChange: (answer: string) => void;
}

const DOCUMENT_FILES = '.docx,.pptx';

/** A picture or a document, chosen or dropped. The engine says so if it cannot use the file. */
export function FileAnswer({ field: { kind, label }, answer, onChange }: FileAnswerProps): ReactElement {
  const [fileName, setFileName] = useState('');
  const take = async (file: File): Promise<void> => {
    onChange(`data:${file.type || 'application/octet-stream'};base64,${toBase64(await bytesOf(file))}`);
    setFileName(file.name);
  };
  const choose = (): void => chooseFile(kind === 'picture' ? PICTURE_FILES : DOCUMENT_FILES, take);
  return (
    <div className="row file-answer" {...fileDrop(take)}>
      {answer && kind === 'picture' && <img src={answer} alt="" />}
      {answer && <span className="grow">{fileName}</span>}
      <Button size="small" aria-label={t.fill.chooseFor(label)} onClick={choose}>
        {t.fill.chooseFile}
      </Button>
      {answer && (
        <Button size="small" aria-label={t.fill.remove(label)} onClick={() => onChange('')}>
          {t.fill.clear}
        </Button>
      )}
    </div>
  );
}
