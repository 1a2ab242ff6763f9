<?xml version="1.0" encoding="UTF-8"?>
<flowControllerDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <implementationName>org.apache.uima.examples.flow.AdvancedFixedFlowController</implementationName>
  <processingResourceMetaData>
    <name>Advanced Fixed Flow</name>
    <description>Sends each CAS through the delegates in an order that a parameter gives, and can go on when one of them fails.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>Flow</name>
        <description>The keys of the delegates, in order. Keys that are joined by commas make one step.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>AllowContinueOnFailure</name>
        <description>The keys of the delegates whose failure is only a warning.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>ActionAfterCasMultiplier</name>
        <description>What becomes of a CAS once a multiplier has had it: continue (it goes on through the flow), stop (it goes no further), drop (it goes no further and is not given out), or dropIfNewCasProduced (drop if the multiplier made a CAS from it, else continue).</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>ActionAfterCasMultiplier</name>
        <value><string>dropIfNewCasProduced</string></value>
      </nameValuePair>
    </configurationParameterSettings>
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
