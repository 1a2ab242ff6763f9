// XMI writes a type's package as an XML namespace: `uima.tcas.Annotation` is `Annotation` in `http:///uima/tcas.ecore`.

export const XMI_NAMESPACE = 'http://www.omg.org/XMI';
export const NO_NAMESPACE = 'http:///uima/noNamespace.ecore';

export function namespaceOf(typeName: string): string {
  const dot = typeName.lastIndexOf('.');
  return dot < 0 ? NO_NAMESPACE : `http:///${typeName.slice(0, dot).replaceAll('.', '/')}.ecore`;
}

export function typeNameOf(namespace: string, localName: string): string {
  if (namespace === NO_NAMESPACE) return localName;
  const path = namespace.replace(/^[a-z]+:(\/\/[^/]*)?\/*/i, '').replace(/\.ecore$/, '');
  return `${path.replaceAll('/', '.')}.${localName}`;
}
