<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>org.apache.uima.examples.casMultiplier.SimpleTextMerger</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Text Merger</name>
    <description>Joins the segments from a Text Segmenter into one document again. Put both into the same aggregate.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>AnnotationTypesToCopy</name>
        <description>The types whose annotations are carried over into the joined document.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
    </configurationParameters>
    <typeSystemDescription>
      <imports>
        <import location="../org/apache/uima/examples/SourceDocumentInformation.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs>
          <type>org.apache.uima.examples.SourceDocumentInformation</type>
        </inputs>
        <outputs/>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>false</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>true</outputsNewCASes>
    </operationalProperties>
  </analysisEngineMetaData>
</analysisEngineDescription>
