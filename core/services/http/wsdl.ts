import { printDocument, type XmlNode } from '../../descriptors/xml/print.ts';
import { NAMESPACE, OPERATIONS, type Operation } from './soap.ts';

const HELP: Record<Operation, string> = {
  getMetaData: "Gives an analysisEngineMetaData document, which has the service's type system.",
  process: 'Takes either a CAS as XMI or a text, and gives the analysed CAS as XMI.',
  batchProcessComplete: 'Tells every instance that a batch has ended.',
  collectionProcessComplete: 'Tells every instance that the collection has ended.',
};

const node = (name: string, attributes: Record<string, string> = {}, ...children: XmlNode[]): XmlNode => ({
  name,
  attributes,
  children,
});

function schemaElement(name: string, fields: readonly string[]): XmlNode {
  const children = fields.map((field) =>
    node('xsd:element', {
      name: field.replace('?', ''),
      type: field.endsWith('Ms') ? 'xsd:double' : 'xsd:string',
      ...(field.endsWith('?') && { minOccurs: '0' }),
    }),
  );
  return node('xsd:element', { name }, node('xsd:complexType', {}, node('xsd:sequence', {}, ...children)));
}

export function wsdlOf(serviceName: string, url: string, operations: Operation[]): string {
  const elements = operations.flatMap((name): [string, readonly string[]][] => [
    [name, OPERATIONS[name][0]],
    [`${name}Response`, OPERATIONS[name][1]],
  ]);
  const schema = { targetNamespace: NAMESPACE, elementFormDefault: 'qualified' };
  const literal = node('soap:body', { use: 'literal' });
  const abstract = (name: Operation) =>
    node(
      'operation',
      { name },
      { name: 'documentation', text: HELP[name] },
      node('input', { message: `tns:${name}` }),
      node('output', { message: `tns:${name}Response` }),
    );
  const bound = (name: Operation) =>
    node(
      'operation',
      { name },
      node('soap:operation', { soapAction: name }),
      node('input', {}, literal),
      node('output', {}, literal),
    );
  return printDocument(
    node(
      'definitions',
      {
        targetNamespace: NAMESPACE,
        xmlns: 'http://schemas.xmlsoap.org/wsdl/',
        'xmlns:soap': 'http://schemas.xmlsoap.org/wsdl/soap/',
        'xmlns:xsd': 'http://www.w3.org/2001/XMLSchema',
        'xmlns:tns': NAMESPACE,
      },
      node('types', {}, node('xsd:schema', schema, ...elements.map(([name, fields]) => schemaElement(name, fields)))),
      ...elements.map(([name]) =>
        node('message', { name }, node('part', { name: 'parameters', element: `tns:${name}` })),
      ),
      node('portType', { name: 'Analysis' }, ...operations.map(abstract)),
      node(
        'binding',
        { name: 'AnalysisBinding', type: 'tns:Analysis' },
        node('soap:binding', { style: 'document', transport: 'http://schemas.xmlsoap.org/soap/http' }),
        ...operations.map(bound),
      ),
      node(
        'service',
        // An XML name, which a service's own need not be.
        { name: serviceName.replace(/^urn:/, '').replace(/^(?![A-Za-z])|[^\w.-]/g, '_') },
        node('port', { name: 'AnalysisPort', binding: 'tns:AnalysisBinding' }, node('soap:address', { location: url })),
      ),
    ),
  );
}
