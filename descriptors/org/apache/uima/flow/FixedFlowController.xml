<?xml version="1.0" encoding="UTF-8"?>
<flowControllerDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <implementationName>org.apache.uima.flow.impl.FixedFlowController</implementationName>
  <processingResourceMetaData>
    <name>Fixed Flow</name>
    <description>Sends each CAS through the delegates in the order of the aggregate’s fixed flow.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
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
