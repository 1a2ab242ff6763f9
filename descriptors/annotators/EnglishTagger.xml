<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>spanlight:EnglishTagger</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>English Tagger</name>
    <description>Gives each of the tokenizer's tokens in English text its lemma and part of speech.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <typeSystemDescription>
      <imports>
        <import location="../types/TextTypes.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs>
          <type>spanlight.text.Token</type>
          <type>spanlight.text.Sentence</type>
        </inputs>
        <outputs>
          <feature>spanlight.text.Token:lemma</feature>
          <feature>spanlight.text.Token:pos</feature>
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
