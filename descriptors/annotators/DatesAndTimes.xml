<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>org.apache.uima.tutorial.ex3.TutorialDateTime</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Dates and Times</name>
    <description>Finds dates in the American style, such as 3/14/2031 and March 14, and times such as 9:30 AM.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <typeSystemDescription>
      <imports>
        <import location="../types/MeetingTypes.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">org.apache.uima.tutorial.DateAnnot</type>
          <type allAnnotatorFeatures="true">org.apache.uima.tutorial.TimeAnnot</type>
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
