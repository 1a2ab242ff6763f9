<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>org.apache.uima.tutorial.ex6.UimaMeetingAnnotator</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>UIMA Meetings</name>
    <description>Marks the meetings that have a UIMA acronym in them or within 50 characters. Put it after Meetings.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <typeSystemDescription>
      <imports>
        <import location="../types/MeetingTypes.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs>
          <type>org.apache.uima.tutorial.Meeting</type>
        </inputs>
        <outputs>
          <type allAnnotatorFeatures="true">org.apache.uima.tutorial.UimaMeeting</type>
        </outputs>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>true</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </analysisEngineMetaData>
  <externalResourceDependencies>
    <externalResourceDependency>
      <key>UimaTermTable</key>
      <description>A table with a term, a tab and its meaning on each line.</description>
      <interfaceName>org.apache.uima.tutorial.ex6.StringMapResource</interfaceName>
      <optional>false</optional>
    </externalResourceDependency>
  </externalResourceDependencies>
  <resourceManagerConfiguration>
    <externalResources>
      <externalResource>
        <name>UimaTerms</name>
        <description>The acronyms of UIMA.</description>
        <fileResourceSpecifier>
          <fileUrl>file:tables/uima-acronyms.txt</fileUrl>
        </fileResourceSpecifier>
        <implementationName>org.apache.uima.tutorial.ex6.StringMapResource_impl</implementationName>
      </externalResource>
    </externalResources>
    <externalResourceBindings>
      <externalResourceBinding>
        <key>UimaTermTable</key>
        <resourceName>UimaTerms</resourceName>
      </externalResourceBinding>
    </externalResourceBindings>
  </resourceManagerConfiguration>
</analysisEngineDescription>
