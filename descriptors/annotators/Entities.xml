<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>spanlight:EntityAnnotator</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Entities</name>
    <description>Finds people, organizations, places, dates and money in tagged English text, and e-mail and web addresses in any.</description>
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
          <feature>spanlight.text.Token:pos</feature>
        </inputs>
        <outputs>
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
