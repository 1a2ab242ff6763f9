<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>org.apache.uima.java</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>org.apache.uima.tutorial.ex2.RoomNumberAnnotator</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Room Numbers</name>
    <description>Finds room numbers such as 20-043, GN-K35 and R2-B14, and tells the building from the form of the number.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>Patterns</name>
        <description>A Java regular expression for the room numbers of each building.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Locations</name>
        <description>The name of the building for each pattern, in the same order.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>Patterns</name>
        <value>
          <array>
            <string>\b[0-4]\d-[0-2]\d{2}\b</string>
            <string>\b[G1-4][NS]-[A-Z]\d{2}\b</string>
            <string>\bR[1-3]-[A-Z]\d{2}\b</string>
          </array>
        </value>
      </nameValuePair>
      <nameValuePair>
        <name>Locations</name>
        <value>
          <array>
            <string>Yorktown</string>
            <string>Hawthorne</string>
            <string>Riverside</string>
          </array>
        </value>
      </nameValuePair>
    </configurationParameterSettings>
    <typeSystemDescription>
      <imports>
        <import location="../types/MeetingTypes.xml"/>
      </imports>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">org.apache.uima.tutorial.RoomNumber</type>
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
