<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>false</primitive>
  <delegateAnalysisEngineSpecifiers>
    <delegateAnalysisEngine key="Tokenizer">
      <import location="Tokenizer.xml"/>
    </delegateAnalysisEngine>
    <delegateAnalysisEngine key="EnglishTagger">
      <import location="EnglishTagger.xml"/>
    </delegateAnalysisEngine>
    <delegateAnalysisEngine key="Entities">
      <import location="Entities.xml"/>
    </delegateAnalysisEngine>
  </delegateAnalysisEngineSpecifiers>
  <analysisEngineMetaData>
    <name>Default Pipeline</name>
    <description>Tokens and sentences in any script. For English also lemmas, parts of speech, people, organizations, places, dates, money and addresses.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <flowConstraints>
      <fixedFlow>
        <node>Tokenizer</node>
        <node>EnglishTagger</node>
        <node>Entities</node>
      </fixedFlow>
    </flowConstraints>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">spanlight.text.Token</type>
          <type>spanlight.text.Sentence</type>
          <type allAnnotatorFeatures="true">spanlight.text.Person</type>
          <type allAnnotatorFeatures="true">spanlight.text.Organization</type>
          <type allAnnotatorFeatures="true">spanlight.text.Location</type>
          <type allAnnotatorFeatures="true">spanlight.text.Date</type>
          <type allAnnotatorFeatures="true">spanlight.text.Money</type>
          <type allAnnotatorFeatures="true">spanlight.text.Email</type>
          <type allAnnotatorFeatures="true">spanlight.text.URL</type>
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
