import { folderWith } from '../../../testing/files.ts';
import { readerOf } from './harness.ts';

/** What the folder reader makes of a folder: by name, each document's text and fields, or else its error. */
export async function readFolder(InputDirectory, parameters = {}) {
  const warnings = [];
  const log = ({ message }) => warnings.push(message);
  const reader = await readerOf('readers/FolderReader', { InputDirectory, ...parameters }, { log });
  const cas = reader.newCas();
  const documents = {};
  for await (const document of reader.documents()) {
    documents[document.name] = await reader.fill(document, cas).then(
      () => ({
        text: cas.documentText,
        fields: cas.select('Field').map((it) => `${it.get('name')}: ${it.get('value')}`),
      }),
      ({ cause: { code, message, hint, place } }) => ({ code, message, hint, line: place?.line }),
    );
  }
  return { documents, warnings };
}

export const readFiles = (files, parameters = {}) => readFolder(folderWith(files), parameters);

export async function readOne(name, content, parameters = {}) {
  const { documents, warnings } = await readFiles({ [name]: content }, parameters);
  return { ...documents[name], warnings };
}
