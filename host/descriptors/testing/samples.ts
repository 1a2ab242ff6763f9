import { engine, MOODY, parameter, setting } from '../../testing/project.ts';

const NAMESPACE = 'xmlns="http://uima.apache.org/resourceSpecifier"';

export const MARKUP = '<b>bold</b> [link](https://example.org) ![x](data:image/png,x) www.example.org *a*';

export const TYPES = `<typeSystemDescription ${NAMESPACE}>
  <types>
    <typeDescription>
      <name>acme.Invoice</name>
      <description>${MARKUP.replaceAll('<', '&lt;')}</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription><name>year</name><rangeTypeName>uima.cas.Integer</rangeTypeName></featureDescription>
      </features>
    </typeDescription>
    <typeDescription><name>acme.Reminder</name><supertypeName>acme.Invoice</supertypeName></typeDescription>
  </types>
</typeSystemDescription>
`;

export const ENGINE = engine(
  'Invoices',
  `<configurationParameters>
      ${parameter('Prefix', 'String', '<description>Starts a number.</description>')}
    </configurationParameters>
    <configurationParameterSettings>
      ${setting('Prefix', 'INV')}
    </configurationParameterSettings>
    <typeSystemDescription><imports><import location="my types/Types.xml"/></imports></typeSystemDescription>
    <capabilities><capability><outputs>
      <type>acme.Invoice</type>
    </outputs></capability></capabilities>`,
);

export const PROJECT = { 'Invoices.xml': ENGINE, 'my types/Types.xml': TYPES, 'moody.mjs': MOODY['moody.mjs'] };
