<?xml version="1.0" encoding="UTF-8"?>
<flowControllerDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <implementationName>org.apache.uima.examples.flow.WhiteboardFlowController</implementationName>
  <processingResourceMetaData>
    <name>Whiteboard Flow</name>
    <description>Sends a CAS to each delegate once, as soon as it holds annotations of all the delegate’s input types.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <capabilities>
      <capability>
        <inputs/>
        <outputs/>
      </capability>
    </capabilities>
    <operationalProperties>
      <modifiesCas>false</modifiesCas>
      <multipleDeploymentAllowed>true</multipleDeploymentAllowed>
      <outputsNewCASes>false</outputsNewCASes>
    </operationalProperties>
  </processingResourceMetaData>
</flowControllerDescription>
