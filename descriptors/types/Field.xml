<?xml version="1.0" encoding="UTF-8"?>
<typeSystemDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <name>Fields</name>
  <description>The type in which a reader records what a document says about itself.</description>
  <version>1.0</version>
  <vendor>Spanlight</vendor>
  <types>
    <typeDescription>
      <name>spanlight.Field</name>
      <description>A cell of the document's row, a header of its mail, or a property such as its title. It stands at the start of the text and covers none.</description>
      <supertypeName>uima.tcas.Annotation</supertypeName>
      <features>
        <featureDescription>
          <name>name</name>
          <description>The name of the column, header or property.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
        <featureDescription>
          <name>value</name>
          <description>Its value, as text.</description>
          <rangeTypeName>uima.cas.String</rangeTypeName>
        </featureDescription>
      </features>
    </typeDescription>
  </types>
</typeSystemDescription>
