<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>org.apache.uima.tutorial.ex4.MeetingAnnotator</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Meetings</name>
    <description>Marks a meeting wherever a room, a date and two times stand close together. Put it after Room Numbers and Dates and Times.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>WindowSize</name>
        <description>The room, the date and both times must fit into fewer characters than this.</description>
        <type>Integer</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>WindowSize</name>
        <value><integer>200</integer></value>
      </nameValuePair>
    </configurationParameterSettings>
    <typeSystemDescription>
      <imports>
        <import location="../types/MeetingTypes.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs>
          <type>org.apache.uima.tutorial.RoomNumber</type>
          <type>org.apache.uima.tutorial.DateAnnot</type>
          <type>org.apache.uima.tutorial.TimeAnnot</type>
        </inputs>
        <outputs>
          <type allAnnotatorFeatures="true">org.apache.uima.tutorial.Meeting</type>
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
