// The names of what travels in a message beside the CAS.
export const ANNOTATION_TIME = 'TAE:AnnotationTime';

/** Our own additions to the protocol. Apache UIMA passes over them. */
export const DOCUMENT_NAME = 'spanlight:Document';
export const DOCUMENT_PART = 'spanlight:Part';
export const ERROR_CODE = 'spanlight:Code';
/** Each names the kind of table that its sender reads. They differ because UIMA's service sends a request's extras back. */
export const CLIENT_READS = 'spanlight:ClientReads';
export const SERVICE_READS = 'spanlight:ServiceReads';
export const STATISTICS = 'spanlight:Statistics';
