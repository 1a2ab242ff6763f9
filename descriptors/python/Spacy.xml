<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.python</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>./spacy_annotator.py#SpacyAnnotator</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>spaCy</name>
    <description>Finds tokens, sentences and entities with a spaCy pipeline. It needs Python with dkpro-cassis and spacy.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>Model</name>
        <description>An installed pipeline such as en_core_web_sm, its folder, or blank:en for a tokenizer alone.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Patterns</name>
        <description>A .jsonl file of patterns for spaCy's entity ruler.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>Model</name>
        <value>
          <string>blank:en</string>
        </value>
      </nameValuePair>
    </configurationParameterSettings>
    <typeSystemDescription>
      <imports>
        <import location="../types/TextTypes.xml"/>
      </imports>
      <types>
        <typeDescription>
          <name>spanlight.spacy.Entity</name>
          <description>An entity of any kind. People, organizations and places also get their own types.</description>
          <supertypeName>uima.tcas.Annotation</supertypeName>
          <features>
            <featureDescription>
              <name>label</name>
              <description>spaCy's label, such as ORG.</description>
              <rangeTypeName>uima.cas.String</rangeTypeName>
            </featureDescription>
          </features>
        </typeDescription>
      </types>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">spanlight.text.Token</type>
          <type allAnnotatorFeatures="true">spanlight.text.Sentence</type>
          <type allAnnotatorFeatures="true">spanlight.text.Person</type>
          <type allAnnotatorFeatures="true">spanlight.text.Organization</type>
          <type allAnnotatorFeatures="true">spanlight.text.Location</type>
          <type allAnnotatorFeatures="true">spanlight.spacy.Entity</type>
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
