<?xml version="1.0" encoding="UTF-8"?>
<typeSystemDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <name>Source information</name>
  <description>The type in which readers record where a document came from.</description>
  <version>1.0</version>
  <vendor>Spanlight</vendor>
  <types>
    <typeDescription>
      <name>org.apache.uima.examples.SourceDocumentInformation</name>
      <description>Where the text of this CAS came from.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>uri</name>
          <description>The address of the source, such as file:/notes/a.txt.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>offsetInSource</name>
          <description>Where this text starts in the source. It is 0 unless the source was cut into segments.</description>
          <rangeTypeName>uima.cas.Integer</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>documentSize</name>
          <description>The size of a file in bytes, or of a segment in characters.</description>
          <rangeTypeName>uima.cas.Integer</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>lastSegment</name>
          <description>True on the last segment of a document, and on the last document of a collection.</description>
          <rangeTypeName>uima.cas.Boolean</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
  </types>
</typeSystemDescription>
