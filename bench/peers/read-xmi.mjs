// Spanlight reads a folder of XMI files into one CAS after another, and prints how many annotations they hold.
import { createCas, findTypeSystem, listCasFiles, loadCas } from '../../dist/index.js';

const folder = process.argv[2];
const into = createCas(findTypeSystem(folder));
let annotations = 0;
// The peers sort their annotation index as they load. `spans` makes Spanlight sort its own.
for (const { file } of listCasFiles(folder))
  annotations += loadCas(file, { into }).spans('uima.tcas.Annotation').length / 2;
console.log(annotations);
