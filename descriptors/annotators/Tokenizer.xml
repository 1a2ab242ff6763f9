<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>spanlight:Tokenizer</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Tokenizer</name>
    <description>Splits text in any script into tokens and sentences, Chinese, Japanese and Thai included.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <typeSystemDescription>
      <imports>
        <import location="../types/TextTypes.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type>spanlight.text.Token</type>
          <type>spanlight.text.Sentence</type>
        </outputs>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>true</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </analysisEngineMetaData>
</analysisEngineDescription>
