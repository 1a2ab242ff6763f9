<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>org.apache.uima.examples.XmlDetagger</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>XML Detagger</name>
    <description>Takes the XML in the view xmlDocument and puts its text, without tags, into the new view plainTextDocument. It needs Sofa mappings to connect both views to the other components.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>XmlTagContainingText</name>
        <description>Keep only the text inside elements of this name, in any letter case. Leave it empty to keep all text.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <typeSystemDescription>
      <imports>
        <import location="../org/apache/uima/examples/SourceDocumentInformation.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs/>
        <inputSofas>
          <sofaName>xmlDocument</sofaName>
        </inputSofas>
        <outputSofas>
          <sofaName>plainTextDocument</sofaName>
        </outputSofas>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>true</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </analysisEngineMetaData>
</analysisEngineDescription>
