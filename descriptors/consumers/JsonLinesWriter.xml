<?xml version="1.0" encoding="UTF-8"?>
<casConsumerDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <implementationName>spanlight:JsonLinesWriter</implementationName>
  <processingResourceMetaData>
    <name>JSON Lines Writer</name>
    <description>Writes a line of JSON for each annotation, for all documents, in one file.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>OutputFile</name>
        <description>The file to write, such as annotations.jsonl. It is replaced if it exists.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Types</name>
        <description>The annotation types to write, with their subtypes. Leave it empty for all but tokens, sentences and what describes the whole document.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Fields</name>
        <description>The fields of the document to write with each annotation, such as the column id of its row or the header from of its mail.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <capabilities>
      <capability>
        <inputs/>
        <outputs/>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>false</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </processingResourceMetaData>
</casConsumerDescription>
