// The code that is written beside a new component's descriptor, so that it runs as it is.

export const ANNOTATOR = `export default class {
  initialize(context) {
    this.pattern = new RegExp(context.parameter('Pattern'), 'gu');
  }

  process(cas) {
    for (const { 0: text, index } of (cas.documentText ?? '').matchAll(this.pattern)) {
      cas.annotate('example.Mention', index, index + text.length, { label: text.toLowerCase() });
    }
  }
}
`;

export const CONSUMER = `export default class {
  documents = 0;

  initialize(context) {
    this.logger = context.logger;
  }

  process(cas) {
    this.documents++;
  }

  collectionProcessComplete() {
    this.logger.info(\`Saw \${this.documents} documents.\`);
  }
}
`;

export const READER = `export default class {
  initialize(context) {
    this.texts = context.parameter('Texts');
  }

  *documents() {
    for (const [at, text] of this.texts.entries()) yield { name: \`text-\${at + 1}\`, text };
  }
}
`;

export const INITIALIZER = `export default class {
  initializeCas(source, cas) {
    cas.documentText = new TextDecoder().decode(source);
  }
}
`;

export const FLOW_CONTROLLER = `export default class {
  initialize(context) {
    this.keys = [...context.delegates.keys()];
  }

  *flow(cas) {
    for (const key of this.keys) yield key;
  }
}
`;

export const RESOURCE = `export default class {
  initialize(parameters) {
    this.greeting = parameters.greeting;
  }
}
`;

export const PEAR_MANIFEST = `<?xml version="1.0" encoding="UTF-8"?>
<COMPONENT_INSTALLATION_DESCRIPTOR>
  <SUBMITTED_COMPONENT>
    <ID>Annotator</ID>
    <DESC>$main_root/desc/Annotator.xml</DESC>
  </SUBMITTED_COMPONENT>
</COMPONENT_INSTALLATION_DESCRIPTOR>
`;
