<?xml version="1.0" encoding="UTF-8"?>
<analysisEngineDescription xmlns="http://uima.apache.org/resourceSpecifier">
  <frameworkImplementation>spanlight.js</frameworkImplementation>
  <primitive>true</primitive>
  <annotatorImplementationName>spanlight:RegexAnnotator</annotatorImplementationName>
  <analysisEngineMetaData>
    <name>Regular Expression with Features</name>
    <description>Annotates matches, and fills features from named groups. As it comes, it finds numbers such as INV-2031-17.</description>
    <version>1.0</version>
    <vendor>Spanlight</vendor>
    <configurationParameters>
      <configurationParameter>
        <name>TypeName</name>
        <description>The annotation type to make. It must be declared in the type system.</description>
        <type>String</type>
        <multiValued>false</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>Patterns</name>
        <description>Java regular expressions. A group such as (?&lt;year&gt;…) fills the feature of that name.</description>
        <type>String</type>
        <multiValued>true</multiValued>
        <mandatory>true</mandatory>
      </configurationParameter>
      <configurationParameter>
        <name>IgnoreCase</name>
        <description>Match upper and lower case alike.</description>
        <type>Boolean</type>
        <multiValued>false</multiValued>
        <mandatory>false</mandatory>
      </configurationParameter>
    </configurationParameters>
    <configurationParameterSettings>
      <nameValuePair>
        <name>TypeName</name>
        <value><string>example.Reference</string></value>
      </nameValuePair>
      <nameValuePair>
        <name>Patterns</name>
        <value>
          <array>
            <string>\b(?&lt;prefix&gt;[A-Z]{2,5})-(?&lt;year&gt;\d{4})-\d+\b</string>
          </array>
        </value>
      </nameValuePair>
      <nameValuePair>
        <name>IgnoreCase</name>
        <value><boolean>false</boolean></value>
      </nameValuePair>
    </configurationParameterSettings>
    <typeSystemDescription>
      <types>
        <typeDescription>
          <name>example.Reference</name>
          <description>A reference number.</description>
          <supertypeName>uima.tcas.Annotation</supertypeName>
          <features>
            <featureDescription>
              <name>prefix</name>
              <description>Its letters.</description>
              <rangeTypeName>uima.cas.String</rangeTypeName>
            </featureDescription>
            <featureDescription>
              <name>year</name>
              <description>Its year.</description>
              <rangeTypeName>uima.cas.Integer</rangeTypeName>
            </featureDescription>
          </features>
        </typeDescription>
      </types>
    </typeSystemDescription>
    <capabilities>
      <capability>
        <inputs/>
        <outputs>
          <type allAnnotatorFeatures="true">example.Reference</type>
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
